"""A JSON object for each line."""

import json
import re
from collections.abc import Iterator

from spacy.language import Language

from ..._spacy import records
from ..streams import Block
from .base import Fields, LineFormat, docs
from .plain import explanations

_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
# JSON allows these in a string, but many readers end a line at them.
_LINE_BREAK = re.compile("[\x85\u2028\u2029]")


def _contents(*values: str | list[records.Record]) -> Fields:
    """Each value without its quotes or brackets, so that a long line's pieces can be joined."""
    return tuple(_LINE_BREAK.sub(_escape, _encode(value)[1:-1]) for value in values)


def _escape(match: re.Match[str]) -> str:
    return f"\\u{ord(match[0]):04x}"


class Jsonl(LineFormat):
    template = '{"text":"%s","tokens":[%s],"entities":[%s],"expressions":[%s]}\n'
    joiners = ("", ",", ",", ",")

    def fields(self, nlp: Language, block: Block) -> Iterator[Fields]:
        for line, doc in zip(block.text.split("\n"), docs(nlp, block), strict=True):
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
