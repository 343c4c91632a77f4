"""Academia Sinica's formats: the Balanced Corpus as text and as XML, and the Treebank."""

import re
from collections.abc import Iterator
from xml.parsers import expat

from ..sentence import Sentence
from .common import LineError, Lines, quote

# The word is matched lazily and may itself be a bracket, as in ((PARENTHESISCATEGORY).
TAGGED_WORD = re.compile(r"(\S+?)\(([A-Za-z][\w,+]*)(?:\[[^\s\]]*\])*\)(?:\[[+-][^\s\]]*\])*", re.A)
_SENTENCE_NUMBER = re.compile(r"\s*[0-9]+\.(?:\s+|$)")
HEADER_OR_RULE = re.compile(r"\s*(?:%%|[-*=_─＊]{3,}\s*$)")
TREE = re.compile(r"\s*(?:#\S*\s+)?([A-Za-z][^\s()|:]*\([^\s()|:]+:.*?\))(?:#\s*(.*?))?\s*")
_LEAF = re.compile(r"(?<=[(|])[^()|]*(?=[)|])")
_FEATURE = re.compile(r"\[.*")


def read_tagged(lines: Lines) -> Iterator[Sentence]:
    for number, line in lines:
        if HEADER_OR_RULE.match(line):
            continue
        if match := _SENTENCE_NUMBER.match(line):
            line = line[match.end() :]
        if line.strip():
            yield _parse_tagged(number, line)


def _parse_tagged(number: int, text: str) -> Sentence:
    words, tags = [], []
    for token in text.split():
        position = 0
        # Usually one round, but a space between two words is sometimes missing.
        while position < len(token):
            match = TAGGED_WORD.match(token, position)
            if match is None:
                raise LineError(
                    number,
                    f"{quote(token)} is not a tagged word. Write it like 詞(Na).",
                )
            words.append(match[1])
            tags.append(match[2])
            position = match.end()
    return Sentence(words, tags)


def read_xml(lines: Lines) -> Iterator[Sentence]:
    # Naming an encoding overrides the declaration, which no longer describes decoded lines.
    parser = expat.ParserCreate("utf-8")
    found: list[tuple[int, str]] = []
    parts: list[str] | None = None
    skipped = start = 0

    def open_element(name: str, attributes: dict[str, str]) -> None:
        nonlocal parts, start
        if name == "sentence":
            parts, start = [], parser.CurrentLineNumber + skipped

    def add_text(text: str) -> None:
        if parts is not None:
            parts.append(text)

    def close_element(name: str) -> None:
        nonlocal parts
        if name == "sentence" and parts is not None:
            found.append((start, "".join(parts)))
            parts = None

    parser.StartElementHandler = open_element
    parser.CharacterDataHandler = add_text
    parser.EndElementHandler = close_element
    try:
        for number, line in lines:
            if number == skipped + 1:  # XML allows nothing before its declaration.
                line = line.lstrip()
                if not line:
                    skipped += 1
                    continue
            parser.Parse(line + "\n", False)
            yield from (_parse_tagged(n, text) for n, text in found if text.strip())
            found.clear()
        parser.Parse("", True)
        yield from (_parse_tagged(n, text) for n, text in found if text.strip())
    except expat.ExpatError as error:
        raise LineError(
            error.lineno + skipped,
            f"the XML is malformed ({expat.ErrorString(error.code)}). Close every element, "
            "and write & and < in text as &amp; and &lt;.",
        ) from None


def read_treebank(lines: Lines) -> Iterator[Sentence]:
    for number, line in lines:
        if not line.strip():
            continue
        match = TREE.fullmatch(line)
        if match is None or match[1].count("(") != match[1].count(")"):
            raise LineError(
                number,
                "this is not a whole tree. Write one a line, with balanced brackets, "
                "like #1:1.[0] NP(Head:Nab:書)#。(PERIODCATEGORY).",
            )
        words, tags = [], []
        for leaf in _LEAF.findall(match[1]):
            fields = [field.strip() for field in leaf.split(":")]
            if len(fields) < 3 or not all(fields):
                raise LineError(number, f"{quote(leaf)} is not a leaf. Write it as role:tag:word.")
            # A few leaves have two roles, so count from the end.
            words.append(fields[-1])
            tags.append(_FEATURE.sub("", fields[-2]))
        ending = _parse_tagged(number, match[2] or "")
        yield Sentence(words + ending.words, tags + (ending.tags or []))
