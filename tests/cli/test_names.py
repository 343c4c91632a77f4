from pathlib import Path

import pytest

from spacy_zhtw_seg import romaji_to_kanji

# How Python presents an argument in an ASCII locale.
UNDECODED = "柯林頓".encode().decode("ascii", "surrogateescape")


@pytest.mark.parametrize(
    ("arguments", "stdin", "expected"),
    [
        (["name-origin", "Shohei Ohtani", "John Smith"], "", "ja\nother\n"),
        (["name-origin"], "Shohei Ohtani\r\n\r\nJohn Smith", "ja\n\nother\n"),
        (["name-origin", "John Smith", "-"], "Shohei Ohtani", "other\nja\n"),
        (["romaji-to-kanji", "koizumi", "--limit", "1", "我們"], "", "小泉\n\n"),
        (["back-transliterate", "-n", "1"], "柯林頓\nabc\n".encode("utf-16"), "Clinton\n\n"),
        (["back-transliterate", "-n", "1", UNDECODED], "", "Clinton\n"),
    ],
)
def test_a_line_for_a_name(run, arguments, stdin, expected):
    assert run(*arguments, stdin=stdin) == (0, expected, "")


def test_context(run):
    spellings = romaji_to_kanji("koizumi")
    assert run("romaji-to-kanji", "koizumi").out == "\t".join(spellings) + "\n"
    context = f"記者訪問了{spellings[1]}（Koizumi）先生。"
    Path("news.txt").write_text(context, "utf-16")
    expected = romaji_to_kanji("koizumi", context=context)
    assert expected != spellings
    assert run("romaji-to-kanji", "koizumi", "--context", "news.txt").out.split() == expected


@pytest.mark.parametrize(
    ("arguments", "stdin", "message"),
    [
        (["name-origin", "王小明"], "", "Latin letters"),
        (["name-origin"], "John Smith\n王小明\n", "standard input, line 2"),
        (["romaji-to-kanji", "koizumi", "--context", "missing.txt"], "", "missing.txt"),
        (["back-transliterate", "柯林頓", "--limit", "many"], "", "whole number"),
    ],
)
def test_errors(run, arguments, stdin, message):
    assert message in run(*arguments, stdin=stdin).error
