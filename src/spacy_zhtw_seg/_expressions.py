"""Whole expressions (dates, sums, URLs), which may cover several tokens.

Each word is first reduced to one symbol, once for all texts. The grammar then runs over a
text's symbols, so that ordinary words cost next to nothing.
"""

import re
from collections.abc import Iterator
from functools import cached_property

import regex
from spacy.tokens import Doc

from ._addresses import find_addresses

_DIGIT = "0-9〇○零一二兩三四五六七八九壹貳參叄肆伍陸柒捌玖"
_PLACE = "十廿卅百千萬億兆拾佰仟"
_WHOLE = rf"[數幾]?[{_DIGIT}{_PLACE}](?:[{_DIGIT}{_PLACE}多餘幾]|,(?=\d))*"
_N = rf"{_WHOLE}(?:[.．‧·點][{_DIGIT}]+[{_PLACE}]*)?"
_SMALL = f"[{_DIGIT}十廿卅拾]{{1,3}}"
_OCTET = r"(?:25[0-5]|2[0-4]\d|1?\d?\d)"

# The first pattern that matches a whole word, in standard form, gives its symbol. Each
# table is tried only on words that it could match, and compiled when the first one comes.
_INTERNET = {
    "U": r"(?i:(?:https?://|ftp://|www\.).+|[a-z0-9.-]+\.(?:com|org|net|edu|gov|io|tw|jp|cn|hk))",
    "E": r"[\w.%+-]+@[\w.-]+",
}
_NUMERIC = {
    "I": rf"(?:{_OCTET}\.){{3}}{_OCTET}(?::\d+)?",
    "A": r"\d{2,4}(?P<mark>[-/.])(?:0?[1-9]|1[0-2])(?P=mark)(?:0?[1-9]|[12]\d|3[01])",
    "C": r"(?:[01]?\d|2[0-4])(?::[0-5]\d){1,2}",
    "P": f"{_N}[%％﹪‰]|[百千]分之{_N}|[一二兩三四五六七八九]成[一二三四五六七八九多半]?",
    "F": rf"{_N}分之{_N}|\d+/\d+",
    # Numerals that are mostly other words; a unit after them makes them numbers.
    "w": "千萬|萬一|萬萬|一一"
    "|(?P<a>.)(?P=a)(?P<b>[三四五六七八兩萬])(?P=b)|[參陸伍拾肆兆○]|[萬億][一二三四五六七八九]",
    "Q": r"(?:1[0-9]|20)\d\d",
    "N": rf"第?{_N}|\d[\d.:/-]*",
    "Y": f"{_N}(?:年[度代底初]?|世紀)",
    "M": f"{_SMALL}月[份分底初]?",
    "D": f"{_SMALL}日|初[一二三四五六七八九十]",
    "H": f"{_N}(?:[-之]{_N})?號",
    "W": "(?:星期|禮拜|[週周])[一二三四五六]",
    "t": "一[點時]",
    "T": f"{_SMALL}[點時](?:[半鐘多整]|{_SMALL}分?)?",
    "x": "十分",
    "i": f"{_SMALL}[分秒]",
}
_FIXED = {
    "\n": r"\s*[\n\r\u2028\u2029]\s*",
    " ": r"\s+",
    "!": "[。！？!?｡﹖﹗]",
    ".": "[.．]",
    "(": "[(（]",
    ")": "[)）」』”’】》〉]",
    ",": "[,，]",
    "e": "(?:中華)?民國|[西公]元前?|明治|大正|昭和|平成|令和"
    "|康熙|雍正|乾隆|嘉慶|道光|咸豐|同治|光緒",
    "p": "[上中下]午|[凌清早]晨|[早晚]上|傍晚|晚間|深夜|半夜",
    "y": "年[度代]?",
    "o": "月",
    "d": "日",
    "n": "號",
    "h": "[點時]",
    "j": "[分秒]",
    "b": "[半整]",
    "k": "塊",
    "q": "錢",
    "m": "[美日歐港韓澳加]?[元圓]|塊錢|英鎊|法郎|盧布|泰銖",
    "$": "[$＄¥￥€£]|新?[臺台]幣|人民幣|[港日]幣|美金",
    "u": "NT|US|HK|NTD|TWD|USD",
    "F": "[¼-¾⅐-⅞]",
    "Y": "元年",
    "M": "[正元]月",
    "W": "(?:星期|禮拜|[週周])[日天]",
    "a": r"[A-Z]|Mrs?|Ms|Dr|Prof|St|No|Jr|Inc|Co|Ltd|vs|(?:[A-Za-z]\.)+[A-Za-z]",
}
_KANA = regex.compile(r"[\p{Katakana}\p{Hiragana}][\p{Katakana}\p{Hiragana}ー\p{M}]+")
_FOREIGN = regex.compile(r"[\d.,]*[\p{L}--\p{Han}--\p{Hiragana}--\p{Katakana}]\P{Han}*", regex.V1)
_NUMERALS = frozenset(f"0123456789{_DIGIT[3:]}{_PLACE}")
OTHER = "_"

