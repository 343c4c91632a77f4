"""Reads the open corpus: model-written text, and stand-off labels on the raw text."""

from collections.abc import Iterator
from pathlib import Path

from ..readers import CorpusError
from ..readers.common import LineError
from ..sentence import Sentence
from ..sources import Sources
from .notation import digest, parse, parse_stand_off
from .raw_text import find_raw, paragraphs_of


def corpus_files(assets: Path) -> list[Path]:
    return sorted([*assets.glob("corpus/*.labels"), *assets.glob("corpus/*.brackets")])


def labelled_lines(path: Path) -> list[tuple[int, str]]:
    lines = enumerate(path.read_text(encoding="utf-8").split("\n"), 1)
    return [(number, line) for number, line in lines if line and not line.startswith("#")]


def read_domain(path: Path, sources: Sources) -> list[Sentence]:
    """Labels whose paragraph is not in the data folder are passed over."""
    try:
        if path.suffix == ".labels":
            sentences = list(_stand_off(path, sources))
        else:
            sentences = [parse(line, number) for number, line in labelled_lines(path)]
    except LineError as error:
        raise CorpusError(f"{path}, {error}") from None
    return [sentence._replace(domain=path.stem) for sentence in sentences]


def _stand_off(path: Path, sources: Sources) -> Iterator[Sentence]:
    name = find_raw(sources, path.stem)
    texts = {digest(text): text for text in paragraphs_of(sources, name)} if name else {}
    for number, line in labelled_lines(path):
        key, _, labels = line.partition("\t")
        if key in texts:
            yield parse_stand_off(labels, texts[key], number)


def read_open_corpus(sources: Sources, assets: Path) -> list[Sentence]:
    sentences: list[Sentence] = []
    missing = 0
    for path in corpus_files(assets):
        sentences += (found := read_domain(path, sources))
        missing += len(labelled_lines(path)) - len(found)
    if missing:
        print(f"Left out {missing:,} labelled paragraphs whose text is not in {sources.folder}.")
    return sentences
