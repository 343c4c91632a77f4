"""The joint source-channel model of Li et al. (2004): an n-gram model over units.

A unit pairs one sound with the Latin letters that spell it, such as lin/lin or ラ/la.
A Han character's sound is its toneless pinyin, so 柯 learns from 克.
"""

from collections import defaultdict

import numpy as np

from .._model.archive import Archive, unpack_strings
from .english import HASH_BASE, hash_letters
from .ngrams import NgramModel

ORDER = 3
_SOUND_PRIOR = 8.0  # how many sightings of a unit outweigh what its homophones suggest


class JointModel:
    def __init__(self, archive: Archive) -> None:
        meta, arrays = archive.meta, archive.arrays
        self.letters = unpack_strings(arrays["letters"])
        self.hashes = np.array([hash_letters(s) for s in self.letters], np.uint64)
        self.shifts = np.array([pow(HASH_BASE, len(s), 2**64) for s in self.letters], np.uint64)
        self.ngrams = NgramModel(arrays, len(self.letters), ORDER, "units")
        self.english_weights = np.array(meta["english_weights"])
        self.ranking_weights = np.array(meta["ranking_weights"])
        self._counts = arrays["counts"].astype(float)
        self._total = self._counts.sum()
        units = defaultdict(list)
        for unit, sound in enumerate(unpack_strings(arrays["sounds"])):
            units[sound].append(unit)
        self._units = {sound: np.array(ids) for sound, ids in units.items() if sound}
        self._sound_of = {c: sound for sound, chars in meta["homophones"].items() for c in chars}
        self._sightings: dict[str, list[list[int]]] = meta["sightings"]

    def options(self, symbol: str) -> tuple[np.ndarray, np.ndarray]:
        """The units that can read a character or syllable, and log P(symbol | unit)."""
        units = self._units.get(self._sound(symbol), np.zeros(0, int))
        if not self._sound_of or not len(units):
            return units, np.zeros(len(units))
        seen = np.zeros(len(units))
        if symbol in self._sightings:
            ids, counts = self._sightings[symbol]
            seen[units.searchsorted(ids)] = counts
        totals = self._counts[units]
        share = (seen.sum() + 0.2) / (totals.sum() + 2)
        return units, np.log((seen + _SOUND_PRIOR * share) / (totals + _SOUND_PRIOR))

    def unigram(self, symbol: str) -> float:
        """log P(symbol) inside a transliteration, whatever it spells."""
        units, emissions = self.options(symbol)
        return float(np.log((self._counts[units] @ np.exp(emissions) + 0.01) / self._total))

    def alignment_features(self, paths: np.ndarray) -> np.ndarray:
        """Smoother views of each row of units than the sparse trigram score."""
        padded = np.pad(paths, ((0, 0), (1, 1)))
        bigrams = self.ngrams.score(padded[:, :-1], padded[:, 1:], order=2)
        counts = self._counts[paths]
        columns = bigrams, np.log(counts), counts < 3, self.hashes[paths] == 0
        return np.column_stack([column.sum(axis=1) for column in columns])

    def _sound(self, symbol: str) -> str:
        if self._sound_of:
            return self._sound_of.get(symbol, "")
        # A rare syllable such as ッヴョー is read as the nearest one that was seen.
        plain = symbol.strip("ッー")
        nearest = (symbol, symbol.lstrip("ッ"), plain + "ー", plain, plain[:1])
        return next((sound for sound in nearest if sound in self._units), "")
