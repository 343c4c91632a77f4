"""Finding the header of CSV or TSV, and with it the delimiter."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from .cells import Cells, UnclosedQuoteError, peek_cells
from .lookahead import Lines
from .table import matching

# How many lines may stand above the header, and between it and a title that has its name.
_MAX_ABOVE, _MAX_GAP = 50, 5
NUMBER = re.compile(r"\s*[-+]?\d[\d.,，:/ -]*\s*")


class Header(NamedTuple):
    lines_above: int
    delimiter: str
    cells: Cells


def find_header(lines: Lines, column: str, delimiters: str) -> Header | None:
    """The row that names the column. The first delimiter is taken if the header has none."""
    lone: Header | None = None
    for ahead in range(_MAX_ABOVE + 1):
        if lone and ahead > lone.lines_above + _MAX_GAP:
            break
        named = [
            Header(ahead, delimiter, cells)
            for delimiter in delimiters
            if (cells := _try_cells(lines, ahead, delimiter)) and matching(column, cells.values)
        ]
        if not named:
            continue
        header = max(named, key=lambda header: len(header.cells.values))
        if _is_data(lines, header, lone is not None):
            continue
        if header.cells.filled > 1:
            return header
        # A name that is alone in its row may yet prove to be the title.
        lone = lone or header
    return lone


def _is_data(lines: Lines, header: Header, named_above: bool) -> bool:
    """A cell further down may happen to hold the name. A title is narrower, or stands apart."""
    as_wide = 0
    for ahead in range(header.lines_above):
        if row := _try_cells(lines, ahead, header.delimiter):
            as_wide = as_wide + (row.filled >= max(2, header.cells.filled)) if row.filled else 0
    if any(NUMBER.fullmatch(value) for value in header.cells.values):
        return named_above or as_wide > 0
    return as_wide > (header.cells.filled > 1)


def guess_header(lines: Lines, delimiters: str) -> Header | None:
    """With no name to go by: the first full row of the commonest width."""
    best, best_count = None, 0
    for delimiter in delimiters:
        rows = list(first_rows(lines, 0, delimiter))
        if not rows:
            continue
        widths = Counter(len(row.cells.values) for row in rows)
        count, width = max((count, width) for width, count in widths.items())
        fitting = [row for row in rows if len(row.cells.values) == width]
        # Where no delimiter cuts most rows, the table has one column.
        count = count + 1 if width > 1 else 1
        if count > best_count:
            fullest = max(row.cells.filled for row in fitting)
            best = next(
                row for row in fitting if 2 * row.cells.filled > fullest or row.cells.values[-1]
            )
            best_count = count
    return best


def first_rows(lines: Lines, ahead: int, delimiter: str) -> Iterator[Header]:
    """The rows near the top that are not empty, any of which could be the header."""
    while ahead <= 2 * _MAX_ABOVE and (cells := _try_cells(lines, ahead, delimiter)):
        if cells.filled:
            yield Header(ahead, delimiter, cells)
        ahead += cells.line_count


def _try_cells(lines: Lines, ahead: int, delimiter: str) -> Cells | None:
    with suppress(UnclosedQuoteError):  # The delimiter may be the wrong one.
        return peek_cells(lines, ahead, delimiter)
    return None
