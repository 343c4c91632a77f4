"""Precision, recall, F, the BI score and unknown-word recall, micro-averaged."""

import itertools
from collections.abc import Callable, Container, Iterable, Set
from dataclasses import astuple, dataclass

import numpy as np

from ..._lattice.results import WORD_DTYPE
from ..._lattice.segmenter import Segmenter
from ..sentence import Sentence

Report = dict[str, dict[str, float]]
#: Gives the end offset of each word of a text.
Cutter = Callable[[str], list[int]]


def cutter(segmenter: Segmenter) -> Cutter:
    return lambda text: np.frombuffer(segmenter.segment(text), WORD_DTYPE)["end"].tolist()


def _percent(part: int, whole: int) -> float:
    return round(100 * part / whole, 2) if whole else 0.0


def precision_recall(right: int, found: int, gold: int) -> dict[str, float]:
    return {
        "P": _percent(right, found),
        "R": _percent(right, gold),
        "F": _percent(2 * right, found + gold),
    }


def compare(found: Set[object], gold: Set[object]) -> dict[str, float]:
    return precision_recall(len(found & gold), len(found), len(gold))


@dataclass
class WordCounts:
    right: int = 0
    found: int = 0
    gold: int = 0
    right_labels: int = 0
    characters: int = 0
    right_unknown: int = 0
    unknown: int = 0

    def __add__(self, other: WordCounts) -> WordCounts:
        return WordCounts(*(a + b for a, b in zip(astuple(self), astuple(other), strict=True)))

    def scores(self) -> dict[str, float]:
        return precision_recall(self.right, self.found, self.gold) | {
            "BI": _percent(self.right_labels, self.characters),
            "unknown R": _percent(self.right_unknown, self.unknown),
        }


def count_words(
    cut: Cutter,
    sentences: Iterable[Sentence],
    vocabulary: Container[str] = (),
    respell: Callable[[str], str] = str,
) -> WordCounts:
    """`respell` changes the text that is cut, character for character."""
    counts = WordCounts()
    for sentence in sentences:
        text = sentence.text
        ends, gold_ends = cut(respell(text)), list(itertools.accumulate(map(len, sentence.words)))
        found = set(itertools.pairwise([0, *ends]))
        for word, span in zip(sentence.words, itertools.pairwise([0, *gold_ends]), strict=True):
            counts.right += span in found
            if word not in vocabulary:
                counts.unknown += 1
                counts.right_unknown += span in found
        counts.found += len(ends)
        counts.gold += len(gold_ends)
        counts.characters += len(text)
        counts.right_labels += len(text) - len(set(ends) ^ set(gold_ends))
    return counts


def format_table(rows: dict[str, dict[str, float]]) -> str:
    columns = list(dict.fromkeys(column for row in rows.values() for column in row))
    width = max(map(len, rows))
    lines = [" " * width + "".join(f"  {column:>7}" for column in columns)]
    for name, row in rows.items():
        cells = (f"{row[c]:.2f}" if c in row else "" for c in columns)
        lines.append(
            f"{name:<{width}}"
            + "".join(f"  {cell:>{max(7, len(c))}}" for cell, c in zip(cells, columns, strict=True))
        )
    return "\n".join(line.rstrip() for line in lines)
