"""Reduces each word to one symbol, so that patterns over words are patterns over a string."""

import re
from functools import cached_property

import regex

from .numerals import (
    DIGITS,
    FORMAL_DIGITS,
    FORMAL_MULTIPLIERS,
    MULTIPLIERS,
    NUMERALS,
    ONE_TO_NINE,
    RING,
    SCORES,
)
from .symbol_ids import SharedSymbol

_DIGIT = f"0-9{RING}{DIGITS}兩{FORMAL_DIGITS}"
_PLACE = MULTIPLIERS + SCORES + FORMAL_MULTIPLIERS
_WHOLE = rf"[數幾]?[{_DIGIT}{_PLACE}](?:[{_DIGIT}{_PLACE}多餘幾]|,(?=\d))*"
_N = rf"{_WHOLE}(?:[.．‧·點][{_DIGIT}]+[{_PLACE}]*)?"
_SMALL = f"[{_DIGIT}十{SCORES}拾]{{1,3}}"
_OCTET = r"(?:25[0-5]|2[0-4]\d|1?\d?\d)"

# The first pattern that matches a whole word, in standard form, gives its symbol. Each
# table is tried only on words that it could match, and compiled when the first one comes.
_INTERNET = {
    "URL": r"(?i:(?:https?://|ftp://|www\.).+|[a-z0-9.-]+\.(?:com|org|net|edu|gov|io|tw|jp|cn|hk))",
    "EMAIL": r"[\w.%+-]+@[\w.-]+",
}
_NUMERIC = {
    "IP": rf"(?:{_OCTET}\.){{3}}{_OCTET}(?::\d+)?",
    "NUMERIC_DATE": r"\d{2,4}(?P<mark>[-/.])(?:0?[1-9]|1[0-2])(?P=mark)(?:0?[1-9]|[12]\d|3[01])",
    "CLOCK": r"(?:[01]?\d|2[0-4])(?::[0-5]\d){1,2}",
    "PERCENTAGE": f"{_N}[%％﹪‰]|[百千]分之{_N}|[{ONE_TO_NINE}兩]成[{ONE_TO_NINE}多半]?",
    "FRACTION": rf"{_N}分之{_N}|\d+/\d+",
    # Numerals that are mostly other words; a unit after them makes them numbers.
    "WORDLIKE_NUMBER": "千萬|萬一|萬萬|一一"
    "|(?P<a>.)(?P=a)(?P<b>[三四五六七八兩萬])(?P=b)|[參陸伍拾肆兆○]|"
    f"[萬億][{ONE_TO_NINE}]",
    "YEARLIKE_NUMBER": r"(?:1[0-9]|20)\d\d",
    "PLAIN_NUMBER": rf"第?{_N}|\d[\d.:/-]*",
    "YEAR": f"{_N}(?:年[度代底初]?|世紀)",
    "MONTH": f"{_SMALL}月[份分底初]?",
    "DAY": f"{_SMALL}日|初[{ONE_TO_NINE}十]",
    "NUMBERED": f"{_N}(?:[-之]{_N})?號",
    "WEEKDAY": "(?:星期|禮拜|[週周])[一二三四五六]",
    "WORDLIKE_HOUR": "一[點時]",
    "HOUR": f"{_SMALL}[點時](?:[半鐘多整]|{_SMALL}分?)?",
    "WORDLIKE_MINUTES": "十分",
    "MINUTES": f"{_SMALL}[分秒]",
}
_FIXED = {
    "LINE_BREAK": r"\s*[\n\r\u2028\u2029]\s*",
    "BLANK": r"\s+",
    "FINAL_MARK": "[。！？!?｡﹖﹗]",
    "FULL_STOP": "[.．]",
    "OPENING": "[(（]",
    "CLOSING": "[)）」』”’】》〉]",
    "COMMA": "[,，]",
    "ERA": "(?:中華)?民國|[西公]元前?|明治|大正|昭和|平成|令和"
    "|康熙|雍正|乾隆|嘉慶|道光|咸豐|同治|光緒",
    "DAY_PERIOD": "[上中下]午|[凌清早]晨|[早晚]上|傍晚|晚間|深夜|半夜",
    "YEAR_UNIT": "年[度代]?",
    "MONTH_UNIT": "月",
    "DAY_UNIT": "日",
    "NUMBER_UNIT": "號",
    "HOUR_UNIT": "[點時]",
    "MINUTE_UNIT": "[分秒]",
    "HALF": "[半整]",
    "KUAI": "塊",
    "QIAN": "錢",
    "MONEY_UNIT": "[美日歐港韓澳加]?[元圓]|塊錢|英鎊|法郎|盧布|泰銖",
    "CURRENCY": "[$＄¥￥€£]|新?[臺台]幣|人民幣|[港日]幣|美金",
    "CURRENCY_CODE": "NT|US|HK|NTD|TWD|USD",
    "FRACTION": "[¼-¾⅐-⅞]",
    "YEAR": "元年",
    "MONTH": "[正元]月",
    "WEEKDAY": "(?:星期|禮拜|[週周])[日天]",
    "ABBREVIATION": r"[A-Z]|Mrs?|Ms|Dr|Prof|St|No|Jr|Inc|Co|Ltd|vs|(?:[A-Za-z]\.)+[A-Za-z]",
}
_KANA = regex.compile(r"[\p{Katakana}\p{Hiragana}][\p{Katakana}\p{Hiragana}ー\p{M}]+")
_FOREIGN = regex.compile(r"[\d.,]*[\p{L}--\p{Han}--\p{Hiragana}--\p{Katakana}]\P{Han}*", regex.V1)
_NUMERALS = frozenset(f"0123456789{RING}{NUMERALS}")

_NAMES = [*SharedSymbol.__members__, *_INTERNET, *_NUMERIC, *_FIXED, "UPPER_WORD", "KANA"]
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


_internet, _numeric, _fixed = map(_Table, (_INTERNET, _NUMERIC, _FIXED))


def _name_of(word: str) -> str:
    name = (
        (("." in word or "/" in word) and _internet.name(word))
        or (not _NUMERALS.isdisjoint(word) and _numeric.name(word))
        or _fixed.name(word)
    )
    if name or "一" <= word[0] <= "鿿":
        return name or "OTHER"
    if _FOREIGN.fullmatch(word):
        return "LOWER_WORD" if word[0].islower() else "UPPER_WORD"
    return "KANA" if _KANA.fullmatch(word) else "OTHER"


def symbol_of(word: str) -> str:
    """`word` is in standard form."""
    return SYMBOLS[_name_of(word)]
