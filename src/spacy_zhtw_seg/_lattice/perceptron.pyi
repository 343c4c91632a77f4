import numpy as np

from .segmenter import Segmenter

class Average:
    def mean(self) -> np.ndarray: ...

class LatticeLearner:
    shared: Average
    def __init__(
        self,
        segmenter: Segmenter,
        margin: int,
        class_margin: int,
        dropout: float,
        threshold: int,
        seed: int,
    ) -> None: ...
    def learn(
        self,
        text: str,
        cuts: np.ndarray,
        classes: np.ndarray,
        fold: int,
        other_standard: bool,
        use_cache: bool,
    ) -> int: ...

class EntityLearner:
    shared: Average
    word_counts: np.ndarray
    def __init__(
        self, segmenter: Segmenter, margin: int, miss_margin: int, dropout: float, seed: int
    ) -> None: ...
    def learn(self, text: str, allowed: np.ndarray) -> int: ...
