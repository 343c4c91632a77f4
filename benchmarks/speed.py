"""Runs zh_tw_seg and its peers in turn on the same text, and plots accuracy against speed.

pip install -e ".[benchmark]"
python benchmarks/speed.py --data DATA_FOLDER --plot docs/speed.png
"""

import argparse
import json
import lzma
import random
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

from spacy_zhtw_seg._training.evaluation.scoring import count_words, format_table
from spacy_zhtw_seg._training.readers import read_corpus

System = Callable[[str], Doc]
JIEBA = "spaCy's jieba"
FIRST = "first reading"
HOSTILE = ["一", "陳", "斯", "1", "a.", "a@", "王小明、山本太郎"]
KATAKANA = "アイウエオカキクケコサシスセソタチツテトナニハヒフマミムメモラリルレロンー"
# Equal shares of these make the text that is read once.
MIXED = ["taiwan_md", "president_news", "legislature_speech", "laws", "transcripts"]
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
    # Users read each text once, so each round has new pipelines, whose Vocabs know no word.
    mixed = [line for name in MIXED for line in read_lines(data / f"raw/{name}.txt.xz", 1)]
    for _ in range(rounds):
        for name, system in systems().items():
            system("台灣")  # jieba loads its dictionary on the first call
            report[name][FIRST] = max(report[name].get(FIRST, 0), speed(system, mixed))
    for column, texts in (("paragraphs again", paragraphs), ("clauses again", lines)):
        for _ in range(rounds):
            for name, system in peers.items():
                report[name][column] = max(report[name].get(column, 0), speed(system, texts))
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


def varied_katakana(size: int, rng: random.Random) -> str:
    """New words each time, which no cache helps with."""
    return "、".join("".join(rng.choices(KATAKANA, k=9)) for _ in range(size // 10))


def hostile() -> None:
    nlp, rng = spacy.load("zh_tw_seg"), random.Random(0)
    nlp("".join(HOSTILE) + varied_katakana(10, rng))  # loads the tables that come on first use
    sizes = (nlp.max_length // 1000, nlp.max_length // 10, nlp.max_length)
    rows = {
        piece: {f"{size:,}": 1000 * speed(nlp, [piece * (size // len(piece))]) for size in sizes}
        for piece in HOSTILE
    }
    rows["varied katakana"] = {
        f"{size:,}": 1000 * speed(nlp, [varied_katakana(size, rng)]) for size in sizes
    }
    print(f"\nOne unbroken line, thousand characters a second\n{format_table(rows)}")


def plot(report: dict[str, dict[str, float]], path: Path) -> None:
    figure = Figure(figsize=(6.4, 3.6), dpi=110, layout="constrained")
    axes = figure.subplots()
    for name, row in report.items():
        axes.scatter(row[FIRST], row["word F"], s=50, label=name)
    axes.set(
        xscale="log", xlabel="Million characters a second, first reading", ylabel="Word F, AS test"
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
