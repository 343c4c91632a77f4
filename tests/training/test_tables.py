"""Table building and self-training, on tiny made-up sources."""

import shutil

import pytest

from spacy_zhtw_seg._entities.gazetteer import listing_of, name_hash
from spacy_zhtw_seg._model.ids import Category, Headword, Layout, Listed, Record, Role, Trait
from spacy_zhtw_seg._model.model import bundled_model, unpack_variants
from spacy_zhtw_seg._text.speller import Speller
from spacy_zhtw_seg._training.corpora.leaks import LeakFilter
from spacy_zhtw_seg._training.corpora.raw_text import raw_paragraphs
from spacy_zhtw_seg._training.corpora.word_types import WordType
from spacy_zhtw_seg._training.sentence import Sentence
from spacy_zhtw_seg._training.sources import Sources
from spacy_zhtw_seg._training.tables import build_tables
from spacy_zhtw_seg._training.tables.self_training import add_self_training

NAMES = "[TEAM] Made up\n雷鳥隊 Thunder_Birds 白水\n[AREA] Made up\n白水\n[FOOD] Made up\n陳皮梅\n"
TYPES = [WordType(["頭髮"], "VE"), WordType(["珍珠", "奶茶"], "CUT"), WordType(["雲門"], "ORG")]


@pytest.fixture(scope="module")
def tables(root, made_up_data, tmp_path_factory):
    assets = tmp_path_factory.mktemp("assets")
    for name in ("roles.txt", "given_gender_count.tsv"):
        shutil.copy(root / "assets" / name, assets)
    (assets / "labels").mkdir()
    (assets / "labels/phrase_cuts.tsv").write_text("1\t0\n4\t2\n")
    (assets / "gazetteer").mkdir()
    (assets / "gazetteer/all.txt").write_text(NAMES, encoding="utf-8")
    sources = Sources(made_up_data)
    return build_tables(sources, assets, TYPES, raw_paragraphs(sources))


def trait(tables, word, column):
    return tables.strings.traits[tables.strings.index[tables.scanner.key(word)], column]


@pytest.mark.parametrize(
    ("word", "column", "value"),
    [
        ("我們", Trait.PHRASE, 7),  # 1 + log₃(1 + 900)
        ("我們", Trait.PHRASE_CUTS, 1),
        ("網際網路", Trait.PHRASE_CUTS, 2 + 0b10),
        ("珍珠奶茶", Trait.PHRASE_CUTS, 2 + 0b10),
        ("雷鳥隊", Trait.LISTED, Listed.LISTED_ORGANISATION),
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


@pytest.mark.parametrize(
    ("name", "category", "record"),
    [
        ("雷鳥隊", Category.TEAM, Record.NO_RECORD),
        ("ＴＨＵＮＤＥＲ birds", Category.TEAM, Record.NO_RECORD),
        ("白水", Category.AREA + Category.DISPUTED, Record.NO_RECORD),
        ("陳皮梅", Category.FOOD, Record.NO_RECORD),
        ("雲門", Category.OTHER_ORGANISATION, Record.NO_RECORD),
        ("紙鶴", Category.NO_CATEGORY, Record.OF_WORK),
        ("石川", Category.NO_CATEGORY, Record.AMBIGUOUS_TITLE),
        ("岩瀨光", Category.NO_CATEGORY, Record.OF_PERSON),
        ("藍鯨", Category.NO_CATEGORY, Record.ORGANISATION_STEM),
        ("洛蒂", Category.NO_CATEGORY, Record.NAME_PART),
        ("安娜洛蒂", Category.NO_CATEGORY, Record.OF_PERSON),
        ("Jo Burken", Category.NO_CATEGORY, Record.OF_PERSON),
        ("Yamamoto", Category.NO_CATEGORY, Record.ROMAJI),
        ("Kao", Category.NO_CATEGORY, Record.ROMANIZED_CHINESE),
        ("hair", Category.NO_CATEGORY, Record.RARE_ENGLISH),
        ("雷鳥", Category.NO_CATEGORY, Record.NO_RECORD),
    ],
)
def test_gazetteer(tables, name, category, record):
    hashed = name_hash(tables.scanner, name)
    assert listing_of(tables.characters["gazetteer"], hashed) == (category, record)


def test_variants(tables):
    speller = Speller(unpack_variants(tables.characters["variants"]))
    words = ["头发", "发現", "裏", "沢", "髙", "台", "辻"]
    assert list(map(speller.canonical, words)) == ["頭髮", "發現", "裡", "澤", "高", "臺", "辻"]


def test_a_string_that_is_free_in_raw_text_joins_the_trie(tables):
    assert trait(tables, "啵啵", Trait.LEFT_VARIETY) > trait(tables, "頭髮", Trait.LEFT_VARIETY)


def test_self_training(tables, made_up_data):
    tables = tables.copy()
    tagged = [Sentence(["我們", "他們", "表示", "認為"], ["Nh", "Nh", "VE", "VE"])] * 9
    paragraphs = raw_paragraphs(Sources(made_up_data))
    add_self_training(tables, bundled_model().segmenter, paragraphs, tagged, TYPES, seed=0)
    # Five levels of how often a string is a word, in each of three bands of frequency.
    assert trait(tables, "我們", Trait.WORDHOOD) % 5 == 0 < trait(tables, "我們", Trait.WORDHOOD)
    assert 0 < trait(tables, "的", Trait.GROUP) < Layout.CHARACTER_GROUPS
    assert trait(tables, "我們", Trait.GROUP) >= Layout.CHARACTER_GROUPS
    tags = [trait(tables, word, Trait.GUESSED_TAG) for word in [*tagged[0].words, "雲門"]]
    assert tags == [2, 2, 3, 3, 1]  # Nc, Nh and VE, in order
    assert trait(tables, "頭髮", Trait.GUESSED_TAG) == 3  # a label is not guessed at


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
