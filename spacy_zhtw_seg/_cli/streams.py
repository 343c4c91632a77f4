"""Where a command's text comes from, and where its results go."""

import errno
import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple, cast

from .._files import Piece, read_blocks
from .._files.atomic import atomic_write

PROGRAM = "zhtw-seg"
#: As a file name, standard input or output.
STANDARD = "-"
#: Longer lines are analysed in pieces.
MAX_PIECE = 100_000
_INSPECTED = 20_000


class Block(NamedTuple):
    """Texts to analyse one by one: whole lines, paragraphs or cells, or one piece of a long one."""

    texts: list[str]
    #: The number of the first line, counted through all inputs.
    line: int = 1
    #: Where in its line a piece starts.
    offset: int = 0
    ends_line: bool = True

    @property
    def whole(self) -> bool:
        return self.ends_line and not self.offset


class Inputs:
    """Several files in turn. A file that is missing is reported at once."""

    def __init__(self, paths: Sequence[str], encoding: str | None) -> None:
        self._paths, self._encoding = paths or [STANDARD], encoding
        self.statuses = [_input_status(path) for path in self._paths]
        self.typed = STANDARD in self._paths and sys.stdin.isatty()
        self.bytes_read = 0
        self._line = 1

    @property
    def size(self) -> int | None:
        sizes = [s.st_size for s in self.statuses if s and stat.S_ISREG(s.st_mode)]
        return sum(sizes) if len(sizes) == len(self.statuses) else None

    def sources(self) -> Iterator[tuple[str, BinaryIO, str | None]]:
        """Each input's name, bytes and encoding. It is open until the next is asked for."""
        for path in self._paths:
            with ExitStack() as stack:
                name, encoding = path, self._encoding
                if path == STANDARD:
                    # A thread that waits on the buffered stream would abort Python's exit.
                    self._stream: Any = getattr(sys.stdin.buffer, "raw", sys.stdin.buffer)
                    name = "standard input"
                    if self.typed:
                        encoding = encoding or _terminal_encoding()
                else:
                    self._stream = stack.enter_context(open(path, "rb", buffering=0))
                yield name, cast(BinaryIO, self), encoding

    def files(self, inspect: Callable[[str, str], None] | None = None) -> Iterator[Iterator[Block]]:
        """The blocks of each input. `inspect` is shown its name and its first lines."""
        for name, source, encoding in self.sources():
            pieces = read_blocks(source, encoding, name=name, max_length=MAX_PIECE)
            yield self._numbered(_inspected(pieces, name, inspect) if inspect else pieces)

    def _numbered(self, pieces: Iterator[Piece]) -> Iterator[Block]:
        offset = 0
        for text, ends in pieces:
            yield Block(text.split("\n"), self._line, offset, ends)
            self._line += text.count("\n") + ends
            offset = 0 if ends else offset + len(text)

    def read(self, size: int) -> bytes:
        """The decoder reads through this, so that progress is known for pipes too."""
        data = self._stream.read(size)
        self.bytes_read += len(data)
        return data


def _inspected(
    pieces: Iterator[Piece], name: str, inspect: Callable[[str, str], None]
) -> Iterator[Piece]:
    """The start is gathered as it passes, because a pipe's first line must not wait for more."""
    start = ""
    for piece in pieces:
        yield piece
        start += piece.text + "\n" * piece.ends_line
        if len(start) >= _INSPECTED:
            break
    inspect(name, start)
    yield from pieces


def decode_argument(argument: str) -> str:
    """In an ASCII locale, Python leaves the bytes of an argument undecoded."""
    return argument.encode("utf-8", "surrogateescape").decode("utf-8", "replace")


def _terminal_encoding() -> str:
    """Detection may wait for a second line, and a terminal's encoding is known."""
    return "utf-8" if sys.stdin.encoding == "ascii" else sys.stdin.encoding


def _input_status(path: str) -> os.stat_result | None:
    if path == STANDARD:
        return _stream_status(sys.stdin, "input")
    try:
        status = os.stat(path)
    except OSError as error:
        if error.errno == errno.EACCES or path.isascii() or Path(path).suffix:
            raise
        raise ValueError(
            f"{path[:40]}: No such file. Arguments name files; send text to standard input."
        ) from None
    if stat.S_ISDIR(status.st_mode):
        raise ValueError(f"{path} is a folder. Name its files, as {os.path.join(path, '*.txt')}.")
    return status


def _stream_status(stream: Any, direction: str) -> os.stat_result | None:
    if stream is None:
        raise ValueError(f"standard {direction} is closed.")
    try:
        return os.fstat(stream.fileno())
    except OSError:
        return None  # a stream in memory


def check_output(path: str, sources: Iterable[os.stat_result | None]) -> None:
    """Refuse to write over a file that is being read, or over a protected one."""
    if path == STANDARD:
        status, name = _stream_status(sys.stdout, "output"), "standard output"
    else:
        status, name = os.stat(path) if os.path.exists(path) else None, path
        # Renaming the finished file over the old one would get round its permissions.
        if status and not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), path)
    is_file = status is not None and stat.S_ISREG(status.st_mode)
    if is_file and any(
        status and source and os.path.samestat(status, source) for source in sources
    ):
        raise ValueError(f"{name} is also an input of this run. Write to another file.")


@contextmanager
def open_output(path: str) -> Iterator[BinaryIO]:
    # /dev/stdout may lead to a file that the shell is appending to, which must not be replaced.
    if path in (STANDARD, "/dev/stdout"):
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    with ExitStack() as stack:
        try:
            stream = stack.enter_context(atomic_write(Path(path)))
        except OSError as error:
            raise OSError(error.errno, error.strerror, path) from None  # not the draft's name
        yield stream
