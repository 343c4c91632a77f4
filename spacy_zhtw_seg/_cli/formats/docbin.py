"""A .spacy file, written without holding its Docs in memory as a DocBin does.

The file is one compressed msgpack map. Apart from its version and attributes, each value is
bytes or a list that grows with the Docs, so the values of small DocBins can be joined on disk.
"""

import struct
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from functools import partial
from tempfile import TemporaryFile
from typing import Any, BinaryIO, NamedTuple

import srsly
from spacy.language import Language
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from ..streams import Block
from .base import Format, docs

_FIXED = ("version", "attrs")
_BINARY, _ARRAY, _MAP = 0xC6, 0xDD, 0xDF  # msgpack's marks for a 32-bit length
_MAX_LENGTH = 2**31 - 1  # the most that spaCy reads back
_MAX_SEEN = 250_000


class _Batch(NamedTuple):
    data: bytes
    whole: bool
    ends_line: bool


class DocBinFormat(Format):
    def render(self, nlp: Language, block: Block) -> _Batch:
        return _Batch(DocBin(docs=docs(nlp, block)).to_bytes(), block.whole, block.ends_line)

    def write(self, results: Iterator[Any], stream: BinaryIO) -> None:
        empty = _unpack(DocBin().to_bytes())
        with ExitStack() as stack:
            spools = {
                key: stack.enter_context(TemporaryFile()) for key in empty if key not in _FIXED
            }
            lengths = _spool(map(_unpack, _whole_lines(results)), spools)
            compressor = zlib.compressobj()
            for chunk in _pack(empty, spools, lengths):
                stream.write(compressor.compress(chunk))
            stream.write(compressor.flush())


def _whole_lines(batches: Iterable[_Batch]) -> Iterator[bytes]:
    pieces = DocBin()
    for batch in batches:
        if batch.whole:
            yield batch.data
            continue
        pieces.merge(DocBin().from_bytes(batch.data))
        if batch.ends_line:
            doc = Doc.from_docs(list(pieces.get_docs(Vocab())), ensure_whitespace=False)
            yield DocBin(docs=[doc]).to_bytes()
            pieces = DocBin()


def _unpack(data: bytes) -> dict[str, Any]:
    return dict(srsly.msgpack_loads(zlib.decompress(data)))


def _spool(messages: Iterable[dict[str, Any]], spools: dict[str, Any]) -> dict[str, int]:
    lengths = dict.fromkeys(spools, 0)
    seen: set[str] = set()
    for message in messages:
        # A repeated string does no harm, so this set can be forgotten.
        if len(seen) > _MAX_SEEN:
            seen.clear()
        message["strings"] = [string for string in message["strings"] if string not in seen]
        seen.update(message["strings"])
        for key, spool in spools.items():
            value = message[key]
            spool.write(value if isinstance(value, bytes) else _items(value))
            lengths[key] += len(value)
        if max(lengths.values()) > _MAX_LENGTH:
            raise ValueError("the input is too large for one .spacy file. Convert it in parts.")
    return lengths


def _items(values: list[Any]) -> bytes:
    """A packed list without its header, whose size depends on the length."""
    return srsly.msgpack_dumps(values)[1 if len(values) < 16 else 3 if len(values) < 65536 else 5 :]


def _pack(
    empty: dict[str, Any], spools: dict[str, Any], lengths: dict[str, int]
) -> Iterator[bytes]:
    yield struct.pack(">BI", _MAP, len(empty))
    for key, value in empty.items():
        yield srsly.msgpack_dumps(key)
        if key in _FIXED:
            yield srsly.msgpack_dumps(value)
            continue
        yield struct.pack(">BI", _BINARY if isinstance(value, bytes) else _ARRAY, lengths[key])
        spools[key].seek(0)
        yield from iter(partial(spools[key].read, 1 << 20), b"")
