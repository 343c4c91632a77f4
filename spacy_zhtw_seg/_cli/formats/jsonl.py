"""A JSON object for each line."""

from collections.abc import Iterator

from spacy.language import Language

from ..._files.tables.json_lines import write_json
from ..._spacy import records
from ..streams import Block
from .base import Fields, LineFormat, docs
from .plain import explanations


def _contents(*values: str | list[records.Record]) -> Fields:
    """Each value without its quotes or brackets, so that a long line's pieces can be joined."""
    return tuple(write_json(value)[1:-1] for value in values)


class Jsonl(LineFormat):
    template = '{"text":"%s","tokens":[%s],"entities":[%s],"expressions":[%s]}\n'
    joiners = ("", ",", ",", ",")

    def fields(self, nlp: Language, block: Block) -> Iterator[Fields]:
        for line, doc in zip(block.texts, docs(nlp, block), strict=True):
            yield _contents(
                line,
                records.tokens(doc, block.offset),
                records.entities(doc, block.offset),
                records.expressions(doc, block.offset),
            )


class ExplanationJsonl(LineFormat):
    template = '{"text":"%s","candidates":[%s],"path":[%s]}\n'
    joiners = ("", ",", ",")

    def fields(self, nlp: Language, block: Block) -> Iterator[Fields]:
        for line, explanation in explanations(nlp, block):
            yield _contents(line, *([c._asdict() for c in part] for part in explanation))
