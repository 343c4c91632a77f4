"""The texts of the benchmarks."""

import lzma
import random
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path

_MIXED = ["taiwan_md", "president_news", "legislature_speech", "laws", "transcripts"]
_KATAKANA = "アイウエオカキクケコサシスセソタチツテトナニハヒフマミムメモラリルレロンー"


def read_lines(data: Path, name: str, megabytes: int = 0) -> list[str]:
    """The start of a raw text, or with no size all of it."""
    with lzma.open(data / f"raw/{name}.txt.xz") as stream:
        return [line.decode().rstrip("\n") for line in stream.readlines(megabytes * 10**6)]


def mixed(data: Path) -> list[str]:
    """A megabyte each of articles, press releases, debates, statutes and transcripts."""
    return [line for name in _MIXED for line in read_lines(data, name, 1)]


def stream(data: Path, megabytes: int) -> Iterator[str]:
    """All those texts in turn, 125 MB, and then from the start again."""
    size = 0
    for name in cycle(_MIXED):
        with lzma.open(data / f"raw/{name}.txt.xz") as lines:
            for line in lines:
                yield line.decode().rstrip("\n")
                if (size := size + len(line)) >= megabytes * 10**6:
                    return


def katakana_word(rng: random.Random) -> str:
    """A new one each time, which no cache helps with."""
    return rng.choice(_KATAKANA[:-2]) + "".join(rng.choices(_KATAKANA, k=8))
