from collections.abc import Sequence
from typing import Any

import numpy as np

from .scanner import Scanner
from .trie import Trie

WORD_DTYPE: np.dtype
ENTITY_LABELS: int

_Hints = Sequence[tuple[int, int, int | None]] | None

class Segmenter:
    scanner: Scanner
    trie: Trie
    def __init__(self, arrays: dict[str, np.ndarray], settings: dict[str, Any]) -> None: ...
    def segment(
        self,
        text: str,
        hints: _Hints = None,
        beam: int = 20,
        entities: bool = False,
        whole_names: bool = False,
    ) -> bytes: ...
    def explain(
        self, text: str, hints: _Hints = None, beam: int = 20
    ) -> list[tuple[int, int, int, int, int, bool, dict[tuple[int, int], int]]]: ...
    def read_name(self, text: str, origin: int) -> tuple[int, int, bool, int] | None: ...
    def numeric_class(self, text: str) -> int: ...
