import json
import os
from contextlib import redirect_stdout
from pathlib import Path

import pytest
import spacy

from spacy_zhtw_seg._spacy import pipeline
from spacy_zhtw_seg._spacy.pipeline import Pipeline, Recipe

TEXT = "王小明在台北讀書。\n\n我們喜歡喝茶。\n"


@pytest.fixture(autouse=True)
def files(folder):
    Path("in.txt").write_text("我們讀書", "utf-8")
    Path("words.txt").write_text("我們讀書 10 n\n", "utf-8")
    Path("bad.txt").write_bytes(TEXT.encode() * 5 + b"\xff\n")


def test_files_and_standard_input_in_order(run):
    result = run("segment", "in.txt", "-", "--workers", "1", "in.txt", stdin="台北")
    assert result.out == "我們 讀書\n台北\n我們 讀書\n"


@pytest.mark.parametrize(
    ("encoding", "line_end", "arguments"),
    [
        ("utf-8-sig", "\r\n", []),
        ("utf-16", "\r\n", []),
        ("cp950", "\r", []),
        ("gb18030", "\n", []),
        ("euc_jis_2004", "\n", ["--encoding", "euc_jis_2004"]),
    ],
)
def test_encodings(run, encoding, line_end, arguments):
    data = TEXT.replace("\n", line_end).encode(encoding)
    assert run("segment", *arguments, stdin=data) == run("segment", stdin=TEXT)


def test_dictionaries_add_up(run):
    Path("more.txt").write_text("喜歡喝茶 ORG\n", "utf-16")
    arguments = ["-u", "words.txt", "--user-dict", "more.txt"]
    assert run("segment", *arguments, stdin="我們讀書\n喜歡喝茶").out == "我們讀書\n喜歡喝茶\n"
    assert run("entities", *arguments, stdin="喜歡喝茶").out == "喜歡喝茶/ORG\n"


@pytest.mark.parametrize(
    ("text_encoding", "words_encoding", "option"),
    [
        ("shift_jis", "utf-8", "--encoding"),
        ("shift_jis", "shift_jis", "--encoding"),
        ("utf-8", "shift_jis", "--dict-encoding"),
    ],
)
def test_a_dictionary_has_its_own_encoding(run, text_encoding, words_encoding, option):
    word = "これは私たちの学校です"
    Path("words.txt").write_text(word, words_encoding)
    arguments = ["-u", "words.txt", option, "shift_jis"]
    assert run("segment", *arguments, stdin=word.encode(text_encoding)).out == f"{word}\n"


@pytest.mark.parametrize(
    ("forms", "expected"),
    [
        (["臺=台"], "台灣的軟體在裡面"),
        (["臺＝台", "裡 = 裏"], "台灣的軟體在裏面"),
        (["軟體=程式", "軟體=軟件"], "臺灣的軟件在裡面"),
    ],
)
def test_canonical(run, forms, expected):
    arguments = [f"--canonical={form}" for form in forms]
    assert run("normalize", *arguments, stdin="臺灣的軟體在裡面").out == f"{expected}\n"


def test_conllu_has_no_upos_space(run):
    nlp = spacy.blank("zh")
    nlp.add_pipe("attribute_ruler").add([[{"TEXT": "\u200b"}]], {"POS": "SPACE"})
    nlp.to_disk("model")
    out = run("segment", "-m", "model", "-f", "conllu", stdin="我\u200b們").out
    assert [row.split("\t")[3] for row in out.splitlines()[3:6]] == ["_", "X", "_"]


def test_a_models_components_run(run):
    nlp = spacy.load("zh_tw_seg")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "HOBBY", "pattern": "我們讀書"}])
    nlp.add_pipe("merge_entities")
    nlp.add_pipe("attribute_ruler", "tags").add([[{}]], {"TAG": "Na", "POS": "NOUN"})
    nlp.to_disk("model")
    assert run("segment", "in.txt", "--model", "model").out == "我們讀書\n"
    [token] = json.loads(run("segment", "in.txt", "-m", "model", "-f", "jsonl").out)["tokens"]
    assert (token["tag"], token["pos"]) == ("Na", "NOUN")
    assert "\t_\tNOUN\tNa\t" in run("segment", "in.txt", "-m", "model", "-f", "conllu").out


