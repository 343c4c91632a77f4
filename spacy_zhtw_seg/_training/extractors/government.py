"""Running text from Taiwan's government: press releases, statutes, debates and examinations."""

import re

from .cleaning import HAN, prose, verbatim
from .files import Files

# Older statutes are wrapped at a fixed width, and pad brackets with spaces.
_WRAP = re.compile(r"(?<![。：；])\r\n\s*")
_PADDING = re.compile(f"(?<=[{HAN}，、]) +| +(?=[{HAN}])")
_BARE_NEWLINE = re.compile(r"(?<!\r)\n")
_TURN = re.compile(
    rf"^[^\S\n]*(?:主席|[{HAN}]{{1,4}}(?:委員(?!會)|院長|部長|次長|署長|局長)[{HAN}]{{1,2}})："
    r"(?:（[^）\n]*時(?:[^）\n]*分)?）)?(.*)",
    re.MULTILINE,
)
# The pinned file was made without the nine gazettes of this size.
_LARGE_GAZETTE_BYTES = 4 << 20
_CHOICE_LETTER = re.compile(r"^\([A-E]\)")
# Conversion from PDF left a space where it lost a character or broke a line.
_GAP = re.compile(f"[{HAN}] [{HAN}]")


def press_releases(files: Files) -> list[str]:
    return verbatim(line for file in files for line in file.json()["content"].splitlines())


def laws(files: Files) -> list[str]:
    """Every fourth article, so that statutes do not outweigh the other text.

    One article more or fewer shifts the choice of all later ones, so the filters must stay exact.
    """
    parts = (part.get("條文內容", "") for file in files for part in file.json()["法規內容"])
    unwrapped = (_PADDING.sub("", _WRAP.sub("", part)) for part in parts)
    articles = (article for part in unwrapped for article in _BARE_NEWLINE.split(part))
    return prose(article for article in articles if "─" not in article)[::4]


def legislature(files: Files) -> list[str]:
    """The first paragraph of each turn: later ones are often documents read into the record."""
    gazettes = (file.text() for file in files if len(file.data) < _LARGE_GAZETTE_BYTES)
    return prose(turn for gazette in gazettes for turn in _TURN.findall(gazette))


def exams(files: Files) -> list[str]:
    lines = []
    for file in files:
        for question in file.json():
            lines.append(question["question_text"])
            lines += (_CHOICE_LETTER.sub("", choice) for choice in question["choices"])
    return [line for line in prose(lines, min_han=6) if not _GAP.search(line)]
