"""`is_stop` and `like_num`."""

import copy
import multiprocessing
import operator
import pickle

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.lang.zh import Chinese
from spacy.lang.zh.lex_attrs import like_num as spacy_like_num
from spacy.lang.zh.stop_words import STOP_WORDS

from spacy_zhtw_seg import Tokenizer


def stops(nlp, words):
    return [word for word in words.split() if nlp.vocab[word].is_stop]


@pytest.fixture
def shared_set():
    before = set(STOP_WORDS)
    yield STOP_WORDS
    STOP_WORDS.intersection_update(before)
    STOP_WORDS.update(before)


@pytest.mark.parametrize(
    "words",
    [
        "我們 我们 這 这 沒有 没有 因為 因爲 因为",
        "裡面 裏面 里面 那裡 那里 於是 于是 之後 之后 著 着 什麼 甚麼 什么 什麽",
        "妳 妳們 妳们 牠 喔 欸 囉 齁 透過 透过 藉由 ㄉ",
        "的 了 是 ， 。",
        "幾 几 儘量 盡量 尽量 憑藉 凭借",
    ],
)
def test_stop_words(nlp, words):
    assert stops(nlp, words) == words.split()
    assert all(word in nlp.Defaults.stop_words for word in words.split())


def test_content_words_are_no_stop_words(nlp):
    assert stops(nlp, "台灣 電腦 麵 下麵 皇后 公里 保險 保险 安全 問題 问题 醬 Python") == []


def test_the_set_lists_standard_spellings(nlp):
    assert isinstance(nlp.Defaults.stop_words, set)
    assert {"我們", "我们", "因為", "妳"} <= set(nlp.Defaults.stop_words)
    assert type(copy.deepcopy(nlp.Defaults.stop_words)) is set
    assert nlp.Defaults.writing_system == Chinese.Defaults.writing_system


@pytest.mark.parametrize("seen", [False, True])
@pytest.mark.parametrize(
    ("change", "argument", "expected"),
    [
        (lambda s, a: s.add(a), "軟體", "我們 我们 軟體 软体"),
        (lambda s, a: s.add(a), "rt", "我們 我们 RT"),
        (lambda s, a: s.update(a), ["软体"], "我們 我们 軟體 软体"),
        (operator.ior, {"軟體"}, "我們 我们 軟體 软体"),
        (lambda s, a: s.remove(a), "我們", ""),
        (lambda s, a: s.discard(a), "我们", ""),
        (operator.isub, {"我們", "從未"}, ""),
        (operator.iand, {"我們", "軟體"}, "我們 我们"),
        (operator.ixor, {"我們", "軟體"}, "軟體 软体"),
        (lambda s, a: s.clear(), None, ""),
    ],
)
def test_changing_the_set(fresh, seen, change, argument, expected):
    words = "我們 我们 軟體 软体 RT"
    if seen:
        assert stops(fresh, words) == ["我們", "我们"]
    change(fresh.Defaults.stop_words, argument)
    assert stops(fresh, words) == expected.split()


def test_assigning_the_set(fresh):
    fresh.Defaults.stop_words |= {"咖啡"}
    assert stops(fresh, "我們 咖啡 音樂") == ["我們", "咖啡"]
    fresh.Defaults.stop_words = {"音乐"}
    assert stops(fresh, "我們 咖啡 音樂") == ["音樂"]


def test_bad_changes(fresh):
    with pytest.raises(KeyError):
        fresh.Defaults.stop_words.remove("咖啡")
    with pytest.raises(TypeError, match="must be a string"):
        fresh.Defaults.stop_words.add(3)
    with pytest.raises(TypeError, match="set of strings"):
        fresh.Defaults.stop_words = "咖啡"


def test_other_pipelines_keep_their_flags(fresh, nlp):
    before = set(STOP_WORDS)
    fresh.Defaults.stop_words.add("咖啡")
    fresh.Defaults.stop_words.remove("的")
    blank = spacy.blank("zh")
    assert before == STOP_WORDS == blank.Defaults.stop_words
    assert stops(blank, "我們 咖啡 的") == ["的"]
    assert not blank.vocab["三萬"].like_num
    assert stops(nlp, "我們 咖啡 的") == ["我們", "的"]


def test_changes_to_spacys_set_are_followed(shared_set):
    shared_set.add("咖啡")
    shared_set.remove("没有")
    nlp = spacy.load("zh_tw_seg")
    assert stops(nlp, "咖啡 沒有") == ["咖啡"]
    shared_set.add("音乐")
    assert stops(nlp, "音樂 我們") == ["音樂", "我們"]


