"""Kanji spellings of a romanized name: listed and generated parts, joined and validated."""

import heapq
import math
import re
import zlib
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from .._model.archive import Archive, unpack_strings
from .context import Context
from .kanji_generator import KanjiGenerator
from .packing import find, unpack_sorted
from .romaji import long_vowels, loose_key, readings
from .scripts import VariantFolder

Scores = dict[str, float]

_MAX_WORDS = 4
_MAX_PART_LETTERS = 24
_SURNAMES, _GIVEN_NAMES = 30, 150  # how many of each are joined into full names
_GENERATED = math.log(0.01)
# The chance that a query is for one given person of each list.
_ATTESTED = {
    "dictionary_people": math.log(0.12 / 50_000),
    "listed_people": math.log(0.12 / 140_000),
}
_UNLISTED, _HOPELESS_ORDER = -18.0, 7.0
_RARE_READING = -5.0
_UNSPACED = -4.0
_LENGTH_UNWRITTEN, _LENGTH_INVENTED = -0.7, -4.0
_DOUBLED = re.compile(r"(.)\1")


def name_hashes(surnames: Iterable[str], given_names: Iterable[str]) -> np.ndarray:
    """A 32-bit hash for each surname with each given name."""
    first, second = (
        np.array([zlib.crc32(part.encode()) for part in parts], np.int64)
        for parts in (surnames, given_names)
    )
    return np.add.outer(first * 1_000_003, second).ravel() % 2**32


class PartSpeller:
    """Spellings of a surname or of a given name, scored as log P(spelling, reading)."""

    def __init__(self, arrays: Mapping[str, np.ndarray], role: str) -> None:
        self.generator = KanjiGenerator(arrays, role)
        self._keys = unpack_strings(arrays[f"{role}.keys"])
        self._spellings = unpack_strings(arrays[f"{role}.spellings"])
        self._offsets = np.cumsum([0, *(line.count(" ") + 1 for line in self._spellings)])
        self._costs = arrays[f"{role}.costs"]
        self._reading_costs = arrays[f"{role}.reading_costs"]
        self._long_vowels = arrays[f"{role}.long_vowels"]

    def listed(self, word: str) -> Scores:
        return self._look_up(word, self._costs)

    def reading_scores(self, word: str) -> Scores:
        """log P(reading | spelling) of the listed spellings."""
        return self._look_up(word, self._reading_costs)

    def _look_up(self, word: str, costs: np.ndarray) -> Scores:
        scores: Scores = {}
        for reading in readings(word):
            key, written = loose_key(reading), long_vowels(reading)
            row = bisect_left(self._keys, key)
            if self._keys[row : row + 1] != [key]:
                continue
            rows = slice(self._offsets[row], self._offsets[row + 1])
            entries = zip(costs[rows].tolist(), self._long_vowels[rows].tolist(), strict=True)
            for spelling, (cost, long) in zip(self._spellings[row].split(), entries, strict=True):
                score = -cost / 4 + _LENGTH_UNWRITTEN * bool(long & ~written)
                score += _LENGTH_INVENTED * bool(written & ~long)
                scores[spelling] = max(score, scores.get(spelling, score))
        return scores

    def spell(self, word: str, context: Context | None) -> Scores:
        scores = self.listed(word)
        for reading in readings(word) if len(word) <= _MAX_PART_LETTERS else ():
            generated = self.generator.generate(reading)
            if not generated and not scores:
                generated = self.generator.generate(reading, lambda _: True)
            if context:
                generated |= self.generator.generate(reading, context.may_hold)
            _keep_best(scores, ((text, x + _GENERATED) for text, x in generated.items()))
        return scores


