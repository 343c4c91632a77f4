"""Learns the span recogniser, over the words of finished lattices.

A model is too sure of the text that it learned from. So the labelled text is split in halves, and
each stage learns from what the stages before it make of a half that they have not seen.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from ..._entities.labels import EntityType
from ..._lattice.segmenter import Segmenter
from ..._model.ids import Layout
from .lessons import Lesson
from .settings import Learning
from .span_learner import SpanLearner

Arrays = dict[str, np.ndarray]
#: Gives lessons for some epochs, in random order and with varied copies.
Epochs = Callable[[list[Lesson], int, str], Iterable[Lesson]]
HALVES = (0, 1)
_PERSONS = {
    "zh": 1 << EntityType.CHINESE_PERSON,
    "ja": 1 << EntityType.JAPANESE_PERSON,
    "foreign": 1 << EntityType.FOREIGN_PERSON,
}
_TYPE_BITS = _PERSONS | {
    "PERSON": sum(_PERSONS.values()),
    "ORG": 1 << EntityType.ORG,
    "LOC": 1 << EntityType.LOC,
}
_CONTEXT_BITS = 14
_CONTEXT_EPOCHS = 3
# Its features are few, and each must be able to overturn the first pass.
_CONTEXT_HASTE = 3
_NO_WEIGHTS = np.zeros((1, Layout.SPAN_LANES), np.int16)


@dataclass
class EntityTrainer:
    #: The model's, with a language model for each fold.
    arrays: Arrays
    settings: dict[str, Any]
    #: For each half, the weights of a lattice that has not seen it.
    lattices: Sequence[np.ndarray]
    learning: Learning
    epochs: Epochs

    def train(self, lessons: list[Lesson]) -> Arrays:
        whole, *unseen = (self._learner(self.learning.entity_hash_bits, False) for _ in range(3))
        segmenter = self._segmenters([_NO_WEIGHTS, _NO_WEIGHTS])
        stream = self.epochs(lessons, self.learning.entity_epochs, "Entities")
        for lesson in _averaged(stream, len(lessons), [whole, *unseen]):
            _teach(whole, segmenter(lesson.half, lesson.fold), lesson)
            _teach(unseen[1 - lesson.half], segmenter(lesson.half, lesson.fold), lesson)
        segmenter = self._segmenters([learner.weights() for learner in unseen])
        context = self._learner(_CONTEXT_BITS, True)
        own = [lesson for lesson in lessons if not lesson.other_conventions] or lessons
        stream = self.epochs(own, _CONTEXT_EPOCHS, "Entities in context")
        for lesson in _averaged(stream, len(own), [context]):
            _teach(context, segmenter(lesson.half, lesson.fold), lesson)
        return {"span_weights": whole.weights(), "context_weights": context.weights()}

    def _learner(self, bits: int, in_context: bool) -> SpanLearner:
        learning = self.learning
        return SpanLearner(
            bits,
            in_context,
            learning.entity_rate * _CONTEXT_HASTE if in_context else learning.entity_rate,
            learning.entity_margin,
            learning.entity_miss_margin,
            0 if in_context else learning.entity_dropout,
            learning.seed,
        )

    def _segmenters(self, span_weights: Sequence[np.ndarray]) -> Callable[[int, int], Segmenter]:
        @cache
        def segmenter(half: int, fold: int) -> Segmenter:
            arrays = self.arrays | {
                "weights": self.lattices[half],
                "span_weights": span_weights[half],
                "context_weights": _NO_WEIGHTS,
                **{name: self.arrays[name][fold : fold + 1] for name in ("unigrams", "bigrams")},
            }
            return Segmenter(arrays, self.settings)

        return segmenter


def _averaged(
    stream: Iterable[Lesson], period: int, learners: list[SpanLearner]
) -> Iterator[Lesson]:
    """Passes the lessons on, with a snapshot after each period but the first, and at the end."""
    for count, lesson in enumerate(stream):
        if count % period == 0 and count > period:
            for learner in learners:
                learner.snapshot()
        yield lesson
    for learner in learners:
        learner.snapshot()


def _teach(learner: SpanLearner, segmenter: Segmenter, lesson: Lesson) -> None:
    rows = [
        # A place of one character, as 美, is labelled in some corpora and not in others.
        (start, end, 0 if (kind, end - start) == ("LOC", 1) else _TYPE_BITS.get(kind, 0))
        for start, end, kind in lesson.spans or ()
    ]
    entities = np.array(rows, np.int32).reshape(-1, 3)
    learner.learn(segmenter, lesson.text, entities, lesson.other_conventions)
