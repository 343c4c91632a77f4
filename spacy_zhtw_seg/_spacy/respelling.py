"""Canonical forms that depend on a token's context."""

import re
from collections.abc import Iterable

from spacy.tokens import Doc

from .._text.lookalikes import BOPOMOFO_I, is_written_one
from .._text.speller import Speller, Surroundings
from .column_records import Respelling

_SENTENCE_END = re.compile("[。！？!?\n]")
# How many characters on each side are read to tell which script a word is in.
_NEAR, _FAR = 60, 300


def respell(doc: Doc, text: str, respellings: Iterable[Respelling], speller: Speller) -> None:
    for i, seems_simplified, person in respellings:
        token = doc[i]
        word, around = token.text, None
        if seems_simplified:
            around = _surroundings(text, token.idx, token.idx + len(word), speller)
        norm = speller.canonical(word, person=person, around=around)
        if norm != token.norm_:
            token.norm_ = norm


def keep_bopomofo(doc: Doc, text: str) -> None:
    """A token that is only ㄧ has 一 as its norm. Undo that where it is the letter (ㄧ、ㄨ、ㄩ)."""
    for token in doc:
        if token.text.startswith(BOPOMOFO_I) and not is_written_one(text, token.idx):
            token.norm_ = token.text


def _surroundings(text: str, start: int, end: int, speller: Speller) -> Surroundings | None:
    """None if the text proves Traditional. The sentence decides, or else its neighbours."""
    before = _SENTENCE_END.split(text[max(0, start - _NEAR) : start])[-1]
    after = _SENTENCE_END.split(text[end : end + _NEAR], maxsplit=1)[0]
    sentence = before + text[start:end] + after
    if speller.is_simplified(sentence):
        return Surroundings(before, after)
    if speller.is_traditional(sentence):
        return None
    wider = text[max(0, start - _FAR) : end + _FAR]
    simplified = speller.is_simplified(wider)
    if speller.is_traditional(wider):
        return Surroundings(before, after, certain=False) if simplified else None
    return Surroundings(before, after, certain=simplified)
