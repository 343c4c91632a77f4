"""Unsegmented text, and the model-labelled entity spans that point into it."""

import hashlib
import json
import lzma
from collections.abc import Iterator
from pathlib import Path

from .leaks import LeakFilter
from .readers import read_corpus
from .sources import Sources

LabelledSpan = tuple[int, int, str]


def _digest(paragraph: str) -> str:
    return hashlib.sha1(paragraph.encode()).hexdigest()[:12]


def _labels(path: Path) -> dict[str, list[LabelledSpan]]:
    rows = map(json.loads, path.read_text(encoding="utf-8").splitlines())
    return {row["sha1"]: [tuple(span) for span in row["spans"]] for row in rows}  # type: ignore[misc]


def _drcd(sources: Sources) -> list[str]:
    articles = json.loads(sources.file("raw/DRCD_dev.json").read_bytes())["data"]
    return [paragraph["context"] for article in articles for paragraph in article["paragraphs"]]


def _lines(sources: Sources, name: str) -> list[str]:
    data = sources.file(name).read_bytes()
    text = (lzma.decompress(data) if name.endswith(".xz") else data).decode()
    return [line for line in text.split("\n") if line]


def raw_paragraphs(sources: Sources, commercial: bool) -> list[str]:
    names = ["raw/transcripts.txt.xz", "raw/moztw_sentences.txt"]
    if not commercial:  # the press releases state no terms
        names.append("raw/president_news.txt.xz")
    leaks = LeakFilter.of_folder(sources.folder)
    return [line for name in names for line in _lines(sources, name) if leaks.allows(line)]


def written_paragraphs(assets: Path) -> Iterator[tuple[str, list[LabelledSpan]]]:
    """Model-written text of the kinds that the sources lack. Only its entities are marked."""
    for path in sorted(assets.glob("labels/*.brackets")):
        for sentence in read_corpus(path):
            spans = [(e.start, e.end, e.origin or e.label) for e in sentence.entities or ()]
            yield "".join(sentence.words), spans


def labelled_paragraphs(
    sources: Sources, assets: Path, commercial: bool
) -> Iterator[tuple[str, list[LabelledSpan]]]:
    """Paragraphs with spans of type zh, ja, foreign, ORG, LOC, or skip for undecided.

    The labels name a paragraph by its hash, so that the project holds none of the text.
    """
    texts = {"drcd": _drcd(sources)} if sources.has("raw/DRCD_dev.json") else {}
    if not commercial and sources.has("raw/president_news.txt.xz"):
        texts["president_news"] = _lines(sources, "raw/president_news.txt.xz")
    for name, paragraphs in texts.items():
        labels = _labels(assets / "labels" / f"{name}.jsonl")
        for paragraph in paragraphs:
            if (spans := labels.pop(_digest(paragraph), None)) is not None:
                yield paragraph, spans
