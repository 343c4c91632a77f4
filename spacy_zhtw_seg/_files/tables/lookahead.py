"""A stream of lines with their own ends, which can be read ahead."""

import re
from collections.abc import Iterator

from ..decode import UndecodableError
from ..lines import EncodingError

#: The most characters in a row, so that a quote that never closes cannot fill the memory.
MAX_ROW = 1 << 24
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)")


class Lines:
    def __init__(self, texts: Iterator[str], name: str) -> None:
        self.name = name
        #: The number of the next line.
        self.number = 1
        self._batches = self._split(texts)
        self._lines: list[str] = []
        self._next = 0
        self._error: ValueError | None = None

    def peek(self, ahead: int = 0) -> str | None:
        """A line that is yet to be taken, or None beyond the last."""
        while self._next + ahead >= len(self._lines):
            if self._error:
                raise self._error
            del self._lines[: self._next]
            self._next = 0
            try:
                self._lines += next(self._batches)
            except StopIteration:
                return None
            except UndecodableError as error:
                self._error = EncodingError(f"{self.place(len(self._lines))}: {error}")
        return self._lines[self._next + ahead]

    def take(self, count: int) -> str:
        """Move past lines that have been peeked at."""
        self._next += count
        self.number += count
        return "".join(self._lines[self._next - count : self._next])

    @property
    def ready(self) -> bool:
        """Whether the next line can be had without waiting for input."""
        return self._next < len(self._lines)

    def place(self, ahead: int = 0) -> str:
        return f"{self.name}, line {self.number + ahead}"

    @staticmethod
    def _split(texts: Iterator[str]) -> Iterator[list[str]]:
        rest = ""
        for text in texts:
            # A CR at the end may be half of a CRLF.
            end = max(text.rfind("\n"), text.rfind("\r", 0, -1)) + 1
            if end:
                # Files that were joined have a byte-order mark where each began.
                yield [line.lstrip("\ufeff") for line in _LINE.findall(rest + text[:end])]
                rest = ""
            rest += text[end:]
            if len(rest) > MAX_ROW:
                raise UndecodableError(f"a row may have {MAX_ROW:,} characters. Split this one.")
        if rest := rest.lstrip("\ufeff"):
            yield [line for line in re.split(r"(?<=\r)", rest) if line]


def line_end(line: str) -> str:
    return line[len(line.rstrip("\r\n")) :]
