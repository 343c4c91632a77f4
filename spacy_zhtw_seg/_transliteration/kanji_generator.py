"""Spelling a reading kanji by kanji, as Qu and Grefenstette (2004) do."""

import heapq
import math
from collections.abc import Callable, Iterator, Mapping

import numpy as np

from .._model.archive import unpack_strings
from .romaji import loose_key

EDGE = " "
MAX_KANJI = 4
MAX_READING = 12
_BEAM = 8


class KanjiGenerator:
    """P(spelling, reading) of a surname or a given name: kanji bigrams times readings."""

    def __init__(self, arrays: Mapping[str, np.ndarray], role: str) -> None:
        def table(name: str) -> dict[str, float]:
            keys = unpack_strings(arrays[f"{role}.{name}"])
            return dict(zip(keys, (arrays[f"{role}.{name}.costs"] / -8).tolist(), strict=True))

        self._bigrams = table("bigrams")
        self._followers: dict[str, set[str]] = {}
        for pair in self._bigrams:
            self._followers.setdefault(pair[0], set()).add(pair[1])
        self._unigrams = table("unigrams")
        self._backoff = table("backoff")
        # Keyed by whether the kanji is the first, where voicing and gemination differ.
        self._kanji: dict[tuple[bool, str], dict[str, float]] = {}
        for first, name in ((True, "first_readings"), (False, "later_readings")):
            for entry, score in table(name).items():
                self._kanji.setdefault((first, entry[1:]), {})[entry[0]] = score

    def transition(self, previous: str, kanji: str) -> float:
        score = self._bigrams.get(previous + kanji)
        if score is None:
            return self._backoff.get(previous, 0.0) + self._unigrams.get(kanji, -16.0)
        return score

    def generate(
        self, reading: str, allowed: Callable[[str], bool] | None = None
    ) -> dict[str, float]:
        """Spellings over all segmentations whose kanji pairs are attested in names.

        `allowed` replaces that test with one on the spelling so far.
        """
        stacks: list[dict[str, float]] = [{} for _ in range(len(reading) + 1)]
        stacks[0][EDGE] = 0.0
        for start, stack in enumerate(stacks[:-1]):
            growing = (text for text in stack if len(text) <= MAX_KANJI)
            beam = heapq.nlargest(_BEAM, growing, key=stack.__getitem__)
            for end, options in self._segments(reading, start) if beam else ():
                for text in beam:
                    if allowed:
                        following = [kanji for kanji in options if allowed(text[1:] + kanji)]
                    else:
                        following = sorted(options.keys() & self._followers.get(text[-1], ()))
                    for kanji in following:
                        score = stack[text] + options[kanji] + self.transition(text[-1], kanji)
                        if score > stacks[end].get(text + kanji, -math.inf):
                            stacks[end][text + kanji] = score
        return {t[1:]: score + self.transition(t[-1], EDGE) for t, score in stacks[-1].items()}

    def _segments(self, reading: str, start: int) -> Iterator[tuple[int, dict[str, float]]]:
        """Where a kanji that begins at `start` can end, and log P(segment | kanji)."""
        for end in range(start + 1, min(len(reading), start + MAX_READING) + 1):
            if options := self._kanji.get((not start, loose_key(reading[start:end]))):
                yield end, options
