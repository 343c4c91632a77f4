from collections.abc import Callable, Mapping

import numpy as np

from .stack_decoder import StackDecoder

type _Pairs = list[tuple[int, int]]

SYSTEMS: tuple[str, str, str]

def word_key(word: str) -> int: ...
def best_path(spans: _Pairs, links: _Pairs, scores: list[float]) -> list[int]: ...

class KatakanaSplitter:
    def __init__(
        self, arrays: Mapping[str, np.ndarray], decoder: Callable[[], StackDecoder]
    ) -> None: ...
    def split(self, syllables: list[str], system: str) -> list[int]: ...
    def graph(
        self, syllables: list[str], system: str, unlisted: str = ""
    ) -> tuple[_Pairs, _Pairs, list[dict[int, float]]]: ...
