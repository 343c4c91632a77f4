"""Measures loading, workers, and memory over long runs. It reads memory as Linux reports it."""

import argparse
import multiprocessing
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from itertools import batched
from pathlib import Path
from statistics import median
from typing import Any

import spacy
from texts import stream

lazy from spacy_zhtw_seg import cut

ROUNDS = 5
BATCH = 1000


def peak_megabytes() -> float:
    return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1024


def in_new_process(function: Callable[..., Any], *arguments: Any) -> Any:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def load() -> tuple[float, float]:
    spacy.blank("zh")("台灣")
    before, start = peak_megabytes(), time.perf_counter()
    spacy.load("zh_tw_seg")("台灣")
    return time.perf_counter() - start, peak_megabytes() - before


def in_zones(data: Path, megabytes: int) -> float:
    nlp = spacy.load("zh_tw_seg")
    for texts in batched(stream(data, megabytes), BATCH, strict=False):
        with nlp.memory_zone():
            for text in texts:
                nlp(text)
    return peak_megabytes()


def with_cut(data: Path, megabytes: int) -> float:
    for text in stream(data, megabytes):
        cut(text)
    return peak_megabytes()


def command_line(command: str, path: Path, workers: int) -> tuple[float, float]:
    """Seconds, and the peak megabytes of the largest process."""
    arguments = ["-m", "spacy_zhtw_seg", command, "--workers", str(workers), str(path)]
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise ChildProcessError(f"zhtw-seg {command} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the data folder")
    data = parser.parse_args().data
    seconds, megabytes = zip(*(in_new_process(load) for _ in range(ROUNDS)), strict=True)
    print(f"spacy.load and a first call: {median(seconds):.2f} s, {median(megabytes):.0f} MB")
    for measure in (in_zones, with_cut):
        for size in (20, 100):
            print(f"{measure.__name__}, {size} MB: {in_new_process(measure, data, size):.0f} MB")
    runs = {
        20: [("segment", 1), ("entities", 2)],
        100: [("entities", 2)],
        200: [("segment", 1), ("segment", 2)] * 2,
    }
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "text.txt"
        for size, commands in runs.items():
            with path.open("w") as file:
                file.writelines(f"{line}\n" for line in stream(data, size))
            for command, workers in commands:
                time_taken, peak = command_line(command, path, workers)
                print(f"{command}, {size} MB, {workers} workers: {time_taken:.1f} s, {peak:.0f} MB")


if __name__ == "__main__":
    main()
