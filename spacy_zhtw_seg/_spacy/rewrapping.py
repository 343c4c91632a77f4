"""Lays the Doc of an unwrapped text over the text as it was written."""

from typing import Any

import numpy as np
from spacy.attrs import ENT_ID, ENT_IOB, ENT_TYPE, IDX, IS_SPACE, LENGTH, NORM, SENT_START
from spacy.tokens import Doc, Span

from .._text.unwrapped import Unwrapped
from .column_records import INSIDE, NO_START, OUTSIDE


def rewrap(plain: Doc, unwrapped: Unwrapped, *, entities: bool, sentences: bool) -> Doc:
    """A gap inside a word joins its token; one between words is white space like any other."""
    words, spaces, places = _written_tokens(plain, unwrapped)
    doc = Doc(plain.vocab, words, spaces)

    def column(attribute: int, of_gaps: int) -> np.ndarray:
        values = np.full(len(doc), of_gaps, np.uint64)
        values[places] = plain.to_array(attribute)
        return values

    columns = {NORM: column(NORM, 0)}
    if sentences:
        columns[SENT_START] = column(SENT_START, NO_START)
    if entities:
        marks, labels, origins = column(ENT_IOB, OUTSIDE), column(ENT_TYPE, 0), column(ENT_ID, 0)
        gaps = np.setdiff1d(np.arange(len(doc)), places, assume_unique=True)
        inner = gaps[marks[gaps + 1] == INSIDE]
        for values in (marks, labels, origins):
            values[inner] = values[inner + 1]
        columns |= {ENT_IOB: marks, ENT_TYPE: labels, ENT_ID: origins}
    array: Any = np.stack(list(columns.values()), axis=1)
    doc.from_array(list(columns), array)
    for name, group in plain.spans.items():
        spans = [Span(doc, places[s.start], places[s.end - 1] + 1, s.label) for s in group]
        doc.spans[name] = type(group)(doc, name=name, spans=spans)
    return doc


def _written_tokens(plain: Doc, unwrapped: Unwrapped) -> tuple[list[str], list[bool], list[int]]:
    """The words and spaces of the written text, and where each plain token is among them."""
    written = unwrapped.written
    first, lengths, blanks = plain.to_array([IDX, LENGTH, IS_SPACE]).astype(np.int64).T
    starts = unwrapped.offsets[first].tolist()
    ends = (unwrapped.offsets[first + lengths - 1] + 1).tolist()
    words: list[str] = []
    spaces, places = [], []
    for start, end, following, blank in zip(
        starts, ends, [*starts[1:], len(written)], blanks.tolist(), strict=True
    ):
        space = end < following and written[end] == " " and not blank
        places.append(len(words))
        words.append(written[start:end])
        spaces.append(space)
        if end + space < following:
            words.append(written[end + space : following])
            spaces.append(False)
    return words, spaces, places
