from collections.abc import Sequence
from typing import Any

import numpy as np

from .._text.scanner import Scanner
from .results import NameReading, ScoredCandidate
from .trie import Trie

MAX_USER_WORD: int

_Hints = Sequence[tuple[int, int, int | None]] | None

class Segmenter:
    scanner: Scanner
    trie: Trie
    classes: int
    def __init__(self, arrays: dict[str, np.ndarray], settings: dict[str, Any]) -> None: ...
    def segment(
        self,
        text: str,
        hints: _Hints = None,
        beam: int = 20,
        entities: bool = False,
        classes: bool = True,
    ) -> bytes: ...
    def explain(self, text: str, hints: _Hints = None, beam: int = 20) -> list[ScoredCandidate]: ...
    def read_name(self, text: str, origin: int) -> NameReading | None: ...
    def numeric_class(self, text: str) -> int: ...
