"""The class bigram model of Lin et al., with a copy for each jackknife fold."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..._model.ids import Layout, WordClass

#: A word, or the class that stands for it.
Term = str | int
HOMOGRAPHS = {"max": np.maximum, "min": np.minimum, "sum": np.add}
# The count of a word that is in the word list but not in the corpus.
_LISTED_COUNT = 0.1
_CLASS_PRIOR = 1e-4


@dataclass
class Counts:
    """A corpus as ids of its terms. START opens each clause."""

    terms: list[Term]
    ids: np.ndarray
    folds: np.ndarray

    @classmethod
    def collect(cls, clauses: Iterable[tuple[Sequence[Term], int]]) -> Counts:
        index: dict[Term, int] = {int(c): int(c) for c in range(WordClass.CLASSES)}
        ids: list[int] = []
        sizes, folds = [], []
        for terms, fold in clauses:
            ids.append(WordClass.START)
            ids += [index.setdefault(term, len(index)) for term in terms]
            sizes.append(len(terms) + 1)
            folds.append(fold)
        return cls(
            list(index), np.array(ids, np.int64), np.repeat(np.array(folds, np.uint8), sizes)
        )


def _merged(keys: np.ndarray, counts: np.ndarray, size: int, homographs: str) -> np.ndarray:
    """Combine the counts of spellings that share a key."""
    present = counts > 0
    merged = np.full(size, np.inf if homographs == "min" else 0.0)
    HOMOGRAPHS[homographs].at(merged, keys[present], counts[present])
    return np.where(np.isinf(merged), 0, merged)


def _costs(counts: np.ndarray, totals: np.ndarray | float) -> np.ndarray:
    shares = np.minimum(1, np.maximum(counts, 1e-9) / np.maximum(totals, 1e-9))
    return np.where(counts > 0, np.rint(-100 * np.log(shares)), Layout.IMPOSSIBLE).astype(np.int16)


def estimate(
    counts: Counts,
    symbol_of: Callable[[str], int],
    symbol_count: int,
    word_list: Sequence[str],
    *,
    folds: int,
    min_bigram_count: int,
    homographs: str,
    hidden_share: float,
    seed: int,
) -> dict[str, np.ndarray]:
    """Row 0 of the costs has seen everything, and row k everything but fold k.

    A word list that came with the corpus holds every word of every fold, which new text
    will not. So `hidden_share` of the words that only fold k has are taken off its list.
    """
    symbols = np.array([symbol_of(t) if isinstance(t, str) else t for t in counts.terms])
    listed = np.array([symbol_of(word) for word in word_list], np.int64)
    inside = counts.ids[1:] != WordClass.START
    size = len(symbols)
    pairs, pair_ids = np.unique(
        (counts.ids[:-1] * size + counts.ids[1:])[inside], return_inverse=True
    )
    bigrams, bigram_ids = np.unique(
        symbols[pairs // size] * symbol_count + symbols[pairs % size], return_inverse=True
    )
    chance = np.random.default_rng(seed).random(symbol_count)
    unigram_rows, bigram_rows = [], []
    for fold in range(folds + 1):
        seen = counts.folds != fold if fold else np.ones(len(counts.ids), bool)
        term_counts = np.bincount(counts.ids[seen], minlength=size).astype(float)
        pair_counts = np.bincount(pair_ids[seen[1:][inside]], minlength=len(pairs)).astype(float)
        pair_counts[pair_counts < min_bigram_count] = 0
        unigrams = _merged(symbols, term_counts, symbol_count, homographs)
        total = term_counts.sum() - term_counts[WordClass.START]
        # Each spelling's own conditional probability is what the strategies compare.
        conditional = pair_counts / np.maximum(term_counts[pairs // size], 1)
        bigram_rows.append(_costs(_merged(bigram_ids, conditional, len(bigrams), homographs), 1.0))
        hidden = np.zeros(symbol_count, bool)
        hidden[symbols] = chance[symbols] < hidden_share
        unseen = listed[(unigrams[listed] == 0) & ~hidden[listed]]
        unigrams[unseen] = _LISTED_COUNT
        unigrams[: WordClass.CLASSES] += _CLASS_PRIOR * total
        unigram_rows.append(_costs(unigrams, total))
    kept = bigram_rows[0] != Layout.IMPOSSIBLE
    bigrams = bigrams[kept]
    return {
        "unigrams": np.array(unigram_rows),
        "bigrams": np.array([row[kept] for row in bigram_rows]),
        "bigram_left": (bigrams // symbol_count).astype(np.uint32),
        "bigram_right": (bigrams % symbol_count).astype(np.uint32),
    }
