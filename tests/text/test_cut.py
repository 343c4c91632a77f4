"""`cut`, which gives the pipeline's words without a Doc."""

import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_zhtw_seg import cut


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", []),
        ("滝沢秀明在体育馆裏面。", ["滝沢秀明", "在", "体育馆", "裏面", "。"]),
        (" 我用 Python  寫\n程式", [" ", "我", "用", " ", "Python", "  ", "寫", "\n", "程式"]),
        ("買コンピューターゲーム", ["買", "コンピューター", "ゲーム"]),
        ("好👨‍👩‍👧！", ["好", "👨‍👩‍👧", "！"]),
    ],
)
def test_words(text, words):
    assert cut(text) == words


def test_the_words_are_the_pipelines(nlp):
    lines = (Path(__file__).parent.parent / "model/texts.jsonl").read_text().splitlines()
    for text in map(json.loads, lines):
        words = [word for word in cut(text) if not word.isspace()]
        assert words == [token.text for token in nlp(text) if not token.is_space]


@given(st.text() | st.text("王小明在台北 \n，a1カタナ𠮷"))
def test_words_rejoin_to_the_text(text):
    words = cut(text)
    assert "".join(words) == text
    assert all(words)


def test_user_words_of_a_pipeline_do_not_reach_it(fresh):
    fresh.tokenizer.add_words(["台灣的夜市"])
    assert cut("台灣的夜市") == ["台灣", "的", "夜市"]


def test_a_subclass_of_str_is_taken():
    class Text(str):
        pass

    assert cut(Text("台灣的夜市")) == ["台灣", "的", "夜市"]


@pytest.mark.parametrize(
    ("text", "error", "message"),
    [
        (None, TypeError, "NoneType"),
        (b"a", TypeError, "bytes"),
        ("台\ud800", ValueError, "surrogate"),
    ],
)
def test_bad_input(text, error, message):
    with pytest.raises(error, match=message):
        cut(text)
