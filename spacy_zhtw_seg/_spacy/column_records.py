"""The records that pass between Columns and Python."""

from typing import Any, NamedTuple

#: spaCy's values of ENT_IOB, and its SENT_START of -1 as an array holds it.
INSIDE, OUTSIDE, OPENING = 1, 2, 3
NO_START = 2**64 - 1


class Respelling(NamedTuple):
    """A token whose canonical form may depend on its context."""

    i: int
    in_simplified_sentence: bool
    person: bool


class DocColumns(NamedTuple):
    #: Strings, or their ids.
    words: list[Any]
    spaces: list[bool]
    #: A character for each token; see _expressions/symbols.py.
    symbols: str
    #: SENT_START, and with entities also ENT_IOB, ENT_TYPE and ENT_ID.
    attributes: Any
    respellings: list[Respelling]
