"""The English language model: word and name frequencies, bigrams, and a prefix index."""

import numpy as np

from .._model.archive import Archive
from .ngrams import LETTERS, NgramModel
from .packing import find, unpack_sorted

HASH_BASE = 0x9E3779B97F4A7C15
NO_WORD = -1
SPELLING_ORDER = 5


def hash_letters(letters: str) -> int:
    """A polynomial hash, so that a decoder can extend it without building strings."""
    value = 0
    for byte in letters.encode():
        value = (value * HASH_BASE + byte) % 2**64
    return value


class English:
    """Frequencies are on the Zipf scale, log10 per billion words, with 0 for never seen."""

    def __init__(self, archive: Archive) -> None:
        arrays = archive.arrays
        self.word_zipf = arrays["word_zipf"] / np.float32(10)
        self.name_zipf = arrays["name_zipf"] / np.float32(10)
        self._languages = arrays["languages"]
        self._bigrams = unpack_sorted(arrays["bigrams"])
        self._associations = arrays["associations"] / np.float32(2)
        self.spelling_model = NgramModel(arrays, LETTERS, SPELLING_ORDER, "letters")
        self._read_words(arrays["shared"], arrays["suffixes"])

    def _read_words(self, shared: np.ndarray, suffixes: np.ndarray) -> None:
        """Undo front coding. Each stored letter ends a new prefix, so it is a trie node."""
        ends = np.flatnonzero(suffixes == ord("\n"))
        starts = np.concatenate([[0], ends[:-1] + 1])
        lengths = shared + ends - starts
        self._lengths = lengths
        rows = np.arange(len(shared))
        state = np.zeros(len(rows), np.uint64)
        hashes, words = [], []
        for column in range(lengths.max()):
            alive = lengths[rows] > column
            rows, state = rows[alive], state[alive]
            own = shared[rows] <= column
            owners = rows[own]
            letters = suffixes[starts[owners] + column - shared[owners]][own.cumsum() - 1]
            state = state * np.uint64(HASH_BASE) + letters
            hashes.append(state[own])
            words.append(np.where(lengths[owners] == column + 1, owners, NO_WORD))
        prefixes = np.concatenate(hashes)
        order = prefixes.argsort()
        self._prefixes = prefixes[order]
        self._words = np.concatenate(words).astype(np.int32)[order]

    def look_up(self, hashes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Whether each hash begins some word, and the word that it spells or NO_WORD."""
        index, found = find(self._prefixes, hashes)
        return found, np.where(found, self._words[index], NO_WORD)

    def features(self, words: np.ndarray) -> np.ndarray:
        """A row a word: whether it is listed, how frequent, how widespread and how long."""
        word, name = self.word_zipf[words], self.name_zipf[words]
        abroad = np.sqrt(self._languages[words])
        columns = [np.ones(len(words)), word, word > 0, name, name > 0, np.minimum(word, name)]
        columns += [abroad, self._lengths[words]]
        return np.column_stack(columns) * (words != NO_WORD)[:, None]

    def association(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """log P(second | first) / P(second) for listed bigrams, and 0 for the rest."""
        keys = first.astype(np.int64) * len(self.word_zipf) + second
        index, found = find(self._bigrams, keys)
        return self._associations[index] * (found & (first != NO_WORD) & (second != NO_WORD))
