"""Table building and self-training, on tiny made-up sources."""

import shutil

import pytest

from spacy_zhtw_seg._model.ids import Headword, Layout, Listed, Role, Trait
from spacy_zhtw_seg._model.model import bundled_model, unpack_variants
from spacy_zhtw_seg._text.speller import Speller
from spacy_zhtw_seg._training.corpora.leaks import LeakFilter
from spacy_zhtw_seg._training.corpora.raw_text import raw_paragraphs
from spacy_zhtw_seg._training.sentence import Sentence
from spacy_zhtw_seg._training.sources import Sources
from spacy_zhtw_seg._training.tables import build_tables
from spacy_zhtw_seg._training.tables.self_training import add_self_training


@pytest.fixture(scope="module")
def tables(root, made_up_data, tmp_path_factory):
    assets = tmp_path_factory.mktemp("assets")
    for name in ("roles.txt", "given_gender_count.tsv"):
        shutil.copy(root / "assets" / name, assets)
    (assets / "labels").mkdir()
    (assets / "labels/phrase_cuts.tsv").write_text("1\t0\n4\t2\n")
    return build_tables(Sources(made_up_data), assets, commercial=False)


def trait(tables, word, column):
    return tables.strings.traits[tables.strings.index[tables.scanner.key(word)], column]


@pytest.mark.parametrize(
    ("word", "column", "value"),
    [
        ("我們", Trait.PHRASE, 7),  # 1 + log₃(1 + 900)
        ("我們", Trait.PHRASE_CUTS, 1),
        ("網際網路", Trait.PHRASE_CUTS, 2 + 0b10),
        ("头发", Trait.DICTIONARY, Headword.COMMON_WORD),
        ("歐陽", Trait.DICTIONARY, Headword.PROPER_NOUN | Headword.NAMED_PERSON),
        ("雲溪", Trait.LISTED, Listed.LISTED_JAPAN),
        ("布拉克斯", Trait.LISTED, Listed.LISTED_FOREIGN),
        ("山本一平", Trait.LISTED, Listed.LISTED_JAPANESE),
        ("白水", Trait.LISTED, Listed.LISTED_PLACE),
        ("長虹路", Trait.LISTED, Listed.LISTED_ROAD),
        ("青山市政府", Trait.LISTED, Listed.LISTED_ORGANISATION),
        ("鴻羽", Trait.LISTED, Listed.LISTED_COMPANY),
        ("副總統", Trait.ROLE, Role.TITLE),
        ("山本", Trait.SURNAME_JA, 1),  # the only surname costs the least that can be stored
    ],
)
def test_traits(tables, word, column, value):
    assert trait(tables, word, column) == value


def test_variants(tables):
    speller = Speller(unpack_variants(tables.characters["variants"]))
    words = ["头发", "发現", "裏", "沢", "髙", "台", "辻"]
    assert list(map(speller.canonical, words)) == ["頭髮", "發現", "裡", "澤", "高", "臺", "辻"]


def test_a_string_that_is_free_in_raw_text_joins_the_trie(tables):
    assert trait(tables, "啵啵", Trait.LEFT_VARIETY) > trait(tables, "頭髮", Trait.LEFT_VARIETY)


def test_self_training(tables, made_up_data):
    tables = tables.copy()
    tagged = [Sentence(["我們", "他們", "表示", "認為"], ["Nh", "Nh", "VE", "VE"])] * 9
    paragraphs = raw_paragraphs(Sources(made_up_data), commercial=True)
    add_self_training(tables, bundled_model().segmenter, paragraphs, tagged, seed=0)
    # Five levels of how often a string is a word, in each of three bands of frequency.
    assert trait(tables, "我們", Trait.WORDHOOD) % 5 == 0 < trait(tables, "我們", Trait.WORDHOOD)
    assert 0 < trait(tables, "的", Trait.GROUP) < Layout.CHARACTER_GROUPS
    assert trait(tables, "我們", Trait.GROUP) >= Layout.CHARACTER_GROUPS
    tags = [trait(tables, word, Trait.GUESSED_TAG) for word in tagged[0].words]
    assert tags == [1, 1, 2, 2]


@pytest.mark.parametrize(
    ("text", "allowed"),
    [
        ("總統今天上午在總統府接見ＡＢ訪問團", False),
        ("據報，今天上午在 總統府接見AB訪問團。", False),
        ("據報，天上午在總統府接見AB訪問團。", True),
        ("", True),
    ],
)
def test_fifteen_shared_characters_are_a_leak(text, allowed):
    assert LeakFilter(["總統今天上午在總統府接見ＡＢ訪問團"]).allows(text) == allowed
