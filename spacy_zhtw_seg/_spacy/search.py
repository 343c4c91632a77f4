"""Index terms for a search engine."""

from collections.abc import Iterator
from typing import NamedTuple

import regex
from spacy.tokens import Doc, Span, Token

from .._model.ids import Layout
from .attributes import token_canonical
from .binding import binding_of
from .unwrapping import token_as_read

_GRAPHEME = regex.compile(r"\X")
_HAN = regex.compile(r"\p{Han}")


class Term(NamedTuple):
    """A canonical form, and the character offsets in `doc.text` of what was written."""

    text: str
    start: int
    end: int


def index_terms(doc: Doc | Span) -> list[Term]:
    """The words of a Doc and the dictionary words inside them, in order of position.

    Punctuation and white space are left out.
    """
    if not isinstance(doc, Doc | Span):
        raise TypeError(f"index_terms takes a Doc, not {type(doc).__name__}. Pass nlp(text).")
    terms = []
    for token in doc:
        if not token.is_space and not token.is_punct:
            whole = Term(token_canonical(token), token.idx, token.idx + len(token))
            inner = set(_inner_terms(token, whole.text)) if len(token) > 2 else set()
            terms += sorted({whole, *inner}, key=lambda term: (term.start, term.end))
    return terms


def _inner_terms(token: Token, canonical: str) -> Iterator[Term]:
    binding, read = binding_of(token.vocab), token_as_read(token)
    text = read.text
    spans = (
        [(start, end) for start, end, _ in binding.user_words.find(text)]
        if binding.user_words
        else []
    )
    if _HAN.search(text):
        cuts = [0, *(match.end() for match in _GRAPHEME.finditer(text))]
        spans += [
            (start, end)
            for i, start in enumerate(cuts)
            for end in cuts[i + 2 : i + 1 + Layout.MAX_MATCH]
            if binding.model.is_word(text[start:end])
        ]
    for start, end in spans:
        if end - start < len(text) and not (
            text[max(0, start - 1) : end + 1].isascii() and text.isalnum()
        ):
            # The whole word knows best what an ambiguous character in it stands for.
            piece = canonical[start:end] if len(canonical) == len(text) else text[start:end]
            first, last = read.written_span(start, end)
            yield Term(binding(piece), token.idx + first, token.idx + last)
