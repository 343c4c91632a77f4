import numpy as np

class Trie:
    count: int
    def __init__(
        self, parent_array: np.ndarray, label_array: np.ndarray, clusters: int
    ) -> None: ...
    def find(self, key: str) -> int: ...