def test_a_list_in_the_place_of_spacys_is_taken_as_it_is(monkeypatch):
    monkeypatch.setattr(Chinese.Defaults, "stop_words", {"音乐"})
    assert stops(spacy.load("zh_tw_seg"), "音樂 我們 妳") == ["音樂"]


def test_a_vocab_that_was_in_use():
    blank = spacy.blank("zh")
    blank.vocab["咖啡"].is_stop = True
    assert stops(blank, "我們 咖啡") == ["咖啡"]
    assert not blank.vocab["三萬"].like_num
    blank.tokenizer = Tokenizer(blank.vocab)
    assert stops(blank, "我們 咖啡") == ["我們", "咖啡"]
    assert blank.vocab["三萬"].like_num


def changed(nlp):
    nlp.Defaults.stop_words.add("音樂")
    nlp.Defaults.stop_words.remove("沒有")
    nlp.vocab["咖啡"].is_stop = True
    nlp.vocab["我們"].is_stop = False
    nlp.tokenizer.set_canonical({"臺": "台"})
    return nlp


def test_changes_survive_pickling(fresh):
    restored = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(changed(fresh)))))
    words = "音乐 沒有 咖啡 我們 因為"
    assert stops(restored, words) == stops(fresh, words) == ["音乐", "咖啡", "因為"]
    assert restored.vocab["三萬"].like_num
    restored.Defaults.stop_words.add("我們")
    assert stops(restored, "我們") == ["我們"]
    assert stops(fresh, "我們") == []
    doc = pickle.loads(pickle.dumps(fresh("我們沒有咖啡")))
    assert [token.is_stop for token in doc] == [False, False, True]


def test_changes_hold_in_workers(fresh):
    changed(fresh)
    for doc in fresh.pipe(["我們沒有咖啡和音樂"] * 2, n_process=2, batch_size=1):
        assert [token.text for token in doc if token.is_stop] == ["咖啡", "和", "音樂"]
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        doc = pool.apply(fresh, ["我們沒有咖啡和音樂"])
    assert [token.text for token in doc if token.is_stop] == ["咖啡", "和", "音樂"]


def test_memory_zones(fresh):
    fresh.Defaults.stop_words.add("咖啡")
    for _ in range(2):
        with fresh.memory_zone():
            assert [token.is_stop for token in fresh("我們喜歡咖啡")] == [True, False, True]
    fresh.Defaults.stop_words.remove("咖啡")
    assert stops(pickle.loads(pickle.dumps(fresh)), "我們 咖啡") == ["我們"]


def test_a_word_that_was_read_through():
    nlp = spacy.load("zh_tw_seg", config={"nlp.tokenizer.unwrap": True})
    doc = nlp("我\n們有三\n萬元")
    assert (doc[0].text, doc[0].is_stop) == ("我\n們", True)
    assert [token.text for token in doc if token.like_num] == ["三\n萬"]


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (
            "三萬 三万 一億 一亿 兩 两 両 兩百 两千 二十 一百零五 二〇二四 二○二四 廿五 千萬 萬",
            True,
        ),
        ("壹佰 貳仟 贰仟 參拾 叁拾 弐 卌", True),
        ("3萬 1.5億 ３萬 １，０００ 1,000萬 -3 3.14 1/2 ①", True),
        ("三點五 三分之一 百分之五 第三 第3 負五 十幾 十几 數十 数百 三十餘 三十余 一百多", True),
        (
            "萬一 万一 一一 萬萬 三三兩兩 千千萬萬 一五一十 十分 一點 一起 一來 百貨 大陸 參加",
            False,
        ),
        ("第 數 幾 多 上 好 上一 點 ○ ○○ 三月 3C 50% abc ，", False),
    ],
)
def test_like_num(nlp, words, expected):
    assert [word for word in words.split() if nlp.vocab[word].like_num != expected] == []


@given(st.text("一二十百万亿零壹贰叁陆拾卌3３.,，/+-a", min_size=1, max_size=5))
def test_what_spacy_takes_for_a_number_still_is_one(nlp, word):
    assert nlp.vocab[word].like_num or not spacy_like_num(word)


@pytest.mark.parametrize("unit", ["一", "1,", "一點", "一分之", "十多"])
def test_a_long_word(nlp, unit):
    assert not nlp.vocab[unit * 50_000 + "茶"].like_num
