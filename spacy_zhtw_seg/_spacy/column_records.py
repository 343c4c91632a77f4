"""The records that pass between Columns and Python."""

from typing import Any, NamedTuple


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
