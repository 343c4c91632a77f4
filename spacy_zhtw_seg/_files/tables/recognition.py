"""Telling a table from running text."""

import json
import re
from pathlib import Path

from .cells import DELIMITERS
from .header import NUMBER, first_rows, guess_header
from .lookahead import Lines

TSV_SUFFIXES = (".tsv", ".tab")
DELIMITED_SUFFIXES = (".csv", *TSV_SUFFIXES)
JSONL_SUFFIXES = (".jsonl", ".ndjson")
WORKBOOK_SUFFIXES = (".xls", ".xlsx", ".xlsm", ".xlsb", ".ods", ".numbers")
# A column's name is short, and is neither a sentence nor a clause after a comma and a space.
_NAME = re.compile(r"(?! )[^。，！？!?]{0,30}(?<!\.)")
_MAX_TITLE = 4
# 姓名 or 意見內容. A clause, or a line of verse, is mostly longer.
_SHORT_NAME = 4


def is_json_object(line: str) -> bool:
    try:
        return line.startswith("{") and isinstance(json.loads(line, strict=False), dict)
    except ValueError, RecursionError:
        return False


def is_table(name: str, start: str) -> bool:
    """Whether a file's name or its first lines leave no doubt. Prose has commas too."""
    if Path(name).suffix.lower() in (*DELIMITED_SUFFIXES, *JSONL_SUFFIXES):
        return True
    if is_json_object(start.lstrip().partition("\n")[0]):
        return True
    if not any(delimiter in start for delimiter in DELIMITERS):
        return False
    lines = Lines(iter([start]), name)
    header = guess_header(lines, DELIMITERS)
    if header is None or header.lines_above > _MAX_TITLE or header.cells.filled < 2:
        return False
    names, *rows = (row.cells for row in first_rows(lines, header.lines_above, header.delimiter))
    if not rows or any(len(row.values) != len(names.values) for row in rows):
        return False
    if not all(_NAME.fullmatch(value) and not NUMBER.fullmatch(value) for value in names.values):
        return False
    columns = list(zip(*(row.values for row in rows), strict=True))
    return (
        header.delimiter == "\t"
        or any(row.values != row.written for row in rows)
        or any(all(map(NUMBER.fullmatch, column)) for column in columns)
        or ("".join(names.values).isascii() and not start.isascii())
        or (len(rows) > 2 and all(len(name) <= _SHORT_NAME for name in names.values))
        or (
            len(rows) > 1
            and len(columns) > 2
            and names.filled == len(columns)
            and "。" not in start
        )
    )
