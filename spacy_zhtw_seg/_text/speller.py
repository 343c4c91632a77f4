"""Canonical forms: the same word in Taiwan's standard characters.

Most variants (体, 沢, 裏) stand for one standard character and are simply replaced. An
ambiguous one (发, 后, 里) stands for several, or is itself standard, so the word decides.
"""

from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import regex

_SELECTORS = [*range(0xFE00, 0xFE0E), *range(0xE0100, 0xE01F0)]
_WIDE = [*range(0xFF10, 0xFF1A), *range(0xFF21, 0xFF3B), *range(0xFF41, 0xFF5B)]
_TO_ASCII = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_WIDE_ALPHANUMERIC = frozenset(map(chr, _WIDE))
_HAN_WITH_SELECTOR = regex.compile(r"(?<=\p{Han})[\ufe0e\ufe0f]+")
_REPEATED = regex.compile(r"([^\P{Han}々])(々+)")
_ANY_HAN = regex.compile(r"\p{Han}")
_LONGEST_PIECE = 6


class Script(NamedTuple):
    """Whether a word has an ambiguous, a Simplified-only and a Traditional-only character."""

    ambiguous: bool
    simplified: bool
    traditional: bool


@dataclass(frozen=True)
class Variants:
    """The stored tables."""

    #: Variant → its one standard character.
    folds: dict[str, str]
    #: Ambiguous character → what it can stand for; the first is used when nothing decides.
    readings: dict[str, str]
    #: Ambiguous character → its reading in Simplified text and as a surname.
    simplified_readings: dict[str, str]
    surname_readings: dict[str, str]
    #: Characters that only Simplified text has, and those that it never has.
    simplified: str
    traditional: str
    #: Standard words with a character that some ambiguous one stands for, ordered by
    #: `Speller.cluster_key` and then commonest first.
    words: str
    #: Standard words, although they hold a character that is otherwise folded (胜肽).
    kept: str


@dataclass
class Speller:
    variants: Variants
    overrides: dict[str, str] = field(default_factory=dict)

    def __getstate__(self) -> dict[str, Any]:
        return {"variants": self.variants, "overrides": self.overrides}

    def canonical(self, word: str, *, simplified: bool = False, person: bool = False) -> str:
        """`simplified` says that the text around the word is Simplified."""
        standard = self.standard(word, simplified=simplified, person=person)
        if not self.overrides:
            return standard
        if standard in self.overrides:
            return self.overrides[standard]
        return "".join(self.overrides.get(character, character) for character in standard)

    def standard(self, word: str, *, simplified: bool = False, person: bool = False) -> str:
        """The canonical form before the user's overrides."""
        if word.isascii() or word in self._kept:
            return word
        folded = self.fold(word) or word  # a variation selector can be alone
        if self._ambiguous.isdisjoint(folded):
            return folded
        simplified = simplified or not self._simplified.isdisjoint(word)
        if person:
            return self._spell_name(folded, simplified)
        spelled = self._look_up(folded, simplified) or self._spell_pieces(folded, simplified)
        # The pieces may add up to a known word, which a second pass would then change.
        return self._look_up(spelled, False) or spelled

    def fold(self, text: str) -> str:
        """Replace the variants that need no context."""
        if not _WIDE_ALPHANUMERIC.isdisjoint(text) and not _ANY_HAN.search(text):
            text = text.translate(_TO_ASCII)  # the punctuation of ３．８％ is not Chinese
        text = text.translate(self._folds)
        if "\ufe0f" in text or "\ufe0e" in text:
            text = _HAN_WITH_SELECTOR.sub("", text)
        if "々" in text:
            text = _REPEATED.sub(lambda match: match[1] * (1 + len(match[2])), text)
        return text

    def can_stand_for(self, folded: str, standard: str) -> bool:
        readings = self.variants.readings
        return len(folded) == len(standard) and all(
            a == b or b in readings.get(a, "") for a, b in zip(folded, standard, strict=True)
        )

    def script_of(self, word: str) -> Script:
        return Script(
            not self._ambiguous.isdisjoint(word),
            not self._simplified.isdisjoint(word),
            not self._traditional.isdisjoint(word),
        )

    def cluster_key(self, folded: str) -> str:
        """The same for all words that one spelling can stand for."""
        return folded.translate(self._merge)

    def _look_up(self, folded: str, simplified: bool) -> str | None:
        words, key = self._words, self.cluster_key(folded)
        first = last = bisect_left(words, key, key=self.cluster_key)
        while last < len(words) and self.cluster_key(words[last]) == key:
            last += 1
        spellings = words[first:last]
        if not simplified and (default := folded.translate(self._defaults)) in spellings:
            return default
        return next((s for s in spellings if self.can_stand_for(folded, s)), None)

    def _spell_pieces(self, folded: str, simplified: bool) -> str:
        if not simplified:
            return folded.translate(self._defaults)
        pieces, start = [], 0
        while start < len(folded):
            for end in range(min(len(folded), start + _LONGEST_PIECE), start + 1, -1):
                if piece := self._look_up(folded[start:end], True):
                    break
            else:
                piece = self.variants.simplified_readings.get(folded[start], folded[start])
            pieces.append(piece)
            start += len(piece)
        return "".join(pieces)

    def _spell_name(self, folded: str, simplified: bool) -> str:
        if simplified and len(folded) > 2 and (known := self._look_up(folded, True)):
            return known
        surname = self.variants.surname_readings.get(folded[0], folded[0])
        return (surname + folded[1:]).translate(self._defaults)

    @cached_property
    def _folds(self) -> Mapping[int, str | int | None]:
        return {
            **dict.fromkeys(_SELECTORS),
            **{code: _TO_ASCII[code] for code in _WIDE},
            **{ord(variant): standard for variant, standard in self.variants.folds.items()},
        }

    @cached_property
    def _defaults(self) -> Mapping[int, str]:
        return {ord(variant): options[0] for variant, options in self.variants.readings.items()}

    @cached_property
    def _merge(self) -> Mapping[int, str]:
        return {ord(member): head for member, head in clusters(self.variants.readings).items()}

    @cached_property
    def _words(self) -> list[str]:
        return self.variants.words.split()

    @cached_property
    def contested(self) -> frozenset[str]:
        """The characters that share a cluster with another."""
        return frozenset(map(chr, self._merge))

    @cached_property
    def _kept(self) -> frozenset[str]:
        return frozenset(self.variants.kept.split())

    @cached_property
    def _ambiguous(self) -> frozenset[str]:
        return frozenset(self.variants.readings)

    @cached_property
    def _simplified(self) -> frozenset[str]:
        return frozenset(self.variants.simplified)

    @cached_property
    def _traditional(self) -> frozenset[str]:
        return frozenset(self.variants.traditional)


def clusters(readings: Mapping[str, str]) -> dict[str, str]:
    """Map each ambiguous character, and each that one stands for, to one of its cluster."""
    members: dict[str, set[str]] = {}
    for variant, options in readings.items():
        cluster = set().union(*(members.get(c, {c}) for c in variant + options))
        members.update(dict.fromkeys(cluster, cluster))
    return {character: min(cluster) for character, cluster in members.items()}
