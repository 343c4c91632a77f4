"""Turning chunks of bytes into text, stopping at the first place that cannot be trusted."""

import codecs
import re
from collections.abc import Iterator
from itertools import chain

from .big5 import Big5Decoder
from .damage import Fault, find_binary, find_garbled_line
from .detect import MARGIN, UTF_16, WIDE_MARGIN, choose, rank, suggestions
from .plausibility import text_bits
from .strict import StrictDecoder

# UTF-32 comes first because one of its marks starts with UTF-16's.
_MARKS = {
    "\ufeff".encode(codec): codec
    for codec in ("utf-32-le", "utf-32-be", *UTF_16, "utf-8", "gb18030")
}
_SIGNATURES = {
    b"PK\x03\x04": "a zip archive or an Office document",
    b"\xd0\xcf\x11\xe0\xa1\xb1": "an Office document",
    b"%PDF-": "a PDF document",
    b"\x1f\x8b\x08": "compressed with gzip",
    b"\xfd7zXZ\x00": "compressed with xz",
}
# What people call GB2312 or GBK is usually the superset.
_ALIASES = {"utf-8-sig": "utf-8", "gb2312": "gb18030", "gbk": "gb18030"}
_DECLARATION = re.compile(rb"\s*<\?xml[^>]*\sencoding\s*=\s*[\"']([\w.-]+)")
_NOT_ASCII = re.compile(rb"[\x80-\xff]")
_NOT_PRINTABLE = re.compile(rb"[^\t\r\n -~]")
_MAX_SAMPLE = 1 << 18


class UndecodableError(Exception):
    """Raised once all the text before the fault is out, so that the caller knows the line."""


def decode(chunks: Iterator[bytes], encoding: str | None) -> Iterator[str]:
    given = _lookup(encoding) if encoding is not None else None
    if encoding is not None and given is None:
        raise UndecodableError(
            f"{encoding!r} is not a text encoding. Pass --encoding utf-8, utf-16, big5, "
            "cp950, big5hkscs, gb18030 or another name that Python knows."
        )
    head = _read_line(b"", chunks)
    for signature, kind in _SIGNATURES.items():
        if head.startswith(signature):
            raise UndecodableError(
                f"this file is {kind}, which no --encoding can read. Save it as plain text"
                + (", or if it is a workbook, as CSV." if "Office" in kind else ".")
            )
    marked = next((codec for mark, codec in _MARKS.items() if head.startswith(mark)), None)
    if given in ("utf-16", "utf-32"):
        orders = (f"{given}-le", f"{given}-be")
        given = min(orders, key=lambda codec: text_bits(head.decode(codec, "replace")))
    if codec := marked or given:
        yield from _decode_as(codec, chain([head], chunks), check=given is None)
    else:
        yield from _decode_unmarked(head, chunks)


def _lookup(encoding: str) -> str | None:
    try:
        b"a".decode(encoding, "ignore")  # Refuses codecs that are not for text, such as hex.
    except LookupError, ValueError:
        return None
    name = codecs.lookup(encoding).name
    return _ALIASES.get(name, name)


def _read_line(data: bytes, chunks: Iterator[bytes]) -> bytes:
    """Extend the data to hold a line end. Waiting for more would stall interactive use."""
    while b"\n" not in data and len(data) < _MAX_SAMPLE and (chunk := next(chunks, b"")):
        data += chunk
    return data


def _decode_unmarked(data: bytes, chunks: Iterator[bytes]) -> Iterator[str]:
    match = _DECLARATION.match(data)
    declared = _lookup(match[1].decode()) if match else None
    if declared and declared.startswith(("utf-16", "utf-32")):
        declared = None  # Not so, or the declaration would not have been in ASCII.
    if not _may_be_utf_16(data):
        # ASCII says nothing of the encoding, so pass it on and judge by what follows.
        while not (match := _NOT_ASCII.search(data)):
            yield from _decode_as("ascii", iter([data]), check=True)
            if not (data := next(chunks, b"")):
                return
        yield from _decode_as("ascii", iter([data[: match.start()]]), check=True)
        data = _read_line(data[match.start() :], chunks)
    codec, data = _detect(data, chunks, declared)
    yield from _decode_as(codec, chain([data], chunks), check=True)


def _may_be_utf_16(head: bytes) -> bool:
    """Chinese in UTF-16 need not have a NUL, or even a high byte: 你好 is "`O}Y"."""
    # Printable bytes that end a line are ASCII, and so are ones that repeat: "NNNN" is not 乎乎.
    printable = not _NOT_PRINTABLE.search(head)
    if printable and (head.endswith(b"\n") or 2 * len(set(head)) <= len(head)):
        return False
    decodings = rank(head[:4096], final=len(head) <= 4096 and b"\n" not in head)
    return decodings[0].encoding in UTF_16 or b"\0" in head[:2]


def _detect(sample: bytes, chunks: Iterator[bytes], declared: str | None) -> tuple[str, bytes]:
    """Read until the encoding is clear, and return it with the bytes that were read."""
    ended = False
    while True:
        last = ended or len(sample) >= _MAX_SAMPLE
        decodings = rank(sample, declared=declared, final=ended)
        codec = choose(decodings, MARGIN if last else WIDE_MARGIN)
        # A declaration that fits the bytes gives way only to UTF-8, which is no guess.
        fits = any(r.encoding == declared and "\ufffd" not in r.text for r in decodings)
        if codec and (not fits or codec in (declared, "utf-8")):
            return codec, sample
        if last:
            raise UndecodableError(
                "cannot tell the encoding; the file may be too short, damaged or not text. "
                f"Pass {suggestions(decodings)}."
            )
        # Growing by a share keeps a slow pipe from having its sample scored thousands of times.
        goal = len(sample) * 5 // 4
        while not ended and len(sample) <= goal:
            chunk = next(chunks, b"")
            sample += chunk
            ended = not chunk


def _decode_as(codec: str, chunks: Iterator[bytes], *, check: bool) -> Iterator[str]:
    """Decode strictly. With `check`, also watch for a stretch that is in another encoding."""
    decoder = Big5Decoder() if codec == "big5" else StrictDecoder(codec)
    for chunk in chain(filter(None, chunks), [b""]):
        faults: list[Fault | None] = []
        text, error = decoder.decode(chunk, final=not chunk)
        if error:
            reason = (
                f"the bytes {error.object[error.start : error.end].hex(' ').upper()} are not "
                f"valid {codec}. Repair the file if it is damaged or mixes encodings; "
                "otherwise name its encoding with --encoding."
            )
            faults.append((len(text), reason))
        if isinstance(decoder, Big5Decoder) and decoder.dispute:
            faults.append((len(text), decoder.dispute))
        if check:
            faults += [find_binary(text, codec), find_garbled_line(text, codec)]
        if fault := min(filter(None, faults), default=None):
            yield text[: fault[0]]
            raise UndecodableError(fault[1])
        yield text
