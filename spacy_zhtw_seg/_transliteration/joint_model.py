"""The joint source-channel model of Li et al. (2004): an n-gram model over units.

A unit pairs one sound with the Latin letters that spell it, such as lin/lin or ラ/la.
A Han character's sound is its toneless pinyin, so 柯 learns from 克.
"""

import math
from functools import lru_cache
from itertools import groupby

import numpy as np

from .._model.archive import Archive, unpack_strings
from .ngrams import NgramModel
from .stack_decoder import GRAM_DTYPE, Symbol

ORDER = 3
WORD_FEATURES = 8  # as `WordList.features` gives
RANKING_FEATURES = 16  # as `LatinSpeller.candidates` gives
_SOUND_PRIOR = 8.0  # how many sightings of a unit outweigh what its homophones suggest
_CACHED_SYMBOLS = 4096


class JointModel:
    def __init__(self, archive: Archive) -> None:
        meta, arrays = archive.meta, archive.arrays
        self.letters = unpack_strings(arrays["letters"])
        self._silent = np.array([not letters for letters in self.letters])
        self._ngrams = NgramModel(arrays, len(self.letters), ORDER, "units")
        self.grams = _tree(self._ngrams)
        self.english_weights = _weights(meta["english_weights"], WORD_FEATURES)
        self.ranking_weights = _weights(meta["ranking_weights"], RANKING_FEATURES)
        self._counts = arrays["counts"].astype(float)
        self._total = float(self._counts.sum())
        sounds = unpack_strings(arrays["sounds"])
        if self._counts.shape != (len(sounds),) or len(sounds) != len(self.letters):
            raise ValueError("its units do not fit together")
        if not (self._counts[1:] >= 1).all() or not self._total > 0:
            raise ValueError("it has units that were never seen")
        self._units = _units_by_sound(sounds)
        self._sound_of = {c: sound for sound, chars in meta["homophones"].items() for c in chars}
        self._sightings = {
            symbol: dict(zip(*seen, strict=True)) for symbol, seen in meta["sightings"].items()
        }
        if any(n < 1 for seen in self._sightings.values() for n in seen.values()):
            raise ValueError("it has sightings that were never made")
        self.symbol = lru_cache(_CACHED_SYMBOLS)(self._symbol)

    def _symbol(self, symbol: str) -> Symbol:
        """A character or syllable as the decoder reads it."""
        units = self._units.get(self._sound(symbol), range(0))
        totals = self._counts[units.start : units.stop].tolist()
        if self._sound_of:
            sightings = self._sightings.get(symbol, {})
            seen = [sightings.get(unit, 0) for unit in units]
            prior = _SOUND_PRIOR * (sum(seen) + 0.2) / (sum(totals) + 2)
            chances = [(n + prior) / (t + _SOUND_PRIOR) for n, t in zip(seen, totals, strict=True)]
            emissions, count = list(map(math.log, chances)), math.sumprod(totals, chances)
        else:
            emissions, count = [0.0] * len(units), sum(totals)
        return Symbol(units.start, emissions, self.grams, math.log((count + 0.01) / self._total))

    def alignment_features(self, paths: np.ndarray) -> np.ndarray:
        """Smoother views of each row of units than the sparse trigram score."""
        padded = np.pad(paths, ((0, 0), (1, 1)))
        bigrams = self._ngrams.score(padded[:, :-1], padded[:, 1:], order=2)
        counts = self._counts[paths]
        columns = bigrams, np.log(counts), counts < 3, self._silent[paths]
        return np.column_stack([column.sum(axis=1) for column in columns])

    def _sound(self, symbol: str) -> str:
        if self._sound_of:
            return self._sound_of.get(symbol, "")
        if symbol in self._units:
            return symbol
        # A rare syllable such as ッヴョー is read as the nearest one that was seen.
        plain = symbol.strip("ッー")
        nearest = (symbol.lstrip("ッ"), plain + "ー", plain, plain[:1])
        return next((sound for sound in nearest if sound in self._units), "")


def _weights(stored: list[float], count: int) -> np.ndarray:
    weights = np.array(stored, float)
    if weights.shape != (count,) or not np.isfinite(weights).all():
        raise ValueError("its weights do not fit its features")
    return weights


def _units_by_sound(sounds: list[str]) -> dict[str, range]:
    """The first unit is the boundary, which has no sound."""
    units: dict[str, range] = {}
    start = 1
    for sound, group in groupby(sounds[1:]):
        if sound in units:
            raise ValueError("the units of a sound are not together")
        units[sound] = range(start, start + len(list(group)))
        start = units[sound].stop
    return units


def _tree(ngrams: NgramModel) -> np.ndarray:
    """The n-grams as unit_tree.pxd reads them."""
    size, (bigrams, trigrams) = ngrams.size, ngrams.levels
    # No word is empty, so two boundaries are only ever a history. They get a node all the same.
    pairs = np.concatenate([[0], bigrams.keys])
    first_trigram = size + len(pairs)
    grams = np.zeros(first_trigram + len(trigrams.keys), GRAM_DTYPE)
    units, scores, backoffs, followers = (grams[field] for field in GRAM_DTYPE.names or ())
    units[size:first_trigram], units[first_trigram:] = pairs % size, trigrams.keys % size
    scores[:size] = ngrams.unigrams
    scores[size + 1 : first_trigram], scores[first_trigram:] = bigrams.scores, trigrams.scores
    counts = np.zeros(first_trigram + 1, np.int32)
    histories = bigrams.histories, size + pairs.searchsorted(trigrams.histories)
    for level, nodes in zip(ngrams.levels, histories, strict=True):
        backoffs[nodes], counts[nodes] = level.backoffs, level.followers
    counts[0] += 1
    followers[0], followers[1:first_trigram] = size, size + counts[: first_trigram - 1].cumsum()
    followers[first_trigram:] = len(grams)
    return grams
