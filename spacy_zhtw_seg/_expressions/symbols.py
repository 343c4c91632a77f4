"""Reduces each word to one symbol, so that patterns over words are patterns over a string.

Sentence ends and Latin glosses are found by these symbols.
"""

import re
from functools import cached_property

import regex

from .numerals import NUMERALS, RING
from .symbol_ids import SharedSymbol

# The first pattern that matches a whole word, in standard form, gives its symbol. Each
# table is tried only on words that it could match, and compiled when the first one comes.
_NUMERIC = {
    # A full stop after a year, a date or a time may end a sentence, unlike that of "1.".
    "OTHER": r"(?:1[0-9]|20)\d\d|\d+(?:[:/]\d+)+|\d+(?:[-.]\d+){2,}",
    "PLAIN_NUMBER": rf"第?[\d{RING}{NUMERALS}][\d{RING}{NUMERALS}.,:/-]*",
}
_FIXED = {
    "LINE_BREAK": r"\s*[\n\r\u2028\u2029]\s*",
    "BLANK": r"\s+",
    "FINAL_MARK": "[。！？!?｡﹖﹗]",
    "FULL_STOP": "[.．]",
    "OPENING_BRACKET": "[(（]",
    "CLOSING": "[)）」』”’】》〉]",
    "COMMA": "[,，]",
    "ABBREVIATION": r"[A-Z]|Mrs?|Ms|Dr|Prof|St|No|Jr|Inc|Co|Ltd|vs|(?:[A-Za-z]\.)+[A-Za-z]",
}
_INTERNET = re.compile(r"://|@|^www\.")
_FOREIGN = regex.compile(r"[\d.,]*[\p{L}--\p{Han}--\p{Hiragana}--\p{Katakana}]\P{Han}*", regex.V1)
_NUMERALS = frozenset(f"0123456789{RING}{NUMERALS}")

_NAMES = [*SharedSymbol.__members__, *_NUMERIC, *_FIXED]
#: The character that stands for each symbol.
SYMBOLS = {name: chr(number) for number, name in enumerate(dict.fromkeys(_NAMES))}


def over_symbols(pattern: str) -> re.Pattern[str]:
    """Compile a pattern in which symbols go by their names, and spaces mean nothing."""
    escaped = re.sub("[A-Z_]{2,}", lambda name: f"\\x{ord(SYMBOLS[name[0]]):02x}", pattern)
    return re.compile(escaped.replace(" ", ""))


class _Table:
    def __init__(self, patterns: dict[str, str]) -> None:
        self._patterns = patterns

    @cached_property
    def _compiled(self) -> re.Pattern[str]:
        return re.compile("|".join(f"(?P<{name}>{p})" for name, p in self._patterns.items()))

    def name(self, word: str) -> str | None:
        match = self._compiled.fullmatch(word)
        return match.lastgroup if match else None


_numeric, _fixed = _Table(_NUMERIC), _Table(_FIXED)


def _name_of(word: str) -> str:
    name = (not _NUMERALS.isdisjoint(word) and _numeric.name(word)) or _fixed.name(word)
    if name or "一" <= word[0] <= "鿿":
        return name or "OTHER"
    if _FOREIGN.fullmatch(word) and not _INTERNET.search(word):
        return "LOWER_WORD" if word[0].islower() else "UPPER_WORD"
    return "OTHER"


def symbol_of(word: str) -> str:
    """`word` is in standard form."""
    return SYMBOLS[_name_of(word)]
