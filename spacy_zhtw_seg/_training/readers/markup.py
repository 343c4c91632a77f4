"""The sentences of an XML file: the Balanced Corpus, and what CKIP's services answer."""

import re
from collections.abc import Iterator
from xml.parsers import expat

from ..sentence import Sentence
from .common import LineError, Lines, Parsed, attempt
from .sinica import parse_tagged
from .treebank import TREE_START, parse_tree

_MARKUP = re.compile(r"<!--|-->|<(/?)([^\s<>/!?]+)(?:[^<>]*>)?")


def read_xml(lines: Lines) -> Iterator[Parsed]:
    """Each sentence is parsed on its own, because an XML parser cannot go on after an error."""
    root = None
    root_is_open = in_comment = False
    parts: list[str] = []
    start = number = 0
    for number, line in lines:
        position = 0
        for match in _MARKUP.finditer(line):
            if match[0] in ("<!--", "-->") or in_comment:
                in_comment = not match[0].endswith("-->")
                continue
            closes, element = match[1], match[2]
            opens = not closes and not match[0].endswith("/>")
            root = root or element
            if element == root != "sentence":
                root_is_open = opens
            elif element == "sentence" and opens:
                if start:
                    yield _malformed(start, "the sentence is not closed")
                parts, start, position = [], number, match.start()
            elif element == "sentence" and closes:
                parts.append(line[position : match.end()])
                if start:
                    yield attempt(_parse_sentence, start, "\n".join(parts))
                else:
                    yield _malformed(number, "the sentence is not opened")
                parts, start = [], 0
        if start:
            parts.append(line[position:])
    if start or root_is_open:
        yield _malformed(start or number + 1, "the file is cut short")


def _parse_sentence(number: int, element: str) -> Sentence:
    parts: list[str] = []
    parser = expat.ParserCreate("utf-8")
    parser.CharacterDataHandler = parts.append
    try:
        parser.Parse(element, True)
    except expat.ExpatError as error:
        raise _malformed(number, expat.ErrorString(error.code)) from None
    text = "".join(parts)
    return (parse_tree if TREE_START.match(text) else parse_tagged)(number, text)


def _malformed(number: int, cause: str) -> LineError:
    return LineError(
        number,
        f"the XML is malformed ({cause}). Close every element, "
        "and write & and < in text as &amp; and &lt;.",
    )
