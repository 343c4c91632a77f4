"""Which files of a folder or an archive are the corpus."""

import re
from collections.abc import Collection, Iterator
from pathlib import PurePath

from .omissions import Omissions

_PAPERWORK_NAMES = {"readme", "license", "licence", "copying", "changelog", "thumbs", "desktop"}
_PAPERWORK_SUFFIXES = {".md", ".pdf", ".doc", ".docx", ".dtd", ".xsd", ".htm", ".html"}
_TOOL_SUFFIXES = {".log", ".stats", ".py", ".pl", ".sh", ".bat", ".yml", ".yaml"}
_UD_RELEASE = re.compile(r".+-ud-(?:train|dev|test).*\.conllu")


def select_files[Name: PurePath](names: Collection[Name], omissions: Omissions) -> Iterator[Name]:
    """Leave out what travels with a corpus, and fix the order."""
    present = set(names)
    checkouts = {name.parent for name in names if _UD_RELEASE.fullmatch(name.name)}
    for name in sorted(names, key=lambda name: name.parts):
        # The Treebank holds its sentences twice.
        if _is_paperwork(name) or (name.name == "raw" and name.with_name("parsed") in present):
            continue
        if name.suffix.lower() in _TOOL_SUFFIXES or _is_ud_extra(name, checkouts, present):
            omissions.skip_file(name, "that are not corpus text")
        else:
            yield name


def _is_paperwork(name: PurePath) -> bool:
    return (
        any(part.startswith((".", "__MACOSX")) for part in name.parts)
        or name.name.lower().partition(".")[0] in _PAPERWORK_NAMES
        or name.suffix.lower() in _PAPERWORK_SUFFIXES
    )


def _is_ud_extra[Name: PurePath](name: Name, checkouts: set[Name], present: set[Name]) -> bool:
    """A treebank of Universal Dependencies has statistics, drafts and its text unsegmented."""
    if "not-to-release" in name.parts:
        return True
    return name.parent in checkouts and (
        name.name == "stats.xml"
        or (name.suffix == ".txt" and name.with_suffix(".conllu") in present)
    )
