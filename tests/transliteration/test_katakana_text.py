"""Katakana compounds as the tokenizer splits them."""

import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import spacy

KATAKANA = [chr(code) for code in range(ord("ァ"), ord("ヺ") + 1)] + ["ー"]
NEEDS_ENGLISH = ["ブラキッシュ", "レッド"]


def cut(nlp, text):
    return [token.text for token in nlp(text)]


def random_runs(count, seed):
    rng = random.Random(seed)
    return ["".join(rng.choices(KATAKANA, k=rng.randint(5, 14))) for _ in range(count)]


def test_projection_decides_what_japanese_alone_cannot(nlp):
    plain = spacy.load("zh_tw_seg", config={"nlp": {"tokenizer": {"projection": False}}})
    assert cut(nlp, "".join(NEEDS_ENGLISH)) == NEEDS_ENGLISH
    assert cut(plain, "".join(NEEDS_ENGLISH)) != NEEDS_ENGLISH


def test_a_split_does_not_depend_on_the_katakana_before_it(nlp):
    text = "、".join([*random_runs(3000, 0), "".join(NEEDS_ENGLISH)])
    assert cut(nlp, text)[-2:] == NEEDS_ENGLISH


def test_a_long_compound_is_projected_too(nlp):
    words = ["コンピューター", "ネットワーク", "システム", *NEEDS_ENGLISH]
    assert cut(nlp, "".join(words)) == words


def test_a_run_of_any_length_is_split(nlp):
    assert cut(nlp, "システム" * 6000) == ["システム"] * 6000


@pytest.mark.parametrize(
    "run",
    ["ッ" * 64, "ア" + "ー" * 63, "ャ" * 64, "ン" * 64, "ヷヸヹヺヵヶ", "ｱﾞﾞﾟｱｱｱ", "ｶﾞｰﾃﾞンホース"],
)
def test_odd_runs_keep_their_text(nlp, run):
    assert "".join(cut(nlp, f"這是{run}嗎")) == f"這是{run}嗎"


def test_threads_agree_with_one_thread(nlp):
    runs = random_runs(9000, 1)  # more than are cached
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda run: cut(nlp, run), runs))
    assert together == [cut(nlp, run) for run in runs]


def test_tables_are_read_only_for_katakana_and_can_be_read_ahead():
    script = f"""
import sys, spacy
nlp = spacy.load("zh_tw_seg")
nlp("今天天氣很好")
assert "spacy_zhtw_seg._transliteration.models" not in sys.modules
from spacy_zhtw_seg._transliteration import hints, models
hints.preload()
models.NameModels.read = None
assert len(nlp({"".join(NEEDS_ENGLISH)!a})) == 2
""".encode()
    subprocess.run([sys.executable], input=script, check=True)
