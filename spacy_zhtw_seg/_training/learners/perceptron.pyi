import numpy as np

from ..._lattice.segmenter import Segmenter
from .average import Average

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
