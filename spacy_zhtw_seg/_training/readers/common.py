"""What the readers of all formats share."""

import re
from collections.abc import Callable, Iterable

from ..sentence import Sentence

# Each line with its number, counted from 1.
Lines = Iterable[tuple[int, str]]

LABELS = {
    "PERSON": "PERSON",
    "PER": "PERSON",
    "ORG": "ORG",
    "ORGANIZATION": "ORG",
    "LOC": "LOC",
    "LOCATION": "LOC",
    "GPE": "LOC",
}
ORIGINS = ("zh", "ja", "foreign")
HAN = re.compile("[\u3400-\u9fff]")
WIDE_SPACE = "\u3000"


class CorpusError(ValueError):
    """A corpus cannot be read; the message gives the place, the cause and the fix."""


class LineError(Exception):
    """A malformed line, found by a reader that does not know the file's name."""

    def __init__(self, number: int, problem: str) -> None:
        super().__init__(f"line {number}: {problem}")
        self.number = number


# A reader gives the error in the place of a malformed sentence, so that it can go on.
Parsed = Sentence | LineError


def attempt[**Arguments](
    parse: Callable[Arguments, Sentence], *args: Arguments.args, **kwargs: Arguments.kwargs
) -> Parsed:
    try:
        return parse(*args, **kwargs)
    except LineError as error:
        return error


def quote(text: str) -> str:
    return repr(text if len(text) <= 40 else text[:40] + "…")
