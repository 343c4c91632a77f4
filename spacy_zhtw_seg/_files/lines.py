"""Cutting a stream of decoded text into lines."""

import os
import sys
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
    for block in read_blocks(source, encoding, name=name, max_length=max_length):
        for line in block.text.split("\n"):
            yield Piece(line, block.ends_line)


def read_blocks(
    source: Path | BinaryIO,
    encoding: str | None = None,
    *,
    name: str | None = None,
    max_length: int | None = None,
) -> Iterator[Piece]:
    """Like `read_pieces`, but whole lines that arrived together stay joined by LF."""
    if max_length is not None and max_length < 1:
        raise ValueError(f"max_length must be at least 1, not {max_length}.")
    with ExitStack() as stack:
        if isinstance(source, str | os.PathLike):
            source = stack.enter_context(open(source, "rb"))
        name = name or str(getattr(source, "name", "<stream>"))
        number = 1
        try:
            for piece in _split(_normalize(read_text(source, encoding)), max_length):
                yield piece
                number += piece.text.count("\n") + piece.ends_line
        except UndecodableError as error:
            raise EncodingError(f"{name}, line {number}: {error}") from None


def read_text(source: BinaryIO, encoding: str | None) -> Iterator[str]:
    """The text as it arrives, with its own line ends and byte-order marks."""
    # read1 returns what a pipe holds now, where read would wait for a full chunk.
    return decode(iter(partial(getattr(source, "read1", source.read), _CHUNK_SIZE), b""), encoding)


def _normalize(texts: Iterator[str]) -> Iterator[str]:
    """Make every line end LF, and drop byte-order marks, which joined files have anywhere."""
    after_cr = False
    for text in texts:
        if text := text.replace("\ufeff", ""):
            rest = text.removeprefix("\n") if after_cr else text
            after_cr = text.endswith("\r")
            yield rest.replace("\r\n", "\n").replace("\r", "\n")


def _split(texts: Iterator[str], max_length: int | None) -> Iterator[Piece]:
    limit = max_length or sys.maxsize
    rest, inside_line = "", False
    for text in texts:
        searched = len(rest)
        rest += text
        while True:
            # The last piece of a long line comes alone, like the others.
            end = (rest.find if inside_line else rest.rfind)("\n", searched, limit + 1)
            if end < 0 and len(rest) <= limit:
                break
            if inside_line := end < 0:
                end = _find_cut(rest[: limit + 1])
            yield Piece(rest[:end], not inside_line)
            rest, searched = rest[end if inside_line else end + 1 :], 0
    if rest:
        yield Piece(rest, True)


def cut_text(text: str, max_length: int) -> Iterator[tuple[int, str]]:
    """Cut a string as a long line is cut, and give each piece with its offset."""
    start = 0
    while len(text) - start > max_length:
        end = start + _find_cut(text[start : start + max_length + 1])
        yield start, text[start:end]
        start = end
    yield start, text[start:]


def _find_cut(window: str) -> int:
    """Choose the length of a piece, which is less than the window's and keeps graphemes whole."""
    limit = len(window) - 1
    matches = (pattern.search(window, limit // 2, limit) for pattern in _BREAKS)
    cut = next((match.end() for match in matches if match), limit)
    nearby = _GRAPHEME.finditer(window, max(0, cut - 64), cut + 1)
    return max(match.start() for match in nearby) or cut
