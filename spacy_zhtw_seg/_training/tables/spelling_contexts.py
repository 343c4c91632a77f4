"""Learns from raw text which form an ambiguous character has in which context.

Traditional text labels itself: each 隻 is an example of what 只 would stand for there.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from ..._model.ids import Layout
from ..._text.contexts import BOUND, FREE, SCALE, TEMPLATES, pack_weights
from ..._text.speller import Speller
from .usage import Usage, code_points, joined, offsets_of

# Of each form. Those inside words matter less, because the dictionary settles most of them.
_MAX_EXAMPLES = {FREE: 12_000, BOUND: 6_000}
_MIN_EXAMPLES = 3
_PENALTY = 0.5  # on weights
_MIN_WEIGHT = 2  # dropping the smaller ones keeps the tables small
# How far the sampling of examples is made up for. Not fully, since other text has other shares.
_PRIOR = 0.5
_BITS = 21  # of a code point


@dataclass
class _Examples:
    """Those of one form: a row of features each, and how many were found and taken."""

    rows: list[np.ndarray] = field(default_factory=list)
    found: Counter[str] = field(default_factory=Counter)
    taken: Counter[str] = field(default_factory=Counter)

    def add(self, codes: np.ndarray, offsets: np.ndarray, kind: str, keys: np.ndarray) -> None:
        self.found[kind] += len(offsets)
        offsets = offsets[:: 1 + len(offsets) // _MAX_EXAMPLES[kind]]
        self.taken[kind] += len(offsets)
        # A feature is its template's letter and its characters, packed in a number.
        columns = [np.full(len(offsets), ord(kind), np.int64)]
        for letter, distances in TEMPLATES.items():
            column = np.full(len(offsets), ord(letter), np.int64)
            for distance in distances:
                column = column << _BITS | keys[codes[offsets + distance]]
            columns.append(column)
        self.rows.append(np.stack(columns, axis=1))

    def log_sampling(self, kind: str) -> float:
        return math.log((1 + self.found[kind]) / (1 + self.taken[kind]))


def learn_contexts(speller: Speller, usage: Usage, headwords: Iterable[str]) -> str:
    """The value of `Variants.contexts`. A character in none of the `headwords` counts as free."""
    readings = speller.variants.readings
    keys = np.arange(Layout.CODE_POINTS, dtype=np.uint32)
    keys[list(speller.context_table)] = [*map(ord, speller.context_table.values())]
    pairs = np.unique([ord(w[0]) << _BITS | ord(w[1]) for w in headwords if len(w) == 2] + [0])
    # The raw text is mostly official; the known words add those of everyday life.
    words = code_points(joined(speller.variants.words.split()))
    in_words = offsets_of(words, speller.contested)
    usage.index(speller.contested)
    lines = []
    for character, forms in readings.items():
        examples: dict[str, _Examples] = defaultdict(_Examples)
        for form in forms:
            label = readings.get(form, form)[0]  # 台 is an example of 臺
            for codes, offsets in ((usage.codes, usage.offsets(form)), (words, in_words[form])):
                bound = _is_pair(codes, offsets - 1, pairs) | _is_pair(codes, offsets, pairs)
                examples[label].add(codes, offsets[bound], BOUND, keys)
                examples[label].add(codes, offsets[~bound], FREE, keys)
        seen = [form for form in examples if examples[form].found.total() >= _MIN_EXAMPLES]
        if len(seen) > 1:
            usual = max(seen, key=lambda form: examples[form].found.total())
            for form in seen:
                weights = {} if form == usual else _fit(examples[usual], examples[form])
                lines.append(pack_weights(character, form, weights))
    return "\n".join(lines)


def _is_pair(codes: np.ndarray, starts: np.ndarray, pairs: np.ndarray) -> np.ndarray:
    written = codes[starts].astype(np.int64) << _BITS | codes[starts + 1]
    return pairs.take(np.searchsorted(pairs, written), mode="clip") == written


def _feature_name(number: int) -> str:
    return _feature_name(number >> _BITS) + chr(number % (1 << _BITS)) if number else ""


def _fit(usual: _Examples, other: _Examples) -> dict[str, int]:
    """The weights for a form's log-odds against the commonest form, by logistic regression."""
    from scipy.sparse import csr_matrix
    from sklearn.linear_model import LogisticRegression

    rows = np.vstack(usual.rows + other.rows)
    names, columns = np.unique(rows.ravel(), return_inverse=True)
    starts = np.arange(0, rows.size + 1, rows.shape[1], dtype=np.int32)
    matrix = csr_matrix((np.ones(rows.size), columns.astype(np.int32), starts))
    model = LogisticRegression(alpha=_PENALTY, solver="newton-cg", fit_intercept=False)
    model.fit(matrix, np.arange(len(rows)) >= usual.taken.total())
    fitted = np.rint(model.coef_[0] * SCALE).astype(int)
    kept = np.abs(fitted) >= _MIN_WEIGHT
    weights = dict(
        zip(map(_feature_name, names[kept].tolist()), fitted[kept].tolist(), strict=True)
    )
    for kind in (BOUND, FREE):
        sampling = other.log_sampling(kind) - usual.log_sampling(kind)
        weights[kind] = weights.get(kind, 0) + round(_PRIOR * sampling * SCALE)
    return weights
