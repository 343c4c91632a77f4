"""What the kinds of table share."""

import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Sequence
from itertools import count
from typing import NamedTuple

_MAX_LISTED = 100


class Row(NamedTuple):
    """A row as it will be written, around the place of the added cell."""

    before: str
    #: The text to analyse, or None if the row is complete as it is.
    text: str | None = None
    after: str = ""


class Table(ABC):
    #: What is written before the rows: any title, and the header with the added column's name.
    heading = ""
    #: Tables can be written as one if these are equal.
    layout: tuple[str, ...] = ()

    @abstractmethod
    def rows(self) -> Iterator[Row]:
        """The rest of the table."""


def matching(column: str, names: Sequence[str]) -> list[int]:
    """Where the name is, or failing that, where it is in another case, width or spacing."""
    if column in names:
        return [index for index, name in enumerate(names) if name == column]
    key = _folded(column)
    return [index for index, name in enumerate(names) if _folded(name) == key]


def _folded(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def added_name(column: str, label: str, taken: Collection[str]) -> str:
    name = f"{' '.join(column.split())}_{label}"
    if name not in taken:
        return name
    return next(other for number in count(2) if (other := f"{name}_{number}") not in taken)


def listed(names: Sequence[str]) -> str:
    shown = ", ".join(repr(name[:60]) for name in names[:_MAX_LISTED])
    return f"{shown} and {len(names) - _MAX_LISTED} more" if len(names) > _MAX_LISTED else shown
