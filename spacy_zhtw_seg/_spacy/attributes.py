"""The extension attributes. Each is computed from what a Doc keeps, so none goes stale."""

from collections.abc import Callable
from typing import Any

from spacy.tokens import Span, Token

from .._entities import gloss, person
from .binding import binding_of, is_bound


def token_canonical(token: Token) -> str:
    if is_bound(token.vocab) or token.norm != token.lex.norm:  # type: ignore[attr-defined]
        return token.norm_
    return binding_of(token.vocab)(token.text)


def span_canonical(span: Span) -> str:
    pieces = [piece for token in span for piece in (token_canonical(token), token.whitespace_)]
    return "".join(pieces[:-1])


def register() -> None:
    getters: list[tuple[Any, str, Callable[..., Any]]] = [
        (Token, "canonical", token_canonical),
        (Span, "canonical", span_canonical),
        (Span, "origin", person.origin),
        (Span, "surname", person.surname),
        (Span, "given_name", person.given_name),
        (Span, "gender", person.gender),
        (Span, "alias", gloss.alias),
    ]
    for owner, name, getter in getters:
        if not owner.has_extension(name):
            owner.set_extension(name, getter=getter)
