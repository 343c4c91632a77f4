from collections.abc import Callable

from spacy.vocab import Vocab

from .._text.speller import Script
from .column_records import DocColumns

class Columns:
    def __init__(
        self,
        vocab: Vocab,
        describe: Callable[[str], tuple[str, Script]],
        types: list[int],
        origins: list[int],
    ) -> None: ...
    def read(self, string: str, packed: bytes, entities: bool) -> DocColumns: ...
