"""Canonical forms that depend on a token's context."""

from collections.abc import Iterable

from spacy.tokens import Doc

from .._text.speller import Speller
from .column_records import Respelling


def respell(doc: Doc, respellings: Iterable[Respelling], speller: Speller) -> None:
    for i, simplified, person in respellings:
        token = doc[i]
        norm = speller.canonical(token.text, simplified=simplified, person=person)
        if norm != token.norm_:
            token.norm_ = norm
