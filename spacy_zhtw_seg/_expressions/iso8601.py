"""Dates and times of day in ISO 8601, as far as their text goes."""

import datetime
import re

from .amounts import cardinal
from .numerals import DIGIT_VALUES, NUMERALS, RING
from .vocabulary import DAY_PERIODS, ERAS, TERMS

_NUMBER = f"[0-9{NUMERALS}{RING}]+"
_ERA = f"(?:(?P<era>{'|'.join(ERAS)})(?P<before>前)?)?"
_WEEKDAY = f"(?:(?:{'|'.join(TERMS['WEEK'])}).)?"
_WRITTEN_DATE = (
    f"{_ERA}(?:(?P<year>{_NUMBER}|元)年(?P<fiscal>度)?[底初中末]?)?"
    f"(?:(?P<month>{_NUMBER}|[元正])月[份分底初中末]?)?"
    f"(?:(?P<day>{_NUMBER})[日號]|(?P<lunar_day>(?<=初).|初.))?{_WEEKDAY}"
)
_NUMERIC_DATE = f"{_ERA}(?P<fields>[0-9]+(?:[-/.][0-9]+){{1,2}}){_WEEKDAY}"
_PERIOD = "|".join(map(re.escape, DAY_PERIODS))
_TIME = (
    f"(?P<period>{_PERIOD})?(?P<hour>{_NUMBER})(?:[點時:]|(?=[apAP]))"
    f"(?:[整鐘]|(?P<quarters>半|[一三]刻)|(?P<minute>{_NUMBER})(?:[分:](?:(?P<second>{_NUMBER})秒?)?)?)?"
    f"(?P<meridiem>{_PERIOD})?"
)
# What comes before a time and tells its part of the day: 下午大約, or the start of a range.
_PLACED = f"({_PERIOD})(?:的|大?約|大概|將近|接近|快|從|自)+$"
_RANGE = (
    f"(?P<period>{_PERIOD})?(?P<hour>{_NUMBER})(?:[點時:][0-9{NUMERALS}:分秒半整鐘刻多]*)?"
    f"(?P<meridiem>{_PERIOD})?(?:起|開始)?[到至~〜–—-]$"
)
_QUARTERS = {"一刻": 15, "半": 30, "三刻": 45}
_REPUBLIC = ERAS["民國"].first_year
# With a month, or as a fiscal year, these can only be years of the Republic.
_REPUBLICAN_YEARS = range(100, 200)
_LONGEST_REIGN = 64
_LEAP_YEAR = 2000


class _UnsettledError(ValueError):
    """The text names no one date or time."""


def _integer(text: str) -> int:
    value = cardinal(text)
    if value is None or value.denominator != 1 or value > datetime.MAXYEAR:
        raise _UnsettledError
    return int(value)


def _year_number(text: str) -> int:
    """The 八九 of 八九年 is read digit by digit, and is not "eight or nine"."""
    if text == "元":
        return 1
    return _integer("".join(str(DIGIT_VALUES.get(c, c)) for c in text))


def _year(text: str, era_name: str | None, before: bool, dated: bool) -> int:
    number = _year_number(text)
    if era_name is None:
        if number >= 1000:
            return number
        # The 十 of 九十八年 shows that it is not short for 1998, and no reign was so long.
        counted = "十" in text and _LONGEST_REIGN < number < _REPUBLICAN_YEARS.stop
        if dated and (counted or number in _REPUBLICAN_YEARS):
            return _REPUBLIC + number - 1
        raise _UnsettledError
    era = ERAS[era_name]
    if number < 1 or number > (era.years or number) or (before and era.first_year != _REPUBLIC):
        raise _UnsettledError
    return era.first_year - number if before else era.first_year + number - 1


def _iso(year: int | None, month: int | None, day: int | None) -> str:
    """Raises ValueError for an impossible date."""
    if year is not None and month is None and day is not None:
        raise _UnsettledError
    datetime.date(
        _LEAP_YEAR if year is None else year,
        1 if month is None else month,
        1 if day is None else day,
    )
    fields = ["-" if year is None else f"{year:04}"]
    if month or day:
        fields.append(f"{month:02}" if month else "")
    return "-".join([*fields, f"{day:02}"] if day else fields)


def _written_date(match: re.Match[str], lunar: bool) -> str:
    month = match["month"]
    if not (match["year"] or month or match["day"]):
        raise _UnsettledError
    year = None
    if match["year"]:
        dated = bool(month or match["fiscal"])
        year = _year(match["year"], match["era"], bool(match["before"]), dated)
        lunar |= bool(match["era"]) and year < ERAS[match["era"]].solar_from
    if (month or match["day"]) and (lunar or month == "正" or match["lunar_day"]):
        raise _UnsettledError
    return _iso(
        year,
        None if month is None else 1 if month == "元" else _integer(month),
        None if match["day"] is None else _integer(match["day"]),
    )


def _numeric_date(match: re.Match[str]) -> str:
    fields = re.split("[-/.]", match["fields"])
    numbers = [_integer(field) for field in fields]
    if len(fields) == 2 and len(fields[0]) <= 2:
        return _iso(None, *numbers)
    if len(fields) == 3 and len(fields[2]) == 4:
        # The day may come first or second.
        month, day = sorted(numbers[:2])
        if month != day <= 12:
            raise _UnsettledError
        return _iso(numbers[2], month, day)
    year = _year(fields[0], match["era"], bool(match["before"]), True)
    return _iso(year, numbers[1], numbers[2] if len(numbers) == 3 else None)


def date(text: str, lunar: bool = False) -> str | None:
    """`lunar` says that the months are those of the lunar calendar, which ISO 8601 lacks."""
    try:
        if match := re.fullmatch(_NUMERIC_DATE, text):
            return None if lunar else _numeric_date(match)
        match = re.fullmatch(_WRITTEN_DATE, text)
        return _written_date(match, lunar) if match else None
    except ValueError:
        return None


def _hour_of_day(hour: int, period: str) -> int:
    if hour == 12 and period in ("上午", "早上"):
        raise _UnsettledError  # people mean noon by it, and computers midnight
    readings = [hour] if hour > 12 else [hour % 12 + half for half in (0, 12, 24)]
    for reading in readings:
        if reading in DAY_PERIODS[period]:
            return reading % 24 if hour != 24 else hour
    raise _UnsettledError


def _hour_in_context(hour: int, before: str) -> int:
    """The 四點 of 下午兩點到四點 is the first four o'clock after the start."""
    if placed := re.search(_PLACED, before):
        return _hour_of_day(hour, placed[1])
    start = re.search(_RANGE, before)
    if start is None or not 1 <= hour <= 12 or not (period := start["period"] or start["meridiem"]):
        return hour
    first = _hour_of_day(_integer(start["hour"]), period)
    return (first + (hour - first) % 12) % 24


def time(text: str, before: str = "") -> str | None:
    """With no part of the day in it or in the text `before` it, the hour is as it is written."""
    match = re.fullmatch(_TIME, text)
    if match is None:
        return None
    try:
        hour = _integer(match["hour"])
        rest = [_QUARTERS.get(match["quarters"]) or _integer(match["minute"] or "0")]
        rest += [_integer(match["second"])] if match["second"] else []
        if period := match["period"] or match["meridiem"]:
            hour = _hour_of_day(hour, period)
        elif before:
            hour = _hour_in_context(hour, before)
    except _UnsettledError:
        return None
    if hour > 24 or max(rest) > (0 if hour == 24 else 59):
        return None
    return ":".join(f"{field:02}" for field in (hour, *rest))
