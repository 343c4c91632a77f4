"""Which lines count as Chinese text worth keeping."""

import re
from collections.abc import Iterable

HAN = "\u4e00-\u9fff"
_HAN_RUN = re.compile(f"[{HAN}]+")
# A replacement character marks a broken byte, and the box-drawing bar a row of a table.
_NOT_PROSE = re.compile("[\ufffd│]")
_CONTACT = re.compile(
    r"[聯連]絡人|電話[：: ]*[0-9０-９]|https?:|www\.|\w@\w+\.|\b0\d{1,3}-\d{6,8}", re.ASCII
)


def count_han(text: str) -> int:
    return sum(map(len, _HAN_RUN.findall(text)))


def is_big5(text: str) -> bool:
    """A cheap test for Traditional script: Big5 lacks most Simplified and Japanese forms."""
    try:
        text.encode("cp950")
    except UnicodeEncodeError:
        return False
    return True


def distinct(lines: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(lines))


def verbatim(lines: Iterable[str]) -> list[str]:
    """Distinct, mostly Han lines, with the white space inside them as it was."""
    return distinct(
        line
        for line in map(str.strip, lines)
        if len(line) >= 5 and 2 * count_han(line) > len(line) and "\ufffd" not in line
    )


def prose(lines: Iterable[str], min_han: int = 10) -> list[str]:
    """Distinct lines, at least half Han, with white space collapsed and no contact details."""
    collapsed = (" ".join(line.split()) for line in lines)
    return distinct(
        line
        for line in collapsed
        if count_han(line) >= max(min_han, len(line) / 2)
        and not _NOT_PROSE.search(line)
        and not _CONTACT.search(line)
    )
