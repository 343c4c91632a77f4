import multiprocessing
import os
from itertools import count
from pathlib import Path

import pytest

from spacy_zhtw_seg._cli import streams, workers
from spacy_zhtw_seg._cli.workers import ordered_map


@pytest.mark.parametrize("method", [None, "spawn"])
def test_workers_agree_with_one_process(run, monkeypatch, method):
    monkeypatch.setattr(multiprocessing, "get_start_method", lambda **_: method)
    monkeypatch.setattr(streams, "MAX_PIECE", 100)
    Path("words.txt").write_text("台北讀書\n", "utf-8")
    text = "".join(f"王小明在台北讀書{number}天。\n" for number in range(300))
    arguments = ["segment", "-f", "jsonl", "-u", "words.txt"]
    assert run(*arguments, "--workers", "2", stdin=text) == run(*arguments, stdin=text)
    assert not multiprocessing.active_children()


def test_input_is_read_only_a_little_ahead():
    read = count()
    with ordered_map(abs, read, 2) as results:
        assert [next(results) for _ in range(100)] == list(range(100))
    assert next(read) <= 100 + 2 * workers._ITEMS_PER_WORKER + 1


def test_an_error_comes_in_its_turn():
    with ordered_map(int, ["1", "2", "three", "4"], 2) as results:
        assert [next(results), next(results)] == [1, 2]
        with pytest.raises(ValueError, match="three"):
            next(results)


def test_a_dead_worker_is_reported():
    with ordered_map(os._exit, [1] * 20, 2) as results, pytest.raises(OSError, match="died"):
        next(results)
