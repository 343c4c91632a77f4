"""The evaluation sets: the project holds their labels, and public origins their text.

An origin is pinned, so a range of bytes finds a passage in it whatever its format. That matters,
because three of the scraped JSON files do not parse. See docs/data.md.
"""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ..corpora.notation import digest

Row = dict[str, Any]

_RAW_FILES = "https://raw.githubusercontent.com"
_REMOTE = re.compile(r"([\w.-]+/[\w.-]+)@([0-9a-f]{40}):(.+)")
_LABEL_KEYS = ("spans", "names")


@dataclass(frozen=True)
class Passage:
    #: `owner/repository@commit:path` on GitHub, or a file of the data folder.
    origin: str
    sha1: str
    length: int
    #: Its bytes in the origin. Without them it is a whole line, wherever that has moved.
    place: slice | None
    #: Its row of the set, with no text.
    row: Row

    def matches(self, text: str) -> bool:
        return len(text) == self.length and digest(text) == self.sha1

    def restore(self, text: str) -> Row:
        """Without text, an empty row: the halves of a set are its even and odd rows."""
        if text:
            return self.row | {"text": text}
        return self.row | {key: [] for key in _LABEL_KEYS if key in self.row}


def read_passages(path: Path) -> list[Passage]:
    return [_passage(json.loads(line)) for line in path.read_bytes().splitlines()]


def _passage(row: Row) -> Passage:
    pointer = row["text"]
    return Passage(
        origin=pointer.get("file") or row["origin"],
        sha1=pointer["sha1"],
        length=pointer["length"],
        place=slice(*map(int, pointer["bytes"])) if "bytes" in pointer else None,
        row=row | {"text": ""},
    )


def url_of(origin: str) -> str | None:
    """None for a file of the data folder."""
    match = _REMOTE.fullmatch(origin)
    return "/".join([_RAW_FILES, *map(quote, match.groups())]) if match else None


def find(passages: Sequence[Passage], data: bytes) -> dict[str, str]:
    """The texts that an origin holds of these passages, by digest."""
    candidates = [text for p in passages if p.place for text in _readings(data[p.place])]
    if lengths := {p.length for p in passages if not p.place}:
        lines = data.decode(errors="replace").split("\n")
        candidates += (line for line in lines if len(line) in lengths)
    texts = {digest(text): text for text in candidates}
    return {p.sha1: texts[p.sha1] for p in passages if p.matches(texts.get(p.sha1, ""))}


def _readings(data: bytes) -> Iterator[str]:
    """As plain text, as part of a CSV field and as part of a JSON string. The digest decides."""
    text = data.decode(errors="replace")
    yield text
    yield text.replace('""', '"')
    with suppress(ValueError):
        # Encoding refuses half of a surrogate pair, which has no digest.
        yield json.loads(f'"{text}"', strict=False).encode().decode()


def write_set(passages: Iterable[Passage], texts: dict[str, str]) -> bytes:
    rows = (passage.restore(texts.get(passage.sha1, "")) for passage in passages)
    return "".join(f"{json.dumps(row, ensure_ascii=False)}\n" for row in rows).encode()


def read_set(passages: Sequence[Passage], data: bytes) -> dict[str, str] | None:
    """The texts of a rebuilt set, by digest, or None if it is not the set of these passages."""
    rows = list(map(json.loads, data.splitlines()))
    texts = {digest(row["text"]): row["text"] for row in rows if row["text"]}
    return texts if rows == [p.restore(texts.get(p.sha1, "")) for p in passages] else None
