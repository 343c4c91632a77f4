"""Puts a text's expressions in `doc.spans`, and keeps them on their characters."""

import struct
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import srsly
from spacy.tokens import Doc, Span, SpanGroup

from .._expressions.grammar import LABELS, find_expressions
from .binding import Binding


class _Stored(NamedTuple):
    """A span as `SpanGroup.to_bytes` writes it, which alone shows its first character offsets."""

    id: int
    kb_id: int
    label: int
    start: int
    end: int
    start_char: int
    end_char: int


_STORED = struct.Struct(">QQQllll")


class AnchoredSpans(SpanGroup):
    """A SpanGroup that follows retokenizing, of which spaCy tells it nothing.

    Whenever it is read, it moves its spans to the tokens that now hold their characters. A span
    whose edge has been merged into a longer token is dropped.
    """

    #: The spans and the length of the Doc when they were last checked.
    _checked: tuple[list[_Stored], int] = ([], -1)

    def _stored(self) -> list[_Stored]:
        rows = srsly.msgpack_loads(SpanGroup.to_bytes(self))["spans"]
        return [_Stored(*_STORED.unpack(row)) for row in rows]

    def _realign(self) -> None:
        if not SpanGroup.__len__(self):
            return
        try:
            doc, rows = self.doc, self._stored()
        except RuntimeError:  # like any group, it can be counted after its Doc has gone
            return
        if not all(_is_in_place(row, doc) for row in rows):
            moved = (
                doc.char_span(row.start_char, row.end_char, row.label, row.kb_id, span_id=row.id)
                for row in rows
            )
            spans = [span for span in moved if span is not None]
            self.from_bytes(
                SpanGroup(doc, name=self.name, attrs=self.attrs, spans=spans).to_bytes()
            )
            rows = self._stored()
        self._checked = rows, len(doc)

    def __len__(self) -> int:
        self._realign()
        return SpanGroup.__len__(self)

    def __iter__(self) -> Iterator[Span]:
        # The loop's body may retokenize too.
        for i in range(len(self)):
            self._realign_for(i)
            if i >= SpanGroup.__len__(self):
                return
            yield SpanGroup.__getitem__(self, i)

    def __getitem__(self, i: int) -> Span:
        self._realign_for(i)
        return SpanGroup.__getitem__(self, i)

    def _realign_for(self, i: int) -> None:
        """Checks one span if that will do, so that a loop over indices stays linear."""
        (rows, length), doc = self._checked, self.doc
        if not (
            length == len(doc)
            and len(rows) == SpanGroup.__len__(self)
            and -len(rows) <= i < len(rows)
            and _is_in_place(rows[i], doc)
        ):
            self._realign()

    def __setitem__(self, i: int, span: Span) -> None:
        self._realign()
        SpanGroup.__setitem__(self, i, span)  # type: ignore[index]
        self._checked = [], -1

    def to_bytes(self) -> bytes:
        self._realign()
        return SpanGroup.to_bytes(self)

    def copy(self, doc: Any = None) -> AnchoredSpans:
        plain = SpanGroup.copy(self, doc)
        return AnchoredSpans(plain.doc, name=plain.name, attrs=plain.attrs, spans=list(plain))


def _is_in_place(row: _Stored, doc: Doc) -> bool:
    if row.start == row.end:
        return row.end <= len(doc)
    if row.end > len(doc):
        return False
    last = doc[row.end - 1]
    return doc[row.start].idx == row.start_char and last.idx + len(last) == row.end_char


class ExpressionMarker:
    def __init__(self, binding: Binding, keep: Callable[[str], int]) -> None:
        """`keep` gives a string its lasting id in the Vocab."""
        self._binding = binding
        self._labels = {number: keep(label) for number, label in LABELS.items()}

    def mark(self, doc: Doc, text: str, starts: bytes) -> None:
        """The text and the offsets of its tokens are slow to get from the Doc."""
        labels = self._labels
        found = find_expressions(self._binding.model.segmenter.scanner, text, starts)
        spans = [Span(doc, start, end, labels[label]) for start, end, label in found]
        doc.spans.data["expressions"] = AnchoredSpans(doc, name="expressions", spans=spans)
