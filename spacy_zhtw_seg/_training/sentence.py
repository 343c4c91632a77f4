"""A segmented sentence, as every corpus reader gives it."""

from typing import NamedTuple


class Entity(NamedTuple):
    """A PERSON, ORG or LOC, by character offsets into the joined words."""

    start: int
    end: int
    label: str
    origin: str | None = None


class Sentence(NamedTuple):
    """Words and their annotation. None means not labelled, where [] means that there are none."""

    words: list[str]
    tags: list[str] | None = None
    entities: list[Entity] | None = None
