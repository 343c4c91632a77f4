"""One spelling for the many ways to romanize Japanese."""

import re

# Hepburn and Nihon-shiki become Kunrei, which has one consonant a row.
_TO_KUNREI = {
    "shi": "si", "sh": "sy", "tchi": "tti", "cchi": "tti", "tch": "tty", "cch": "tty",
    "chi": "ti", "ch": "ty", "tsu": "tu", "fu": "hu", "ji": "zi", "jy": "zy", "j": "zy",
    "dzu": "zu", "du": "zu", "di": "zi", "dy": "zy", "wo": "o",
    "mb": "nb", "mp": "np", "mm": "nm",
}  # fmt: skip
_NOT_KUNREI = re.compile("|".join(sorted(_TO_KUNREI, key=len, reverse=True)))
# n is only ever matched alone, so that a failing match cannot backtrack.
_ROMAJI = re.compile(r"(?:(?:[kgszthbpmr]y?|[dyw])?[aeiou]|[n']|([kstphgdz])(?=\1))+")
_VOWEL = re.compile("o[ou]*|u+|i+")


def to_kunrei(word: str) -> str:
    return _NOT_KUNREI.sub(lambda match: _TO_KUNREI[match[0]], word.replace("-", "'"))


def readings(word: str) -> list[str]:
    """The Kunrei readings of a lower-case word: none if it is not romaji.

    There are two if an h may lengthen an o or begin a syllable, as in Ohara and Ohishi.
    """
    certain = re.sub("oh(?![aeiouy])", "ou", word)
    spellings = dict.fromkeys(map(to_kunrei, (certain, certain.replace("oh", "ou"))))
    return [spelling for spelling in spellings if _ROMAJI.fullmatch(spelling)]


def loose_key(reading: str) -> str:
    """The reading without what writers often leave out: vowel length and apostrophes."""
    return _VOWEL.sub(lambda match: match[0][0], reading.replace("'", ""))


def long_vowels(reading: str) -> int:
    """A bit for each of the first eight o, u and i of the loose key, set if it is long."""
    vowels = _VOWEL.findall(reading.replace("'", ""))
    return sum(1 << i for i, vowel in enumerate(vowels[:8]) if len(vowel) > 1)
