"""A text without its gaps, and the way back to the offsets of what was written."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from .gaps import Gap, gaps_in_word


class Unwrapped:
    def __init__(self, written: str, gaps: Iterable[Gap] = ()) -> None:
        """`gaps` are in order."""
        pieces, position = [], 0
        self._dropped: list[int] = []
        for start, end, reading, _ in gaps:
            if reading is not None:
                pieces += [written[position:start], reading]
                self._dropped += range(start + len(reading), end)
                position = end
        self.written = written
        self.text = "".join([*pieces, written[position:]])

    @cached_property
    def offsets(self) -> np.ndarray:
        """Where each character of `text` was written."""
        return np.delete(np.arange(len(self.written)), self._dropped)

    def written_span(self, start: int, end: int) -> tuple[int, int]:
        if not self._dropped:
            return start, end
        return int(self.offsets[start]), int(self.offsets[end - 1]) + 1


def close_up(word: str) -> str:
    """A word or a name without the white space that `unwrap` would read through."""
    return Unwrapped(word, gaps_in_word(word)).text if len(word.split(None, 1)) > 1 else word
