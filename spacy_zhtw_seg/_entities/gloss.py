"""Latin names that gloss a person next to them: 大谷翔平（Shohei Ohtani）, Clinton（柯林頓）."""

import re
from collections.abc import Iterator
from itertools import pairwise

from spacy.tokens import Doc, Span

from .._expressions.symbols import over_symbols
from .._transliteration import name_origin
from .person import is_latin, span_from

# A name in brackets, or one before a bracket.
_LATIN = "UPPER_WORD LOWER_WORD ABBREVIATION"
_NAME = f"[UPPER_WORD ABBREVIATION] (?:[FULL_STOP COMMA]? [{_LATIN}]){{0,5}}"
_GLOSS = over_symbols(
    f"OPENING_BRACKET ({_NAME}) FULL_STOP? (?=[CLOSING COMMA])"
    f" | ({_NAME}) (?=OPENING_BRACKET [^{_LATIN}]{{1,3}} CLOSING)"
)
_MAX_TITLE_TOKENS = 2
_REACH = 16
_NO_NAME = re.compile(
    r"\b(Inc|Corp|Co|Ltd|University|College|Company|Group|Bank|Party|Institute|Association|"
    r"Team|Club|President|Minister|Director|Chairman|Manager|Professor|Officer|The|of|and)\b"
)


def find_glosses(doc: Doc, symbols: str) -> Iterator[tuple[int, int, str]]:
    """(first token, end token, origin) of each Latin name that glosses a person."""
    for match in _GLOSS.finditer(symbols):
        start, end = match.span(match.lastindex or 0)
        if match.lastindex == 1:
            person = _person_before(doc, start - 1)
        else:
            person = end + 1 if doc[end + 1].ent_id else None
        if person is not None and _could_gloss(doc[start:end], origin := doc[person].ent_id_):
            yield start, end, origin


def _person_before(doc: Doc, bracket: int) -> int | None:
    """A title may stand between, but a transliteration cannot be checked well enough."""
    for i in range(bracket - 1, max(-1, bracket - 2 - _MAX_TITLE_TOKENS), -1):
        token = doc[i]
        if token.ent_type_ == "PERSON":
            return i if i == bracket - 1 or token.ent_id_ != "foreign" else None
        if token.ent_type or not token.is_alpha or len(token) < 2:
            break
    return None


def _could_gloss(span: Span, origin: str) -> bool:
    text = span.text
    if not is_latin(span) or _NO_NAME.search(text) or len(text) < 3:
        return False
    if len(span) == 1 and text.isupper() and len(text) < 5:
        return False  # CEO, TSMC
    if origin == "foreign":
        return True
    if origin == "ja":
        return name_origin(text) == "ja"
    # Morris Chang: one part may be Western.
    parts = [text, *(token.text for token in span if token.is_alpha)]
    return any(name_origin(part) in ("zh", "ko") for part in parts)


def _persons_near(span: Span) -> Iterator[Span]:
    for token in span.doc[max(0, span.start - _REACH) : span.end + _REACH]:
        if token.ent_iob_ == "B" and token.ent_type_ == "PERSON":
            yield span_from(span.doc, token.i)


def alias(span: Span) -> Span | None:
    """The same person's name in the other script."""
    if span.label_ != "PERSON" or not len(span):
        return None
    doc = span.doc
    for first, second in pairwise(_persons_near(span)):
        gap = [token for token in doc[first.end : second.start] if not token.is_space]
        if (
            span.start in (first.start, second.start)
            and 0 < len(gap) <= 1 + _MAX_TITLE_TOKENS
            and gap[-1].text in "(（"
            and is_latin(first) != is_latin(second)
        ):
            return second if span.start == first.start else first
    return None
