from typing import Any

from .column_records import Respelling
from .word_cache import WordCache

class DocColumns:
    #: The ids of their strings.
    words: list[Any]
    spaces: list[bool]
    #: The offset of each token, as 32-bit integers.
    starts: bytes
    #: SENT_START, and with entities also ENT_IOB, ENT_TYPE and ENT_ID.
    attributes: Any
    respellings: list[Respelling]
    #: The first tokens of the persons that begin with a capital letter.
    latin_persons: list[int]
    @property
    def may_have_glosses(self) -> bool:
        """Whether there is an opening bracket and a capitalised word."""
    @property
    def symbols(self) -> str:
        """A character for each token; see _expressions/symbols.py."""

class Columns:
    def __init__(self, cache: WordCache, types: list[int], origins: list[int]) -> None: ...
    def read(self, string: str, packed: bytes, entities: bool, sentences: bool) -> DocColumns: ...
