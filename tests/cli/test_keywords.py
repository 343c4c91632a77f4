import json

import pytest

from spacy_zhtw_seg import keywords
from spacy_zhtw_seg._cli import streams

LINES = ["颱風逼近台灣，氣象署發布颱風警報。", "", "的，了。", "他在体育馆打籃球。"]
TEXT = "\n".join(LINES) + "\n"


@pytest.mark.parametrize(("arguments", "limit"), [([], 10), (["-n", "2"], 2)])
def test_text_and_jsonl_hold_what_the_function_gives(run, nlp, arguments, limit):
    expected = [keywords(nlp(line), limit) for line in LINES]
    assert [bool(terms) for terms in expected] == [True, False, False, True]
    out = run("keywords", *arguments, stdin=TEXT).out
    assert out.splitlines() == ["\t".join(dict(terms)) for terms in expected]
    out = run("keywords", *arguments, "-f", "jsonl", "-w", "2", stdin=TEXT).out
    assert [json.loads(line) for line in out.splitlines()] == [
        {"text": line, "keywords": [{"term": term, "weight": weight} for term, weight in terms]}
        for line, terms in zip(LINES, expected, strict=True)
    ]


def test_a_column(run, nlp):
    terms = " ".join(dict(keywords(nlp(LINES[0]), 2)))
    out = run("keywords", "--column", "text", "-n", "2", stdin=f"text\n{LINES[0]}\n").out
    assert out == f"text,text_keywords\n{LINES[0]},{terms}\n"


def test_a_long_line_has_one_list(run, monkeypatch):
    line = "颱風很大。" * 12 + "地震很大。" * 4 + "籃球很大。"
    monkeypatch.setattr(streams, "MAX_PIECE", 24)
    assert run("keywords", "-n", "2", stdin=f"{line}\n地震\n").out.splitlines()[1:] == ["地震"]
    record = json.loads(run("keywords", "-n", "2", "-f", "jsonl", stdin=line).out)
    assert record["text"] == line
    assert len(record["keywords"]) == 2 and record["keywords"][0]["term"] == "颱風"
