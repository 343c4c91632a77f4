import random
from itertools import pairwise

import pytest

from spacy_zhtw_seg._transliteration.projection import project_han, split_katakana


@pytest.mark.parametrize(
    ("words", "projection"),
    [
        ("ブラキッシュ レッド", True),
        ("ﾌﾞﾗｷｯｼｭ ﾚｯﾄﾞ", True),
        ("プラスチック", True),
        ("プラスチック", False),
        ("レイン スーツ", False),
        ("レイン・スーツ", False),
        ("", False),
        pytest.param("レイン" * 1000, True, id="long"),
    ],
)
def test_katakana_words(words, projection):
    assert split_katakana(words.replace(" ", ""), projection) == words.split()


@pytest.mark.parametrize("projection", [False, True])
def test_katakana_words_join_to_the_run(projection):
    rng = random.Random(0)
    pieces = ["レッド", "ケース", "ッ", "ー", "ャ", "ｶﾞ", "ﾞ", "ｱ", "ヺ", "カ\u3099", "ヿ"]
    for _ in range(80):
        run = "".join(rng.choices(pieces, k=rng.randint(1, 6)))
        words = split_katakana(run, projection)
        assert "".join(words) == run
        assert all(words)


@pytest.mark.parametrize(
    ("run", "parts"),
    [
        ("歐麥爾薩利赫", ["歐麥爾", "薩利赫"]),
        ("欧麦尔萨利赫", ["欧麦尔", "萨利赫"]),
        ("人曼德拉", ["曼德拉"]),
        ("領導人曼德拉", ["曼德拉"]),
        ("今天天氣很好", []),
        ("", []),
        ("Mandela", []),
        pytest.param("曼德拉" * 1000, [], id="long"),
    ],
)
def test_han_parts(run, parts):
    assert [run[start:end] for start, end, _ in project_han(run)] == parts


def test_han_parts_are_ordered_and_disjoint():
    rng = random.Random(0)
    for _ in range(25):
        run = "".join(rng.choices("曼德拉克斯爾的人々a", k=rng.randint(1, 16)))
        parts = project_han(run)
        assert all(0 <= a < b <= len(run) and 0.5 < confidence <= 1 for a, b, confidence in parts)
        assert all(left[1] <= right[0] for left, right in pairwise(parts))
