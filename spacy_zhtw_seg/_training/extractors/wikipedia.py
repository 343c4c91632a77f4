"""Names from Chinese Wikipedia's page titles and its tables of regional spellings."""

import re

from .cleaning import HAN, count_han, is_big5
from .files import Files

_TITLE = re.compile(rf"([{HAN}·]{{2,20}})(?:_\(([^()]*)\))?")
_SPELLING = re.compile(r"(zh-tw|zh-hant)\s*:([^;]*)")
_SPACE = re.compile(r"\s+")
_LONGEST_NAME = 40


def titles(files: Files) -> list[str]:
    matches = (_TITLE.fullmatch(line) for file in files for line in file.lines())
    rows = (f"{match[1]}\t{match[2] or ''}" for match in matches if match and is_big5(match[0]))
    return ["title\tqualifier", *rows]


def conversion_groups(files: Files) -> list[str]:
    rows = set()
    for file in files:
        group = file.json()
        for rule in group["rules"]:
            spellings = dict(_SPELLING.findall(rule["conv"]))
            name = (spellings.get("zh-tw") or spellings.get("zh-hant", "")).strip()
            # A malformed rule leaves wiki markup in the name.
            if count_han(name) and len(name) <= _LONGEST_NAME and ">" not in name:
                rows.add((name, rule["original"] or "", file.path.stem, group["description"]))
    lines = ("\t".join(_SPACE.sub(" ", field) for field in row) for row in sorted(rows))
    return ["name\toriginal\tgroup\tgroup_description", *lines]
