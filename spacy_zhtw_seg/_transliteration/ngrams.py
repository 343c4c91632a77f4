"""An n-gram model over integer symbols, with interpolated Kneser-Ney smoothing."""

import copy
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from .packing import find, pack_sorted, unpack_sorted

BOUNDARY = 0
_DISCOUNTS = np.array([0.0, 0.8, 1.2, 1.5])  # by count, the last for three or more
LETTERS = 28  # the boundary, a to z, and the hyphen
_LETTER_IDS = {letter: i for i, letter in enumerate("abcdefghijklmnopqrstuvwxyz-", 1)}


def encode_letters(word: str) -> list[int]:
    """Apostrophes are dropped, because names are mostly written without them."""
    return [_LETTER_IDS[letter] for letter in word if letter in _LETTER_IDS]


def count_ngrams(
    sequences: Iterable[Sequence[int]], size: int, order: int, prefix: str
) -> dict[str, np.ndarray]:
    """The arrays that `NgramModel` reads. Symbols run from 1 to `size` - 1."""
    counts: Counter[int] = Counter()
    modulus = size**order
    for sequence in sequences:
        key = BOUNDARY
        for symbol in (*sequence, BOUNDARY):
            key = (key * size + symbol) % modulus
            counts[key] += 1
    keys = sorted(counts)
    return {
        f"{prefix}.keys": pack_sorted(np.array(keys)),
        f"{prefix}.counts": np.array([min(counts[key], 65535) for key in keys], "<u2"),
    }


#: Which model of a stack to ask, or a column of them.
type Member = int | np.ndarray


class Level(NamedTuple):
    """The n-grams of one length, and their histories."""

    keys: np.ndarray
    scores: np.ndarray
    histories: np.ndarray
    backoffs: np.ndarray
    followers: np.ndarray  # how many n-grams each history has


class NgramModel:
    """An n-gram or a history is one number in base `size`, with the latest symbol last.

    Only the longest n-grams are stored. Smoothing them on load is quicker than reading more.
    """

    def __init__(self, arrays: Mapping[str, np.ndarray], size: int, order: int, prefix: str):
        self.size = size
        self.order = order
        keys, counts = unpack_sorted(arrays[f"{prefix}.keys"]), arrays[f"{prefix}.counts"]
        if counts.shape != keys.shape or not (len(keys) and counts.min() > 0):
            raise ValueError("its n-grams do not fit their counts")
        if keys[0] < 0 or keys[-1] >= size**order or (keys[1:] <= keys[:-1]).any():
            raise ValueError("its n-grams are out of order")
        models = []
        for length in range(order, 2, -1):
            shorter, suffixes, shorter_counts = np.unique(
                keys % size ** (length - 1), return_inverse=True, return_counts=True
            )
            models.append((keys, counts, suffixes))
            keys, counts = shorter, shorter_counts
        models.append((keys, counts, suffixes := keys % size))
        unigrams = np.bincount(suffixes, minlength=size) + 0.5
        chances = unigrams / unigrams.sum()
        self.unigrams = np.log(chances)
        self.levels: list[Level] = []
        for keys, counts, suffixes in reversed(models):
            histories = keys // size
            starts = np.flatnonzero(np.diff(histories, prepend=-1))
            followers = np.diff(starts, append=len(keys))
            discounts = _DISCOUNTS[np.minimum(counts, 3)]
            totals = np.add.reduceat(counts, starts, dtype=float)
            backoffs = np.add.reduceat(discounts, starts) / totals
            chances = chances[suffixes] * backoffs.repeat(followers)
            chances += (counts - discounts) / totals.repeat(followers)
            self.levels.append(
                Level(keys, np.log(chances), histories[starts], np.log(backoffs), followers)
            )

    def score(
        self, histories: np.ndarray, symbols: np.ndarray, order: int = 0, member: Member = 0
    ) -> np.ndarray:
        """log P(symbol | history), broadcast together, at a lower `order` if one is given."""
        result = self.unigrams[member * self.size + symbols]
        for length, level in enumerate(self.levels[: (order or self.order) - 1], 1):
            history = member * self.size**length + histories % self.size**length
            row, known = find(level.histories, history)
            index, seen = find(level.keys, history * self.size + symbols)
            result = np.where(seen, level.scores[index], result + level.backoffs[row] * known)
        return result

    def score_words(self, words: Sequence[str], member: Member = 0) -> np.ndarray:
        """log P(word) for each word, in a model over letters."""
        encoded = [[*encode_letters(word), BOUNDARY] for word in words]
        symbols = np.array([symbol for word in encoded for symbol in word], np.int64)
        owners = np.repeat(np.arange(len(words)), [len(word) for word in encoded])
        histories = np.zeros_like(symbols)
        for back in range(1, self.order):
            same_word = owners[back:] == owners[:-back]
            histories[back:] += symbols[:-back] * same_word * self.size ** (back - 1)
        starts = np.flatnonzero(np.diff(owners, prepend=-1))
        return np.add.reduceat(self.score(histories, symbols, member=member), starts, axis=-1)


def stacked(models: Sequence[NgramModel]) -> NgramModel:
    """Models of one size and order as one, which scores with all its members in one pass."""
    stack = copy.copy(models[0])
    stack.unigrams = np.concatenate([model.unigrams for model in models])
    stack.levels = []
    for length, levels in enumerate(zip(*(model.levels for model in models), strict=True), 1):
        step = stack.size**length
        shifted = [
            level._replace(
                keys=level.keys + i * step * stack.size, histories=level.histories + i * step
            )
            for i, level in enumerate(levels)
        ]
        stack.levels.append(Level(*map(np.concatenate, zip(*shifted, strict=True))))
    return stack
