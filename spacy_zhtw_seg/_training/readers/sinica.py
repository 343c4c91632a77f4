"""Academia Sinica's formats: the Balanced Corpus as text and as XML, and the Treebank."""

import re
from collections.abc import Iterator
from xml.parsers import expat

from ..sentence import Sentence
from .common import LineError, Lines, quote

# The word is matched lazily and may itself be a bracket, as in ((PARENTHESISCATEGORY).
TAGGED_WORD = re.compile(r"(\S+?)\(([A-Za-z][\w,+]*)(?:\[[^\s\]]*\])*\)(?:\[[+-][^\s\]]*\])*", re.A)
_SENTENCE_NUMBER = re.compile(r"\s*[0-9]+\.(?:\s+|$)")
_CLOSING_MARK = re.compile(r"\((?:PERIOD|COMMA|(?:SEMI)?COLON|QUESTION|EXCLA[MN]ATION)CATEGORY\)")
HEADER_OR_RULE = re.compile(r"\s*(?:%%|[-*=_─＊]{3,}\s*$)")
TREE = re.compile(r"\s*(?:#\S*\s+)?([A-Za-z][^\s()|:]*\([^\s()|:]+:.*?\))(?:#\s*(.*?))?\s*")
_LEAF = re.compile(r"(?<=[(|])[^()|]*(?=[)|])")
_FEATURE = re.compile(r"\[.*")


def read_tagged(lines: Lines) -> Iterator[Sentence]:
    ending = None
    for number, line in lines:
        if HEADER_OR_RULE.match(line):
            continue
        numbered = _SENTENCE_NUMBER.match(line)
        tokens = line[numbered.end() if numbered else 0 :].split()
        # A numbered sentence may open by repeating the mark that closed the one before.
        repeats = numbered and len(tokens) > 1 and tokens[0] == ending
        if tokens:
            ending = tokens[-1] if _CLOSING_MARK.search(tokens[-1]) else None
        yield _parse_tagged(number, " ".join(tokens[1:] if repeats else tokens))


def _parse_tagged(number: int, text: str) -> Sentence:
    words, tags = [], []
    for token in text.split():
        if token == "(WHITESPACE)":  # How CKIP's taggers write a space.
            continue
        whole = TAGGED_WORD.fullmatch(token)
        if whole is None:
            raise LineError(number, f"{quote(token)} is not a tagged word. Write it like 詞(Na).")
        matches = [whole]
        if ")" in whole[1]:
            # The space between two words is sometimes missing.
            parts = list(TAGGED_WORD.finditer(token))
            if "".join(part[0] for part in parts) == token:
                matches = parts
        words += [match[1] for match in matches]
        tags += [match[2] for match in matches]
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
            yield from (_parse_tagged(n, text) for n, text in found)
            found.clear()
        parser.Parse("", True)
        yield from (_parse_tagged(n, text) for n, text in found)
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
