"""Hints for the lattice from the language models of _transliteration/projection.py."""

import re
from collections.abc import Iterator

import numpy as np
import regex

from .._lattice.results import WORD_DTYPE
from .._model.ids import WordClass
from .._text.scanner import may_have_katakana

# These stay out of spacy.load.
lazy from .models import bundled_models
lazy from .projection import project_han, split_katakana

#: (start, end, bonus). A bonus of None forces the word.
Hint = tuple[int, int, int | None]

_KATAKANA_RUN = re.compile("[ァ-ヺｦ-ﾝ][ァ-ヺーｦ-ﾟ]{4,63}")
_HAN = regex.compile(r"\p{Han}")
_LONGEST_GIVEN_NAME = 5
_LONGEST_HAN_RUN = 16
_FULL_CONFIDENCE = 2500


def preload() -> None:
    """Read the tables that katakana needs now, so that forked workers share them."""
    models = bundled_models()
    _ = split_katakana, models.katakana_splitter, models.katakana


def katakana_hints(text: str, projection: bool) -> list[Hint]:
    """A katakana run has fixed cuts at both ends, so its best path can be settled alone."""
    if not may_have_katakana(text):
        return []
    hints: list[Hint] = []
    for match in _KATAKANA_RUN.finditer(text):
        start, run = match.start(), match[0]
        if len(run) <= _LONGEST_GIVEN_NAME and start and _HAN.match(text, start - 1):
            continue
        if len(pieces := split_katakana(run, projection)) > 1:
            for piece in pieces:
                hints.append((start, start + len(piece), None))
                start += len(piece)
    return hints


def name_hints(text: str, packed: bytes) -> Iterator[Hint]:
    """Suggest the parts that English supports, where a first decoding saw a transliteration."""
    words = np.frombuffer(packed, WORD_DTYPE)
    # Where each run of transliterated words begins and ends.
    edges = np.diff(words["word_class"] == WordClass.FOREIGN, prepend=False, append=False)
    for opening, closing in np.flatnonzero(edges).reshape(-1, 2):
        start, end = int(words["start"][opening]), int(words["end"][closing - 1])
        if 4 <= end - start <= _LONGEST_HAN_RUN and all(map(_HAN.match, text[start:end])):
            for first, last, confidence in project_han(text[start:end]):
                yield start + first, start + last, round(confidence * _FULL_CONFIDENCE)
