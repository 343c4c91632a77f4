"""Trees, a line each: the Sinica Treebank, and what CKIP's parser writes."""

import re
from collections.abc import Iterator

from ..sentence import Sentence
from .common import LineError, Lines, Parsed, attempt, quote
from .sinica import parse_tagged

_LABEL = r"[^\s()|:]+"
# The parser's root is % where it finds no whole parse, and empty before a second closing mark.
TREE_START = re.compile(rf"\s*(?:#\S*\s+)?(?=%\(\)|(?=[A-Za-z%])(?:{_LABEL}\()+{_LABEL}:)")
_TREE = re.compile(r"(.*?\))(?:#(.*))?")
_LEAF = re.compile(r"(?<=[(|])[^()|]*(?=[)|])")
_ROLE = re.compile(r"[a-z]{2}|Head|DUMMY")
_FEATURE = re.compile(r"\[.*")


class Tree(Sentence):
    """The leaves of a tree, whose words are in the Treebank's standard."""

    __slots__ = ()


def read_treebank(lines: Lines) -> Iterator[Parsed]:
    for number, line in lines:
        if line.strip():
            yield attempt(parse_tree, number, line)


def parse_tree(number: int, line: str) -> Tree:
    start = TREE_START.match(line)
    match = start and _TREE.fullmatch(line[start.end() :].rstrip())
    if not match or match[1].count("(") != match[1].count(")"):
        raise LineError(
            number,
            "this is not a whole tree. Write one a line, with balanced brackets, "
            "like #1:1.[0] NP(Head:Nab:書)#。(PERIODCATEGORY).",
        )
    leaves = [] if match[1] == "%()" else _LEAF.findall(match[1])
    words, tags = [], []
    for leaf in leaves:
        # A leaf has one role, or two, or in the parser's output none. Its word may hold a colon.
        tag, _, word = leaf.strip().partition(":")
        while _ROLE.match(tag):
            tag, _, word = word.strip().partition(":")
        if not tag or not word.strip():
            raise LineError(number, f"{quote(leaf)} is not a leaf. Write it as role:tag:word.")
        words.append(word.strip())
        tags.append(_FEATURE.sub("", tag.strip()))
    ending = parse_tagged(number, match[2] or "")
    return Tree(words + ending.words, tags + (ending.tags or []))
