"""What an expression stands for, read from its text when it is asked for."""

import re

from . import amounts, iso8601

Value = int | float | str | None

_AMOUNTS = {
    "NUMBER": amounts.number,
    "MONEY": amounts.money,
    "FRACTION": amounts.fraction,
    "PERCENT": amounts.percentage,
}
LABELS_WITH_VALUES = frozenset([*_AMOUNTS, "DATE", "TIME"])
# Longer text is no expression, and could overflow a float.
_LONGEST = 100
# Full-width forms, and Simplified characters that have one reading inside an expression.
_PLAIN = str.maketrans(
    {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}
    | {"﹪": "%", "﹒": ".", "万": "萬", "钟": "鐘", "后": "後", "丰": "豐"}
)


def _plain(text: str) -> str:
    return "".join(text.split()).translate(_PLAIN)


def value_of(label: str, text: str, lunar: bool = False, before: str = "") -> Value:
    """`text` is in canonical form, and so is what comes `before` a time.

    `lunar` says that a date is of the lunar calendar.
    """
    text = _plain(text)
    if label not in LABELS_WITH_VALUES or not 0 < len(text) <= _LONGEST:
        return None
    if label == "DATE":
        return iso8601.date(text, lunar)
    if label == "TIME":
        return iso8601.time(text, _plain(before)[-_LONGEST:])
    unsigned = re.sub("^(?:[-−負]|零下)(?=.)", "", text)
    amount = _AMOUNTS[label](unsigned)
    if amount is None:
        return None
    amount *= 1 if unsigned == text else -1
    return int(amount) if amount.denominator == 1 else float(amount)
