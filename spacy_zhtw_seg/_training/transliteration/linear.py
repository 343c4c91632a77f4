"""Learning the weights of a semi-Markov model: averaged perceptron, or CRF."""

import random
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..._transliteration.katakana_splitter import best_path
from ..._transliteration.semi_markov import SpanGraph, marginals

type LabelledGraph[Feature] = tuple[SpanGraph[Feature], list[tuple[int, int]]]
_MARGIN = 10.0


class _Instance(NamedTuple):
    """A graph with its features as a sparse matrix, and the rows of the gold path."""

    graph: SpanGraph
    rows: np.ndarray
    columns: np.ndarray
    values: np.ndarray
    gold: np.ndarray

    def scores(self, weights: np.ndarray) -> list[float]:
        return np.bincount(self.rows, weights[self.columns] * self.values, len(self.gold)).tolist()


def train_perceptron[Feature](examples: Iterable[LabelledGraph[Feature]]) -> dict[Feature, float]:
    """Wrong spans get a margin while training, which makes the weights generalize better."""
    names, instances = _compile(examples)
    weights, lag = np.zeros((2, len(names)))
    step = 0
    for step, instance in enumerate(_epochs(instances, 6)):
        margins = _MARGIN * (1 - instance.gold)
        margins[len(instance.graph.spans) :] = 0
        scores = (instance.scores(weights) + margins).tolist()
        path = best_path(instance.graph.spans, instance.graph.links, scores)
        errors = instance.gold - _indicator(instance.graph, path)
        if errors.any():
            update = errors[instance.rows] * instance.values
            np.add.at(weights, instance.columns, update)
            np.add.at(lag, instance.columns, step * update)
    return _strongest(names, weights - lag / (step + 1), 1.0)


def train_crf[Feature](examples: Iterable[LabelledGraph[Feature]]) -> dict[Feature, float]:
    """Maximum likelihood by AdaGrad, so that marginals can be read as confidence."""
    names, instances = _compile(examples)
    weights, squares = np.zeros(len(names)), np.ones(len(names))
    for instance in _epochs(instances, 6):
        errors = instance.gold - marginals(instance.graph, instance.scores(weights))
        gradient = np.bincount(
            instance.columns, errors[instance.rows] * instance.values, len(names)
        )
        squares += gradient**2
        weights += 0.3 * gradient / np.sqrt(squares)
    return _strongest(names, weights, 0.01)


def _compile[Feature](
    examples: Iterable[LabelledGraph[Feature]],
) -> tuple[list[Feature], list[_Instance]]:
    """Examples whose gold path is not in the lattice are left out."""
    ids: dict[Feature, int] = {}
    instances = []
    for graph, gold in examples:
        if set(gold) <= set(graph.spans):
            table = graph.features
            instance = _Instance(
                graph._replace(features=[]),
                np.repeat(np.arange(len(table), dtype=np.int32), [len(row) for row in table]),
                np.array([ids.setdefault(k, len(ids)) for row in table for k in row], np.int32),
                np.array([value for row in table for value in row.values()], np.float32),
                _indicator(graph, [graph.spans.index(span) for span in gold]),
            )
            instances.append(instance)
    return list(ids), instances


def _indicator(graph: SpanGraph, path: list[int]) -> np.ndarray:
    steps = set(pairwise(path))
    vector = np.array([0.0] * len(graph.spans) + [link in steps for link in graph.links])
    vector[path] = 1
    return vector


def _epochs(instances: list[_Instance], count: int) -> Iterable[_Instance]:
    rng = random.Random(0)
    for _ in range(count):
        yield from rng.sample(instances, len(instances))


def _strongest[Feature](
    names: list[Feature], weights: np.ndarray, least: float
) -> dict[Feature, float]:
    return {name: x for name, x in zip(names, weights.tolist(), strict=True) if abs(x) >= least}
