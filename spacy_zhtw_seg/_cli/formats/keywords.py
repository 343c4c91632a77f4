"""The keywords of each line, as text or JSONL."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, BinaryIO, NamedTuple

from spacy.language import Language

from ..._files.tables.json_lines import write_json
from ..._spacy.keywords import keywords
from ..streams import Block
from .base import Fields, Fragment, LineFormat, docs

Terms = list[tuple[str, float]]
# How many terms of a long line are remembered beyond those that are asked for.
_SPARE_TERMS = 50_000


class _Piece(NamedTuple):
    text: str
    terms: Terms
    ends_line: bool


class Keywords(LineFormat):
    def __init__(self, limit: int, separator: str) -> None:
        self._limit, self._separator = limit, separator

    def _fields(self, text: str, terms: Terms) -> Fields:
        return (self._separator.join(" ".join(term.split()) for term, _ in terms),)

    def fields(self, nlp: Language, block: Block) -> Iterator[Fields]:
        for text, doc in zip(block.texts, docs(nlp, block), strict=True):
            yield self._fields(text, keywords(doc, self._limit))

    def render(self, nlp: Language, block: Block) -> Any:
        if block.whole:
            return super().render(nlp, block)
        [text] = block.texts
        return _Piece(text, keywords(nlp(text), None), block.ends_line)

    def write(self, results: Iterator[Any], stream: BinaryIO) -> None:
        super().write(self._pooled(results), stream)

    def _pooled(self, results: Iterator[Any]) -> Iterator[bytes | Fragment]:
        """A long line has one list, in which each piece counts by its length."""
        sums: dict[str, float] = defaultdict(float)
        length = 0
        for result in results:
            if not isinstance(result, _Piece):
                yield result
                continue
            length += len(result.text)
            for term, weight in result.terms:
                sums[term] += weight * len(result.text)
            ranked = _best(sums.items(), self._limit + _SPARE_TERMS)
            sums, terms = defaultdict(float, ranked), []
            if result.ends_line:
                terms = [(term, total / length) for term, total in ranked[: self._limit]]
                sums, length = defaultdict(float), 0
            fields = self._fields(result.text, terms)
            yield Fragment([field.encode() for field in fields], result.ends_line)


def _best(terms: Iterable[tuple[str, float]], limit: int) -> Terms:
    return sorted(terms, key=lambda pair: -pair[1])[:limit]


class KeywordsJsonl(Keywords):
    template = '{"text":"%s","keywords":[%s]}\n'
    joiners = ("", ",")

    def __init__(self, limit: int) -> None:
        super().__init__(limit, ",")

    def _fields(self, text: str, terms: Terms) -> Fields:
        records = (write_json({"term": term, "weight": weight}) for term, weight in terms)
        return write_json(text)[1:-1], self._separator.join(records)