_MONTH_DAY = "(?:M|No)(?:[DH]|N[dn])?"
_MINUTES = "(?:i|Nj){1,2}"
_GRAMMAR = {
    "DATE": f"(?:(?:e?Y|e[NQ]y|Qy|Ny(?=M|No))(?:{_MONTH_DAY})?|{_MONTH_DAY}|D|A)W?|W",
    "TIME": f"p?(?:C|T(?:{_MINUTES}|[bx])?|(?:t|Nh)(?:{_MINUTES}|b))|p(?:t|Nh)x?",
    "MONEY": r"(?:u?\$|u)[NQw]m?|[NQw](?:m|kq|\$(?![NQ]))",
    "PERCENT": "P",
    "FRACTION": "F",
    "NUMBER": "[NQ]",
    "URL": "U",
    "EMAIL": "E",
    "IP": "I",
    "FOREIGN": r"(?:[Lla]|u(?!\$))+|K+",
}
LABELS = ("ADDRESS", *_GRAMMAR)
_EXPRESSION = re.compile("|".join(f"({pattern})" for pattern in _GRAMMAR.values()))
_HOUSE = re.compile("H|(?<=[NQ])n")
# Finding where an expression can start is far quicker than trying the grammar everywhere.
_START = re.compile(r"[eYNQMDAWpCTtu$wPFUEILlaK]")


class _Table:
    def __init__(self, patterns: dict[str, str]) -> None:
        self._patterns = patterns

    @cached_property
    def _compiled(self) -> re.Pattern[str]:
        groups = (f"(?P<s{ord(symbol)}>{pattern})" for symbol, pattern in self._patterns.items())
        return re.compile("|".join(groups))

    def symbol(self, word: str) -> str | None:
        match = self._compiled.fullmatch(word)
        return chr(int(match.lastgroup[1:])) if match and match.lastgroup else None


_internet, _numeric, _fixed = map(_Table, (_INTERNET, _NUMERIC, _FIXED))


def symbol_of(word: str) -> str:
    """`word` is in standard form."""
    symbol = (
        (("." in word or "/" in word) and _internet.symbol(word))
        or (not _NUMERALS.isdisjoint(word) and _numeric.symbol(word))
        or _fixed.symbol(word)
    )
    if symbol or "一" <= word[0] <= "鿿":
        return symbol or OTHER
    if _FOREIGN.fullmatch(word):
        return "l" if word[0].islower() else "L"
    return "K" if _KANA.fullmatch(word) else OTHER


def find_expressions(doc: Doc, symbols: str) -> Iterator[tuple[int, int, int]]:
    """(first token, end token, index into LABELS) of each expression."""
    position = 0
    if "H" in symbols or "n" in symbols:
        for start, end in find_addresses(doc, (m.start() for m in _HOUSE.finditer(symbols))):
            yield from _match_grammar(symbols, position, start)
            yield start, end, 0
            position = end
    yield from _match_grammar(symbols, position, len(symbols))


def _match_grammar(symbols: str, position: int, end: int) -> Iterator[tuple[int, int, int]]:
    for candidate in _START.finditer(symbols, position, end):
        start = candidate.start()
        if start >= position and (match := _EXPRESSION.match(symbols, start, end)):
            position = match.end()
            yield start, position, match.lastindex or 0
