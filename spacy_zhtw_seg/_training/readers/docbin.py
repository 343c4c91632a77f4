"""spaCy's own corpus format."""

import zlib
from collections.abc import Iterator

from spacy.tokens import DocBin, Span
from spacy.vocab import Vocab

from ..sentence import Entity, Sentence
from .common import LABELS, ORIGINS, CorpusError


def read_docbin(data: bytes, name: str) -> Iterator[Sentence]:
    try:
        for doc in DocBin().from_bytes(data).get_docs(Vocab()):
            labelled = doc.has_annotation("ENT_IOB", require_complete=True)
            spans = doc.sents if doc.has_annotation("SENT_START") else [doc[:]]
            start = 0
            for span in spans:
                # A cut inside an entity would lose the entity.
                if span.end < len(doc) and doc[span.end].ent_iob_ == "I":
                    continue
                yield _convert(doc[start : span.end], labelled)
                start = span.end
    except ValueError, KeyError, TypeError, zlib.error:
        raise CorpusError(
            f"{name}: this is not a readable .spacy file. Write it again with DocBin.to_disk."
        ) from None


def _convert(span: Span, labelled: bool) -> Sentence:
    words, tags = [], []
    entities: list[Entity] = []
    offset = 0
    inside = False
    for token in span:
        inside = inside and token.ent_iob_ == "I"
        if token.text.isspace():
            continue
        end = offset + len(token)
        if inside:
            entities[-1] = entities[-1]._replace(end=end)
        elif label := LABELS.get(token.ent_type_):
            origin = token.ent_id_ if label == "PERSON" and token.ent_id_ in ORIGINS else None
            entities.append(Entity(offset, end, label, origin))
            inside = True
        words.append(token.text)
        tags.append(token.tag_)
        offset = end
    return Sentence(words, tags if all(tags) else None, entities if labelled else None)
