"""Traits from raw text: accessor variety and the association of a string's parts."""

import numpy as np

from ..._model.ids import Kind, Trait
from .strings import Strings

LONGEST = 4
# Strings that no dictionary holds join the trie if they are this free on both sides.
_MIN_VARIETY = {2: 8, 3: 14}
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
_LOW = np.uint64(16)


def pack(columns: list[np.ndarray]) -> np.ndarray:
    """48 bits for each string, given its ids column by column: exact up to three ids."""
    packed = columns[0].astype(np.uint64)
    for column in columns[1:]:
        packed <<= _LOW
        packed |= column
    return packed if len(columns) <= 3 else (packed * _MULTIPLIER) >> _LOW


def unpack(packed: np.ndarray, length: int, is_han: np.ndarray) -> list[str]:
    """The keys of those exactly packed strings that are all Han."""
    ids = np.stack([(packed >> np.uint64(16 * i)).astype(np.uint16) for i in range(length)], 1)
    return ["".join(map(chr, row[::-1])) for row in ids[is_han[ids].all(1)].tolist()]


def key_columns(keys: list[str], length: int) -> list[np.ndarray]:
    ids = np.frombuffer("".join(keys).encode("utf-32-le", "surrogatepass"), np.uint32)
    return list(ids.reshape(-1, length).T.astype(np.uint16))


def look_up(known: np.ndarray, values: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """The value of each wanted key among the sorted known ones, or 0."""
    position = np.minimum(np.searchsorted(known, wanted), len(known) - 1)
    return np.where(known[position] == wanted, values[position], 0)


def run_starts(values: np.ndarray) -> np.ndarray:
    return np.flatnonzero(np.concatenate([[True], values[1:] != values[:-1]]))


def _neighbours(strings: np.ndarray, neighbours: np.ndarray) -> tuple[np.ndarray, ...]:
    """The distinct strings, with their counts and their numbers of distinct neighbours."""
    pairs = np.sort(strings << _LOW | neighbours)
    starts = run_starts(pairs)
    counts = np.diff(starts, append=len(pairs))
    pairs = pairs[starts]
    # Each clause edge counts as a new neighbour, with diminishing returns.
    weights = np.where(pairs.astype(np.uint16) == Kind.STOP, np.sqrt(counts), 1)
    groups = run_starts(pairs >> _LOW)
    return pairs[groups] >> _LOW, np.add.reduceat(counts, groups), np.add.reduceat(weights, groups)


def add_statistics(strings: Strings, text: np.ndarray, is_han: np.ndarray) -> None:
    """`text` is cluster ids, and `is_han` says which of those are Han characters."""
    counted = {}
    for length in range(1, LONGEST + 1):
        size = len(text) - length - 1
        packed = pack([text[i : i + size] for i in range(1, length + 1)])
        found, counts, left = _neighbours(packed, text[:size])
        _, _, right = _neighbours(packed, text[length + 1 :])
        counted[length] = (found, counts)
        if length in _MIN_VARIETY:
            free = found[np.minimum(left, right) >= _MIN_VARIETY[length]]
            strings.add(unpack(free, length, is_han))

        keys = [key for key in strings.index if len(key) == length]
        nodes, columns = strings.add(keys), key_columns(keys, length)
        for trait, variety in ((Trait.LEFT_VARIETY, left), (Trait.RIGHT_VARIETY, right)):
            values = look_up(found, variety, pack(columns))
            strings.traits[nodes, trait] = np.ceil(np.log2(1 + values) * 1.3)
        if length > 1:
            strings.traits[nodes, Trait.ASSOCIATION] = _association(columns, counted, len(text))


def _association(
    columns: list[np.ndarray], counted: dict[int, tuple[np.ndarray, np.ndarray]], total: int
) -> np.ndarray:
    """Pointwise mutual information across the weakest cut, in steps of a bit."""

    def count(part: list[np.ndarray]) -> np.ndarray:
        return look_up(*counted[len(part)], pack(part)).astype(float)

    whole = count(columns)
    chance = np.max([count(columns[:i]) * count(columns[i:]) for i in range(1, len(columns))], 0)
    information = np.log2((whole + 0.01) * total / (chance + 1))
    return np.where(whole >= 2, np.clip(information + 5, 1, 20), 0)
