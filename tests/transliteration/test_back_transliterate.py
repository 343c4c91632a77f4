import random
import re

import pytest

from spacy_zhtw_seg import back_transliterate
from spacy_zhtw_seg._model.archive import ModelError
from spacy_zhtw_seg._transliteration.models import NameModels


@pytest.mark.parametrize(
    ("word", "latin"),
    [
        ("柯林頓", "Clinton"),
        ("克林顿", "Clinton"),
        ("曼德拉", "Mandela"),
        ("クリントン", "Clinton"),
        ("ｸﾘﾝﾄﾝ", "Clinton"),
        ("コンピューター", "Computer"),
        ("比爾·柯林頓", "Bill Clinton"),
        ("比爾．柯林頓", "Bill Clinton"),
        ("約翰‧Ｆ‧甘迺迪", "John F. Kennedy"),
        ("マイケル・ジャクソン", "Michael Jackson"),
    ],
)
def test_spelling_is_in_the_top_three(word, latin):
    assert latin in back_transliterate(word, 3)


def test_variants_give_the_same_spellings():
    assert back_transliterate("亞歷山大") == back_transliterate("亚历山大")
    assert back_transliterate("亞歷山大") == back_transliterate("亜歴山大")


@pytest.mark.parametrize(
    "word",
    ["", "·", "ー", "F", "Clinton", "くりんとん", "柯林頓2", "斯" * 25, "ア" * 99_999],
    ids=len,
)
def test_no_spelling(word):
    assert back_transliterate(word) == []


def test_any_word_gives_distinct_latin_spellings():
    rng = random.Random(0)
    for alphabet in ("柯林頓爾斯龘𠮷·", "クリンッーャヴヺ・"):
        for _ in range(20):
            spellings = back_transliterate("".join(rng.choices(alphabet, k=rng.randint(1, 6))), 5)
            assert len(set(spellings)) == len(spellings) <= 5
            assert all(re.fullmatch("[A-Z][a-z]*( [A-Z][a-z]*)*", s) for s in spellings)


def test_a_missing_table_says_what_to_do(tmp_path):
    with pytest.raises(ModelError, match="Reinstall"):
        NameModels(tmp_path).read("han")
