"""Reading segmented corpora from a file, a folder or a zip archive."""

import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path, PurePath, PurePosixPath
from typing import BinaryIO, cast

from ..._files import read_lines
from ..sentence import Sentence
from .characters import refuse_characters
from .common import CorpusError, LineError, Lines
from .contents import select_files
from .docbin import read_docbin
from .formats import READERS, SUFFIXES, NoChineseError, detect_format
from .omissions import Omissions
from .salvage import LOST, salvage_lines
from .treebank import Tree

__all__ = ["FORMATS", "CorpusError", "Omissions", "Tree", "read_corpus"]

FORMATS = (*READERS, "spacy")
_DETECTION_LINES = 200


def read_corpus(
    path: Path,
    *,
    encoding: str | None = None,
    format: str | None = None,
    omissions: Omissions | None = None,
    held_out: Path | None = None,
) -> Iterator[Sentence]:
    """Stream a corpus's sentences, detecting each file's encoding and format unless given.

    With `omissions`, a few bad sentences are skipped and noted there; without, the first one
    is an error. `held_out` is a test corpus, which is not read if it lies inside the folder.
    """
    if format is not None and format not in FORMATS:
        raise CorpusError(f"{format!r} is not a corpus format. Use one of {', '.join(FORMATS)}.")
    if not path.exists():
        raise CorpusError(f"{path} does not exist. Give a corpus file, folder or zip archive.")
    reader = _Reader(encoding, format, omissions or Omissions(strict=True))
    count = 0
    for sentence in reader.folder(path, held_out) if path.is_dir() else reader.file(path):
        if sentence.words:
            count += 1
            yield sentence
    reader.omissions.require_few(count)
    if not count:
        advice = reader.omissions.report(path) or "Check the path and the format."
        raise CorpusError(f"{path} holds no sentences. {advice}")


@dataclass(frozen=True)
class _Reader:
    encoding: str | None
    format: str | None
    omissions: Omissions

    def folder(self, path: Path, held_out: Path | None) -> Iterator[Sentence]:
        names = [file.relative_to(path) for file in path.rglob("*") if file.is_file()]
        test = held_out and held_out.resolve()
        if test and path.resolve() not in test.parents:
            test = None
        for name in select_files(names, self.omissions):
            file = path / name
            if test and file.resolve().is_relative_to(test):
                self.omissions.skip_file(name, "of the test corpus")
                continue
            try:
                yield from self.file(file)
            except NoChineseError:
                self.omissions.skip_file(name, "that are not in Chinese")

    def file(self, path: Path) -> Iterator[Sentence]:
        with path.open("rb") as stream:
            if path.suffix.lower() == ".zip" or stream.peek(4).startswith(b"PK\x03\x04"):
                yield from self._zip(stream, str(path))
            else:
                yield from self._stream(stream, str(path))

    def _zip(self, stream: BinaryIO, name: str) -> Iterator[Sentence]:
        try:
            with zipfile.ZipFile(stream) as archive:
                files = (member for member in archive.infolist() if not member.is_dir())
                members = {PurePosixPath(member.filename): member for member in files}
                for path in select_files(members, self.omissions):
                    try:
                        with archive.open(members[path]) as member:
                            yield from self._stream(cast(BinaryIO, member), f"{name}/{path}")
                    except NoChineseError:
                        self.omissions.skip_file(path, "that are not in Chinese")
        # zipfile raises RuntimeError for a password or a compression method that it lacks.
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
            raise CorpusError(
                f"{name}: cannot read this archive ({error}). Get a new copy, or unpack it."
            ) from None

    def _stream(self, stream: BinaryIO, name: str) -> Iterator[Sentence]:
        format = self.format or SUFFIXES.get(PurePath(name).suffix.lower())
        if format == "spacy":
            yield from refuse_characters(read_docbin(stream.read(), name), format, name)
            return
        damage: dict[int, str] = {}
        if self.omissions.strict:
            decoded = read_lines(stream, self.encoding, name=name)
        else:
            decoded = salvage_lines(stream, self.encoding, name, damage)
        # Files from DOS end with Ctrl-Z.
        lines = enumerate((line.rstrip("\x1a") for line in decoded), 1)
        head: list[tuple[int, str]] = []
        filled: list[tuple[int, str]] = []
        while len(filled) < _DETECTION_LINES and (more := list(islice(lines, _DETECTION_LINES))):
            head += more
            filled += [(n, line) for n, line in more if line.strip() and n not in damage]
        if filled:
            format = format or detect_format(filled, name)
            sentences = self._parse(chain(head, lines), format, name, damage)
            yield from refuse_characters(sentences, format, name)
        for number, problem in damage.items():
            self.omissions.skip_sentence(f"{name}, line {number}: {problem}")

    def _parse(
        self, lines: Lines, format: str, name: str, damage: dict[int, str]
    ) -> Iterator[Sentence]:
        """What bad bytes spoiled is dropped here, and counted as damage."""
        for parsed in READERS[format](lines):
            if isinstance(parsed, LineError):
                if parsed.number not in damage:
                    self.omissions.skip_sentence(f"{name}, {parsed}")
            elif not (damage and LOST in parsed.text):
                yield parsed
