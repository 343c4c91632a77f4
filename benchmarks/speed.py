"""Runs zh_tw_seg and its peers in turn on the same text, and plots accuracy against speed.

pip install ".[benchmark]"
python benchmarks/speed.py --data DATA_FOLDER --plot docs/speed.png
"""

import argparse
import json
import lzma
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import rjieba
import spacy
from matplotlib.figure import Figure
from spacy.tokens import Doc

from spacy_zhtw_seg._training.readers import read_corpus
from spacy_zhtw_seg._training.scoring import count_words, format_table

System = Callable[[str], Doc]
JIEBA = "spaCy's jieba"
HOSTILE = ["一", "陳", "斯", "1", "a.", "a@", "カタカナ", "王小明、山本太郎"]
# Both scripts read peak resident memory as Linux reports it, in kilobytes.
LOAD = """
import json, time, spacy
def measure(load):
    start = time.perf_counter()
    load()("台灣")
    seconds = time.perf_counter() - start
    return seconds, int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) / 1024
_, before = measure(lambda: spacy.blank("zh"))
seconds, after = measure(lambda: spacy.load("zh_tw_seg"))
print(json.dumps([seconds, after - before]))
"""
PEAK = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)
"""


def systems() -> dict[str, System]:
    blank = spacy.blank("zh")

    def rjieba_doc(text: str) -> Doc:
        words = rjieba.cut(text)
        return Doc(blank.vocab, words, [False] * len(words))

    def ours(**settings: bool) -> System:
        return spacy.load("zh_tw_seg", config={"nlp": {"tokenizer": settings}})

    return {
        JIEBA: spacy.blank("zh", config={"nlp": {"tokenizer": {"segmenter": "jieba"}}}),
        "rjieba + Doc": rjieba_doc,
        "zh_tw_seg": ours(),
        "entities=False": ours(entities=False),
        "projection=True": ours(projection=True),
    }


def speed(system: System, texts: list[str]) -> float:
    """Million characters a second."""
    start = time.perf_counter()
    for text in texts:
        system(text)
    return sum(map(len, texts)) / (time.perf_counter() - start) / 1e6


def read_lines(path: Path, megabytes: int) -> list[str]:
    with lzma.open(path) as stream:
        return [line.decode().rstrip("\n") for line in stream.readlines(megabytes * 10**6)]


def compare(data: Path, rounds: int) -> dict[str, dict[str, float]]:
    gold = list(read_corpus(data / "research/as_testing_gold.utf8"))
    lines = ["".join(sentence.words) for sentence in gold]
    paragraphs = ["".join(lines[i : i + 20]) for i in range(0, len(lines), 20)]
    peers = systems()
    report = {
        name: {
            "word F": count_words(
                lambda t, s=system: [w.idx + len(w) for w in s(t)], gold
            ).scores()["F"]
        }
        for name, system in peers.items()
    }
    for column, texts in (("paragraphs", paragraphs), ("short lines", lines)):
        for _ in range(rounds):
            for name, system in peers.items():
                report[name][column] = max(report[name].get(column, 0), speed(system, texts))
    # One pass, so that the cost of meeting new words is in it.
    news = read_lines(data / "raw/president_news.txt.xz", 10)
    for name, system in peers.items():
        report[name]["10 MB news"] = speed(system, news)
    return report


def python(*arguments: str) -> str:
    return subprocess.check_output([sys.executable, *arguments], text=True)


def load_cost(rounds: int) -> None:
    seconds, megabytes = min(json.loads(python("-c", LOAD)) for _ in range(rounds))
    print(f'\nspacy.load, after spacy.blank("zh"): {seconds:.2f} s and {megabytes:.0f} MB')


def workers(data: Path) -> None:
    print("\nzhtw-seg segment (seconds, and peak MB of the largest process)")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "text.txt"
        for size, count in ((5, 2), (50, 1), (50, 2)):
            path.write_text("\n".join(read_lines(data / "raw/transcripts.txt.xz", size)), "utf-8")
            command = ["-m", "spacy_zhtw_seg", "segment", "--workers", str(count), str(path)]
            seconds, peak = map(float, python("-c", PEAK, sys.executable, *command).split())
            print(f"{size} MB, --workers {count}: {seconds:.1f} s, {peak:.0f} MB")


def hostile() -> None:
    nlp = spacy.load("zh_tw_seg")
    nlp("".join(HOSTILE) * 2)  # loads the tables that come on first use
    rows = {
        piece: {
            f"{size:,}": speed(nlp, [piece * (size // len(piece))])
            for size in (nlp.max_length // 10, nlp.max_length)
        }
        for piece in HOSTILE
    }
    print(f"\nOne unbroken line, million characters a second\n{format_table(rows)}")


def plot(report: dict[str, dict[str, float]], path: Path) -> None:
    figure = Figure(figsize=(6.4, 3.6), dpi=110, layout="constrained")
    axes = figure.subplots()
    for name, row in report.items():
        axes.scatter(row["paragraphs"], row["word F"], s=50, label=name)
    axes.set(
        xscale="log", xlabel="Million characters a second, on paragraphs", ylabel="Word F, AS test"
    )
    axes.grid(alpha=0.3, which="both")
    axes.legend(loc="upper left")
    figure.savefig(path, metadata={"Software": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--data", type=Path, required=True, help="the data folder")
    parser.add_argument("--plot", type=Path, help="where to save the plot")
    parser.add_argument("--rounds", type=int, default=5, help="the best round counts")
    options = parser.parse_args()
    load_cost(options.rounds)
    workers(options.data)
    report = compare(options.data, options.rounds)
    print(f"\nMillion characters a second, one thread\n{format_table(report)}")
    if options.plot:
        plot(report, options.plot)
    hostile()


if __name__ == "__main__":
    main()
