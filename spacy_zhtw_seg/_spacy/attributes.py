"""The extension attributes. Each is computed from what a Doc keeps, so none goes stale."""

import warnings
from collections.abc import Callable
from typing import Any

from spacy.tokens import Span, Token

from .._entities import gloss, person
from .._expressions.values import LABELS_WITH_VALUES, Value, value_of
from .._expressions.vocabulary import LUNAR_CALENDARS
from .binding import binding_of, is_bound
from .unwrapping import span_as_read

# Tokens enough for 下午 2 點 30 分 起 至.
_TIME_CONTEXT = 8


def token_canonical(token: Token) -> str:
    if is_bound(token.vocab) or token.norm != token.lex.norm:  # type: ignore[attr-defined]
        return token.norm_
    speller = binding_of(token.vocab).speller
    return speller.canonical(token.text, person=token.ent_type_ == "PERSON")


def span_canonical(span: Span) -> str:
    return span_as_read(span, token_canonical)


def span_value(span: Span) -> Value:
    if span.label_ not in LABELS_WITH_VALUES:
        return None
    if span.label_ == "TIME":
        tokens = span.doc[max(0, span.start - _TIME_CONTEXT) : span.start]
        return value_of("TIME", span_canonical(span), before="".join(map(token_canonical, tokens)))
    # 農曆, 農曆 的 or 農曆 今年
    before = span.doc[max(0, span.start - 2) : span.start]
    lunar = span.label_ == "DATE" and any(token_canonical(t) in LUNAR_CALENDARS for t in before)
    return value_of(span.label_, span_canonical(span), lunar)


def register() -> None:
    getters: list[tuple[Any, str, Callable[..., Any]]] = [
        (Token, "canonical", token_canonical),
        (Span, "canonical", span_canonical),
        (Span, "value", span_value),
        (Span, "origin", person.origin),
        (Span, "surname", person.surname),
        (Span, "given_name", person.given_name),
        (Span, "gender", person.gender),
        (Span, "alias", gloss.alias),
    ]
    for owner, name, getter in getters:
        if not owner.has_extension(name):
            owner.set_extension(name, getter=getter)
        elif not _is_ours(owner.get_extension(name)[2]):
            kind = owner.__name__
            warnings.warn(
                f"Another package has registered the extension {kind}._.{name}, so it does not "
                f"give zh_tw_seg's value. To have ours, call {kind}.remove_extension({name!r}) "
                "before spacy_zhtw_seg is imported or the pipeline is loaded.",
                stacklevel=2,
            )


def _is_ours(getter: object) -> bool:
    """By its module, since a reloaded module has new functions."""
    return str(getattr(getter, "__module__", "")).split(".")[0] == __name__.split(".")[0]
