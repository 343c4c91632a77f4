"""Puts a text's expressions in `doc.spans`."""

from collections.abc import Callable

from spacy.tokens import Doc, Span, SpanGroup

from .._expressions.grammar import LABELS, find_expressions


class ExpressionMarker:
    def __init__(self, keep: Callable[[str], int]) -> None:
        """`keep` gives a string its lasting id in the Vocab."""
        self._labels = [keep(label) for label in LABELS]

    def mark(self, doc: Doc, symbols: str) -> None:
        labels = self._labels
        spans = [
            Span(doc, start, end, labels[label])
            for start, end, label in find_expressions(doc, symbols)
        ]
        doc.spans["expressions"] = SpanGroup(doc, name="expressions", spans=spans)
