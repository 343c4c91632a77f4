"""Each command's own text output."""

import re
from collections.abc import Iterator

import numpy as np
from spacy.language import Language

from ..._lattice.results import WORD_DTYPE
from ..._spacy.attributes import token_canonical
from ..._spacy.explanation import Explanation
from ..._spacy.pipeline import our_tokenizer
from ..._spacy.tokenizer import Tokenizer
from ..streams import Block
from .base import Fields, Fragment, LineFormat, docs

# Values of a record's `blank` field; the last is ours.
_WORD, _SPACE, _LINE_END = 0, 1, 2
_BREAKS = re.compile("[\\t\\r\\n]")


def _line_end_record() -> bytes:
    record = np.zeros(1, WORD_DTYPE)
    record["end"], record["blank"] = 1, _LINE_END
    return record.tobytes()


class Words(LineFormat):
    def __init__(self, delimiter: str) -> None:
        self._delimiter = delimiter
        self.joiners = (delimiter,)

    def fields(self, nlp: Language, block: Block) -> Iterator[Fields]:
        for doc in docs(nlp, block):
            yield (self._delimiter.join([token.text for token in doc if not token.is_space]),)

    def results(self, nlp: Language, block: Block) -> list[str]:
        tokenizer = nlp.tokenizer
        if type(tokenizer) is not Tokenizer or nlp.pipe_names or _needs_doc(tokenizer, block.texts):
            return super().results(nlp, block)
        marked = _mark_cuts(tokenizer, block.texts)
        return [f"{line}\n" for line in marked.replace("\r", self._delimiter).split("\n")]

    def render(self, nlp: Language, block: Block) -> bytes | Fragment:
        data = "".join(self.results(nlp, block)).encode()
        return data if block.whole else Fragment([data[:-1]], block.ends_line)


def _needs_doc(tokenizer: Tokenizer, texts: list[str]) -> bool:
    """Only a Doc is read through gaps, and `_mark_cuts` has its own use for line breaks."""
    return tokenizer._unwrap or any("\n" in text or "\r" in text for text in texts)


def _mark_cuts(tokenizer: Tokenizer, lines: list[str]) -> str:
    """Put CR between words and LF between lines, with no Doc and no Python work per word."""
    packed = [tokenizer._segment(line, False)[0] for line in lines]
    text = "\n".join(lines)
    # With a record for each line end, the records cover the text exactly.
    records = np.frombuffer(_line_end_record().join(packed), WORD_DTYPE)
    lengths, kept = records["end"] - records["start"], records["blank"] != _SPACE
    codes = np.frombuffer(text.encode("utf-32-le"), "<u4")[np.repeat(kept, lengths)]
    is_word = records["blank"][kept] == _WORD
    cuts = np.cumsum(lengths[kept])[:-1][is_word[:-1] & is_word[1:]]
    return np.insert(codes, cuts, ord("\r")).tobytes().decode("utf-32-le")


class Entities(LineFormat):
    def __init__(self, separator: str) -> None:
        self.joiners = (separator,)

    def fields(self, nlp: Language, block: Block) -> Iterator[Fields]:
        for doc in docs(nlp, block):
            entities = (_BREAKS.sub(" ", f"{e.text}/{e.label_}") for e in doc.ents)
            yield (self.joiners[0].join(entities),)


class Normalized(LineFormat):
    def fields(self, nlp: Language, block: Block) -> Iterator[Fields]:
        for doc in docs(nlp, block):
            yield ("".join([token_canonical(token) + token.whitespace_ for token in doc]),)


class Explanations(LineFormat):
    joiners = ("\n",)

    def fields(self, nlp: Language, block: Block) -> Iterator[Fields]:
        for line, explanation in explanations(nlp, block):
            yield (f"{explanation}\n" if line.strip() else "",)


def explanations(nlp: Language, block: Block) -> Iterator[tuple[str, Explanation]]:
    tokenizer, shift = our_tokenizer(nlp, "explain"), block.offset
    for line in block.texts:
        candidates, path = (
            [c._replace(start=c.start + shift, end=c.end + shift) for c in part]
            for part in tokenizer.explain(line)
        )
        yield line, Explanation(candidates, path)
