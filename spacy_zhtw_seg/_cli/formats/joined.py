"""--unwrap for the formats that give no offsets, and so leave out what was read through."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

from spacy.language import Language

from ..._spacy.pipeline import our_tokenizer
from ..streams import Block
from .base import Fields, Fragment, LineFormat


class Joined(LineFormat):
    """Another format, given the text as the tokenizer reads it: without its gaps."""

    def __init__(self, form: LineFormat) -> None:
        self._form = form

    def fields(self, nlp: Language, block: Block) -> Iterable[Fields]:
        with _joined(nlp, block) as joined:
            return list(self._form.fields(nlp, joined))

    def results(self, nlp: Language, block: Block) -> list[str]:
        with _joined(nlp, block) as joined:
            return self._form.results(nlp, joined)

    def render(self, nlp: Language, block: Block) -> bytes | Fragment:
        with _joined(nlp, block) as joined:
            return self._form.render(nlp, joined)

    def write(self, results: Iterator[Any], stream: BinaryIO) -> None:
        self._form.write(results, stream)


@contextmanager
def _joined(nlp: Language, block: Block) -> Iterator[Block]:
    tokenizer = our_tokenizer(nlp, "unwrap")
    # A later piece of a paragraph may open with the break after a sentence's end.
    texts = [text.removeprefix("\n") for text in block.texts] if block.offset else block.texts
    texts = [tokenizer._unwrapped(text).text for text in texts]
    # A second pass would judge the remaining white space by lines that are no longer there.
    previous, tokenizer._unwrap = tokenizer._unwrap, False
    try:
        yield block._replace(texts=texts)
    finally:
        tokenizer._unwrap = previous
