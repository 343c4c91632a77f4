"""The cells of CSV and TSV.

The csv module does not give a cell as it was written, and either refuses a bare quotation mark
or lets it swallow the rest of the file.
"""

import re
from typing import NamedTuple

from .lookahead import MAX_ROW, Lines, line_end

DELIMITERS = ",\t;|"
_OPENING = re.compile(' *"')
_QUOTES = re.compile('"+')
_SPACES = re.compile(" *")
_NEEDS_QUOTES = re.compile('["\r\n]')
# Excel takes the full-width signs too, where the locale is East Asian.
_FORMULA = re.compile(r"[\t\r]|\s*[-=+@＝＋－＠]")


class UnclosedQuoteError(ValueError):
    pass


class Cells(NamedTuple):
    values: list[str]
    #: Each cell as the file has it, quotes included.
    written: list[str]
    line_count: int
    line_end: str

    @property
    def filled(self) -> int:
        return sum(bool(value.strip()) for value in self.values)


def peek_cells(lines: Lines, ahead: int, delimiter: str) -> Cells | None:
    """The row that starts so many lines ahead."""
    line = lines.peek(ahead)
    if line is None:
        return None
    if '"' not in line:
        values = line.rstrip("\r\n").split(delimiter)
        return Cells(values, values, 1, line_end(line))
    values, written, last, start = [], [], ahead, 0
    while True:
        if _OPENING.match(line, start) and (quoted := _quoted(lines, last, start, delimiter)):
            cell, last, end = quoted
            line = lines.peek(last) or ""
            values.append(cell.strip(" ")[1:-1].replace('""', '"'))
        else:
            if (end := line.find(delimiter, start)) < 0:
                end = len(line.rstrip("\r\n"))
            cell = line[start:end]
            values.append(cell)
        written.append(cell)
        if not line.startswith(delimiter, end):
            return Cells(values, written, last - ahead + 1, line[end:])
        start = end + 1


def _quoted(lines: Lines, first: int, start: int, delimiter: str) -> tuple[str, int, int] | None:
    """A quoted cell, with the line and the place where it ends. None if the quote is only text."""
    parts: list[str] = []
    size, last = 0, first
    line = lines.peek(first)
    position = (line or "").index('"', start) + 1
    while line is not None and size <= MAX_ROW:
        # Doubled quotes stand for one, so an odd run closes the cell.
        closing = next((run for run in _QUOTES.finditer(line, position) if len(run[0]) % 2), None)
        if closing:
            spaces = _SPACES.match(line, closing.end())
            end = spaces.end() if spaces else closing.end()
            if line[end : end + 1] in ("", "\r", "\n", delimiter):
                return "".join([*parts, line[start:end]]), last, end
            if last == first:
                return None
            break
        parts.append(line[start:])
        size, last, start, position = size + len(line), last + 1, 0, 0
        line = lines.peek(last)
    if delimiter == "\t":
        return None  # Many programs write TSV with no quoting at all.
    raise UnclosedQuoteError(
        f"{lines.place(first)}: a cell opens with a quote that does not close at a cell's end. "
        'Close it, and write each quote inside the cell as "".'
    )


def write_cell(value: str, delimiter: str) -> str:
    """A cell that a spreadsheet shows as text, and never runs as a formula."""
    if _FORMULA.match(value):
        value = f"'{value}"
    if delimiter in value or _NEEDS_QUOTES.search(value):
        return '"' + value.replace('"', '""') + '"'
    return value
