"""Reading on past lines whose bytes cannot be decoded."""

import re
from collections.abc import Iterator
from io import BytesIO
from typing import BinaryIO

from ..._files import EncodingError, read_lines
from ..._files.detect import UTF_16, rank

#: Stands for the lost text of a line. Its ASCII is kept, because that may be markup.
LOST = "\U0010fffd"
_NOT_ASCII = re.compile(r"[^\t -~]+")
_PLACE = re.compile(r"^.*?, line \d+: ")
# UTF-32 comes first because one of its marks starts with UTF-16's.
_WIDE_CODECS = ("utf-32-le", "utf-32-be", *UTF_16)
_PRIMER_BYTES = 2048
_FIRST_BATCH = 32
# So many bad lines, if they are also a fifth of those read, are a wrong encoding and not damage.
_HOPELESS = 100


def salvage_lines(
    stream: BinaryIO, encoding: str | None, name: str, damage: dict[int, str]
) -> Iterator[str]:
    """Like `read_lines`, but a bad line is marked as LOST, and `damage` says why by its number."""
    count = 0
    try:
        for line in read_lines(stream, encoding, name=name):
            count += 1
            yield line
    except EncodingError:
        if not stream.seekable():
            raise
        stream.seek(0)
        for line in _resume(stream.read(), count, encoding, damage):
            count += 1
            if len(damage) >= max(_HOPELESS, count / 5):
                raise
            yield line
        if len(damage) > max(1, count / 2):
            raise


def _resume(data: bytes, done: int, encoding: str | None, damage: dict[int, str]) -> Iterator[str]:
    """Decode what follows the first `done` lines, starting afresh after each bad one.

    Each start is primed with good lines of the file, so that the same encoding is detected.
    """
    codec = _line_codec(data)
    mark = "\ufeff".encode(codec)
    mark = mark if data.startswith(mark) else b""
    lines = _split_lines(data.removeprefix(mark), codec)
    primer: list[bytes] = []
    primer_bytes = seen = 0
    batch = _FIRST_BATCH
    while done < len(lines):
        while seen < done and primer_bytes < _PRIMER_BYTES:
            # The first line may declare the encoding.
            if seen + 1 not in damage and (seen == 0 or not lines[seen].isascii()):
                primer.append(lines[seen])
                primer_bytes += len(lines[seen])
            seen += 1
        attempt = b"".join([mark, *primer, *lines[done : done + batch]])
        try:
            for index, line in enumerate(read_lines(BytesIO(attempt), encoding)):
                if index >= len(primer):
                    done += 1
                    yield line
            batch *= 8
        except EncodingError as error:
            damage[done + 1] = _PLACE.sub("", str(error))
            skeleton = lines[done].decode(codec, "replace").rstrip("\n")
            yield _NOT_ASCII.sub(LOST, skeleton)
            done += 1
            batch = _FIRST_BATCH


def _line_codec(data: bytes) -> str:
    """A codec that writes line ends and ASCII as the file does."""
    for codec in _WIDE_CODECS:
        if data.startswith("\ufeff".encode(codec)):
            return codec
    likeliest = rank(data[:4096], final=False)[0].encoding
    return likeliest if likeliest in UTF_16 else "utf-8"


def _split_lines(data: bytes, codec: str) -> list[bytes]:
    """Each line ends in LF, the last one too."""
    cr, lf = "\r".encode(codec), "\n".encode(codec)
    if len(lf) == 1:
        return [line + lf for line in data.splitlines()]
    # Only whole code units count, since 上 holds the byte of LF.
    line = re.compile(rb"(?!\Z)((?:.{%d})*?|.*)(?:%b%b|%b|%b|\Z)" % (len(lf), cr, lf, cr, lf), re.S)
    return [text + lf for text in line.findall(data)]
