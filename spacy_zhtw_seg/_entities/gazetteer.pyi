import numpy as np

from .._text.scanner import Scanner

CATEGORY: int
RECORD: int

def name_hash(scanner: Scanner, name: str) -> int: ...
def pack_gazetteer(categories: dict[int, int], records: dict[int, int]) -> np.ndarray: ...
def listing_of(array: np.ndarray, hashed: int) -> tuple[int, int]: ...
