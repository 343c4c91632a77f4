import pickle
from pathlib import Path

import pytest
import spacy
from spacy.tokens import Doc, DocBin
from spacy.training import Example

from spacy_zhtw_seg._training.learners.tagger import attach_tagger, simplify, train_tagger
from spacy_zhtw_seg._training.sentence import Sentence

CONFIG = Path(__file__).parents[2] / "configs" / "tagger.cfg"
TEXT = "我們昨天買了三本書。"
TAGS = ["Nh", "Nd", "VC", "Di", "Neu", "Nf", "Na", "PERIODCATEGORY"]


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.load("zh_tw_seg")
    nlp.enable_pipe("tagger")
    return nlp


def tagged(nlp, words):
    return nlp(Doc(nlp.vocab, words=words))


def tags(doc):
    return [token.tag_ for token in doc]


def test_is_disabled_until_asked_for():
    nlp = spacy.load("zh_tw_seg")
    assert nlp.disabled == ["tagger"]
    assert not any(token.tag or token.pos for token in nlp(TEXT))


def test_gives_tag_and_pos(nlp):
    doc = nlp(TEXT)
    assert tags(doc) == TAGS
    assert [t.pos_ for t in doc] == ["PRON", "NOUN", "VERB", "PART", "NUM", "NOUN", "NOUN", "PUNCT"]


@pytest.mark.parametrize(
    ("standard", "other"),
    [
        ("他 在 體育館 裡面 等 我 。", "他 在 體育館 裏面 等 我 。"),
        ("這 個 問題 很 複雜 。", "这 个 问题 很 复杂 。"),
    ],
)
def test_spellings_tag_alike(nlp, standard, other):
    assert tags(tagged(nlp, standard.split())) == tags(tagged(nlp, other.split()))


@pytest.mark.parametrize(
    ("word", "tag", "pos"),
    [
        ("\n\n", "WHITESPACE", "SPACE"),
        ("\u3000", "WHITESPACE", "SPACE"),
        ("iPhone", "FW", "X"),
        ("カメラ", "FW", "X"),
        ("😀", "FW", "SYM"),
        ("1,234.5", "Neu", "NUM"),
        ("１２", "Neu", "NUM"),
        ("50%", "Neqa", "NUM"),
        ("2024年", "Nd", "NOUN"),
        ("、", "PAUSECATEGORY", "PUNCT"),
        (",", "COMMACATEGORY", "PUNCT"),
        ("！", "EXCLAMATIONCATEGORY", "PUNCT"),
        ("……", "ETCCATEGORY", "PUNCT"),
        ("——", "DASHCATEGORY", "PUNCT"),
        ("《", "PARENTHESISCATEGORY", "PUNCT"),
    ],
)
def test_words_that_the_treebank_lacks(nlp, word, tag, pos):
    token = tagged(nlp, ["這", "是", word, "。"])[2]
    assert (token.tag_, token.pos_) == (tag, pos)


def test_spaces_and_brackets_do_not_change_their_neighbours(nlp):
    doc = tagged(nlp, ["我們", "\t", "昨天", "買", "了", "三", "本", "「", "書", "」", "。"])
    assert [t.tag_ for t in doc if t.text not in "\t「」"] == TAGS


def test_names_are_proper_nouns(nlp):
    words, ents = ["高興", "住", "在", "日本"], ["B-PERSON", "O", "O", "B-LOC"]
    doc = nlp(Doc(nlp.vocab, words=words, ents=ents))
    assert [(t.tag_, t.pos_) for t in (doc[0], doc[3])] == [("Nb", "PROPN"), ("Nc", "PROPN")]


def test_a_batch_agrees_with_single_texts(nlp):
    texts = ["", TEXT, " ", "「」", "a", "𩵚", "\x00", "他很高興。", ""]
    docs = list(nlp.pipe(texts))
    assert [tags(doc) for doc in docs] == [tags(nlp(text)) for text in texts]
    assert all(token.tag and token.pos for doc in docs for token in doc)


def test_tags_already_set_are_kept(nlp):
    doc = nlp.make_doc(TEXT)
    doc[0].tag_ = "Nb"
    assert (nlp(doc)[0].tag_, doc[0].pos_) == ("Nb", "PROPN")


def test_survives_saving(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    for copy in (spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp))):
        assert tags(copy(TEXT)) == TAGS
    (doc,) = DocBin(docs=[nlp(TEXT)]).get_docs(spacy.blank("zh").vocab)
    assert tags(doc) == TAGS


def test_spacy_can_update_and_score_it():
    nlp = spacy.load("zh_tw_seg")
    nlp.enable_pipe("tagger")
    examples = [Example(nlp.make_doc(text), nlp(text)) for text in (TEXT, "「好」")]
    assert nlp.evaluate(examples)["tag_acc"] == 1
    assert "tagger" in nlp.update(examples, sgd=nlp.resume_training())


@pytest.mark.parametrize(
    ("word", "tag", "simple"),
    [
        ("書", "Nab", "Na"),
        ("上", "Ncda", "Ncd"),
        ("只", "Daa", "Da"),
        ("都", "Dab", "D"),
        ("不", "Dc", "D"),
        ("如果", "Cbaa", "Cbb"),
        ("的話", "Cbab", "Cba"),
        ("住", "VC1", "VCL"),
        ("吃", "VC31", "VC"),
        ("增加", "VH16", "VHC"),
        ("是", "V_11", "SHI"),
        ("是", "Dbaa", "SHI"),
        ("在", "P21", "P"),
        ("、", "Caa", "PAUSECATEGORY"),
        ("！", "EXCLANATIONCATEGORY", "EXCLAMATIONCATEGORY"),
        ("一個", "DM", None),
        ("書", "NOUN", None),
    ],
)
def test_simplify(word, tag, simple):
    assert simplify(word, tag) == simple
    # The Balanced Corpus has the simplified tags already.
    assert simple is None or simplify(word, simple) == simple


@pytest.fixture
def small_config(tmp_path):
    config = spacy.util.load_config(CONFIG, overrides={"split.block": 2, "training.steps": 30})
    config.to_disk(tmp_path / "small.cfg")
    return tmp_path / "small.cfg"


def test_training_is_seeded_and_blind_to_held_out_blocks(small_config, tmp_path):
    seen = Sentence(["我", "吃", "飯", "。"], ["Nhaa", "VC31", "Nab", "PERIODCATEGORY"])
    other = Sentence(["貓", "睡"], ["Nab", "VA12"])
    scores = train_tagger([seen] * 20, small_config, tmp_path / "a")
    assert scores["dev_accuracy"] == scores["test_accuracy"] == 1
    train_tagger([seen] * 16 + [other] * 4, small_config, tmp_path / "b")
    first, second = ((tmp_path / name / "tagger" / "model").read_bytes() for name in "ab")
    assert first == second

    nlp = spacy.load("zh_tw_seg", exclude=["tagger"])
    attach_tagger(nlp, tmp_path / "a")
    nlp.to_disk(tmp_path / "pipeline")
    nlp = spacy.load(tmp_path / "pipeline")
    assert nlp.disabled == ["tagger"]
    nlp.enable_pipe("tagger")
    assert tags(tagged(nlp, seen.words)) == ["Nh", "VC", "Na", "PERIODCATEGORY"]


@pytest.mark.parametrize("sentence", [Sentence(["書"]), Sentence(["書"], ["NOUN"])])
def test_a_corpus_without_ckip_tags_is_refused(sentence, small_config, tmp_path):
    with pytest.raises(ValueError, match="CKIP tags"):
        train_tagger([sentence] * 20, small_config, tmp_path)
