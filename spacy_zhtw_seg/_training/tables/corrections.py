"""Finds the spellings that are wrong even in Traditional text, such as 以后 for 以後.

That a dictionary lacks a spelling (財產制, 板面) shows nothing. The word has to be common, and
Taiwan has to avoid the spelling.
"""

from collections import Counter, defaultdict
from itertools import islice, product
from typing import NamedTuple

from ..._text.speller import Speller
from .usage import Usage

_MIN_USES = 20
_MAX_SHARE = 0.02  # of a word's uses, for a spelling to be a slip
_MAX_SPELLINGS = 16
# Two characters are written for each other (占 and 佔) if this share of the common words with
# one is also found with the other. Then a missing spelling is an accident.
_INTERCHANGED = 0.15
_MIN_INTERCHANGED = 2


class _Candidate(NamedTuple):
    written: str
    word: str
    #: Whether Taiwan writes it too.
    used: bool

    @property
    def changes(self) -> set[tuple[str, str]]:
        return {(a, b) for a, b in zip(self.written, self.word, strict=True) if a != b}


def find_corrections(speller: Speller, usage: Usage) -> dict[str, str]:
    candidates = _candidates(speller, usage)
    words: Counter[tuple[str, str]] = Counter()
    both: Counter[tuple[str, str]] = Counter()
    for candidate in candidates:
        if len(changes := candidate.changes) == 1:
            words.update(changes)
            both.update(changes if candidate.used else ())
    interchanged = {
        pair for pair, n in both.items() if n >= max(_MIN_INTERCHANGED, _INTERCHANGED * words[pair])
    }
    corrections: dict[str, str] = {}
    for candidate in candidates:
        if not candidate.used and interchanged.isdisjoint(candidate.changes):
            corrections.setdefault(candidate.written, candidate.word)
    return corrections


def _candidates(speller: Speller, usage: Usage) -> list[_Candidate]:
    """Each other way to write each common word in Taiwan's characters, commonest word first."""
    variants = speller.variants
    stand_ins: dict[str, str] = defaultdict(str)
    for character, forms in variants.readings.items():
        for form in forms if character in forms else "":
            stand_ins[form] += character if form != character else ""
    for character in variants.own:
        stand_ins[variants.folds[character]] += character
    stand_ins = {form: others for form, others in stand_ins.items() if others}
    usage.index({*stand_ins, *"".join(stand_ins.values())})

    preferred = str.maketrans({c: forms[0] for c, forms in variants.readings.items()})
    known = {*variants.words.split(), *(word for word, n in usage.phrases.items() if n)}
    uses = {
        word: usage.count(word) + usage.phrases[word]
        for word in sorted(known)
        if len(word) > 1 and not stand_ins.keys().isdisjoint(word) and speller.fold(word) == word
    }
    candidates = []
    for word in sorted(uses, key=uses.__getitem__, reverse=True):
        if uses[word] < _MIN_USES:
            break
        spellings = product(*(c + stand_ins.get(c, "") for c in word))
        for written in map("".join, islice(spellings, 1, _MAX_SPELLINGS)):
            if (default := written.translate(preferred)) != word:
                count = usage.count(written) + usage.phrases[written]
                used = count > _MAX_SHARE * uses[word]
                if used or known.isdisjoint((written, default)):
                    candidates.append(_Candidate(written, word, used))
    return candidates
