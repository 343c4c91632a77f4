"""A Doc as plain data. `offset` is where the Doc starts in a longer text."""

from typing import Any

from spacy.tokens import Doc, Span

from .._entities.person import origin
from .attributes import span_canonical, span_value, token_canonical

Record = dict[str, Any]


def tokens(doc: Doc, offset: int) -> list[Record]:
    """White space is left out, since the offsets show it."""
    records = []
    for token in doc:
        if not token.is_space:
            start = offset + token.idx
            record = {
                "text": token.text,
                "start": start,
                "end": start + len(token),
                "canonical": token_canonical(token),
            }
            if token.tag or token.pos:
                record |= {"tag": token.tag_, "pos": token.pos_}
            records.append(record)
    return records


def entities(doc: Doc, offset: int) -> list[Record]:
    return [_span(entity, offset) | {"origin": origin(entity)} for entity in doc.ents]


def expressions(doc: Doc, offset: int) -> list[Record]:
    spans = doc.spans.get("expressions", ())
    return [_span(span, offset) | {"value": span_value(span)} for span in spans]


def _span(span: Span, offset: int) -> Record:
    return {
        "text": span.text,
        "start": offset + span.start_char,
        "end": offset + span.end_char,
        "canonical": span_canonical(span),
        "label": span.label_,
    }
