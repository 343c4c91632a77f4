import numpy as np

from ..._lattice.segmenter import Segmenter

class SpanLearner:
    def __init__(
        self,
        bits: int,
        in_context: bool,
        rate: float,
        margin: int,
        miss_margin: int,
        dropout: float,
        seed: int,
    ) -> None: ...
    def snapshot(self) -> None: ...
    def weights(self) -> np.ndarray: ...
    def learn(
        self, segmenter: Segmenter, text: str, entities: np.ndarray, other_conventions: bool
    ) -> None: ...
