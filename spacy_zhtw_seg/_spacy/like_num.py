"""`like_num` for numbers in any spelling."""

import re
from collections.abc import Callable
from functools import cache

from spacy.lang.zh.lex_attrs import like_num as spacy_like_num

from .._expressions.numerals import (
    DIGITS,
    FORMAL_DIGITS,
    FORMAL_MULTIPLIERS,
    MULTIPLIERS,
    NUMERALS,
    ONE_TO_NINE,
    RING,
    SCORES,
)
from .._text.speller import Speller

_DIGIT = f"0-9{RING}{DIGITS}兩{FORMAL_DIGITS}"
_PLACE = MULTIPLIERS + SCORES + FORMAL_MULTIPLIERS
_WHOLE = rf"(?:(?:數|好?幾|上)(?=[{_PLACE}]))?[{_DIGIT}{_PLACE}][{_DIGIT}{_PLACE}多餘幾來,]*"
_DECIMAL = rf"{_WHOLE}(?:[.．‧·點][{_DIGIT}]+[{_PLACE}多餘]*)?"
# Numerals that are other words: 萬一 is "in case", and 三三兩兩 "in small groups".
_IDIOM = (
    f"{RING}+|一一|兩兩|萬萬|[萬億]一|一來|[{ONE_TO_NINE}兩][多餘幾來]|一五一十"
    "|(?P<a>.)(?P=a)(?P<b>[三四五六七八兩萬])(?P=b)"
)
#: The Han characters that a number can begin with. 卌 and 皕 are numbers to spaCy.
NUMBER_OPENERS = frozenset(f"{NUMERALS}第負數好幾几上卌皕")


@cache
def _number() -> re.Pattern[str]:
    return re.compile(f"(?!(?:{_IDIOM})$)[-+±~第負]?{_DECIMAL}(?:分之{_DECIMAL})?")


def without_gaps(word: str) -> str:
    """With `unwrap`, a Han word may hold the white space that was read through."""
    return word if word.isalnum() or word.isascii() else "".join(word.split()) or word


class LikeNum:
    """The Vocab's LIKE_NUM getter."""

    def __init__(self, speller: Callable[[], Speller]) -> None:
        self._speller = speller

    def __call__(self, word: str) -> bool:
        if word.isascii():
            return not word.isalpha() and spacy_like_num(word)
        fold = self._speller().fold
        if "一" <= word[0] <= "鿿" and fold(word[0]) not in NUMBER_OPENERS:
            return False
        # Among numerals, 几 and 余 can only be Simplified.
        folded = fold(without_gaps(word)).replace("几", "幾").replace("余", "餘")
        return bool(_number().fullmatch(folded)) or any(map(spacy_like_num, {word, folded}))
