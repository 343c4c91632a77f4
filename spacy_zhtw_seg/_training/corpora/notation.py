"""How the open corpus is written down: the bracket format, with tags and stand-off labels.

A line is `[王小明]zh 喜歡 [臺灣 大學]ORG`, and may have a tab and a tag for each word after it.
A stand-off line has the paragraph's digest and a tab first, and each word's length in its place.
"""

import hashlib
import re
from collections.abc import Sequence
from itertools import accumulate, pairwise

from ..readers.common import LineError
from ..readers.spaced import parse_brackets
from ..sentence import Sentence

#: Stands for a space of the text, which is a word of its own.
BLANK = "␣"
_SPECIAL = re.compile(r"[\[\]\\]|^#")


def digest(text: str) -> str:
    return hashlib.sha1(text.encode()).hexdigest()[:12]


def cuts_of(words: Sequence[str]) -> list[int]:
    """Both ends included."""
    return [0, *accumulate(map(len, words))]


def words_at(text: str, cuts: Sequence[int]) -> list[str]:
    return [text[start:end] for start, end in pairwise(cuts)]


def parse(line: str, number: int = 1) -> Sentence:
    body, _, tags = line.partition("\t")
    sentence = parse_brackets(number, body)
    if tags and len(tags.split()) != len(sentence.words):
        raise LineError(number, "the tags do not match the words. Give each word one tag.")
    words = [word.replace(BLANK, " ") for word in sentence.words]
    return Sentence(words, tags.split() or None, sentence.entities)


def parse_stand_off(labels: str, text: str, number: int = 1) -> Sentence:
    """`labels` is a stand-off line without its digest."""
    lengths = parse(labels, number)
    if not all(map(str.isdecimal, lengths.words)) or sum(map(int, lengths.words)) != len(text):
        raise LineError(number, f"the lengths do not add up to the text's {len(text)} characters.")
    cuts = [0, *accumulate(map(int, lengths.words))]
    offsets = dict(zip(cuts_of(lengths.words), cuts, strict=True))
    entities = [
        e._replace(start=offsets[e.start], end=offsets[e.end]) for e in lengths.entities or ()
    ]
    return Sentence(words_at(text, cuts), lengths.tags, entities)


def _line(sentence: Sentence, items: list[str]) -> str:
    index = {cut: i for i, cut in enumerate(cuts_of(sentence.words))}
    for entity in sentence.entities or ():
        items[index[entity.start]] = f"[{items[index[entity.start]]}"
        items[index[entity.end] - 1] += f"]{entity.mark}"
    return " ".join(items) + ("\t" + " ".join(sentence.tags) if sentence.tags else "")


def write(sentence: Sentence) -> str:
    escaped = (_SPECIAL.sub(r"\\\g<0>", word) for word in sentence.words)
    return _line(sentence, [word.replace(" ", BLANK) for word in escaped])


def write_stand_off(sentence: Sentence) -> str:
    lengths = [str(len(word)) for word in sentence.words]
    return f"{digest(sentence.text)}\t{_line(sentence, lengths)}"
