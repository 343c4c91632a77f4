"""Cutting a stream of decoded text into lines."""

import os
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple

import regex

from .decode import UndecodableError, decode

_CHUNK_SIZE = 1 << 16
# Where to cut a long line, best first: after a sentence, then after a clause or a space.
_BREAKS = [regex.compile(r"(?r)[。！？][」』）”]*"), regex.compile(r"(?r)[，；、\s]")]
_GRAPHEME = regex.compile(r"\X")


class EncodingError(ValueError):
    """A file cannot be decoded with confidence; the message says where, and what to do."""


class Piece(NamedTuple):
    text: str
    ends_line: bool


def read_lines(
    source: Path | BinaryIO,
    encoding: str | None = None,
    *,
    name: str | None = None,
    max_length: int | None = None,
) -> Iterator[str]:
    """Yield lines without their ends, detecting the encoding unless it is given.

    A line longer than `max_length` comes in pieces; `read_pieces` tells which ones end a line.
    `name` stands for the source in errors. A stream is left open.
    """
    for piece in read_pieces(source, encoding, name=name, max_length=max_length):
        yield piece.text


def read_pieces(
    source: Path | BinaryIO,
    encoding: str | None = None,
    *,
    name: str | None = None,
    max_length: int | None = None,
) -> Iterator[Piece]:
    """Like `read_lines`, with a flag that is false where the line goes on in the next piece."""
    if max_length is not None and max_length < 1:
        raise ValueError(f"max_length must be at least 1, not {max_length}.")
    with ExitStack() as stack:
        if isinstance(source, str | os.PathLike):
            source = stack.enter_context(open(source, "rb"))
        name = name or str(getattr(source, "name", "<stream>"))
        # read1 returns what a pipe holds now, where read would wait for a full chunk.
        chunks = iter(partial(getattr(source, "read1", source.read), _CHUNK_SIZE), b"")
        number = 1
        try:
            for piece in _split(_normalize(decode(chunks, encoding)), max_length):
                yield piece
                number += piece.ends_line
        except UndecodableError as error:
            raise EncodingError(f"{name}, line {number}: {error}") from None


def _normalize(texts: Iterator[str]) -> Iterator[str]:
    """Make every line end LF, and drop byte-order marks, which joined files have anywhere."""
    after_cr = False
    for text in texts:
        if text := text.replace("\ufeff", ""):
            rest = text.removeprefix("\n") if after_cr else text
            after_cr = text.endswith("\r")
            yield rest.replace("\r\n", "\n").replace("\r", "\n")


def _split(texts: Iterator[str], max_length: int | None) -> Iterator[Piece]:
    line = ""
    for text in texts:
        parts = text.split("\n")
        for count, part in enumerate(parts, 1):
            line += part
            while max_length is not None and len(line) > max_length:
                cut = _find_cut(line[: max_length + 1])
                yield Piece(line[:cut], False)
                line = line[cut:]
            if count < len(parts):
                yield Piece(line, True)
                line = ""
    if line:
        yield Piece(line, True)


def _find_cut(window: str) -> int:
    """Choose the length of a piece, which is less than the window's and keeps graphemes whole."""
    limit = len(window) - 1
    matches = (pattern.search(window, limit // 2, limit) for pattern in _BREAKS)
    cut = next((match.end() for match in matches if match), limit)
    nearby = _GRAPHEME.finditer(window, max(0, cut - 64), cut + 1)
    return max(match.start() for match in nearby) or cut
