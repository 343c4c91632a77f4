"""Encodings that make sorted tables compress well, and search in them."""

import numpy as np


def pack_sorted(keys: np.ndarray) -> np.ndarray:
    """Store ascending integers as their gaps, one row for each byte of a gap."""
    gaps = np.diff(keys.astype("<i8"), prepend=0)
    return np.ascontiguousarray(gaps.view(np.uint8).reshape(-1, 8).T)


def unpack_sorted(planes: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(planes.T).view("<i8").ravel().cumsum()


def find(keys: np.ndarray, queries: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each query, a valid index into the sorted keys and whether the query is there."""
    index = np.minimum(keys.searchsorted(queries), len(keys) - 1)
    return index, keys[index] == queries
