"""CSV and TSV."""

import re
from collections.abc import Iterator
from pathlib import Path

from .cells import DELIMITERS, peek_cells, write_cell
from .header import find_header, guess_header
from .lookahead import Lines
from .recognition import TSV_SUFFIXES
from .table import Row, Table, added_name, listed, matching

_DECLARATION = re.compile(r'"?sep=([^\r\n"])"?[\r\n]+', re.IGNORECASE)


class DelimitedTable(Table):
    def __init__(self, lines: Lines, column: str, label: str) -> None:
        self._lines = lines
        delimiters = _delimiters(lines)
        header = find_header(lines, column, delimiters)
        if header is None:
            guess = guess_header(lines, delimiters)
            raise ValueError(
                f"{lines.name} has no column {column!r}. "
                + (f"Its columns are {listed(guess.cells.values)}." if guess else "It has none.")
            )
        cells, self.delimiter = header.cells, header.delimiter
        self._index, *others = matching(column, cells.values)
        if others:
            raise ValueError(
                f"{lines.place(header.lines_above)}: {len(others) + 1} columns are named "
                f"{column!r}. Rename one, or give its exact name: {listed(cells.values)}."
            )
        self._width, self._line_end = len(cells.values), cells.line_end or "\n"
        name = write_cell(
            added_name(cells.values[self._index], label, cells.values), self.delimiter
        )
        title = lines.take(header.lines_above)
        lines.take(cells.line_count)
        self.heading = title + self.delimiter.join([*cells.written, name]) + self._line_end
        self.layout = (self.delimiter, *(value.strip().casefold() for value in cells.values))

    def rows(self) -> Iterator[Row]:
        lines, width = self._lines, self._width
        while cells := peek_cells(lines, 0, self.delimiter):
            if any(value.strip() for value in cells.values[width:]):
                raise ValueError(
                    f"{lines.place()}: this row has {len(cells.values)} cells, but the header has "
                    f"{width}. Put quotes around a cell that holds {self.delimiter!r}, or name "
                    "every column."
                )
            lines.take(cells.line_count)
            end = cells.line_end or self._line_end
            if cells.written == [""]:
                yield Row(end)
                continue
            # The added cell must stand under its name, however many cells the row has.
            padding = [""] * (width - len(cells.values))
            before = self.delimiter.join([*cells.written[:width], *padding, ""])
            yield Row(before, (cells.values + padding)[self._index], end)


def _delimiters(lines: Lines) -> str:
    """Those that the file may use, likeliest first."""
    if declared := _DECLARATION.fullmatch(lines.peek() or ""):
        lines.take(1)  # Not copied, since it makes Excel overlook the byte-order mark.
        return declared[1]
    if Path(lines.name).suffix.lower() in TSV_SUFFIXES:
        return "\t" + DELIMITERS.replace("\t", "")
    return DELIMITERS
