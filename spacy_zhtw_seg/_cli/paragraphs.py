"""--unwrap: gathering lines into paragraphs, which blank lines end."""

from collections.abc import Iterable, Iterator

from .._files import cut_text
from . import streams
from .streams import Block


def paragraphs(files: Iterable[Iterator[Block]]) -> Iterator[Block]:
    """Each paragraph is one text, and so is each blank line. A long one comes in pieces."""
    for blocks in files:
        gatherer = _Gatherer()
        try:
            for block in blocks:
                yield from _merged(gatherer.add(block))
        except ValueError:
            yield from gatherer.close()  # The text before a fault comes out.
            raise
        yield from gatherer.close()


class _Gatherer:
    def __init__(self) -> None:
        #: What has not been passed on of the open paragraph, and its length.
        self._parts: list[str] = []
        self._size = 0
        #: The paragraph's first line, and where in the paragraph the parts start.
        self._line = self._offset = 0

    def add(self, block: Block) -> Iterator[Block]:
        for number, text in enumerate(block.texts, block.line):
            if block.whole and not text.strip():
                yield from self.close()
                yield Block([text], number)
                continue
            if not self._parts:
                self._line = number
            elif not block.offset:
                text = f"\n{text}"
            self._parts.append(text)
            self._size += len(text)
            if self._size > streams.MAX_PIECE:
                yield from self._pieces()

    def _pieces(self) -> Iterator[Block]:
        *pieces, (used, rest) = cut_text("".join(self._parts), streams.MAX_PIECE)
        for start, piece in pieces:
            yield Block([piece], self._line, self._offset + start, ends_line=False)
        self._parts, self._size, self._offset = [rest], len(rest), self._offset + used

    def close(self) -> Iterator[Block]:
        if self._parts:
            yield Block(["".join(self._parts)], self._line, self._offset)
        self._parts, self._size, self._offset = [], 0, 0


def _merged(blocks: Iterable[Block]) -> Iterator[Block]:
    """Paragraphs that arrived together go to a worker together."""
    batch: Block | None = None
    for block in blocks:
        if batch and block.whole:
            batch.texts.extend(block.texts)
            continue
        if batch:
            yield batch
        batch = block if block.whole else None
        if not block.whole:
            yield block
    if batch:
        yield batch
