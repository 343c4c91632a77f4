import random

import pytest
from spacy.tokens import Doc
from spacy.vocab import Vocab

from spacy_zhtw_seg import romaji_to_kanji


@pytest.mark.parametrize(
    ("kanji", "spellings"),
    [
        ("小泉", ["koizumi", "KOIZUMI", "Ｋｏｉｚｕｍｉ", " Koizumi\n"]),
        ("佐藤", ["Sato", "Satō", "Satô", "Sato\u0304", "Satou", "Satoh", "Satoo"]),
        ("大野", ["Ohno", "Ōno", "Oono"]),
        ("大石", ["Oishi", "Ohishi", "Ooisi"]),
        ("藤田", ["Fujita", "Huzita"]),
        ("土屋", ["Tsuchiya", "Tutiya"]),
        ("本間", ["Honma", "Homma"]),
        ("井上", ["Inoue"]),
        ("佐々木", ["Sasaki"]),
        ("野々村", ["Nonomura"]),
        ("佐々木希", ["Nozomi Sasaki", "sasakinozomi"]),
        ("大谷翔平", ["Shohei Ohtani", "Ōtani Shōhei", "OOTANI, Syouhei"]),
        ("小泉純一郎", ["Jun'ichirō Koizumi", "Koizumi Jun-ichiro", "koizumijunichiro"]),
    ],
)
def test_best_spelling(kanji, spellings):
    assert [romaji_to_kanji(name)[0] for name in spellings] == [kanji] * len(spellings)


@pytest.mark.parametrize(
    "name",
    ["", " ", "小泉", "コイズミ", "Smith", "42", "ka" * 50, "na" * 49 + "x", "a " * 9999],
    ids=len,
)
def test_no_spelling(name):
    assert romaji_to_kanji(name) == []


@pytest.mark.parametrize("written", ["滝沢賢志", "瀧澤賢志", "泷泽贤志", "滝沢　賢志"])
@pytest.mark.parametrize(
    "wrap",
    [str, lambda text: Doc(Vocab(), list(text), [False] * len(text)), lambda t: iter(["無關", t])],
)
def test_context_promotes_any_variant(written, wrap):
    assert "滝沢賢志" not in romaji_to_kanji("Kenji Takizawa", 3)
    assert romaji_to_kanji("Kenji Takizawa", context=wrap(f"演員{written}來台"))[0] == "滝沢賢志"


@pytest.mark.parametrize("written", ["佐佐木健吾", "佐々木健吾"])
def test_the_repeat_mark_comes_before_a_doubled_kanji(written):
    assert romaji_to_kanji("Kengo Sasaki", context=f"選手{written}")[0] == "佐々木健吾"
    assert "佐佐木" in romaji_to_kanji("Sasaki", 20)


def test_the_spelling_beside_the_romaji_wins():
    text = "鈴木健二" + "。" * 50 + "鈴木謙治（Kenji Suzuki）"
    assert romaji_to_kanji("Kenji Suzuki", 2, context=text) == ["鈴木謙治", "鈴木健二"]


def test_bad_arguments():
    with pytest.raises(ValueError, match="limit"):
        romaji_to_kanji("koizumi", -1)
    with pytest.raises(TypeError, match="limit"):
        romaji_to_kanji("koizumi", 2.5)
    with pytest.raises(TypeError, match="context"):
        romaji_to_kanji("koizumi", context=[3])


def test_a_smaller_limit_gives_the_first_of_a_larger():
    rng = random.Random(0)
    syllables = ["ka", "shi", "to", "mi", "ya", "n", "ō", "ryu", "da", "i", " ", "-"]
    for _ in range(60):
        name = "".join(rng.choices(syllables, k=rng.randint(1, 8)))
        spellings = romaji_to_kanji(name, 20)
        assert len(set(spellings)) == len(spellings) <= 20
        assert romaji_to_kanji(name, 3) == spellings[:3]
