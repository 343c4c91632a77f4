"""The records that a Segmenter gives to Python."""

from typing import NamedTuple

import numpy as np

#: The struct Word of segmenter.pxd.
WORD_DTYPE = np.dtype(
    [("start", "i4"), ("end", "i4")]
    + [(name, "u1") for name in ("word_class", "entity", "blank", "padding")]
)


class NameReading(NamedTuple):
    """The likeliest way to read a string as a name of one origin."""

    form: int
    surname_length: int
    female: bool
    cost: int


class ScoredCandidate(NamedTuple):
    start: int
    end: int
    word_class: int
    score: int
    total: int
    chosen: bool
    #: The start and class of each candidate that ends here, and the score of the pair.
    links: dict[tuple[int, int], int]
