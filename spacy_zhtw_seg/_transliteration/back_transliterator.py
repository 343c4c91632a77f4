"""Latin spellings of whole names, part by part."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from .english import NO_WORD
from .latin_speller import LatinSpeller
from .scripts import KATAKANA_RUN, VariantFolder, is_initial, syllables

MAX_SYMBOLS = 24
_MIN_BEAM, _MAX_BEAM = 20, 200


class _Spelling(NamedTuple):
    score: float
    text: str
    last_word: int


class BackTransliterator:
    """Takes its spellers as functions, so that a script's model loads only if it is met."""

    def __init__(
        self,
        han: Callable[[], LatinSpeller],
        katakana: Callable[[], LatinSpeller],
        fold: VariantFolder,
    ) -> None:
        self._han, self._katakana, self._fold = han, katakana, fold

    def spell(self, parts: Sequence[str], limit: int) -> list[str]:
        width = min(max(limit, _MIN_BEAM), _MAX_BEAM)
        beam = [_Spelling(0.0, "", NO_WORD)]
        for part in parts:
            if is_initial(part):
                beam = [_Spelling(s.score, f"{s.text} {part.upper()}.", NO_WORD) for s in beam]
            elif not (beam := self._extend(beam, part, width)):
                return []
        return [spelling.text.lstrip() for spelling in beam[:limit]]

    def _extend(self, beam: list[_Spelling], part: str, width: int) -> list[_Spelling]:
        if KATAKANA_RUN.fullmatch(part):
            speller, symbols = self._katakana(), syllables(part)
        else:
            speller, symbols = self._han(), list(self._fold(part))
        if len(symbols) > MAX_SYMBOLS:
            return []
        spellings, own, words = speller.rank(symbols)
        association = speller.english.words.association
        scores = own + np.array([[association(s.last_word, w) for w in words] for s in beam])
        scores += np.array([spelling.score for spelling in beam])[:, None]
        best = np.argsort(-scores, axis=None, kind="stable")[:width]
        return [
            _Spelling(scores[i, j], f"{beam[i].text} {spellings[j].capitalize()}", words[j])
            for i, j in (divmod(int(index), len(words)) for index in best)
        ]
