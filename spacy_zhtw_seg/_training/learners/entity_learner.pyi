import numpy as np

from ..._lattice.segmenter import Segmenter
from .average import Average

class EntityLearner:
    shared: Average
    word_counts: np.ndarray
    def __init__(
        self, segmenter: Segmenter, margin: int, miss_margin: int, dropout: float, seed: int
    ) -> None: ...
    def learn(self, text: str, labels: np.ndarray) -> int: ...