def test_a_model_with_another_tokenizer(run):
    model = ["in.txt", "--model", "blank:zh"]
    assert run("segment", *model).out == "我 們 讀 書\n"
    assert "# text = 我們讀書" in run("segment", *model, "-f", "conllu").out
    assert "tokenizer" in run("segment", *model, "-u", "words.txt").error
    assert "tokenizer" in run("segment", *model, "--unwrap").error
    assert "tokenizer" in run("explain", *model).error


@pytest.mark.parametrize(
    ("command", "status", "message"),
    [
        ("", 2, "choose a command"),
        ("split", 2, "invalid choice"),
        ("segment --colour", 2, "unknown option --colour"),
        ("segment --workers 0", 2, "from 1 up"),
        ("normalize --canonical 臺", 2, "FROM=TO"),
        ("normalize --canonical 臺=", 2, "FROM=TO"),
        ("normalize --canonical 臺=台,裡=裏", 2, "FROM=TO"),
        ("normalize --canonical 臺=台 -m blank:zh", 1, "tokenizer"),
        ("explain --format html", 2, "invalid choice"),
        ("keywords -o out.conllu", 1, "text or jsonl"),
        ("keywords --limit 0", 2, "from 1 up"),
        ("explain -o out.html", 1, "text or jsonl"),
        ("segment in.txt missing.txt", 1, "missing.txt: No such file"),
        ("segment 我們讀書", 1, "standard input"),
        ("segment .", 1, "is a folder"),
        ("segment in.txt -o missing/out.txt", 1, "missing/out.txt: No such file"),
        ("segment in.txt -u missing.txt", 1, "missing.txt: No such file"),
        ("segment in.txt -u bad.txt", 1, "--dict-encoding"),
        ("segment in.txt --model missing", 1, "cannot load the model 'missing'"),
        ("segment in.txt --model .", 1, "cannot load the model"),
        ("segment in.txt --encoding klingon", 1, "not a text encoding"),
    ],
)
def test_errors(run, command, status, message):
    result = run(*command.split())
    assert message in result.error
    assert (result.status, result.out) == (status, "")


@pytest.mark.parametrize("workers", ["1", "2"])
def test_lines_before_a_fault_come_out(run, workers):
    result = run("segment", "bad.txt", "--workers", workers)
    assert "bad.txt, line 16" in result.error
    assert result.out == run("segment", stdin=TEXT * 5).out


@pytest.mark.parametrize("output", ["out.txt", "out.spacy"])
def test_a_failed_run_leaves_the_output_alone(run, output):
    Path(output).write_text("old")
    before = sorted(os.listdir())
    assert run("segment", "in.txt", "bad.txt", "-o", output).error
    assert (Path(output).read_text(), sorted(os.listdir())) == ("old", before)


@pytest.mark.parametrize("output", ["in.txt", "./in.txt", "link.txt", "words.txt"])
def test_an_input_is_never_the_output(run, output):
    os.link("in.txt", "link.txt")
    before = Path(output).read_bytes()
    assert "also an input" in run("entities", "in.txt", "-u", "words.txt", "-o", output).error
    assert Path(output).read_bytes() == before


def test_appending_to_an_input_is_refused(run):
    with open("in.txt", "a") as stream, redirect_stdout(stream):
        assert "also an input" in run("segment", "in.txt").error
    assert Path("in.txt").read_text("utf-8") == "我們讀書"


@pytest.mark.parametrize(
    "command",
    [
        "",
        "segment",
        "entities",
        "keywords",
        "normalize",
        "explain",
        "name-origin",
        "romaji-to-kanji",
        "back-transliterate",
    ],
)
def test_help(run, command):
    result = run(*command.split(), "--help")
    assert result.status == 0 and result.out.startswith(f"usage: zhtw-seg {command}")


def test_version(run):
    assert run("--version").out == f"zhtw-seg {spacy.util.get_package_version('zh_tw_seg')}\n"


def test_the_vocab_is_bounded(monkeypatch):
    monkeypatch.setattr(pipeline, "_MAX_NEW_STRINGS", 100)
    bounded = Pipeline(Recipe())
    first = bounded.get()
    first("我們讀書")
    assert bounded.get() is first
    first(" ".join(map(str, range(1000, 1200))))
    assert "1100" in first.vocab.strings and "1100" not in bounded.get().vocab.strings
