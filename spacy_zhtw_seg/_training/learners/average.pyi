import numpy as np

class Average:
    def mean(self) -> np.ndarray: ...
