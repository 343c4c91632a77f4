"""The values of numbers, sums, fractions and percentages, from their text in half-width form."""

import re
import unicodedata
from fractions import Fraction

from .numerals import DIGIT_VALUES, POWERS, RING
from .vocabulary import CURRENCIES, MONEY_UNITS

_MYRIAD = 10_000
_DIGITS = str.maketrans({c: str(value) for c, value in DIGIT_VALUES.items()} | {RING: "0"})
_SCORES = str.maketrans({"廿": "二十", "卅": "三十"})
_POINTS = str.maketrans(dict.fromkeys("點‧·・•", "."))
_HAN_DIGIT = f"[{''.join(DIGIT_VALUES)}{RING}]"
_MULTIPLIERS = "".join(POWERS)
_CURRENCY = "|".join(map(re.escape, sorted(CURRENCIES, key=len, reverse=True)))
_UNIT = "|".join(sorted([*MONEY_UNITS, "塊"], key=len, reverse=True))
# Patterns are compiled when a value is first asked for, and `re` keeps them.
_FIGURE = r"(?:[0-9]{1,3}(?:,[0-9]{3})+|[0-9]+)(?:\.[0-9]+)?"
_MONEY = (
    rf"(?:{_CURRENCY})?\$?(?P<amount>.+?)"
    rf"(?:(?:{_UNIT})(?:整|(?P<dimes>{_HAN_DIGIT}|半)(?:毛錢?)?)?)?(?:{_CURRENCY})?"
)


def cardinal(text: str) -> Fraction | None:
    """None for what is rough (三十多, 三四十), or is no one number (3-5, 十十)."""
    text = text.translate(_SCORES).translate(_POINTS)
    if re.fullmatch(f"{_HAN_DIGIT}{{2}}", text) and _is_rough(text):
        return None
    if re.search(f"{_HAN_DIGIT}{{2}}[十百千]", re.sub(f"[零〇{RING}]|\\.{_HAN_DIGIT}+", " ", text)):
        return None
    if match := re.fullmatch(f"({_HAN_DIGIT}{{2}})[萬億兆]", text):
        return None if _is_rough(match[1]) else _sum_of_places(text.translate(_DIGITS))
    return _sum_of_places(text.translate(_DIGITS))


def _is_rough(pair: str) -> bool:
    """七八 is seven or eight."""
    first, second = map(int, pair.translate(_DIGITS))
    return "兩" in pair or (first > 0 and second == first + 1)


def _sum_of_places(text: str) -> Fraction | None:
    # 三十.五萬 has its decimals after a multiplier.
    pieces = re.findall(rf"{_FIGURE}|\.[0-9]+|[{_MULTIPLIERS}]", text)
    if not pieces or "".join(pieces) != text or text[0] == ".":
        return None
    total = section = Fraction(0)
    figure: Fraction | None = None
    place, myriad, last = _MYRIAD, None, 1
    for piece in pieces:
        if piece not in POWERS:
            if figure is not None:
                return None
            figure = Fraction(piece.replace(",", ""))
            continue
        size = 10 ** POWERS[piece]
        if size < _MYRIAD:
            if size >= place:
                return None
            section += (figure or 1) * size if figure != 0 or last > 1 else 0
            place = size
        elif myriad is None or size < myriad:
            empty = figure is None and not section
            if empty and myriad:
                return None
            total += (1 if empty else section + (figure or 0)) * size
            section, place, myriad = Fraction(0), _MYRIAD, size
        elif myriad == _MYRIAD < size:  # 三萬億
            total = (total + section + (figure or 0)) * size
            section, place, myriad = Fraction(0), _MYRIAD, size
        else:
            return None
        figure, last = None, size
    if figure is None:
        return total + section
    if last > 1 and figure >= last:
        return None
    # A last digit with no 零 before it fills the next place down: 兩萬五.
    shortened = last > 1 and len(pieces[-1]) == 1
    return total + section + figure * (last // 10 if shortened else 1)


def number(text: str) -> Fraction | None:
    return cardinal(text.removeprefix("第"))


def money(text: str) -> Fraction | None:
    match = re.fullmatch(_MONEY, text)
    amount = cardinal(match["amount"]) if match else None
    if match is None or amount is None or not match["dimes"]:
        return amount
    return amount + Fraction(
        5 if match["dimes"] == "半" else DIGIT_VALUES.get(match["dimes"], 0), 10
    )


def fraction(text: str) -> Fraction | None:
    if len(text) == 1:
        return Fraction(unicodedata.numeric(text, 0)).limit_denominator(10) or None
    whole, _, text = text.rpartition("又")
    if "分之" in text:
        below, _, above = text.partition("分之")
    else:
        above, _, below = text.partition("/")
    units, numerator, denominator = cardinal(whole or "0"), cardinal(above), cardinal(below)
    if units is None or numerator is None or not denominator:
        return None
    return units + numerator / denominator


def percentage(text: str) -> Fraction | None:
    if "分之" in text:
        share = fraction(text)
    elif "成" in text:
        tenths, _, rest = text.partition("成")
        first, second = cardinal(tenths), cardinal(rest.replace("半", "5") or "0")
        share = None if first is None or second is None else first / 10 + second / 100
    else:
        amount = cardinal(text[:-1]) if text[-1] in "%‰" else None
        share = None if amount is None else amount / (1000 if text[-1] == "‰" else 100)
    return None if share is None else share * 100
