"""The text formats, and telling them apart."""

import re
from collections import Counter
from collections.abc import Callable, Iterator

from . import columns, markup, sinica, spaced, treebank
from .common import HAN, LABELS, ORIGINS, CorpusError, Lines, Parsed

READERS: dict[str, Callable[[Lines], Iterator[Parsed]]] = {
    "tagged": sinica.read_tagged,
    "xml": markup.read_xml,
    "treebank": treebank.read_treebank,
    "bakeoff": spaced.read_bakeoff,
    "brackets": spaced.read_brackets,
    "conllu": columns.read_conllu,
    "iob2": columns.read_iob2,
}
SUFFIXES = {
    ".xml": "xml",
    ".brackets": "brackets",
    ".conllu": "conllu",
    ".iob2": "iob2",
    ".spacy": "spacy",
}
_XML = re.compile(
    r"\s*<(?:\?xml|!--|!DOCTYPE|(?:corpus|article|text|sentence|wordsegmentation)[\s>])"
)
_SLASH_TAG = re.compile(r"\S+/[A-Za-z][A-Za-z_0-9]*")
# Chinese, then only ASCII columns: a tag, a count or a character's place in its word.
_ROW = re.compile(r"\s*([^\sA-Za-z]+)(?:[ \t]+[A-Za-z0-9][!-~]*)+\s*")
# Of the letters. A log may quote a few words.
_CHINESE_SHARE = 0.1


class NoChineseError(CorpusError):
    """A file is some other text, such as a log."""


def detect_format(head: list[tuple[int, str]], name: str) -> str:
    """Let a file's first non-blank lines vote, so that one malformed line cannot mislead."""
    if _XML.match(head[0][1]):
        return "xml"
    votes = Counter(filter(None, (_vote(line) for _, line in head)))
    # Most lines of a bracket file may have no entity.
    if votes["brackets"]:
        votes["brackets"] += votes.pop("bakeoff", 0)
    winner = votes.most_common(1)[0][0] if votes else None
    if winner is None:
        # Only headers, rules and comments, or words that stand alone.
        if all(sinica.HEADER_OR_RULE.match(line) for _, line in head):
            return "tagged"
        if all(line.startswith("#") for _, line in head):
            return "conllu"
    # Any text with spaces would pass for bakeoff text.
    if winner in ("bakeoff", None) and not _is_chinese("".join(line for _, line in head)):
        raise NoChineseError(
            f"{name}: this file holds little or no Chinese. Give a segmented corpus."
        )
    if winner is None:
        raise CorpusError(
            f"{name}, line {head[0][0]}: no spaces split these words, so this looks like raw "
            "text or a word list. Give a segmented corpus."
        )
    if winner not in READERS:
        number = next(number for number, line in head if _vote(line) == winner)
        raise CorpusError(
            f"{name}, line {number}: this looks like {winner}, which is not a corpus format. "
            f"Convert it to one of these: {', '.join(READERS)}."
        )
    return winner


def _is_chinese(text: str) -> bool:
    return len(HAN.findall(text)) > _CHINESE_SHARE * sum(map(str.isalpha, text))


def _vote(line: str) -> str | None:
    row, words = columns.split_row(line), line.split()
    if treebank.TREE_START.match(line):
        return "treebank"
    if line.startswith("#") or sinica.HEADER_OR_RULE.match(line):
        return None
    numbered = columns.WORD_ID.fullmatch(row[0])
    if numbered and ((len(row) == 10 and "_" in row) or line.count("\t") > 5):
        return "conllu"
    if (len(row) == 2 and columns.IOB_TAG.fullmatch(row[1])) or (
        numbered and len(row) > 2 and columns.IOB_TAG.fullmatch(row[2])
    ):
        return "iob2"
    tokens = sinica.split_tokens(line)
    if 2 * sum(bool(sinica.TAGGED_WORD.fullmatch(token)) for token in tokens) >= len(tokens):
        return "tagged"
    if any(match[2] in (*ORIGINS, *LABELS) for match in spaced.ENTITY.finditer(line)):
        return "brackets"
    # These would pass for bakeoff text, and train a model on nonsense.
    if re.match(r'\s*(?:\{\s*"|\[\s*["\[{]|"[^"]*"\s*:)', line):
        return "JSON"
    if len(words) > 1 and all(map(_SLASH_TAG.fullmatch, words)):
        return "word/tag text"
    if any(columns.IOB_TAG.fullmatch(field.strip('"')) for field in re.split(r"[\s,;]", line)):
        return "IOB2 with other columns or quoting"
    if (listed := _ROW.fullmatch(line)) and HAN.search(listed[1]):
        return f"a {'character' if len(HAN.findall(listed[1])) == 1 else 'word'} a row with labels"
    if len(HAN.findall(line)) > 12 * len(words):
        return "raw text"
    return "bakeoff" if len(words) > 1 else None
