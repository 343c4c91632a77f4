"""--unwrap for the formats that give no offsets, where a paragraph becomes one line."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, BinaryIO

from spacy.language import Language

from ..._text.unwrapping import Unwrapped, find_gaps
from ..streams import Block
from .base import Fields, Fragment, LineFormat

_WHITE_SPACE = re.compile(r"\s+")


class Joined(LineFormat):
    """Another format, given the text as the tokenizer reads it: without its gaps."""

    def __init__(self, form: LineFormat) -> None:
        self._form = form

    def fields(self, nlp: Language, block: Block) -> Iterable[Fields]:
        return self._form.fields(nlp, _joined(block))

    def results(self, nlp: Language, block: Block) -> list[str]:
        return self._form.results(nlp, _joined(block))

    def render(self, nlp: Language, block: Block) -> bytes | Fragment:
        return self._form.render(nlp, _joined(block))

    def write(self, results: Iterator[Any], stream: BinaryIO) -> None:
        self._form.write(results, stream)


def _joined(block: Block) -> Block:
    # A later piece of a paragraph may open with the break after a sentence's end.
    texts = [text.removeprefix("\n") for text in block.texts] if block.offset else block.texts
    plain = (Unwrapped(text, find_gaps(text)).text for text in texts)
    return block._replace(texts=[_WHITE_SPACE.sub(_without_break, text) for text in plain])


def _without_break(space: re.Match[str]) -> str:
    """A line break that is no gap, as between English words, stands for a space."""
    return " " if space[0].count("\n") == 1 else space[0]
