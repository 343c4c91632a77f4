"""What the readers of all formats share."""

from collections.abc import Iterable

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


class CorpusError(ValueError):
    """A corpus cannot be read; the message gives the place, the cause and the fix."""


class LineError(Exception):
    """A malformed line, raised by a reader that does not know the file's name."""

    def __init__(self, number: int, problem: str) -> None:
        super().__init__(f"line {number}: {problem}")


def quote(text: str) -> str:
    return repr(text if len(text) <= 40 else text[:40] + "…")
