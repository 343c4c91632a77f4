"""Co-occurrence in the caller's texts, which stands in for Qu and Grefenstette's Web search."""

import re
from collections.abc import Sequence
from itertools import islice

from .romaji import loose_key, readings
from .scripts import HAN, SELECTORS, VariantFolder, latin_words

_WINDOW = 24  # characters on each side of the romanized name
_MAX_MENTIONS = 100
# By length of the spelling: one or two characters often turn up by chance.
_PRESENT = (0.0, 1.0, 7.0, 16.0, 20.0)
_NEAR = (0.0, 2.0, 5.0, 8.0, 8.0)
_HAN_RUN = re.compile(f"[{HAN}ヶノ]+")
_LATIN_WORD = re.compile("[A-Za-zÀ-ſＡ-Ｚａ-ｚ'’-]{2,30}")


class Context:
    def __init__(self, texts: Sequence[str], words: Sequence[str], fold: VariantFolder) -> None:
        self._fold = fold
        text = fold(SELECTORS.sub("", ("\n" * _WINDOW).join(texts)))
        # Japanese often puts a space between surname and given name.
        self._text = re.sub(f"(?<=[{HAN}])[ \u3000](?=[{HAN}])", "", text)
        runs = set(_HAN_RUN.findall(self._text))
        self._grams = {run[i : i + n] for run in runs for n in (1, 2) for i in range(len(run))}
        keys = _keys(words)
        spellings = {w for w in set(_LATIN_WORD.findall(self._text)) if keys & _keys([w])}
        mentions = (m for m in _LATIN_WORD.finditer(self._text) if m[0] in spellings)
        self._near = "\n".join(
            self._text[max(0, mention.start() - _WINDOW) : mention.end() + _WINDOW]
            for mention in islice(mentions, _MAX_MENTIONS)
        )

    def may_hold(self, spelling: str) -> bool:
        """Whether the texts have every pair of the spelling's characters. It scans nothing."""
        folded = self._fold(spelling)
        return all(folded[i : i + 2] in self._grams for i in range(len(folded)))

    def support(self, spelling: str) -> float:
        """What to add to the spelling's log-probability."""
        if not self.may_hold(spelling) or (folded := self._fold(spelling)) not in self._text:
            return 0.0
        length = min(len(folded), len(_PRESENT) - 1)
        return _PRESENT[length] + _NEAR[length] * (folded in self._near)


def _keys(words: Sequence[str]) -> set[str]:
    return {loose_key(r) for word in words for w in latin_words(word) for r in readings(w)}
