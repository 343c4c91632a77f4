from collections.abc import Callable
from typing import Any

from spacy.vocab import Vocab

class Columns:
    def __init__(
        self,
        vocab: Vocab,
        describe: Callable[[str], tuple[str, bool, bool, bool]],
        labels: list[int],
    ) -> None: ...
    def read(
        self, string: str, packed: bytes, entities: bool
    ) -> tuple[list[Any], list[bool], str, Any, list[tuple[int, bool, bool]]]: ...
