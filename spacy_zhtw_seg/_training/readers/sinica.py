"""Academia Sinica's tagged text, as in the Balanced Corpus: 我們(Nh)　讀書(VA)."""

import re
from collections.abc import Iterator

from ..sentence import Sentence
from .common import WIDE_SPACE, LineError, Lines, Parsed, attempt, quote

# The word is matched lazily and may itself be a bracket, as in ((PARENTHESISCATEGORY).
# A few tags have a stray mark before them, as in (!Nac).
TAGGED_WORD = re.compile(
    r"(.+?)\([!?*]?([A-Za-z][\w,+]*)(?:\[[^\s\]]*\])*\)(?:\[[+-][^\s\]]*\])*", re.A
)
HEADER_OR_RULE = re.compile(r"\s*(?:%%|[-*=_─＊]{3,}\s*$)")
_SENTENCE_NUMBER = re.compile(r"\s*[0-9]+\.(?:\s+|$)")
_CLOSING_MARK = re.compile(r"\((?:PERIOD|COMMA|(?:SEMI)?COLON|QUESTION|EXCLA[MN]ATION)CATEGORY\)")
# What a conversion left of a character that it could not map.
_CHARACTER_CODE = re.compile(r"\{[0-9A-F]{4}\}")
# The start of a word that holds a space. With Chinese or a bracket, it has lost its tag.
FOREIGN_PART = re.compile(r"[^()，！？；：\u3001-\u9fff]+")


def read_tagged(lines: Lines) -> Iterator[Parsed]:
    ending = None
    for number, line in lines:
        if HEADER_OR_RULE.match(line):
            continue
        numbered = _SENTENCE_NUMBER.match(line)
        text = line[numbered.end() if numbered else 0 :]
        tokens = text.split()
        # A numbered sentence may open by repeating the mark that closed the one before.
        if numbered and len(tokens) > 1 and tokens[0] == ending:
            text = text.removeprefix(tokens[0])
        if tokens:
            ending = tokens[-1] if _CLOSING_MARK.search(tokens[-1]) else None
        yield attempt(parse_tagged, number, text)


def parse_tagged(number: int, text: str) -> Sentence:
    words, tags = [], []
    for token in split_tokens(text):
        if token == "(WHITESPACE)":  # How CKIP's taggers write a space.
            continue
        whole = TAGGED_WORD.fullmatch(token)
        if whole is None:
            raise LineError(number, f"{quote(token)} is not a tagged word. Write it like 詞(Na).")
        if "{" in token and _CHARACTER_CODE.search(token):
            raise LineError(number, f"{quote(token)} holds a code. Write the character itself.")
        matches = [whole]
        if ")" in whole[1]:
            # The space between two words is sometimes missing.
            parts = list(TAGGED_WORD.finditer(token))
            if "".join(part[0] for part in parts) == token:
                matches = parts
        words += [match[1] for match in matches]
        tags += [match[2] for match in matches]
    return Sentence(words, tags)


def split_tokens(text: str) -> list[str]:
    """Where U+3000 splits the words, an ASCII space may lie inside one, as in MUCH TV(Nc)."""
    if WIDE_SPACE not in text or " " not in text:
        return text.split()
    tokens = []
    for field in text.split(WIDE_SPACE):
        parts: list[str] = []
        for part in field.split():
            parts.append(part)
            if not FOREIGN_PART.fullmatch(part):
                tokens.append(" ".join(parts))
                parts = []
        if parts:
            tokens.append(" ".join(parts))
    return tokens
