"""An n-gram model over integer symbols, with interpolated Kneser-Ney smoothing."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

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


class NgramModel:
    """An n-gram or a history is one number in base `size`, with the latest symbol last.

    Only the longest n-grams are stored. Smoothing them on load is quicker than reading more.
    """

    def __init__(self, arrays: Mapping[str, np.ndarray], size: int, order: int, prefix: str):
        self.size = size
        self.order = order
        keys, counts = unpack_sorted(arrays[f"{prefix}.keys"]), arrays[f"{prefix}.counts"]
        models = []
        for length in range(order, 1, -1):
            models.append((keys, counts))
            keys, counts = np.unique(keys % size ** (length - 1), return_counts=True)
        unigrams = np.bincount(keys, counts, size) + 0.5
        self._unigrams = np.log(unigrams / unigrams.sum())
        self._levels: list[tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]] = []
        for keys, counts in reversed(models):
            contexts, group = np.unique(keys // size, return_inverse=True)
            discounts = _DISCOUNTS[np.minimum(counts, 3)]
            totals = np.bincount(group, counts)
            backoff = np.bincount(group, discounts) / totals
            shorter = np.exp(self.score(keys // size, keys % size))
            scores = np.log((counts - discounts) / totals[group] + backoff[group] * shorter)
            self._levels.append((keys, scores, contexts, np.log(backoff)))

    def score(self, histories: np.ndarray, symbols: np.ndarray, order: int = 0) -> np.ndarray:
        """log P(symbol | history), broadcast together, at a lower `order` if one is given."""
        result = self._unigrams[symbols]
        for length, (keys, scores, contexts, backoff) in enumerate(
            self._levels[: (order or self.order) - 1], 1
        ):
            context = histories % self.size**length
            row, known = find(contexts, context)
            index, seen = find(keys, context * self.size + symbols)
            result = np.where(seen, scores[index], result + backoff[row] * known)
        return result

    def score_words(self, words: Sequence[str]) -> np.ndarray:
        """log P(word) for each word, in a model over letters."""
        encoded = [[*encode_letters(word), BOUNDARY] for word in words]
        symbols = np.array([symbol for word in encoded for symbol in word], np.int64)
        owners = np.repeat(np.arange(len(words)), [len(word) for word in encoded])
        histories = np.zeros_like(symbols)
        for back in range(1, self.order):
            same_word = owners[back:] == owners[:-back]
            histories[back:] += symbols[:-back] * same_word * self.size ** (back - 1)
        return np.bincount(owners, self.score(histories, symbols), len(words))

    def extend(self, histories: np.ndarray, symbols: np.ndarray) -> np.ndarray:
        return (histories * self.size + symbols) % self.size ** (self.order - 1)
