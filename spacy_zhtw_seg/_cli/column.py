"""--column: a command's result for one cell of each row, written as one more cell."""

import codecs
import io
import os
import stat
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from spacy.language import Language

from .._files import cut_text, read_text
from .._files.tables import DelimitedTable, Lines, Row, Table, open_table
from .._files.tables.cells import write_cell
from .._files.tables.json_lines import write_json
from .._files.tables.recognition import DELIMITED_SUFFIXES, JSONL_SUFFIXES, WORKBOOK_SUFFIXES
from . import streams
from .formats import Format, LineFormat, format_of
from .streams import Block, Inputs

_BATCH_SIZE = 1 << 15


class Batch(NamedTuple):
    rows: list[Row]
    #: None for JSONL.
    delimiter: str | None


def check_table_output(path: str, format_name: str | None) -> None:
    if Path(path).suffix.lower() in WORKBOOK_SUFFIXES:
        raise ValueError(f"{path}: workbooks cannot be written. Name a .csv file; Excel opens it.")
    for name in (format_name, format_of(path)):
        if name not in (None, "text", "jsonl"):
            raise ValueError(f"--column writes the table that it reads, which cannot be {name}.")


def read_batches(inputs: Inputs, column: str, command: str, output: str) -> Iterator[Batch]:
    """The rows of all inputs, under the first one's heading."""
    first: tuple[str, Table] | None = None
    for name, source, encoding in inputs.sources():
        lines = Lines(read_text(source, encoding), name)
        if (table := open_table(lines, column, command)) is None:
            continue
        delimiter = table.delimiter if isinstance(table, DelimitedTable) else None
        if first is None:
            first = name, table
            _check_suffix(output, name, delimiter)
            yield Batch([Row(table.heading)], delimiter)
        elif table.layout != first[1].layout:
            raise ValueError(
                f"{name} has other columns or another delimiter than {first[0]}, so they cannot "
                "be written as one table. Run the command on each."
            )
        for rows in _batched(table, lines):
            yield Batch(rows, delimiter)


def _check_suffix(output: str, name: str, delimiter: str | None) -> None:
    wrong = DELIMITED_SUFFIXES if delimiter is None else (*JSONL_SUFFIXES, ".json")
    if Path(output).suffix.lower() in wrong:
        kind = {None: "jsonl", "\t": "tsv"}.get(delimiter, "csv")
        raise ValueError(
            f"--column writes the table that it reads, and {name} is {kind.upper()}. "
            f"Write to {Path(output).with_suffix(f'.{kind}')}."
        )


def _batched(table: Table, lines: Lines) -> Iterator[list[Row]]:
    rows: list[Row] = []
    size = 0
    try:
        for row in table.rows():
            rows.append(row)
            size += len(row.before) + 1
            if size >= _BATCH_SIZE or not lines.ready:
                yield rows
                rows, size = [], 0
    except ValueError:
        yield rows  # The rows before a fault come out, as lines do.
        raise


class AddedColumn(Format):
    def __init__(self, form: LineFormat, is_json: bool, output: str) -> None:
        """`form` fills each cell, and `is_json` says that what it writes is JSON already."""
        self._form, self._is_json, self._output = form, is_json, output

    def render(self, nlp: Language, batch: Batch) -> tuple[bytes, str | None]:
        results = self._results(nlp, [row.text for row in batch.rows if row.text is not None])
        write: Callable[[str], str] = str if self._is_json else write_json
        if batch.delimiter is not None:
            write = partial(write_cell, delimiter=batch.delimiter)
        written = [
            row.before + ("" if row.text is None else write(next(results))) + row.after
            for row in batch.rows
        ]
        return "".join(written).encode(), batch.delimiter

    def _results(self, nlp: Language, texts: list[str]) -> Iterator[str]:
        short = [text for text in texts if len(text) <= streams.MAX_PIECE]
        results = iter(self._form.results(nlp, Block(short)) if short else ())
        for text in texts:
            result = next(results) if len(text) <= streams.MAX_PIECE else self._in_pieces(nlp, text)
            yield result.removesuffix("\n")

    def _in_pieces(self, nlp: Language, text: str) -> str:
        blocks = (
            Block([piece], offset=start, ends_line=start + len(piece) == len(text))
            for start, piece in cut_text(text, streams.MAX_PIECE)
        )
        result = io.BytesIO()
        self._form.write((self._form.render(nlp, block) for block in blocks), result)
        return result.getvalue().decode()

    def write(self, results: Iterator[Any], stream: BinaryIO) -> None:
        for index, (data, delimiter) in enumerate(results):
            if not index and self._is_for_excel(delimiter, stream):
                stream.write(codecs.BOM_UTF8)
            stream.write(data)
            stream.flush()

    def _is_for_excel(self, delimiter: str | None, stream: BinaryIO) -> bool:
        """Excel reads CSV as UTF-8 only after a mark, which would be in a pipe's way."""
        if delimiter is None:
            return False
        if delimiter == "\t" and Path(self._output).suffix.lower() != ".csv":
            return False
        with suppress(OSError):
            status = os.fstat(stream.fileno())
            return stat.S_ISREG(status.st_mode) and not status.st_size
        return False
