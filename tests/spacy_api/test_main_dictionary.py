"""A whole dictionary of the language, such as jieba's dict.txt, given as user words."""

import json
import pickle
import warnings
from importlib.util import find_spec
from itertools import product
from pathlib import Path

import pytest
import spacy
from spacy.lang.zh.stop_words import STOP_WORDS

TEXT = "謝謝你，我很高興來到高雄，這個城市是文明的城市。"


def reading(nlp, text):
    return [(token.text, token.ent_type_) for token in nlp(text)]


@pytest.fixture(scope="module")
def dictionary(tmp_path_factory):
    everyday = sorted(word for word in STOP_WORDS if word.isalpha())
    lines = [f"{word} 9 n" for word in everyday]
    lines += ["谢谢 9 nr", "文明 9 nr", "高 9 nr", "很高 9 ns", "兴来 9 v", "蓝鲸茶行 3 nt"]
    path = tmp_path_factory.mktemp("jieba") / "dict.txt"
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def test_forcing_it_warns_at_the_call(fresh, dictionary):
    with pytest.warns(UserWarning, match="main dictionary.*force=False") as caught:
        fresh.tokenizer.load_words(dictionary)
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.warns(UserWarning, match="force=False"):
        fresh.tokenizer.add_words(fresh.tokenizer.user_words)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        fresh.tokenizer.from_bytes(fresh.tokenizer.to_bytes(exclude=["model"]))


@pytest.mark.filterwarnings("error")
def test_a_long_list_of_terms_does_not_warn(fresh):
    terms = ["".join(parts) for parts in product("甲乙丙丁戊己庚辛壬癸", repeat=4)]
    fresh.tokenizer.add_words([*terms, "我們", "的"])
    assert len(fresh.tokenizer.user_words) == 10_002


@pytest.mark.filterwarnings("error::UserWarning")
def test_suggested_it_adds_only_what_is_new(fresh, nlp, dictionary, tmp_path):
    fresh.tokenizer.load_words(dictionary, force=False)
    fresh.to_disk(tmp_path)
    for pipeline in (fresh, spacy.load(tmp_path), pickle.loads(pickle.dumps(fresh))):
        assert reading(pipeline, TEXT) == reading(nlp, TEXT)
        assert ("藍鯨茶行", "ORG") in reading(pipeline, "我喜歡藍鯨茶行。")
        assert pipeline.tokenizer.user_words == fresh.tokenizer.user_words
    stored = json.loads((tmp_path / "tokenizer/user.json").read_bytes())
    assert stored["format"] == 1
    assert ["蓝鲸茶行", False, "ORG"] in stored["words"]


def test_it_leaves_the_users_own_words(fresh, dictionary):
    fresh.tokenizer.add_words({"文明": "WORK_OF_ART"})
    fresh.tokenizer.load_words(dictionary, force=False)
    fresh.tokenizer.add_words(["這個"], force=False)
    assert {("文明", "WORK_OF_ART"), ("這個", "")} <= set(reading(fresh, TEXT))


def test_jiebas_own_file(fresh, nlp):
    if (spec := find_spec("jieba")) is None:
        pytest.skip("jieba is not installed")
    fresh.tokenizer.load_words(Path(spec.origin).with_name("dict.txt"), force=False)
    assert reading(fresh, TEXT) == reading(nlp, TEXT)
