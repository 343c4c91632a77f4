import subprocess
import sys

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import DocBin, Span

from spacy_zhtw_seg import keywords
from spacy_zhtw_seg._model.archive import ModelError, bundled_folder
from spacy_zhtw_seg._spacy.keywords import IDF_FILE, read_table
from spacy_zhtw_seg._training.keywords import build
from spacy_zhtw_seg._training.sources import MissingSourceError, Sources

TEXT = "因為我們沒有三萬元，政府在2023年3月5日補助咖啡。咖啡的問題是咖啡！"


def terms(doc, limit=None):
    return [term for term, _ in keywords(doc, limit)]


def test_frequent_and_rare_terms_come_first(nlp):
    found = terms(nlp(TEXT))
    assert found[:2] == ["咖啡", "補助"]
    assert set(found[2:]) == {"政府", "問題"}


def test_a_weight_is_the_terms_share_times_its_idf(nlp):
    [(_, idf)] = keywords(nlp("咖啡"))
    assert dict(keywords(nlp("咖啡、咖啡、咖啡和音樂")))["咖啡"] == pytest.approx(0.75 * idf)


def test_spellings_and_letter_cases_are_one_term(nlp):
    assert keywords(nlp("体育馆、體育館")) == keywords(nlp("體育館"))
    assert terms(nlp("Python和python和ＰＹＴＨＯＮ")) == ["Python"]


def test_english_stop_words_are_left_out_but_acronyms_are_not(nlp):
    assert set(terms(nlp("the coffee of IT"))) == {"coffee", "IT"}


def test_the_numbers_of_an_address_are_left_out(nlp):
    assert terms(nlp("中山路二段5巷3弄8號3樓")) == ["中山路"]


def test_an_override_keeps_the_weight(fresh):
    [(_, weight)] = keywords(fresh("臺灣"))
    fresh.tokenizer.set_canonical({"臺": "台"})
    assert keywords(fresh("臺灣")) == [("台灣", weight)]


def test_an_entity_is_one_term(nlp):
    doc = nlp("我們的咖啡工廠很漂亮")
    doc.ents = [doc.char_span(0, 7, "ORG")]
    assert set(terms(doc)) == {"我們的咖啡工廠", "漂亮"}
    doc.ents = [Span(doc, 0, len(doc), "DATE")]
    assert terms(doc) == []


@pytest.mark.parametrize(
    "text",
    [
        "",
        " \n",
        "，。！……",
        "我們因為沒有",
        "三萬 3.5% 2023年 三月 第三",
        "😀😀",
        "a@b.tw www.a.tw",
    ],
)
@pytest.mark.parametrize("entities", [True, False])
def test_text_without_keywords(text, entities):
    nlp = spacy.load("zh_tw_seg", config={"nlp.tokenizer.entities": entities})
    assert keywords(nlp(text)) == []


def test_the_users_words_and_stop_words_count(fresh):
    fresh.tokenizer.add_words(["補助咖啡"])
    fresh.Defaults.stop_words.add("问题")
    fresh.vocab["政府"].is_stop = True
    assert set(terms(fresh(TEXT))) == {"咖啡", "補助咖啡"}


def test_a_span(nlp):
    assert terms(list(nlp(TEXT).sents)[1]) == ["咖啡", "問題"]


def test_a_doc_read_into_a_blank_vocab(nlp):
    [doc] = (
        DocBin().from_bytes(DocBin(docs=[nlp(TEXT)]).to_bytes()).get_docs(spacy.blank("zh").vocab)
    )
    assert keywords(doc) == keywords(nlp(TEXT))


def test_the_limit(nlp):
    doc = nlp("、".join("咖啡 音樂 電影 火車 醫院 颱風 棒球 手機 銀行 森林 雜誌 鋼琴".split()))
    assert keywords(doc) == keywords(doc, None)[:10]
    assert [len(keywords(doc, limit)) for limit in (0, 3, 99)] == [0, 3, 12]


@pytest.mark.parametrize(("limit", "error"), [(-1, ValueError), (2.5, TypeError), ("3", TypeError)])
def test_a_bad_limit(nlp, limit, error):
    with pytest.raises(error, match="limit"):
        keywords(nlp(TEXT), limit)


def test_a_string_is_refused():
    with pytest.raises(TypeError, match=r"nlp\(text\)"):
        keywords(TEXT)


@given(st.text(st.sampled_from(TEXT + "台湾 \nAb\ufe0f😀"), max_size=40))
def test_terms_are_distinct_and_in_order(nlp, text):
    found = keywords(nlp(text), None)
    weights = [weight for _, weight in found]
    assert weights == sorted(weights, reverse=True)
    assert all(weight > 0 for weight in weights)
    assert len(dict(found)) == len(found)


def test_the_table_is_small_and_read_on_first_use():
    assert (bundled_folder() / "keywords" / IDF_FILE).stat().st_size < 600_000
    script = (
        "import spacy; from spacy_zhtw_seg._spacy.keywords import bundled_table;"
        "spacy.load('zh_tw_seg')('咖啡'); assert not bundled_table.cache_info().misses"
    )
    subprocess.run([sys.executable, "-X", "utf8", "-c", script], check=True)


def test_building_the_table(nlp, tmp_path):
    with pytest.raises(MissingSourceError, match="fetch"):
        build(nlp, Sources(tmp_path), tmp_path / "out")
    with pytest.raises(ModelError, match="missing"):
        read_table(tmp_path / "out" / IDF_FILE)
    (tmp_path / "raw").mkdir()
    (tmp_path / "eval").mkdir()
    lines = ["我喜歡咖啡。" * 50] * 6 + ["我喜欢音乐。" * 50] * 3 + ["我喜歡電影。" * 50] * 3
    (tmp_path / "raw/moztw_sentences.txt").write_text("\n".join(lines), encoding="utf-8")
    (tmp_path / "eval/entities_dev.jsonl").write_text(
        f'{{"text": "{lines[-1]}"}}', encoding="utf-8"
    )
    build(nlp, Sources(tmp_path), tmp_path / "out")
    table = read_table(tmp_path / "out" / IDF_FILE)
    assert set(table.steps) == {"喜歡", "咖啡", "音樂"}
    assert 0 < table.idf("喜歡") < table.idf("咖啡") < table.idf("音樂") < table.idf("電影")
    assert "raw/moztw_sentences.txt" in (tmp_path / "out/sources.json").read_text()
