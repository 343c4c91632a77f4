"""Hints for the lattice from the language models of _transliteration/projection.py."""

import re
from collections.abc import Iterator

import numpy as np
import regex

from .._lattice.results import WORD_DTYPE
from .._model.ids import WordClass

#: (start, end, bonus). A bonus of None forces the word.
Hint = tuple[int, int, int | None]

_KATAKANA_RUN = re.compile("[ァ-ヺｦ-ﾝ][ァ-ヺーｦ-ﾟ]{4,63}")
_HAN = regex.compile(r"\p{Han}")
_LONGEST_GIVEN_NAME = 5
# Splitting is slow and projection far slower, so a text full of katakana gets only so much.
_SPLIT_CHARACTERS = 20_000
_PROJECTED_RUNS = 100
_LONGEST_PROJECTED = 24
_LONGEST_HAN_RUN = 16
_FULL_CONFIDENCE = 2500


def katakana_hints(text: str, projection: bool) -> list[Hint]:
    """A katakana run has fixed cuts at both ends, so its best path can be settled alone."""
    hints: list[Hint] = []
    if not _KATAKANA_RUN.search(text):
        return hints
    from .projection import split_katakana

    projected: set[str] = set()
    budget = _SPLIT_CHARACTERS
    for match in _KATAKANA_RUN.finditer(text):
        start, run = match.start(), match[0]
        if (budget := budget - len(run)) < 0:
            break
        if len(run) <= _LONGEST_GIVEN_NAME and start and _HAN.match(text, start - 1):
            continue
        if projection and len(run) <= _LONGEST_PROJECTED and len(projected) < _PROJECTED_RUNS:
            projected.add(run)
        if len(pieces := split_katakana(run, run in projected)) > 1:
            for piece in pieces:
                hints.append((start, start + len(piece), None))
                start += len(piece)
    return hints


def name_hints(text: str, packed: bytes) -> Iterator[Hint]:
    """Suggest the parts that English supports, where a first decoding saw a transliteration."""
    from .projection import project_han

    words = np.frombuffer(packed, WORD_DTYPE)
    # Where each run of transliterated words begins and ends.
    edges = np.diff(words["word_class"] == WordClass.FOREIGN, prepend=False, append=False)
    for opening, closing in np.flatnonzero(edges).reshape(-1, 2):
        start, end = int(words["start"][opening]), int(words["end"][closing - 1])
        if 4 <= end - start <= _LONGEST_HAN_RUN and all(map(_HAN.match, text[start:end])):
            for first, last, confidence in project_han(text[start:end]):
                yield start + first, start + last, round(confidence * _FULL_CONFIDENCE)
