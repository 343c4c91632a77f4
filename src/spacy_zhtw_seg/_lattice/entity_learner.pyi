import numpy as np

from .average import Average
from .segmenter import Segmenter

class EntityLearner:
    shared: Average
    word_counts: np.ndarray
    def __init__(
        self, segmenter: Segmenter, margin: int, miss_margin: int, dropout: float, seed: int
    ) -> None: ...
    def learn(self, text: str, allowed: np.ndarray) -> int: ...
