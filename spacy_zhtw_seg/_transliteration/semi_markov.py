"""Segmentation of a short run by a linear model over segments and pairs of segments."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from .._model.archive import unpack_strings


class SpanGraph[Feature](NamedTuple):
    """Segments in order of their ends. A link scores one segment right after another."""

    spans: list[tuple[int, int]]
    links: list[tuple[int, int]]
    features: list[dict[Feature, float]]  # the spans' features, then the links'

    def scores(self, weights: Mapping[Feature, float]) -> list[float]:
        weight = weights.get
        return [sum([weight(name, 0.0) * x for name, x in row.items()]) for row in self.features]


def read_weights(arrays: Mapping[str, np.ndarray], prefix: str) -> dict[str, float]:
    names = unpack_strings(arrays[f"{prefix}.features"])
    return dict(zip(names, arrays[f"{prefix}.weights"].tolist(), strict=True))


def _incoming(graph: SpanGraph) -> dict[int, list[tuple[int, int]]]:
    """For a span, each linked predecessor and the row of that link."""
    incoming: dict[int, list[tuple[int, int]]] = {}
    for row, (first, second) in enumerate(graph.links, len(graph.spans)):
        incoming.setdefault(second, []).append((first, row))
    return incoming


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
