"""Learns the tagger of organisations and places, over the words of a finished segmenter."""

from collections.abc import Iterable

import numpy as np

from .._lattice.entity_learner import EntityLearner
from .._lattice.schema import Limit, Role, Trait, WordClass
from .._lattice.segmenter import ENTITY_LABELS, WORD_DTYPE, Segmenter
from .examples import Example, is_person
from .settings import Learning
from .tables.dictionary import COMMON_WORD

# A word is passed over if it is outside a name this many times as often as inside one.
_OUTSIDE_ODDS = 50


def learn_entities(
    arrays: dict[str, np.ndarray],
    settings: dict[str, object],
    learning: Learning,
    examples: Iterable[Example],
) -> dict[str, np.ndarray]:
    shape = (ENTITY_LABELS + (1 << learning.entity_hash_bits), Limit.LANES)
    segmenter = Segmenter(arrays | {"entity_weights": np.zeros(shape, np.int16)}, settings)
    learner = EntityLearner(
        segmenter,
        learning.entity_margin,
        learning.entity_miss_margin,
        learning.entity_dropout,
        learning.seed,
    )
    for example in examples:
        learner.learn(example.text, _labels(segmenter, example))

    outside, inside = learner.word_counts.T
    traits = arrays["traits"]
    in_corpus = arrays["unigrams"][0, WordClass.CLASSES :] != Limit.IMPOSSIBLE
    common = (traits[:, Trait.DICTIONARY] == COMMON_WORD) | (in_corpus & (outside > 0))
    common &= (traits[:, Trait.ROLE] <= Role.OCCUPATION) & (_OUTSIDE_ODDS * inside <= outside)
    return {
        "entity_weights": np.rint(learner.shared.mean()).astype(np.int16).reshape(shape),
        "outside": common.astype(np.uint8),
    }


def _labels(segmenter: Segmenter, example: Example) -> np.ndarray:
    """A bit for each label that each of the model's own words may have."""
    words = np.frombuffer(segmenter.segment(example.text, whole_names=True), WORD_DTYPE)
    labels = np.ones(len(words), np.uint16)
    for start, end, kind in example.spans or ():
        if is_person(kind):
            continue
        first, last = np.searchsorted(words["end"], [start + 1, end])
        if kind == "skip" or (words["start"][first], words["end"][last]) != (start, end):
            labels[first : last + 1] = (1 << ENTITY_LABELS) - 1
            continue
        begin = 1 << (1 if kind == "ORG" else 5)
        labels[first : last + 1] = begin << 1
        labels[first], labels[last] = begin, begin << (3 if first == last else 2)
    return labels
