"""Each command's own text output."""

import re
from collections.abc import Iterator

from spacy.language import Language

from ..._lattice.words import words_of
from ..._spacy.attributes import token_canonical
from ..._spacy.explanation import Explanation
from ..._spacy.pipeline import our_tokenizer
from ..._spacy.tokenizer import Tokenizer
from ..streams import Block
from .base import Fields, LineFormat, docs

_BREAKS = re.compile("[\\t\\r\\n]")


class Words(LineFormat):
    def __init__(self, delimiter: str) -> None:
        self._delimiter = delimiter
        self.joiners = (delimiter,)

    def fields(self, nlp: Language, block: Block) -> Iterator[Fields]:
        tokenizer = nlp.tokenizer
        # Only a Doc is read through gaps, or has its cuts changed by a component.
        if type(tokenizer) is Tokenizer and not tokenizer._unwrap and not nlp.pipe_names:
            lines = (words_of(t, tokenizer._segment(t, False)[0], False) for t in block.texts)
        else:
            lines = (
                [token.text for token in doc if not token.is_space] for doc in docs(nlp, block)
            )
        return ((self._delimiter.join(words),) for words in lines)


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
