"""The tokenizer in the places where spaCy puts one."""

import multiprocessing
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
import spacy
from spacy.cli.evaluate import evaluate
from spacy.cli.init_config import init_config
from spacy.cli.train import train
from spacy.tokens import Doc, DocBin, Span

TEXTS = [
    "日本藝人滝沢秀明在体育馆裏面見到王小明。",
    "他们三天后喝了珍珠奶茶冰，花了一百元。",
    "",
    "台灣 USB",
]


def summary(doc):
    return (
        [(token.text_with_ws, token._.canonical, token.is_sent_start) for token in doc],
        [(e.text, e.label_, e._.origin, e._.surname, e._.gender) for e in doc.ents],
        [(span.text, span.label_) for span in doc.spans["expressions"]],
    )


@pytest.fixture(scope="module")
def custom():
    nlp = spacy.load("zh_tw_seg")
    nlp.tokenizer.add_words({"珍珠奶茶冰": "PRODUCT"})
    nlp.tokenizer.set_canonical({"臺": "台"})
    return nlp


@pytest.fixture(scope="module")
def expected(custom):
    summaries = [summary(custom(text)) for text in TEXTS]
    assert ("珍珠奶茶冰", "PRODUCT", None, None, None) in summaries[1][1]
    assert summaries[3][0][0][1] == "台灣"
    return summaries


def blank(**settings):
    tokenizer = {"@tokenizers": "zh_tw_seg.Tokenizer.v1", **settings}
    return spacy.blank("zh", config={"nlp": {"tokenizer": tokenizer}})


def test_disk(custom, expected, tmp_path):
    custom.to_disk(tmp_path)
    assert list(map(summary, spacy.load(tmp_path).pipe(TEXTS))) == expected


def test_bytes(custom, expected):
    nlp = blank()
    assert nlp.tokenizer.from_bytes(custom.tokenizer.to_bytes()) is nlp.tokenizer
    assert list(map(summary, nlp.pipe(TEXTS))) == expected


def test_exclude(custom):
    assert (
        blank().tokenizer.from_bytes(custom.tokenizer.to_bytes(), exclude=["user"]).user_words == []
    )
    small = custom.tokenizer.to_bytes(exclude=["model"])
    assert len(small) < 1000
    assert blank().tokenizer.from_bytes(small).user_words == ["珍珠奶茶冰"]


def test_pickle(custom, expected):
    assert list(map(summary, pickle.loads(pickle.dumps(custom)).pipe(TEXTS))) == expected
    assert summary(pickle.loads(pickle.dumps(custom(TEXTS[0])))) == expected[0]


def test_spawned_workers(custom, expected, monkeypatch):
    monkeypatch.setattr("spacy.language.mp", multiprocessing.get_context("spawn"))
    assert list(map(summary, custom.pipe(TEXTS, n_process=2, batch_size=1))) == expected


def test_threads(custom, expected):
    with ThreadPoolExecutor(4) as pool:
        assert list(map(summary, pool.map(custom, TEXTS * 100))) == expected * 100


@pytest.mark.parametrize("vocab", ["same", "blank"])
def test_default_docbin(custom, expected, vocab):
    data = DocBin(docs=custom.pipe(TEXTS)).to_bytes()
    docs = (
        DocBin().from_bytes(data).get_docs((custom if vocab == "same" else spacy.blank("zh")).vocab)
    )
    assert list(map(summary, docs))[:3] == expected[:3]


def test_retokenizing(nlp):
    doc = nlp(TEXTS[0])
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[4:6])
        retokenizer.split(doc[2], ["滝沢", "秀明"], heads=[(doc[2], 1), doc[1]])
    assert [token._.canonical for token in doc][2:6] == ["瀧澤", "秀明", "在", "體育館裡面"]
    assert doc[5].norm_ == "體育館裡面"
    people = [(e.text, e._.origin, e._.surname) for e in doc.ents if e.label_ == "PERSON"]
    assert people == [("滝沢秀明", "ja", "滝沢"), ("王小明", "zh", "王")]


def test_memory_zone(fresh, nlp):
    wanted = summary(nlp(TEXTS[0]))
    for _ in range(2):
        with fresh.memory_zone():
            assert summary(fresh(TEXTS[0])) == wanted
        assert "滝沢秀明" not in fresh.vocab.strings
    assert summary(fresh(TEXTS[0])) == wanted


def test_a_person_from_another_component_gets_an_origin(nlp):
    doc = Doc(nlp.vocab, words=["山本", "太郎"], spaces=[False, False])
    assert Span(doc, 0, 2, "PERSON")._.origin == "ja"


@pytest.fixture
def gold(nlp, tmp_path):
    doc = Doc(
        nlp.vocab,
        words=["王小明", "喜歡", "台灣", "。"],
        spaces=[False] * 4,
        ents=["B-PERSON", "O", "B-GPE", "O"],
    )
    DocBin(docs=[doc] * 4).to_disk(tmp_path / "gold.spacy")
    return tmp_path / "gold.spacy"


def test_spacy_evaluate(gold):
    scores = evaluate("zh_tw_seg", gold, silent=True)
    assert scores["token_f"] == 1
    assert scores["ents_per_type"]["PERSON"]["f"] == 1


def test_spacy_train_in_another_config(gold, tmp_path):
    config = init_config(lang="zh", pipeline=["ner"], silent=True)
    config["nlp"]["tokenizer"] = {"@tokenizers": "zh_tw_seg.Tokenizer.v1"}
    config.to_disk(tmp_path / "config.cfg")
    overrides = {"paths.train": str(gold), "paths.dev": str(gold), "training.max_steps": 2}
    with pytest.warns(UserWarning, match="would override the gold labels"):
        train(tmp_path / "config.cfg", tmp_path / "out", overrides=overrides)
    trained = spacy.load(tmp_path / "out/model-last")
    doc = trained.make_doc("王小明在裏面")
    assert [token._.canonical for token in doc] == ["王小明", "在", "裡面"]
    assert not doc.ents
