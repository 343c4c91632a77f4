"""Whole expressions (dates, sums, URLs), which may cover several tokens.

The grammar runs over the symbols of a text's words, so that ordinary words cost next to nothing.
"""

from collections.abc import Iterator

from spacy.tokens import Doc

from .addresses import find_addresses
from .symbols import SYMBOLS, over_symbols

_NUMBER = "PLAIN_NUMBER YEARLIKE_NUMBER"
_MONTH = "(?:MONTH | PLAIN_NUMBER MONTH_UNIT)"
_MONTH_DAY = f"{_MONTH} (?:[DAY NUMBERED] | PLAIN_NUMBER [DAY_UNIT NUMBER_UNIT])?"
_YEAR = (
    f"(?:ERA? YEAR | ERA [{_NUMBER}] YEAR_UNIT | YEARLIKE_NUMBER YEAR_UNIT"
    f" | PLAIN_NUMBER YEAR_UNIT (?={_MONTH}))"
)
_MINUTES = "(?:MINUTES | PLAIN_NUMBER MINUTE_UNIT){1,2}"
_DOUBTFUL_HOUR = "(?:WORDLIKE_HOUR | PLAIN_NUMBER HOUR_UNIT)"
_AMOUNT = f"[{_NUMBER} WORDLIKE_NUMBER]"
_GRAMMAR = {
    "DATE": f"(?:{_YEAR} (?:{_MONTH_DAY})? | {_MONTH_DAY} | DAY | NUMERIC_DATE) WEEKDAY? | WEEKDAY",
    "TIME": f"DAY_PERIOD? (?:CLOCK | HOUR (?:{_MINUTES} | [HALF WORDLIKE_MINUTES])?"
    f" | {_DOUBTFUL_HOUR} (?:{_MINUTES} | HALF)) | DAY_PERIOD {_DOUBTFUL_HOUR} WORDLIKE_MINUTES?",
    "MONEY": f"(?:CURRENCY_CODE? CURRENCY | CURRENCY_CODE) {_AMOUNT} MONEY_UNIT?"
    f" | {_AMOUNT} (?:MONEY_UNIT | KUAI QIAN | CURRENCY (?![{_NUMBER}]))",
    "PERCENT": "PERCENTAGE",
    "FRACTION": "FRACTION",
    "NUMBER": f"[{_NUMBER}]",
    "URL": "URL",
    "EMAIL": "EMAIL",
    "IP": "IP",
    "FOREIGN": "(?:[UPPER_WORD LOWER_WORD ABBREVIATION] | CURRENCY_CODE (?!CURRENCY))+ | KANA+",
}
LABELS = ("ADDRESS", *_GRAMMAR)
_EXPRESSION = over_symbols("|".join(f"({pattern})" for pattern in _GRAMMAR.values()))
_HOUSE = over_symbols(f"NUMBERED | (?<=[{_NUMBER}]) NUMBER_UNIT")
# Finding where an expression can start is far quicker than trying the grammar everywhere.
_START = over_symbols(
    f"[{_NUMBER} WORDLIKE_NUMBER ERA YEAR MONTH DAY NUMERIC_DATE WEEKDAY DAY_PERIOD CLOCK HOUR"
    " WORDLIKE_HOUR CURRENCY_CODE CURRENCY PERCENTAGE FRACTION URL EMAIL IP UPPER_WORD LOWER_WORD"
    " ABBREVIATION KANA]"
)


def find_expressions(doc: Doc, symbols: str) -> Iterator[tuple[int, int, int]]:
    """(first token, end token, index into LABELS) of each expression."""
    position = 0
    if SYMBOLS["NUMBERED"] in symbols or SYMBOLS["NUMBER_UNIT"] in symbols:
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
