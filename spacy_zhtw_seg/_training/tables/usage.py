"""How Taiwan spells: raw text, indexed by character so that words can be counted in it."""

from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from ..._model.ids import Layout
from ..._text.contexts import REACH
from ..._text.speller import Speller

_MARGIN = "\n" * REACH
_SAMPLE = 30
_RARE = 3


def code_points(text: str) -> np.ndarray:
    return np.frombuffer(text.encode("utf-32-le", "replace"), np.uint32)


def joined(texts: Iterable[str]) -> str:
    """One text, in which no context reaches from one of them into another or past an end."""
    return _MARGIN + _MARGIN.join(texts) + _MARGIN


def offsets_of(codes: np.ndarray, characters: Iterable[str]) -> dict[str, np.ndarray]:
    wanted = sorted(set(characters))
    numbers = np.zeros(Layout.CODE_POINTS, np.uint16)
    numbers[[*map(ord, wanted)]] = np.arange(1, len(wanted) + 1)
    found = numbers[codes]
    offsets = np.flatnonzero(found)
    found = found[offsets]
    ends = np.cumsum(np.bincount(found, minlength=len(wanted) + 1))
    groups = np.split(offsets[np.argsort(found, kind="stable")], ends[1:-1])
    return dict(zip(wanted, groups, strict=False))


class Usage:
    def __init__(self, raw: Sequence[str], speller: Speller, phrases: Counter[str]) -> None:
        #: Counts from another corpus, which has more everyday words than the raw text.
        self.phrases = phrases
        self.text = joined(text for text in raw if not _is_simplified(text, speller))
        self.codes = code_points(self.text)
        #: The count of each code point.
        self.characters = np.bincount(self.codes, minlength=Layout.CODE_POINTS)
        self._offsets: dict[str, np.ndarray] = {}

    def is_rare(self, character: str) -> bool:
        return max(int(self.characters[ord(character)]), self.phrases[character]) < _RARE

    def index(self, characters: Iterable[str]) -> None:
        self._offsets |= offsets_of(self.codes, set(characters) - set(self._offsets))

    def offsets(self, character: str) -> np.ndarray:
        """Of an indexed character."""
        return self._offsets[character]

    def count(self, word: str) -> float:
        """The uses of a word with an indexed character, less those like 面包 in 方面包括."""
        indexed = (i for i, c in enumerate(word) if c in self._offsets)
        anchor = min(indexed, key=lambda i: len(self._offsets[word[i]]))
        starts = self._offsets[word[anchor]] - anchor
        for i, character in enumerate(word):
            if i != anchor and len(starts):
                starts = starts[self.codes.take(starts + i, mode="clip") == ord(character)]
        if not len(starts):
            return 0
        sample = starts[:: 1 + len(starts) // _SAMPLE].tolist()
        whole = sum(self._is_cut(start) and self._is_cut(start + len(word)) for start in sample)
        return len(starts) * whole / len(sample)

    def _is_cut(self, offset: int) -> bool:
        return not self.phrases.get(self.text[offset - 1 : offset + 1])


def _is_simplified(text: str, speller: Speller) -> bool:
    # Its start is enough, and reading all of it would take seconds.
    return speller.is_simplified(text[:20]) and not speller.is_traditional(text[:20])
