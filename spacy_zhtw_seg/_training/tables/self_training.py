"""Traits from raw text that a first model has segmented.

They say how often a string came out as a word, and which words keep the same company.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ..._lattice.results import WORD_DTYPE
from ..._lattice.segmenter import Segmenter
from ..._model.ids import Layout, Trait
from ..corpora.word_types import WordType
from ..sentence import Sentence
from . import Tables
from .statistics import LONGEST, key_columns, look_up, pack, unpack

_MIN_COUNT = 4
_CONTEXTS = 1500
_DIMENSIONS = 64
_WORD_GROUPS = 255 - Layout.CHARACTER_GROUPS
# CKIP tags, to the depth at which context can tell them apart.
_COARSE_TAG = re.compile("N[bcd]d?|Ne[upsq]|N[fgh]|V[ACEHJK]|Df|Di|DE|C[ab]|[NVDPATI]")


def add_self_training(
    tables: Tables,
    segmenter: Segmenter,
    paragraphs: Iterable[str],
    tagged: Sequence[Sentence],
    types: Sequence[WordType],
    seed: int,
) -> None:
    texts, starts = [], []
    for paragraph in paragraphs:
        start = np.zeros(len(paragraph) + 1, bool)
        start[np.frombuffer(segmenter.segment(paragraph), WORD_DTYPE)["start"]] = start[-1] = True
        texts.append(paragraph + "\n")
        starts.append(start)
    text = tables.encode("".join(texts))
    nodes = _count_words(tables, text, np.flatnonzero(np.concatenate(starts)))
    node_count = len(tables.strings.traits)
    characters = _embed(text.astype(np.int64), tables.strings.cluster_count, seed)
    words = _embed(nodes, node_count, seed)
    traits = tables.strings.traits
    long_words = words.any(axis=1) & (np.arange(node_count) >= len(characters))
    traits[np.flatnonzero(long_words), Trait.GROUP] = Layout.CHARACTER_GROUPS + _groups(
        words[long_words], _WORD_GROUPS, seed
    )
    seen = np.flatnonzero(characters.any(axis=1))
    both = np.hstack([characters[seen], words[seen]])
    traits[seen, Trait.GROUP] = 1 + _groups(both, Layout.CHARACTER_GROUPS - 1, seed)
    _guess_tags(tables, words, characters, tagged, types)


def _count_words(tables: Tables, text: np.ndarray, starts: np.ndarray) -> np.ndarray:
    """Set the WORDHOOD trait, and return the node of each word of the text, or 0."""
    strings, is_han = tables.strings, tables.is_han()
    lengths = np.diff(starts, append=len(text))
    nodes = np.where(lengths == 1, text[starts], 0).astype(np.int64)
    for length in range(2, LONGEST + 1):
        size = len(text) - length
        chosen = np.flatnonzero((lengths == length) & (starts < size))
        packed = pack([text[i : i + size] for i in range(length)])
        as_words = packed[starts[chosen]]
        words, counts = np.unique(as_words, return_counts=True)
        if length < LONGEST:
            strings.add(unpack(words[counts >= _MIN_COUNT], length, is_han))
        keys = [key for key in strings.index if len(key) == length]
        known, wanted = strings.add(keys), pack(key_columns(keys, length))
        occurrences = look_up(*np.unique(packed, return_counts=True), wanted)
        share = look_up(words, counts, wanted) / np.maximum(occurrences, 1)
        level = (
            1 + np.digitize(share, [0.02, 0.3, 0.7, 0.95]) + 5 * np.digitize(occurrences, [8, 64])
        )
        strings.traits[known, Trait.WORDHOOD] = np.where(occurrences >= 2, level, 0)
        order = np.argsort(wanted)
        nodes[chosen] = look_up(wanted[order], known[order], as_words)
    return nodes


def _embed(sequence: np.ndarray, size: int, seed: int) -> np.ndarray:
    """Unit vectors from the neighbours on each side; zero for what is too rare."""
    from scipy.sparse import coo_matrix
    from sklearn.decomposition import TruncatedSVD
    from sklearn.preprocessing import normalize

    counts = np.bincount(sequence, minlength=size)
    rank = np.full(size, _CONTEXTS)
    rank[np.argsort(-counts, kind="stable")[:_CONTEXTS]] = np.arange(_CONTEXTS)
    frequent = np.flatnonzero(counts >= _MIN_COUNT)
    width = 2 * _CONTEXTS + 2
    cells = np.concatenate([
        sequence[1:] * width + rank[sequence[:-1]],
        sequence[:-1] * width + _CONTEXTS + 1 + rank[sequence[1:]],
    ])  # fmt: skip
    cells, together = np.unique(cells, return_counts=True)
    rows, columns = np.divmod(cells, width)
    smoothed = np.bincount(columns, together, width) ** 0.75
    information = np.log(together / (2 * counts[rows]) / (smoothed[columns] / smoothed.sum()))
    matrix = coo_matrix((np.maximum(information, 0), (rows, columns)), (size, width)).tocsr()
    svd = TruncatedSVD(_DIMENSIONS, random_state=seed)
    reduced = svd.fit_transform(normalize(matrix[frequent]))
    vectors = np.zeros((size, _DIMENSIONS), np.float32)
    vectors[frequent] = normalize(reduced / np.sqrt(svd.singular_values_))
    return vectors


def _groups(vectors: np.ndarray, count: int, seed: int) -> np.ndarray:
    from sklearn.cluster import KMeans

    return KMeans(count, n_init=1, max_iter=25, random_state=seed).fit_predict(vectors)


def _guess_tags(
    tables: Tables,
    words: np.ndarray,
    characters: np.ndarray,
    tagged: Sequence[Sentence],
    types: Sequence[WordType],
) -> None:
    """Set the GUESSED_TAG trait of every word, from its label as a type or from its vectors.

    Words of the corpus get a guess like any other, or the trait would give them away.
    """
    from sklearn.linear_model import LogisticRegression

    strings = tables.strings
    seen = Counter(
        _coarse(tables, (pair for s in tagged for pair in zip(s.words, s.tags or (), strict=True)))
    )
    labelled = dict(_coarse(tables, ((t.text, t.tag) for t in types if t.is_word)))
    seen.update(labelled.items())
    if len({tag for _, tag in seen}) < 2:
        return
    keys = list(strings.index)
    first, last, length = np.array([(ord(k[0]), ord(k[-1]), min(len(k), 4)) for k in keys]).T

    def describe(nodes: np.ndarray) -> np.ndarray:
        alone = (length[nodes] == 1)[:, None]
        sides = [characters[first[nodes]], characters[last[nodes]], words[last[nodes]]]
        return np.hstack(
            [words[nodes], words[nodes] * alone, *sides, np.eye(5, dtype="f")[length[nodes]]]
        )

    numbers = {tag: i for i, tag in enumerate(sorted({tag for _, tag in seen}), 1)}
    classifier = LogisticRegression(alpha=1 / 3, max_iter=300, tol=3e-3)
    classifier.fit(
        describe(np.array([node for node, _ in seen])),
        [numbers[tag] for _, tag in seen],
        np.sqrt(list(seen.values())),
    )
    in_dictionary = strings.traits[:, [Trait.PHRASE, Trait.DICTIONARY]].any(axis=1)
    listed = np.asarray(in_dictionary | words.any(axis=1))
    listed[: strings.cluster_count] &= tables.is_han()[: strings.cluster_count]
    nodes = np.flatnonzero(listed)
    strings.traits[nodes, Trait.GUESSED_TAG] = classifier.predict(describe(nodes))
    strings.traits[list(labelled), Trait.GUESSED_TAG] = [numbers[tag] for tag in labelled.values()]


def _coarse(tables: Tables, pairs: Iterable[tuple[str, str]]) -> Iterator[tuple[int, str]]:
    """The node and coarse tag of each word that has both."""
    for word, tag in pairs:
        node = tables.strings.index.get(tables.scanner.key(word))
        if node is not None and "CATEGORY" not in tag and (coarse := _COARSE_TAG.match(tag)):
            yield node, coarse[0]
