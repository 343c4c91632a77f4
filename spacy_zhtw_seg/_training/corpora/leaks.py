"""Keeps evaluation text, and near-copies of it, out of everything that a model learns from."""

import json
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import Path

from ..readers import read_corpus

PERSONS = "eval/person_names_dev.jsonl"
ENTITIES = "eval/entities_dev.jsonl"
UNER_DEVELOPMENT = "corpora/zh_gsd-ud-dev.iob2"
UNER_TEST = "corpora/zh_gsd-ud-test.iob2"
AS_TEST = "research/as_testing_gold.utf8"
PKU_TEST = "research/pku_test_gold.utf8"
#: Texts that share this many characters in a row count as copies of each other.
STRETCH = 15


def _stretches(text: str) -> Iterator[str]:
    plain = "".join(unicodedata.normalize("NFKC", text).split())
    return (plain[i : i + STRETCH] for i in range(len(plain) - STRETCH + 1))


class LeakFilter:
    def __init__(self, evaluation_texts: Iterable[str]) -> None:
        self._stretches = {stretch for text in evaluation_texts for stretch in _stretches(text)}

    @classmethod
    def of_folder(cls, folder: Path) -> LeakFilter:
        """For every evaluation set that a data folder holds."""
        names = (PERSONS, ENTITIES, UNER_DEVELOPMENT, UNER_TEST, AS_TEST, PKU_TEST)
        paths = [folder / name for name in names if (folder / name).is_file()]
        return cls(text for path in paths for text in _texts(path))

    def allows(self, text: str) -> bool:
        return self._stretches.isdisjoint(_stretches(text))


def _texts(path: Path) -> Iterator[str]:
    if path.suffix == ".jsonl":
        yield from (json.loads(line)["text"] for line in path.read_bytes().splitlines())
    else:
        # As one text, because the bakeoff's lines are clauses, and most are shorter than a stretch.
        yield "".join(word for sentence in read_corpus(path) for word in sentence.words)
