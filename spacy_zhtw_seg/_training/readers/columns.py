"""A word a line and a blank line after each sentence: CoNLL-U and IOB2."""

import re
from collections.abc import Iterator

from ..sentence import Entity, Sentence
from .common import LABELS, LineError, Lines, Parsed, attempt, quote

IOB_TAG = re.compile(r"O|[BIESMLU]-\S+")
WORD_ID = re.compile(r"[0-9]+(?:[-.][0-9]+)?")
# A sentence's rows, with their line numbers.
_Block = list[tuple[int, list[str]]]


def split_row(line: str) -> list[str]:
    """Columns are split by tabs or, in a line that has none, by spaces."""
    line = line.strip(" ").rstrip("\t ")
    return (
        [field.strip(" ") for field in line.split("\t")] if "\t" in line else re.split(" +", line)
    )


def _blocks(lines: Lines) -> Iterator[_Block]:
    block: _Block = []
    for number, line in lines:
        row = split_row(line)
        if not line.strip() or row[0] == "-DOCSTART-":
            if block:
                yield block
            block = []
        # In two columns, a line that starts with # may be a word.
        elif not row[0].startswith("#") or (len(row) == 2 and IOB_TAG.fullmatch(row[1])):
            # Numbered words mark a new sentence even where the blank line was lost.
            if block and len(row) > 2 and row[0] == "1" and block[-1][1][0].isdecimal():
                yield block
                block = []
            block.append((number, row))
    if block:
        yield block


def read_conllu(lines: Lines) -> Iterator[Parsed]:
    return (attempt(_parse_conllu, block) for block in _blocks(lines))


def read_iob2(lines: Lines) -> Iterator[Parsed]:
    return (attempt(_parse_iob2, block) for block in _blocks(lines))


def _parse_conllu(block: _Block) -> Sentence:
    words, tags = [], []
    for number, row in block:
        if len(row) != 10 or not WORD_ID.fullmatch(row[0]) or not row[1]:
            raise LineError(
                number,
                f"{quote(' '.join(row))} is not a CoNLL-U row. Write ten columns split by "
                "tabs, starting with the word's number and the word.",
            )
        # Ranges (1-2) and empty nodes (1.1) add no text of their own.
        if row[0].isdecimal() and row[1].strip():
            words.append(row[1])
            tags.append(row[4] or "_")
    return Sentence(words, None if "_" in tags else tags)


def _parse_iob2(block: _Block) -> Sentence:
    words: list[str] = []
    entities: list[Entity] = []
    offset = 0
    inside = None
    for number, row in block:
        word, tag = _word_and_tag(number, row)
        if not word.strip():
            continue
        prefix, _, kind = tag.partition("-")
        end = offset + len(word)
        if label := LABELS.get(kind.upper()):
            # An I- that continues nothing starts an entity, as it does in IOB1.
            if prefix in "IMEL" and kind == inside:
                entities[-1] = entities[-1]._replace(end=end)
            else:
                entities.append(Entity(offset, end, label))
        inside = kind if prefix in "BIM" else None
        words.append(word)
        offset = end
    return Sentence(words, None, entities)


def _word_and_tag(number: int, row: list[str]) -> tuple[str, str]:
    fields = row[1:3] if len(row) > 2 and row[0].isdecimal() else row
    if len(fields) != 2 or not IOB_TAG.fullmatch(fields[1]):
        raise LineError(
            number,
            f"{quote(' '.join(row))} is not an IOB2 row. Write a word, a tab and a label "
            "such as O, B-PER or I-PER; the word's number may come first.",
        )
    return fields[0], fields[1]
