"""Reading segmented corpora from a file, a folder or a zip archive."""

import zipfile
import zlib
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path, PurePath, PurePosixPath
from typing import BinaryIO, cast

from ..._files import read_lines
from ..sentence import Sentence
from .common import CorpusError, LineError
from .docbin import read_docbin
from .formats import READERS, SUFFIXES, detect_format

__all__ = ["FORMATS", "CorpusError", "read_corpus"]

FORMATS = (*READERS, "spacy")
_DETECTION_LINES = 200
_PAPERWORK_NAMES = {"readme", "license", "licence", "copying", "changelog", "thumbs", "desktop"}
_PAPERWORK_SUFFIXES = {".md", ".pdf", ".doc", ".docx", ".dtd", ".xsd", ".htm", ".html"}


def read_corpus(
    path: Path, *, encoding: str | None = None, format: str | None = None
) -> Iterator[Sentence]:
    """Stream a corpus's sentences, detecting each file's encoding and format unless given."""
    if format is not None and format not in FORMATS:
        raise CorpusError(f"{format!r} is not a corpus format. Use one of {', '.join(FORMATS)}.")
    if not path.exists():
        raise CorpusError(f"{path} does not exist. Give a corpus file, folder or zip archive.")
    files = [path]
    if path.is_dir():
        names = [file.relative_to(path) for file in path.rglob("*") if file.is_file()]
        files = [path / name for name in _corpus_files(names)]
    empty = True
    for file in files:
        for sentence in _read_file(file, encoding, format):
            if sentence.words:
                empty = False
                yield sentence
    if empty:
        raise CorpusError(f"{path} holds no sentences. Check the path and the format.")


def _corpus_files(names: list[Path] | list[PurePosixPath]) -> list[PurePath]:
    """Leave out what travels with a corpus, and fix the order."""
    present = set(names)
    return [
        name
        for name in sorted(names, key=lambda name: name.parts)
        if not any(part.startswith((".", "__MACOSX")) for part in name.parts)
        and name.name.lower().partition(".")[0] not in _PAPERWORK_NAMES
        and name.suffix.lower() not in _PAPERWORK_SUFFIXES
        # The Treebank holds its sentences twice.
        and not (name.name == "raw" and name.with_name("parsed") in present)
    ]


def _read_file(path: Path, encoding: str | None, format: str | None) -> Iterator[Sentence]:
    with path.open("rb") as stream:
        if path.suffix.lower() == ".zip" or stream.peek(4).startswith(b"PK\x03\x04"):
            yield from _read_zip(stream, str(path), encoding, format)
        else:
            yield from _read_stream(stream, str(path), encoding, format)


def _read_zip(
    stream: BinaryIO, name: str, encoding: str | None, format: str | None
) -> Iterator[Sentence]:
    try:
        with zipfile.ZipFile(stream) as archive:
            members = {PurePosixPath(m.filename): m for m in archive.infolist() if not m.is_dir()}
            for path in _corpus_files(list(members)):
                with archive.open(members[PurePosixPath(path)]) as member:
                    inner = cast(BinaryIO, member)
                    yield from _read_stream(inner, f"{name}/{path}", encoding, format)
    # zipfile raises RuntimeError for a password or a compression method that it lacks.
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise CorpusError(
            f"{name}: cannot read this archive ({error}). Get a new copy, or unpack it."
        ) from None


def _read_stream(
    stream: BinaryIO, name: str, encoding: str | None, format: str | None
) -> Iterator[Sentence]:
    format = format or SUFFIXES.get(PurePath(name).suffix.lower())
    if format == "spacy":
        yield from read_docbin(stream.read(), name)
        return
    # Files from DOS end with Ctrl-Z.
    lines = enumerate((line.rstrip("\x1a") for line in read_lines(stream, encoding, name=name)), 1)
    head: list[tuple[int, str]] = []
    filled: list[tuple[int, str]] = []
    while len(filled) < _DETECTION_LINES and (more := list(islice(lines, _DETECTION_LINES))):
        head += more
        filled += [(number, line) for number, line in more if line.strip()]
    try:
        if filled:
            yield from READERS[format or detect_format(filled)](chain(head, lines))
    except LineError as error:
        raise CorpusError(f"{name}, {error}") from None
