"""What the formats share: workers render blocks, and the parent only joins the bytes."""

import shutil
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import chain
from tempfile import TemporaryFile
from typing import Any, BinaryIO, NamedTuple

from spacy.language import Language
from spacy.tokens import Doc

from ..streams import Block

#: The parts of a line's output that grow with the line.
Fields = tuple[str, ...]


class Format(ABC):
    @abstractmethod
    def render(self, nlp: Language, block: Any, /) -> Any:
        """Runs in a worker, so the result should be cheap to pickle."""

    @abstractmethod
    def write(self, results: Iterator[Any], stream: BinaryIO) -> None:
        """Runs in the parent, over the results of all blocks in order."""


class Fragment(NamedTuple):
    """The fields of one piece of a long line."""

    fields: list[bytes]
    ends_line: bool


class LineFormat(Format):
    """Text in which each line of input fills in a template."""

    header = footer = ""
    template = "%s\n"
    #: For each field, what stands between the pieces of a long line.
    joiners: tuple[str, ...] = ("",)

    @abstractmethod
    def fields(self, nlp: Language, block: Block) -> Iterable[Fields]:
        """The fields of each line of the block."""

    def results(self, nlp: Language, block: Block) -> list[str]:
        """The output for each text of a whole block."""
        return [self.template % line for line in self.fields(nlp, block)]

    def render(self, nlp: Language, block: Block) -> bytes | Fragment:
        if block.whole:
            return "".join(self.results(nlp, block)).encode()
        [fields] = self.fields(nlp, block)
        return Fragment([field.encode() for field in fields], block.ends_line)

    def write(self, results: Iterator[Any], stream: BinaryIO) -> None:
        stream.write(self.header.encode())
        for result in results:
            if isinstance(result, Fragment):
                self._write_long_line(chain([result], results), stream)
            else:
                stream.write(result)
            stream.flush()
        stream.write(self.footer.encode())

    def _write_long_line(self, fragments: Iterator[Fragment], stream: BinaryIO) -> None:
        """The first field goes straight out, and the others wait on disk for the line's end."""
        opening, *between, closing = self.template.encode().split(b"%s")
        with ExitStack() as stack:
            spools = [stack.enter_context(TemporaryFile()) for _ in between]
            sinks: list[Any] = [stream, *spools]
            joiners = [b""] * len(sinks)
            stream.write(opening)
            for fragment in fragments:
                for index, field in enumerate(fragment.fields):
                    if field:
                        sinks[index].write(joiners[index] + field)
                        joiners[index] = self.joiners[index].encode()
                if fragment.ends_line:
                    break
            for literal, spool in zip(between, spools, strict=True):
                stream.write(literal)
                spool.seek(0)
                shutil.copyfileobj(spool, stream)
            stream.write(closing)


def docs(nlp: Language, block: Block) -> Iterator[Doc]:
    return nlp.pipe(block.texts)
