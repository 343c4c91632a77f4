"""Builds a Doc from the segmenter's words, through spaCy's public API alone."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from spacy.attrs import ENT_ID, ENT_IOB, ENT_TYPE, SENT_START
from spacy.tokens import Doc
from spacy.vocab import Vocab

from .._entities.gloss import find_glosses
from .._entities.latin_persons import correct_origins
from .._entities.person import ORIGINS, guess_origin
from .._text.lookalikes import BOPOMOFO_I
from .binding import Binding
from .column_records import INSIDE, NO_START, OPENING, OUTSIDE
from .columns import Columns
from .expressions import ExpressionMarker
from .respelling import keep_bopomofo, respell
from .user_words import UserWord
from .word_cache import WordCache

_ATTRIBUTES = [SENT_START, ENT_IOB, ENT_TYPE, ENT_ID]
_WITHOUT_ENTITIES = _ATTRIBUTES[:1]
# The label and origin of each EntityType.
_TYPES = [("ORG", ""), ("LOC", ""), *(("PERSON", origin) for origin in ORIGINS)]


def _persons(found: Iterable[tuple[int, int, str]]) -> Iterable[tuple[int, int, str, str]]:
    return ((start, end, "PERSON", origin) for start, end, origin in found)


class DocBuilder:
    def __init__(self, vocab: Vocab, binding: Binding) -> None:
        self._vocab, self._binding = vocab, binding
        self._expressions = ExpressionMarker(binding, self._keep)
        types = [self._keep(label) for label, _ in _TYPES]
        origins = [self._keep(origin) for _, origin in _TYPES]
        self._columns = Columns(WordCache(vocab, binding), types, origins)

    def _keep(self, string: str) -> int:
        return self._vocab.strings.add(string, allow_transient=False)  # type: ignore[call-arg]

    def build(
        self,
        text: str,
        packed: bytes,
        user_words: list[tuple[int, int, UserWord]],
        entities: bool,
        sentences: bool,
    ) -> Doc:
        columns = self._columns.read(text, packed, entities, sentences)
        doc, attributes = Doc(self._vocab, columns.words, columns.spaces), columns.attributes
        if text and (entities or sentences):
            doc.from_array(_ATTRIBUTES if entities else _WITHOUT_ENTITIES, attributes)
        if columns.respellings:
            respell(doc, text, columns.respellings, self._binding.speller)
        if BOPOMOFO_I in text:
            keep_bopomofo(doc, text)
        if not entities:
            return doc
        if columns.latin_persons:
            self._relabel(doc, attributes, _persons(correct_origins(doc, columns.latin_persons)))
        if user_words:
            self._relabel(doc, attributes, self._labelled_words(doc, user_words))
        if columns.may_have_glosses:
            self._relabel(doc, attributes, _persons(find_glosses(doc, columns.symbols)))
        self._expressions.mark(doc, text, columns.starts)
        return doc

    def _labelled_words(
        self, doc: Doc, user_words: list[tuple[int, int, UserWord]]
    ) -> Iterable[tuple[int, int, str, str]]:
        for start, end, word in user_words:
            span = doc.char_span(start, end) if word.label else None
            if word.label and span is not None and len(span) == 1:
                origin = ""
                if word.label == "PERSON":
                    origin = span[0].ent_id_ or guess_origin(span.text, self._binding.model)
                yield span.start, span.end, word.label, origin

    def _relabel(
        self, doc: Doc, attributes: Any, entities: Iterable[tuple[int, int, str, str]]
    ) -> None:
        """Set entities, and drop those that they overlap."""
        changed = False
        marks = attributes[:, 1]
        for start, end, label, origin in entities:
            first, last = start, end
            while marks[first] == INSIDE:
                first -= 1
            while last < len(marks) and marks[last] == INSIDE:
                last += 1
            attributes[first:last, 1:] = (OUTSIDE, 0, 0)
            row = [INSIDE, self._keep(label), self._keep(origin)]
            attributes[start:end, 1:] = np.array(row, np.uint64)
            marks[start] = OPENING
            starts = attributes[start + 1 : end, 0]
            starts[starts == 1] = NO_START
            changed = True
        if changed:
            doc.from_array(_ATTRIBUTES, attributes)
