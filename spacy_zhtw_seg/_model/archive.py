"""The model file: named arrays and metadata behind a version and a checksum.

Layout: magic, format version (uint32), SHA-256 of the rest, header size (uint32),
msgpack header, then each array as a Zstandard frame, or a zlib stream if release 1.0.0 wrote it.
All numbers are little-endian.
"""

import hashlib
import math
import struct
import zlib
from collections.abc import Iterable, Iterator, Mapping
from compression import zstd
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
import srsly

from .._files.atomic import atomic_write

_MAGIC = b"ZHTWSEG\0"
_PREAMBLE = struct.Struct("<8sI32s")
_SIZE = struct.Struct("<I")
_DTYPES = {"|u1", "|i1", "<u2", "<i2", "<u4", "<i4", "<u8", "<i8", "<f2", "<f4"}
_MAX_ARRAY_BYTES = 1 << 31
_ZSTD_MAGIC = b"\x28\xb5\x2f\xfd"
# A small window, because loading needs that much memory for each thread.
_ZSTD_OPTIONS: dict[int, int] = {
    zstd.CompressionParameter.compression_level: 11,
    zstd.CompressionParameter.window_log: 20,
}
_BLOCK = 1 << 17
_THREADS = 2
_CACHE_LINE = 64


class ModelError(ValueError):
    """A model file cannot be used."""


def damaged(cause: str) -> ModelError:
    return ModelError(
        f"The zh_tw_seg model is damaged: {cause}. "
        "Reinstall the package, or save the pipeline again from a good copy."
    )


@dataclass(frozen=True)
class Archive:
    meta: dict[str, Any]
    arrays: dict[str, np.ndarray]
    #: Each type of file counts its own format versions.
    version: int = 1

    def to_bytes(self) -> bytes:
        streams = [
            zstd.compress(array.tobytes(), options=_ZSTD_OPTIONS) for array in self.arrays.values()
        ]
        index = [
            [name, array.dtype.str, list(array.shape), len(stream)]
            for (name, array), stream in zip(self.arrays.items(), streams, strict=True)
        ]
        header = srsly.msgpack_dumps({"meta": self.meta, "arrays": index})
        body = b"".join([_SIZE.pack(len(header)), header, *streams])
        return _PREAMBLE.pack(_MAGIC, self.version, hashlib.sha256(body).digest()) + body

    def write(self, path: Path) -> None:
        with atomic_write(path) as stream:
            stream.write(self.to_bytes())

    @classmethod
    def from_bytes(cls, data: bytes, newest: int = 1) -> Archive:
        """`newest` is the last version of this type of file that the caller knows."""
        version, body = _verified(data, newest)
        try:
            offset = _SIZE.size + _SIZE.unpack_from(body)[0]
            header = srsly.msgpack_loads(bytes(body[_SIZE.size : offset]))
            arrays = _allocate({name: (dtype, shape) for name, dtype, shape, _ in header["arrays"]})
            jobs = []
            with ThreadPoolExecutor(_THREADS) as pool:  # decompressing releases the GIL
                for name, _, _, size in header["arrays"]:
                    jobs.append(pool.submit(_inflate, body[offset : offset + size], arrays[name]))
                    offset += size
            for job in jobs:
                job.result()
            return cls(dict(header["meta"]), arrays, version)
        except Exception as error:  # msgpack's errors share no base class
            raise damaged(f"its contents cannot be read ({error})") from error

    @classmethod
    def read(cls, path: Path) -> Archive:
        return cls.from_bytes(path.read_bytes())


def _verified(data: bytes, newest: int) -> tuple[int, memoryview]:
    if len(data) < _PREAMBLE.size or not data.startswith(_MAGIC):
        raise damaged("it does not begin like a model file")
    _, version, digest = _PREAMBLE.unpack_from(data)
    if version > newest:
        raise ModelError(
            f"The model has format version {version}, newer than version {int(newest)} "
            "that this zh_tw_seg reads. Upgrade zh_tw_seg."
        )
    body = memoryview(data)[_PREAMBLE.size :]
    if version < 1 or hashlib.sha256(body).digest() != digest:
        raise damaged("its checksum is wrong, so it was truncated or altered")
    return version, body


def _allocate(layouts: Mapping[str, tuple[str, list[int]]]) -> dict[str, np.ndarray]:
    """Arrays in one block, for which NumPy asks for huge pages: random access is much faster."""
    places, total = {}, 0
    for name, (dtype, shape) in layouts.items():
        if dtype not in _DTYPES:
            raise ValueError(f"unknown array type {dtype!r}")
        size = math.prod(shape) * np.dtype(dtype).itemsize
        if not 0 <= size <= _MAX_ARRAY_BYTES:
            raise ValueError(f"impossible array shape {shape}")
        places[name] = slice(total, total + size)
        total += size + -size % _CACHE_LINE
    block = np.empty(total + _CACHE_LINE, np.uint8)
    block = block[-block.ctypes.data % _CACHE_LINE :]
    return {
        name: block[places[name]].view(dtype).reshape(shape)
        for name, (dtype, shape) in layouts.items()
    }


def _inflate(stream: memoryview, array: np.ndarray) -> None:
    target, filled = array.reshape(-1).view(np.uint8), 0
    for block in _zstd_blocks(stream) if stream[:4] == _ZSTD_MAGIC else _zlib_blocks(stream):
        target[filled : filled + len(block)] = np.frombuffer(block, np.uint8)
        filled += len(block)
    if filled != array.nbytes:
        raise ValueError("an array is shorter than its shape")
    array.flags.writeable = False


def _zstd_blocks(stream: memoryview) -> Iterator[bytes]:
    inflater = zstd.ZstdDecompressor()
    for start in range(0, len(stream), _BLOCK):
        yield inflater.decompress(stream[start : start + _BLOCK], _BLOCK)
        while not (inflater.needs_input or inflater.eof):
            yield inflater.decompress(b"", _BLOCK)
    if not inflater.eof:
        raise ValueError("an array is cut short")


def _zlib_blocks(stream: memoryview) -> Iterator[bytes]:
    inflater = zlib.decompressobj()
    for start in range(0, len(stream), _BLOCK):
        pending: bytes | memoryview = stream[start : start + _BLOCK]
        while block := inflater.decompress(pending, _BLOCK):
            yield block
            pending = inflater.unconsumed_tail
    if not inflater.eof:
        raise ValueError("an array is cut short")


def pack_strings(strings: Iterable[str]) -> np.ndarray:
    """Store strings that hold no line feed as one array."""
    return np.frombuffer("".join(f"{s}\n" for s in strings).encode(), np.uint8)


def unpack_strings(array: np.ndarray) -> list[str]:
    return array.tobytes().decode().split("\n")[:-1]


def with_prefix(prefix: str, arrays: Mapping[str, np.ndarray]) -> dict[str, np.ndarray]:
    return {f"{prefix}.{name}": array for name, array in arrays.items()}


def bundled_folder() -> Path:
    """The folder of the pipeline that is installed with this package."""
    spec = find_spec("zh_tw_seg")
    if spec is None or spec.origin is None:
        raise ModelError("The bundled pipeline zh_tw_seg is missing. Reinstall the package.")
    return Path(spec.origin).parent
