"""Learns the recogniser of organisations and places, over the words of a finished segmenter."""

from collections.abc import Iterable

import numpy as np

from ..._entities.labels import EntityType, Label, entity_labels
from ..._lattice.results import WORD_DTYPE
from ..._lattice.segmenter import Segmenter
from ..._model.ids import Headword, Layout, Role, Trait, WordClass
from .entity_learner import EntityLearner
from .lessons import Lesson, is_person
from .settings import Learning

# A word is passed over if it is outside a name this many times as often as inside one.
_OUTSIDE_ODDS = 50


def learn_entities(
    arrays: dict[str, np.ndarray],
    settings: dict[str, object],
    learning: Learning,
    lessons: Iterable[Lesson],
) -> dict[str, np.ndarray]:
    shape = (Label.LABELS + (1 << learning.entity_hash_bits), Layout.LANES)
    segmenter = Segmenter(arrays | {"entity_weights": np.zeros(shape, np.int16)}, settings)
    learner = EntityLearner(
        segmenter,
        learning.entity_margin,
        learning.entity_miss_margin,
        learning.entity_dropout,
        learning.seed,
    )
    for lesson in lessons:
        learner.learn(lesson.text, _labels(segmenter, lesson))

    outside, inside = learner.word_counts.T
    traits = arrays["traits"]
    in_corpus = arrays["unigrams"][0, WordClass.CLASSES :] != Layout.IMPOSSIBLE
    common = (traits[:, Trait.DICTIONARY] == Headword.COMMON_WORD) | (in_corpus & (outside > 0))
    common &= (traits[:, Trait.ROLE] <= Role.OCCUPATION) & (_OUTSIDE_ODDS * inside <= outside)
    return {
        "entity_weights": np.rint(learner.shared.mean()).astype(np.int16).reshape(shape),
        "outside": common.astype(np.uint8),
    }


def _labels(segmenter: Segmenter, lesson: Lesson) -> np.ndarray:
    """A bit for each label that each of the model's own words may have."""
    words = np.frombuffer(segmenter.segment(lesson.text, whole_names=True), WORD_DTYPE)
    labels = np.ones(len(words), np.uint16)
    for start, end, kind in lesson.spans or ():
        if is_person(kind):
            continue
        first, last = np.searchsorted(words["end"], [start + 1, end])
        if kind == "skip" or (words["start"][first], words["end"][last]) != (start, end):
            labels[first : last + 1] = (1 << Label.LABELS) - 1
            continue
        right = entity_labels(EntityType[kind], last + 1 - first)
        labels[first : last + 1] = 1 << np.array(right)
    return labels
