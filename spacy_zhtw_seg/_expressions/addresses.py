"""Postal addresses, read outwards from the house number.

Road names are cut in many ways (重慶南路, 四維 三 路), so this works on characters.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from spacy.tokens import Doc

from .numerals import DIGITS, ONE_TO_NINE, RING

_TOKENS_BEFORE = 20
_TOKENS_AFTER = 6
_NUMBER = f"[0-9{RING}{DIGITS}十百]{{1,5}}"
# A place name holds none of the words that lead up to an address.
_NAME = "[^\\W\\d在到於的是往至住寄從為與和及]"
_ROAD = f"{_NAME}{{2,4}}[東西南北中{ONE_TO_NINE}十]{{0,2}}(?:[路街巷]|大道)"
_CITY = "(?:[^\\W\\d]{2}[縣市])?"
_AREA = f"{_CITY}(?:{_NAME}{{1,3}}[區鄉鎮市])?(?:{_NAME}{{1,3}}[村里])?(?:{_NUMBER}鄰)?"
_HOUSE = f"(?:{_NUMBER}[段巷弄]){{0,3}}{_NUMBER}(?:[-之]{_NUMBER})?號"


@cache
def _patterns() -> tuple[re.Pattern[str], ...]:
    """An address with its area, one without, and what may follow the house number."""
    return (
        re.compile(
            f"(?=.{{1,3}}[縣市區鄉鎮村里]){_AREA}(?<=[縣市區鄉鎮村里鄰])(?:{_ROAD})?{_HOUSE}"
        ),
        re.compile(f"(?!.{{0,2}}[網走]路){_ROAD}{_HOUSE}"),
        re.compile(
            f"(?:之{_NUMBER})?(?:(?:地下)?{_NUMBER}[樓F](?:[-之]{_NUMBER})?)?(?:{_NUMBER}室)?"
        ),
    )


def find_addresses(doc: Doc, houses: Iterable[int]) -> Iterator[tuple[int, int]]:
    """(first token, end token) of each address. `houses` are the tokens that end in 號."""
    with_area, road_only, floor = _patterns()
    covered = 0
    for house in houses:
        if house < covered:
            continue
        first = max(covered, house - _TOKENS_BEFORE)
        words = [token.norm_ for token in doc[first : house + 1 + _TOKENS_AFTER]]
        split = house + 1 - first
        heads = [(first + i, "".join(words[i:split])) for i in range(split)]
        # An area shows where an address begins. Without one, the shortest road name is safest.
        starts = [i for i, text in heads if with_area.fullmatch(text)]
        starts += [i for i, text in reversed(heads) if road_only.fullmatch(text)]
        if starts:
            tails = range(split, len(words) + 1)
            covered = first + max(i for i in tails if floor.fullmatch("".join(words[split:i])))
            yield starts[0], covered