class KanjiSpeller:
    def __init__(self, archive: Archive, fold: VariantFolder) -> None:
        self.surnames = PartSpeller(archive.arrays, "surname")
        self.given_names = PartSpeller(archive.arrays, "given")
        self._attested = [(unpack_sorted(archive.arrays[k]), x) for k, x in _ATTESTED.items()]
        self._fold = fold

    def spell(self, words: Sequence[str], limit: int, texts: Sequence[str] = ()) -> list[str]:
        if len(words) == 3 and words[1] == "no":  # Fujiwara no Teika: the particle is unwritten
            words = [words[0], words[2]]
        if len(words) > _MAX_WORDS:
            return []
        context = Context(texts, words, self._fold) if texts else None
        scores: Scores = {}
        if len(words) == 1:
            for speller in (self.surnames, self.given_names):
                parts = speller.spell(words[0], context)
                pooled = np.array(list(parts.values()))
                _prefer_repeat_marks(list(parts), pooled)
                _keep_best(scores, zip(parts, pooled.tolist(), strict=True))
        for surname, given, penalty in self._orders(words, prune=not context):
            names = self._full_names(surname, given, limit, context)
            _keep_best(scores, ((name, score + penalty) for name, score in names))
        if context:
            scores = {name: score + context.support(name) for name, score in scores.items()}
        return heapq.nlargest(limit, scores, key=scores.__getitem__)

    def _orders(self, words: Sequence[str], prune: bool) -> list[tuple[str, str, float]]:
        """The surnames and given names that the words may be, less any far behind the best."""
        promise = {
            (surname, given, penalty): max(
                self.surnames.listed(surname).values(), default=_UNLISTED
            )
            + max(self.given_names.listed(given).values(), default=_UNLISTED)
            for first, second, penalty in self._divisions(words)
            for surname, given in ((first, second), (second, first))
        }
        least = max(promise.values(), default=0) - (_HOPELESS_ORDER if prune else math.inf)
        return [order for order, score in promise.items() if score > least]

    def _divisions(self, words: Sequence[str]) -> Iterator[tuple[str, str, float]]:
        """The ways to read the words as two parts, each with a penalty."""
        for cut in range(1, len(words)):
            yield "'".join(words[:cut]), "'".join(words[cut:]), 0.0
        word, surnames, given_names = words[0], self.surnames.listed, self.given_names.listed
        if len(words) > 1 or surnames(word) or given_names(word):
            return
        for cut in range(3, len(word) - 2):
            first, second = word[:cut].rstrip("'-"), word[cut:]
            if any(surnames(a) and given_names(b) for a, b in ((first, second), (second, first))):
                yield first, second, _UNSPACED

    def _full_names(
        self, surname: str, given: str, limit: int, context: Context | None
    ) -> Iterator[tuple[str, float]]:
        """Join the parts as if independent, and add the chance of being a known person."""
        surnames = _shortlist(self.surnames.spell(surname, context), _SURNAMES, context)
        given_names = _shortlist(self.given_names.spell(given, context), _GIVEN_NAMES, context)
        scores = np.add.outer(list(surnames.values()), list(given_names.values())).ravel()
        firsts, seconds = list(surnames), list(given_names)
        first_reads = self.surnames.reading_scores(surname)
        second_reads = self.given_names.reading_scores(given)
        hashes = name_hashes(firsts, seconds)
        for people, chance in self._attested:
            for index in np.flatnonzero(find(people, hashes)[1]).tolist():
                i, j = divmod(index, len(seconds))
                read = first_reads.get(firsts[i], _RARE_READING)
                read += second_reads.get(seconds[j], _RARE_READING)
                scores[index] = np.logaddexp(scores[index], chance + read)
        table = scores.reshape(len(firsts), len(seconds))
        _prefer_repeat_marks(firsts, table)
        _prefer_repeat_marks(seconds, table.T)
        best = np.argsort(-scores, kind="stable")[: None if context else limit]
        for index, score in zip(best.tolist(), scores[best].tolist(), strict=True):
            i, j = divmod(index, len(seconds))
            yield firsts[i] + seconds[j], score


def _prefer_repeat_marks(parts: Sequence[str], scores: np.ndarray) -> None:
    """Credit 佐々木 with the bearers of 佐佐木, as lists made for Chinese readers write it.

    `scores` has a row for each part, and is changed in place.
    """
    for doubled, part in enumerate(parts):
        if _DOUBLED.search(part) and (spelling := _DOUBLED.sub(r"\1々", part)) in parts:
            marked = parts.index(spelling)
            pair = scores[[marked, doubled]]
            scores[marked], scores[doubled] = np.logaddexp(*pair), pair.min(axis=0)


def _keep_best(scores: Scores, candidates: Iterable[tuple[str, float]]) -> None:
    for text, score in candidates:
        if score > scores.get(text, -math.inf):
            scores[text] = score


def _shortlist(scores: Scores, size: int, context: Context | None) -> Scores:
    """The best parts, and as many again of those that the context may hold."""
    ranked = sorted(scores, key=scores.__getitem__, reverse=True)
    held = [text for text in ranked[size:] if context.may_hold(text)] if context else []
    return {text: scores[text] for text in ranked[:size] + held[:size]}
