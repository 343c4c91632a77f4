import numpy as np

class Scanner:
    character_count: int
    cluster_count: int
    def __init__(
        self, code_points: np.ndarray, glyphs: np.ndarray, clusters: np.ndarray
    ) -> None: ...
    def key(self, string: str, runs: bool = True) -> str: ...

def may_have_katakana(string: str) -> bool: ...
