"""Runs zh_tw_seg and its peers in turn on the same text, and plots accuracy against speed."""

import argparse
import time
from collections.abc import Callable
from itertools import accumulate
from pathlib import Path
from statistics import median
from typing import Any

import rjieba
import spacy
from matplotlib.figure import Figure
from spacy.tokens import Doc
from texts import mixed

from spacy_zhtw_seg import cut
from spacy_zhtw_seg._training.evaluation.scoring import Report, count_words, format_table
from spacy_zhtw_seg._training.readers import read_corpus

#: Gives a Doc, or a list of strings.
System = Callable[[str], Any]
FIRST, AGAIN, CLAUSES = "first reading", "again", "clauses again"
# What each of ours is compared with, round by round.
PEERS = {
    "zh_tw_seg": "rjieba + Doc",
    "entities=False": "rjieba + Doc",
    "zh_tw_seg cut": "rjieba.cut",
}


def systems() -> dict[str, System]:
    blank = spacy.blank("zh")

    def rjieba_doc(text: str) -> Doc:
        words = rjieba.cut(text)
        return Doc(blank.vocab, words, [False] * len(words))

    def ours(**settings: bool) -> System:
        return spacy.load("zh_tw_seg", config={"nlp": {"tokenizer": settings}})

    return {
        "spaCy's jieba": spacy.blank("zh", config={"nlp": {"tokenizer": {"segmenter": "jieba"}}}),
        "projection=True": ours(projection=True),
        "zh_tw_seg": ours(),
        "rjieba + Doc": rjieba_doc,
        "entities=False": ours(entities=False),
        "rjieba.cut": rjieba.cut,
        "zh_tw_seg cut": cut,
    }


def speed(system: System, texts: list[str]) -> float:
    """Million characters a second."""
    start = time.perf_counter()
    for text in texts:
        system(text)
    return sum(map(len, texts)) / (time.perf_counter() - start) / 1e6


def ends(words: Doc | list[str]) -> list[int]:
    if isinstance(words, Doc):
        return [token.idx + len(token) for token in words]
    return list(accumulate(map(len, words)))


def compare(data: Path, rounds: int) -> tuple[Report, Report]:
    """The medians over the rounds of each speed, and of its ratio to the peer's."""
    gold = list(read_corpus(data / "research/as_testing_gold.utf8"))
    paragraphs = mixed(data)
    readings = {FIRST: paragraphs, AGAIN: paragraphs, CLAUSES: [s.text for s in gold]}
    scores = {
        name: count_words(lambda text, system=system: ends(system(text)), gold).scores()["F"]
        for name, system in systems().items()
    }
    speeds = {name: {column: [] for column in readings} for name in scores}
    for _ in range(rounds):
        # Users read each text once, so each round has new pipelines, whose Vocabs know no word.
        fresh = systems()
        for column, texts in readings.items():
            for name, system in fresh.items():
                if column == CLAUSES:
                    speed(system, texts)
                speeds[name][column].append(speed(system, texts))
    report = {
        name: {"word F": scores[name]} | {column: median(row[column]) for column in readings}
        for name, row in speeds.items()
    }
    ratios = {
        f"{name} to {peer}": {
            column: median(a / b for a, b in zip(ours, speeds[peer][column], strict=True))
            for column, ours in speeds[name].items()
        }
        for name, peer in PEERS.items()
    }
    return report, ratios


def plot(report: Report, path: Path) -> None:
    figure = Figure(figsize=(6.4, 3.6), dpi=110, layout="constrained")
    axes = figure.subplots()
    for name, row in report.items():
        axes.scatter(row[FIRST], row["word F"], s=50, label=name)
    axes.set(
        xscale="log", xlabel="Million characters a second, first reading", ylabel="Word F, AS test"
    )
    axes.grid(alpha=0.3, which="both")
    axes.legend(loc="center left")
    figure.savefig(path, metadata={"Software": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the data folder")
    parser.add_argument("--plot", type=Path, help="where to save the plot")
    parser.add_argument("--rounds", type=int, default=5, help="their median counts")
    options = parser.parse_args()
    report, ratios = compare(options.data, options.rounds)
    print(f"Million characters a second, one thread\n{format_table(report)}")
    print(f"\nRatios\n{format_table(ratios)}")
    if options.plot:
        plot(report, options.plot)


if __name__ == "__main__":
    main()
