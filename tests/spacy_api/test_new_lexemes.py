"""The tokenizer makes most lexemes by a short cut. They must be what the Vocab's getters say."""

import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.attrs import IS_PUNCT, LOWER
from spacy.tokens import Doc

MODELS = Path(__file__).parent.parent / "model"
TEXTS = [json.loads(line) for line in (MODELS / "texts.jsonl").read_text().splitlines()]


def assert_as_the_getters_say(doc):
    vocab = doc.vocab
    for attribute, getter in vocab.lex_attr_getters.items():
        answers = [getter(token.text) for token in doc]
        expected = [vocab.strings[a] if isinstance(a, str) else int(a) for a in answers]
        # A Doc of its own, because a token's norm may depend on its context.
        plain = Doc(vocab, [token.text for token in doc])
        assert plain.to_array(attribute).tolist() == expected, (attribute, doc.text)


@pytest.mark.parametrize("model", ["zh_tw_seg", MODELS / "format-1"], ids=["bundled", "format-1"])
def test_varied_texts(model):
    nlp = spacy.load(model)
    for text in TEXTS:
        assert_as_the_getters_say(nlp(text))
    assert {token.lang_ for token in nlp("中華民國政府")} == {"zh"}


@given(st.text(st.characters(min_codepoint=0x4E00, max_codepoint=0x9FFF), max_size=8))
def test_any_han_characters(nlp, text):
    assert_as_the_getters_say(nlp(text))


def test_long_words(fresh):
    words = ["中華民國", "國立臺灣師範大學", "字" * 16, "字" * 17, "字" * 100]
    fresh.tokenizer.add_words(words)
    doc = fresh("，".join(words))
    assert [token.text for token in doc][::2] == words
    assert_as_the_getters_say(doc)


def test_what_the_user_changes_applies_to_later_words(fresh):
    fresh("我們喜歡夜市")
    fresh.Defaults.stop_words.add("電腦")
    assert fresh("電腦")[0].is_stop
    fresh.tokenizer.set_canonical({"滑鼠": "鼠標"})
    assert fresh("滑鼠")[0].norm_ == "鼠標"
    fresh.tokenizer.set_canonical({"滑鼠": None})
    fresh("喇叭")
    flag = fresh.vocab.add_flag(lambda word: word == "鍵盤")
    assert fresh("鍵盤")[0].check_flag(flag)


@pytest.mark.parametrize(("attribute", "value"), [(LOWER, "screen"), (IS_PUNCT, True)])
def test_a_replaced_getter_is_asked(fresh, attribute, value):
    fresh("我們喜歡夜市")
    fresh.vocab.lex_attr_getters[attribute] = lambda word: value
    assert_as_the_getters_say(fresh("螢幕"))


def test_in_and_after_memory_zones(fresh):
    for _ in range(2):
        with fresh.memory_zone():
            assert_as_the_getters_say(fresh("這三位研究人員不可或缺"))
        assert "研究" not in fresh.vocab.strings
    assert_as_the_getters_say(fresh("這三位研究人員不可或缺"))


def test_threads(fresh):
    with ThreadPoolExecutor(4) as pool:
        docs = list(pool.map(fresh, TEXTS))
    for doc in docs:
        assert_as_the_getters_say(doc)
