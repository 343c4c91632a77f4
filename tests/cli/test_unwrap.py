import csv
import io
import json
import multiprocessing
import re
from pathlib import Path

import pytest
import spacy
from spacy.tokens import DocBin

from spacy_zhtw_seg._cli import streams
from spacy_zhtw_seg._files import lines

CLEAN = "我們在台北讀書。他們喜歡喝茶。\n\n \n大家都在高雄工作。\n"
WRAPPED = "我們在台\n北讀\r\n書。\n他們喜歡喝茶。\n\n \n大 家 都 在 高 雄 工 作 。\n"
PARAGRAPHS = ["我們在台\n北讀\n書。\n他們喜歡喝茶。", "", " ", "大 家 都 在 高 雄 工 作 。"]


@pytest.mark.parametrize(
    "command", ["segment", "entities", "keywords", "normalize", "segment -f html"]
)
def test_a_paragraph_gives_the_line_of_clean_text(run, monkeypatch, command):
    expected = run(*command.split(), stdin=CLEAN)
    assert run(*command.split(), "--unwrap", stdin=WRAPPED) == expected
    monkeypatch.setattr(lines, "_CHUNK_SIZE", 5)
    assert run(*command.split(), "--unwrap", stdin=WRAPPED) == expected


def test_a_break_that_is_no_gap_stays_and_a_file_ends_a_paragraph(run):
    Path("in.txt").write_text("green\ntea", "utf-8")
    assert run("normalize", "--unwrap", "in.txt", "in.txt").out == "green\ntea\n" * 2


def test_offsets_point_into_the_paragraph(run):
    out = run("segment", "--unwrap", "-f", "jsonl", stdin=WRAPPED).out
    records = [json.loads(line) for line in out.splitlines()]
    assert [record["text"] for record in records] == PARAGRAPHS
    assert records[0]["tokens"][2] == {"text": "台\n北", "start": 3, "end": 6, "canonical": "臺北"}


def test_docbin(run):
    assert run("segment", "--unwrap", "-o", "out.spacy", stdin=WRAPPED).status == 0
    docs = DocBin().from_disk("out.spacy").get_docs(spacy.blank("zh").vocab)
    assert [doc.text for doc in docs] == PARAGRAPHS


def test_conllu(run):
    out = run("segment", "--unwrap", "-f", "conllu", stdin=WRAPPED).out
    assert re.findall("# sent_id = (.*)", out) == ["1-0", "1-11", "7-0"]
    assert "# text = 我們在台北讀書。\n" in out
    assert re.search("^3\t台北\t.*TokenRange=3:6$", out, re.M)


def test_a_cell_is_unwrapped(run):
    table = 'text\n"我們在台\r\n北讀書。\n\n喝茶"\n'
    out = run("normalize", "--unwrap", "--column", "text", stdin=table).out
    row = list(csv.reader(io.StringIO(out, newline="")))[1]
    assert row == ["我們在台\r\n北讀書。\n\n喝茶", "我們在臺北讀書。\n\n喝茶"]


@pytest.mark.parametrize("command", ["segment", "normalize", "segment -f jsonl"])
def test_a_long_paragraph_is_cut_at_sentence_ends(run, monkeypatch, command):
    text = "我們\n\n" + "我們在台\n北讀書。\n" * 9 + "我們讀書。" * 12 + "\n喝茶\n\n我們"
    whole = run(*command.split(), "--unwrap", stdin=text)
    monkeypatch.setattr(streams, "MAX_PIECE", 24)
    assert whole.status == 0 and run(*command.split(), "--unwrap", stdin=text) == whole


@pytest.mark.parametrize("method", [None, "spawn"])
def test_workers_agree_with_one_process(run, monkeypatch, method):
    monkeypatch.setattr(multiprocessing, "get_start_method", lambda **_: method)
    monkeypatch.setattr(lines, "_CHUNK_SIZE", 100)
    arguments, text = ["entities", "--unwrap", "-f", "jsonl"], f"{WRAPPED}\n" * 30
    assert run(*arguments, "-w", "2", stdin=text) == run(*arguments, stdin=text)


def test_the_text_before_a_fault_comes_out(run):
    result = run("segment", "--unwrap", stdin="我們讀\n書\n".encode() * 2 + b"\xff")
    assert "line 5" in result.error and result.out == "我們 讀書 我們 讀書\n"
