"""Finds the white space that layout, and not the writer, may have put into Han text."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

import regex

_WIDE_CLASS = (
    r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Bopomofo}ー・‧\u3001-\u303f\ufe30-\ufe6f"
    r"\uff01-\uff0f\uff1a-\uff20\uff5b-\uff65]"
)
# Full-width letters and digits are left out: spaces part their words as they do in ASCII.
_WIDE = regex.compile(_WIDE_CLASS)
_UNSPACED = regex.compile(rf"{_WIDE_CLASS}|[\p{{Sc}}%]")
_HAN = regex.compile(r"\p{Han}")
_TWO_HAN = regex.compile(r"\p{Han}{2}")
_HAN_AT_WORD = regex.compile(r"\p{Han}[A-Za-z\d]|[A-Za-z\d]\p{Han}")
_DOUBLE_WIDTH = regex.compile(r"[^\x00-\u1fff]+")
# White space that belongs to a grapheme cluster is no gap.
_SPACE = regex.compile(r"\s+(?![\s\p{GCB=Extend}\p{GCB=ZWJ}\p{GCB=SpacingMark}])|(\s+)")
_PREPEND = regex.compile(r"\p{GCB=Prepend}")
_BREAK = regex.compile(r"\r\n|[\n\r\u2028]")
_LETTER = regex.compile(r"\X\p{P}?")
_ITEM_MARK = regex.compile(
    r"[一二三四五六七八九十壹貳參肆伍陸柒捌玖拾]{1,3}、|[(（][一二三四五六七八九十\d]{1,3}[)）]"
    r"|\d{1,2}[.、](?!\d)|[•●■◆※①-⒛㈠-㈩]"
)
_UNFINISHED = "，、,"
# No page is narrower, in columns. A Han character takes two.
_NARROWEST_PAGE = 20
# How far a full line can fall short of the margin, in columns.
_RAGGED = 4
# The share of the page below which a line is a heading or the end of a paragraph.
_SHORT_LINE = 0.7
# A greater change of indentation, in columns, sets a line apart, as it does a signature.
_HANGING_INDENT = 12


class Gap(NamedTuple):
    """A run of white space, and how to read it."""

    start: int
    end: int
    #: "" to read through it, " " to read it as one space, or None to leave it as it is.
    reading: str | None = ""
    #: If so, it is read through all the same where it would cut a word.
    doubtful: bool = False


class _Space(NamedTuple):
    """A run of white space, and the runs of other characters around it."""

    start: int
    end: int
    text: str
    before: str
    after: str
    breaks_line: bool


def find_gaps(text: str) -> list[Gap]:
    gaps = []
    if _WIDE.search(text):
        for start, end, spaces in _paragraphs(text):
            gaps += _Paragraph(text, start, end, spaces).gaps()
    return gaps


def gaps_in_word(word: str) -> list[Gap]:
    """For a word or a name on its own, whose lines say nothing."""
    spaces = [space for _, _, spaces in _paragraphs(word) for space in spaces]
    spaced = {space.start: gap for space, gap in _letter_spacing(spaces, needs_han=False)}
    gaps = []
    for space in spaces:
        left, right = space.before[-1], space.after[0]
        cuts_word = _BREAK.fullmatch(space.text) and not (left.islower() and right.isupper())
        reading = "" if _is_wide(left) or _is_wide(right) or cuts_word else " "
        gap = Gap(space.start, space.end, reading)
        gaps.append(spaced.get(space.start, gap) if reading else gap)
    return gaps


def gaps_between_words(text: str) -> list[Gap]:
    """For words that hold no gaps themselves. Latin words keep one space between them."""
    return [
        Gap(
            space.start,
            space.end,
            "" if _UNSPACED.search(space.before[-1] + space.after[0]) else " ",
        )
        for _, _, spaces in _paragraphs(text)
        for space in spaces
    ]


def _is_wide(character: str) -> bool:
    return "一" <= character <= "鿿" or _WIDE.match(character) is not None


def _paragraphs(text: str) -> Iterator[tuple[int, int, list[_Space]]]:
    """The start, end and inner white space of each stretch between blank lines."""
    runs = list(_SPACE.finditer(text))
    starts, ends = [0, *(run.end() for run in runs)], [*(run.start() for run in runs), len(text)]
    pieces = [text[start:end] for start, end in zip(starts, ends, strict=True)]
    first = 0
    spaces: list[_Space] = []
    for run, (before, after) in zip(runs, pairwise(pieces), strict=True):
        breaks = 0 if run[0] == " " else len(_BREAK.findall(run[0]))
        if breaks > 1 or "\u2029" in run[0] or not before or not after:
            if spaces:
                yield first, run.start(), spaces
            indentation = _BREAK.split(run[0])[-1]
            first, spaces = run.end() - len(indentation), []
        elif not run[1] and not _PREPEND.match(before[-1]) and (breaks or "\t" not in run[0]):
            spaces.append(_Space(run.start(), run.end(), run[0], before, after, breaks == 1))
    if spaces:
        yield first, len(text), spaces


def _is_letter(piece: str) -> bool:
    """One character, to which a punctuation mark may cling."""
    return len(piece) == 1 or _LETTER.fullmatch(piece) is not None


def _may_be_spaced(space: _Space) -> bool:
    """Spacing often leaves numbers, Latin words and punctuation alone."""
    return all(
        len(piece) == 1 or not _TWO_HAN.search(piece) for piece in (space.before, space.after)
    )


def _shows_spacing(space: _Space) -> bool:
    """Ordinary text has spaces around 月 in 3 月 5 日, but none between two like characters."""
    left, right = space.before[-1], space.after[0]
    digits = left.isdecimal() and right.isdecimal() and len(space.before + space.after) == 2
    return (
        not space.breaks_line
        and 1 in (len(space.before), len(space.after))
        and (digits or (_is_wide(left) and _is_wide(right)))
    )


def _letter_spacing(spaces: list[_Space], *, needs_han: bool) -> Iterator[tuple[_Space, Gap]]:
    """The gaps of runs that have space between their characters."""
    for may_be_spaced, group in groupby(spaces, _may_be_spaced):
        run = list(group)
        if not may_be_spaced or (needs_han and not _is_spaced_han(run)):
            continue
        usual = min((len(space.text) for space in run if not space.breaks_line), default=1)
        only_han = any(len(space.after) > 1 and _HAN_AT_WORD.search(space.after) for space in run)
        for space in run:
            left, right = _is_wide(space.before[-1]), _is_wide(space.after[0])
            if only_han and not (left and right):
                continue
            # A space that was there before the spacing has spacing on both sides of it.
            if len(space.text) > 2 * usual + space.breaks_line * 2:
                yield space, Gap(space.start, space.end, " ", doubtful=left and right)
            elif left or right or (_is_letter(space.before) and _is_letter(space.after)):
                yield space, Gap(space.start, space.end)


def _is_spaced_han(run: list[_Space]) -> bool:
    return any(map(_shows_spacing, run)) and any(
        _HAN.match(space.before) or _HAN.match(space.after) for space in run
    )


def _columns(line: str) -> int:
    return len(line) + sum(map(len, _DOUBLE_WIDTH.findall(line)))


def _indentation(line: str) -> int:
    return _columns(line.removesuffix(line.lstrip()))


class _Paragraph:
    def __init__(self, text: str, start: int, end: int, spaces: list[_Space]) -> None:
        self._text, self._spaces = text, spaces
        self._breaks = [space for space in spaces if space.breaks_line]
        # A line keeps its indentation, which counts toward the margin.
        self._lines = _lines_between(text, start, end, self._breaks)
        widths = sorted(map(_columns, self._lines[:-1]))
        self._longest = max((len(line.lstrip()) for line in self._lines[:-1]), default=0)
        self._widest = widths[-1] if widths else 0
        self._has_margin = len(widths) > 1 and widths[-2] >= max(
            _NARROWEST_PAGE, self._widest - _RAGGED
        )
        # Some PDF readers end every line with a space, which then says nothing.
        self._padded = any(
            space.text[0] == " " and _is_wide(space.before[-1]) and _is_wide(space.after[0])
            for space in self._breaks
        )

    def gaps(self) -> list[Gap]:
        found = {space.start: gap for space, gap in _letter_spacing(self._spaces, needs_han=True)}
        for space, (line, following) in zip(self._breaks, pairwise(self._lines), strict=True):
            shift = abs(_indentation(line) - _indentation(following))
            if shift > _HANGING_INDENT or self._ends_early(line, space):
                found[space.start] = Gap(space.start, space.end, None, doubtful=True)
            elif _is_wide(space.before[-1]) and _is_wide(space.after[0]):
                found[space.start] = Gap(space.start, space.end)
            elif space.start not in found and (_WIDE.search(line) or _WIDE.search(following)):
                found[space.start] = Gap(space.start, space.end, self._reading(line, space))
        for space in self._spaces:
            if space.start not in found and not space.breaks_line and _may_be_stray(space):
                found[space.start] = Gap(space.start, space.end, None, doubtful=True)
        return sorted(found.values())

    def _ends_early(self, line: str, space: _Space) -> bool:
        """Whether the writer ended the line, as after a heading or before an item of a list."""
        # Every character counts as wide, for a page that was wrapped by counting characters.
        room = self._widest - 2 * len(line)
        if room <= 0 or space.before[-1] in _UNFINISHED:
            return False
        if _ITEM_MARK.match(space.after) and space.before[-1] != "第":
            return True
        return self._has_margin and room > self._widest * (1 - _SHORT_LINE)

    def _reading(self, line: str, space: _Space) -> str:
        """Of a line break next to a Latin word or a number, which may stand for a space."""
        left, right = space.before[-1], space.after[0]
        trailing, leading = _BREAK.split(space.text)
        padding = trailing + (leading if leading == " " else "")  # more is indentation
        if self._padded and (_is_wide(left) or _is_wide(right) or (left + right).isdecimal()):
            padding = padding.removeprefix(trailing)
        if _is_wide(left) or _is_wide(right):
            return " " if padding == " " else ""
        if padding or (right.isupper() and not left.isupper()) or (left == "," and right.isalpha()):
            return " "
        # Only wrapping that fills each line cuts words.
        full = len(line.lstrip()) == self._longest or _columns(line) >= self._widest - 1
        return "" if full or (left.isdecimal() and right.isdecimal()) else " "


def _lines_between(text: str, start: int, end: int, breaks: list[_Space]) -> list[str]:
    lines = []
    for space in breaks:
        trailing, indentation = _BREAK.split(space.text)
        lines.append(text[start : space.start + len(trailing)])
        start = space.end - len(indentation)
    return [*lines, text[start:end]]


def _may_be_stray(space: _Space) -> bool:
    """A space between Han characters, or on just one side of a number, as in 民國113 年."""
    if not _HAN.match(space.after):
        return False
    before = space.before.rstrip("0123456789,") if space.before[-1].isdecimal() else space.before
    return _HAN.match(before[-1:]) is not None
