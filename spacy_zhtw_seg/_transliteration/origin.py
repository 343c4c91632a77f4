"""The origin of a name in Latin letters, from letter n-grams of surnames and given names."""

import math
from collections.abc import Sequence

import numpy as np

from .._model.archive import Archive
from .ngrams import LETTERS, NgramModel, stacked

ORIGINS = ("ja", "zh", "ko", "other")
ROLES = ("surname", "given")
ORDER = 5
# Korean names are the rarest of the four in Taiwanese text.
_PRIOR = np.array([0.0, 0.0, -1.0, 0.0])
# How often a given name is a Western one, as in Kevin Lin.
_WESTERN_GIVEN = np.log([0.003, 0.05, 0.03, 0.5])


class OriginClassifier:
    def __init__(self, archive: Archive) -> None:
        names = [f"{origin}.{role}" for role in ROLES for origin in ORIGINS]
        self._models = stacked([NgramModel(archive.arrays, LETTERS, ORDER, name) for name in names])
        self._members = np.arange(len(names))[:, None]

    def classify(self, words: Sequence[str]) -> str:
        words = [word for word in words if len(word) > 1] or words  # initials say nothing
        surname, given = np.split(self._models.score_words(words, self._members), len(ROLES))
        if len(words) == 1:
            return ORIGINS[(np.logaddexp(surname, given)[:, 0] + _PRIOR).argmax()]
        western = given[-1] + _WESTERN_GIVEN[:, None]
        given = np.logaddexp(given + np.log1p(-np.exp(_WESTERN_GIVEN))[:, None], western)
        # Western middle names and the first of two surnames look like surnames.
        given[-1, 1:-1] = np.logaddexp(given[-1], surname[-1])[1:-1] - math.log(2)
        as_surname = given.sum(axis=1, keepdims=True) - given + surname
        return ORIGINS[(np.logaddexp.reduce(as_surname, axis=1) + _PRIOR).argmax()]
