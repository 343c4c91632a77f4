"""A segmented sentence, as every corpus reader gives it."""

from typing import NamedTuple


class Entity(NamedTuple):
    """A PERSON, ORG or LOC, by character offsets into the joined words."""

    start: int
    end: int
    label: str
    origin: str | None = None

    @property
    def mark(self) -> str:
        """What follows its closing bracket: a person's origin, or the label."""
        return self.origin or self.label


class Sentence(NamedTuple):
    """Words and their annotation. None means not labelled, where [] means that there are none."""

    words: list[str]
    tags: list[str] | None = None
    entities: list[Entity] | None = None
    #: The file of the open corpus that it is from.
    domain: str | None = None

    @property
    def text(self) -> str:
        return "".join(self.words)
