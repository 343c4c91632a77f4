"""Unsegmented text, and the model-labelled entity spans that point into it."""

import json
import lzma
from collections.abc import Iterator
from pathlib import Path

from ..sources import Sources
from .leaks import LeakFilter
from .notation import digest

#: Start, end, and zh, ja, foreign, PERSON, ORG, LOC, or skip for undecided.
LabelledSpan = tuple[int, int, str]
_DRCD = "raw/DRCD_dev.json"
_REQUIRED = ["raw/transcripts.txt.xz", "raw/moztw_sentences.txt", "raw/president_news.txt.xz"]
_OPTIONAL = [
    "raw/taiwan_md.txt.xz", "raw/legislature_speech.txt.xz", "raw/laws.txt.xz",
    "raw/medical_exams.txt.xz", "raw/ntrex_news.txt.xz", _DRCD,
]  # fmt: skip


def find_raw(sources: Sources, stem: str) -> str | None:
    names = (f"raw/{stem}{suffix}" for suffix in (".txt", ".txt.xz", ".json"))
    return next(filter(sources.has, names), None)


def paragraphs_of(sources: Sources, name: str) -> list[str]:
    data = sources.file(name).read_bytes()
    if name == _DRCD:
        articles = json.loads(data)["data"]
        return [paragraph["context"] for article in articles for paragraph in article["paragraphs"]]
    text = (lzma.decompress(data) if name.endswith(".xz") else data).decode("utf-8-sig")
    return [line for line in text.replace("\r\n", "\n").split("\n") if line]


def raw_paragraphs(sources: Sources) -> list[str]:
    names = [*_REQUIRED, *filter(sources.has, _OPTIONAL)]
    leaks = LeakFilter.of_folder(sources.folder)
    return [text for name in names for text in paragraphs_of(sources, name) if leaks.allows(text)]


def entity_paragraphs(sources: Sources, assets: Path) -> Iterator[tuple[str, list[LabelledSpan]]]:
    """Wikipedia paragraphs with entities but no cuts, labelled as Universal NER would."""
    path = assets / "labels/drcd.jsonl"
    if not sources.has(_DRCD) or not path.is_file():
        return
    labels = {row["sha1"]: row["spans"] for row in map(json.loads, path.read_bytes().splitlines())}
    for text in paragraphs_of(sources, _DRCD):
        if (spans := labels.pop(digest(text), None)) is not None:
            yield text, [(start, end, kind) for start, end, kind in spans]
