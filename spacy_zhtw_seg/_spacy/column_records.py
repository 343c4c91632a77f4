"""The records that pass between Columns and Python."""

from typing import NamedTuple

#: spaCy's values of ENT_IOB, and its SENT_START of -1 as an array holds it.
INSIDE, OUTSIDE, OPENING = 1, 2, 3
NO_START = 2**64 - 1


class Respelling(NamedTuple):
    """A token whose canonical form may depend on its context."""

    i: int
    in_simplified_sentence: bool
    person: bool
