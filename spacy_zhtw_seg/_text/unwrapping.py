"""Finds the white space that layout, and not the writer, put into Han text."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
import regex

_GAP = regex.compile(r"(?<=\S)\s+(?=\S)")
_BREAK = regex.compile(r"\r\n|[\n\r\v\f\x85\u2028]")
_WIDE = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}\u3001-\u303f\uff01-\uff65]")


class Gap(NamedTuple):
    """White space to read through."""

    start: int
    end: int


class Unwrapped:
    """A text without its gaps, and the way back to the offsets of what was written."""

    def __init__(self, written: str, gaps: Iterable[Gap]) -> None:
        pieces, position = [], 0
        kept = np.ones(len(written), bool)
        for gap in gaps:
            pieces.append(written[position : gap.start])
            kept[gap.start : gap.end] = False
            position = gap.end
        self.written = written
        self.text = "".join([*pieces, written[position:]])
        #: Where each character of `text` was written.
        self.offsets = np.flatnonzero(kept)

    def written_span(self, start: int, end: int) -> tuple[int, int]:
        return int(self.offsets[start]), int(self.offsets[end - 1]) + 1


def find_gaps(text: str) -> Iterator[Gap]:
    for match in _GAP.finditer(text):
        start, end = match.span()
        breaks = len(_BREAK.findall(match[0]))
        if breaks < 2 and (_WIDE.match(text, start - 1) or _WIDE.match(text, end)):
            yield Gap(start, end)
