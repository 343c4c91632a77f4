"""Words split by spaces: bakeoff text, and our bracket format, which adds entities to it."""

import re
from collections.abc import Iterator

from ..sentence import Entity, Sentence
from .common import LABELS, ORIGINS, WIDE_SPACE, LineError, Lines, Parsed, attempt, quote
from .sinica import FOREIGN_PART, TAGGED_WORD

ENTITY = re.compile(r"\[([^\[\]]*)\]([A-Za-z]+)(?!\S)")
_ITEM = re.compile(rf"{ENTITY.pattern}|\S+")
_ESCAPE = re.compile(r"\\([\[\]#\\])")


def read_bakeoff(lines: Lines) -> Iterator[Parsed]:
    return (attempt(_parse_bakeoff, number, line) for number, line in lines)


def _parse_bakeoff(number: int, line: str) -> Sentence:
    words = line.split()
    if "CATEGORY)" in line and TAGGED_WORD.fullmatch(words[-1]):
        raise LineError(
            number,
            "this line has tags, but the file was read as plain words. "
            "Keep tagged and untagged text in separate files.",
        )
    if " " in line and WIDE_SPACE in line.strip():
        # Where U+3000 splits the words, an ASCII space may lie inside a foreign one: MUCH TV.
        fields = [field.split() for field in line.split(WIDE_SPACE)]
        if all(len(parts) < 2 or all(map(FOREIGN_PART.fullmatch, parts)) for parts in fields):
            words = [" ".join(parts) for parts in fields if parts]
    return Sentence(words)


def read_brackets(lines: Lines) -> Iterator[Parsed]:
    for number, line in lines:
        if line.strip() and not line.lstrip().startswith("#"):
            yield attempt(parse_brackets, number, line)


def parse_brackets(number: int, line: str) -> Sentence:
    words: list[str] = []
    entities = []
    start = 0
    for match in _ITEM.finditer(line):
        item, inside, mark = match[0], match[1], match[2]
        # A lone bracket is punctuation.
        if not mark and len(item) > 1 and re.search(r"[\[\]]", _ESCAPE.sub("", item)):
            raise LineError(
                number,
                f"{quote(item)} is not a whole entity. Write it like [王小明]zh, with a space on "
                "each side, or write a bracket that is text as \\[ or \\].",
            )
        new = [_ESCAPE.sub(r"\1", word) for word in (inside if mark else item).split()]
        end = start + sum(map(len, new))
        if mark:
            label = "PERSON" if mark in ORIGINS else LABELS.get(mark)
            if label is None or not new:
                raise LineError(
                    number,
                    f"{quote(item)} is not an entity. Put its words inside the brackets, "
                    "and zh, ja, foreign, PERSON, ORG or LOC after them.",
                )
            entities.append(Entity(start, end, label, mark if mark in ORIGINS else None))
        words += new
        start = end
    return Sentence(words, None, entities)
