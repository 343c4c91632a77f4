"""Segmentation of a short run by a linear model over segments and pairs of segments."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from .._model.archive import unpack_strings
from .english import English

Features = dict[str, float]


class SpanGraph(NamedTuple):
    """Segments in order of their ends. A link scores one segment right after another."""

    spans: list[tuple[int, int]]
    links: list[tuple[int, int]]
    features: list[Features]  # the spans' features, then the links'

    def scores(self, weights: Mapping[str, float]) -> list[float]:
        weight = weights.get
        return [sum([weight(name, 0.0) * x for name, x in row.items()]) for row in self.features]


def read_weights(arrays: Mapping[str, np.ndarray], prefix: str) -> dict[str, float]:
    names = unpack_strings(arrays[f"{prefix}.features"])
    return dict(zip(names, arrays[f"{prefix}.weights"].tolist(), strict=True))


def english_links(
    spans: Sequence[tuple[int, int]], words: Mapping[int, int], english: English
) -> dict[tuple[int, int], float]:
    """The bigram association of each pair of adjacent spans that have English words."""
    pairs = [(i, j) for j in words for i in words if spans[i][1] == spans[j][0]]
    first, second = (np.array([words[pair[side]] for pair in pairs], int) for side in (0, 1))
    return dict(zip(pairs, english.association(first, second).tolist(), strict=True))


def _incoming(graph: SpanGraph) -> dict[int, list[tuple[int, int]]]:
    """For a span, each linked predecessor and the row of that link."""
    incoming: dict[int, list[tuple[int, int]]] = {}
    for row, (first, second) in enumerate(graph.links, len(graph.spans)):
        incoming.setdefault(second, []).append((first, row))
    return incoming


def best_path(graph: SpanGraph, scores: Sequence[float]) -> list[int]:
    """The spans of the Viterbi path. A link can only reward, so links may be sparse."""
    incoming = _incoming(graph)
    best_at = {0: (0.0, -1)}
    totals: list[float] = []
    previous = []
    for span, (start, end) in enumerate(graph.spans):
        total, parent = best_at[start]
        for first, row in incoming.get(span, ()):
            total, parent = max((total, parent), (totals[first] + scores[row], first))
        totals.append(total + scores[span])
        previous.append(parent)
        if end not in best_at or totals[span] > best_at[end][0]:
            best_at[end] = (totals[span], span)
    path = [best_at[graph.spans[-1][1]][1]]
    while previous[path[-1]] >= 0:
        path.append(previous[path[-1]])
    return path[::-1]


def marginals(graph: SpanGraph, scores: Sequence[float]) -> list[float]:
    """The probability of each span, then of each link, by the forward-backward algorithm."""
    spans, size = graph.spans, graph.spans[-1][1]
    potentials = [math.exp(min(max(score, -20.0), 40.0)) for score in scores]
    incoming = _incoming(graph)
    # The sums at a position ignore links; each link then adds its difference from 1.
    before, forward = [1.0] + [0.0] * size, [0.0] * len(spans)
    for span, (start, end) in enumerate(spans):
        linked = sum(forward[i] * (potentials[row] - 1) for i, row in incoming.get(span, ()))
        forward[span] = (before[start] + linked) * potentials[span]
        before[end] += forward[span]
    after, backward = [0.0] * size + [1.0], [0.0] * len(spans)
    result = [0.0] * len(scores)
    for span in reversed(range(len(spans))):
        start, end = spans[span]
        backward[span] += after[end]
        onward = backward[span] * potentials[span]
        after[start] += onward
        result[span] = forward[span] * backward[span] / before[size]
        for first, row in incoming.get(span, ()):
            backward[first] += onward * (potentials[row] - 1)
            result[row] = forward[first] * potentials[row] * onward / before[size]
    return result
