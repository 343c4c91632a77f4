"""Reading one column of CSV, TSV or JSONL, and writing the table back with one more."""

from pathlib import Path

from .delimited import DelimitedTable
from .json_lines import JsonTable
from .lookahead import Lines
from .recognition import JSONL_SUFFIXES, WORKBOOK_SUFFIXES, is_json_object, is_table
from .table import Row, Table

__all__ = ["DelimitedTable", "JsonTable", "Lines", "Row", "Table", "is_table", "open_table"]


def open_table(lines: Lines, column: str, label: str) -> Table | None:
    """Read as far as the header, or give None for a blank file. `label` names what is added."""
    start = 0
    while (first := lines.peek(start)) is not None and not first.strip():
        start += 1
    if first is None:
        return None
    suffix, first = Path(lines.name).suffix.lower(), first.strip()
    if first in ("[", "{") or first.startswith(("[{", "[ {")):
        raise ValueError(
            f"{lines.name} is one JSON document, where JSONL has an object on each line. "
            "Convert it, as `jq -c '.[]'` does for a list."
        )
    if suffix in WORKBOOK_SUFFIXES and first.startswith("<"):
        raise ValueError(f"{lines.name} is a workbook in XML or HTML. Save it as CSV.")
    if first.startswith('{"') or is_json_object(first) or suffix in JSONL_SUFFIXES:
        return JsonTable(lines, column, label)
    return DelimitedTable(lines, column, label)
