"""The commands that read running text: segment, entities, keywords, normalize and explain."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any, cast

from tqdm import tqdm

from .._files import EncodingError
from .._files.tables import is_table
from .._spacy.pipeline import Pipeline, Recipe, our_tokenizer, preload
from .._spacy.user_words import UserWord, read_words
from .column import AddedColumn, Batch, check_table_output, read_batches
from .formats import Format, LineFormat, create_format, format_of
from .paragraphs import paragraphs
from .streams import PROGRAM, STANDARD, Block, Inputs, check_output, open_output
from .workers import ordered_map


def run(options: Namespace) -> None:
    name, form = _format(options)
    inputs = Inputs(options.inputs, options.encoding)
    check_output(options.output, [*inputs.statuses, *map(Path.stat, options.user_dict)])
    to_terminal = options.output == STANDARD and sys.stdout.isatty()
    if to_terminal and name == "spacy":
        raise ValueError("the spacy format is binary. Name a file with --output.")
    words = [word for path in options.user_dict for word in _read_dictionary(path, options)]
    pipeline = Pipeline(
        Recipe(options.model, tuple(words), tuple(options.canonical), options.unwrap)
    )
    if options.workers > 1:
        preload(pipeline.get())
    if options.command == "explain":
        our_tokenizer(pipeline.get(), "explain")
    blocks: Iterator[Block | Batch]
    if options.column is None:
        files = inputs.files(_TableHint())
        blocks = paragraphs(files) if options.unwrap else chain.from_iterable(files)
    else:
        blocks = read_batches(inputs, options.column, options.command, options.output)
    with (
        ordered_map(partial(_render, form, pipeline), blocks, options.workers) as results,
        open_output(options.output) as stream,
    ):
        # A bar would be torn by results or typing on the same screen.
        if to_terminal or inputs.typed or not (sys.stderr and sys.stderr.isatty()):
            form.write(results, stream)
        else:
            with closing(_progress_bar(inputs)) as bar:
                form.write(_tracked(results, inputs, bar), stream)


def _format(options: Namespace) -> tuple[str, Format]:
    if options.column is None:
        name = options.format or format_of(options.output)
        return name, create_format(name, options)
    # The table's own kind is kept, so the format is that of the added cell.
    check_table_output(options.output, options.format)
    name = options.format or "text"
    form = create_format(name, options)
    return name, AddedColumn(cast(LineFormat, form), name == "jsonl", options.output)


class _TableHint:
    """Said once a run, however many files it reads."""

    given = False

    def __call__(self, name: str, start: str) -> None:
        if not self.given and sys.stderr and is_table(name, start):
            self.given = True
            tqdm.write(
                f"{PROGRAM}: hint: {name} looks like a table, but each line is read as plain "
                "text. Pass --column NAME to read one column and keep the others.",
                sys.stderr,
            )


def _render(form: Format, pipeline: Pipeline, block: Block | Batch) -> Any:
    return form.render(pipeline.get(), block)


def _read_dictionary(path: Path, options: Namespace) -> list[UserWord]:
    # Detection comes first, since a dictionary is often saved otherwise than the text.
    encodings = [options.dict_encoding]
    if options.encoding and not options.dict_encoding:
        encodings = [None, options.encoding] if path.is_file() else [options.encoding]
    for encoding in encodings:
        try:
            return read_words(path, True, encoding)
        except EncodingError as error:
            message = f"{error} (--dict-encoding is --encoding for dictionaries alone.)"
    raise EncodingError(message)


def _progress_bar(inputs: Inputs) -> tqdm:
    # Some terminals, such as a container's, give their size as zero, and tqdm then draws nothing.
    size: dict[str, Any] = {"ncols": 79, "nrows": 24}
    with suppress(OSError):
        if all(os.get_terminal_size(sys.stderr.fileno())):
            size = {"dynamic_ncols": True}
    return tqdm(total=inputs.size, unit="B", unit_scale=True, leave=False, **size)


def _tracked(results: Iterable[Any], inputs: Inputs, bar: tqdm) -> Iterator[Any]:
    for result in results:
        yield result
        bar.update(inputs.bytes_read - bar.n)
