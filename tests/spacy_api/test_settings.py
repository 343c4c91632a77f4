"""The settings `unwrap` and `sentences`, and components on top of the tokenizer."""

import pickle

import pytest
import spacy
from spacy.tokens import DocBin
from spacy.training import Example

TEXT = "被告陳\n志豪到案；他認罪。法官很滿意。"


def load(**settings):
    return spacy.load("zh_tw_seg", config={"nlp": {"tokenizer": settings}})


def sentences(doc):
    return [sentence.text for sentence in doc.sents]


def has_both_settings(doc):
    return doc[1].norm_ == "陳志豪" and not doc.has_annotation("SENT_START")


@pytest.fixture(scope="module")
def changed():
    return load(unwrap=True, sentences=False)


def test_the_defaults(nlp):
    assert sentences(nlp(TEXT)) == ["被告陳\n", "志豪到案；他認罪。", "法官很滿意。"]


def test_settings_survive_the_disk(changed, tmp_path):
    changed.to_disk(tmp_path)
    assert has_both_settings(spacy.load(tmp_path)(TEXT))
    overridden = spacy.load(tmp_path, config={"nlp.tokenizer.sentences": True})
    assert len(sentences(overridden(TEXT))) == 2


def test_settings_survive_bytes(changed, fresh):
    fresh.tokenizer.add_words(["他認罪"])
    fresh.tokenizer.from_bytes(changed.tokenizer.to_bytes(exclude=["user"]))
    assert has_both_settings(fresh(TEXT))
    assert "他認罪" in [token.text for token in fresh(TEXT)]
    assert has_both_settings(load().from_bytes(changed.to_bytes())(TEXT))


def test_default_bytes_leave_settings_alone(nlp):
    assert has_both_settings(load(unwrap=True, sentences=False).from_bytes(nlp.to_bytes())(TEXT))


def test_settings_survive_pickling(changed):
    assert has_both_settings(pickle.loads(pickle.dumps(changed))(TEXT))
    assert has_both_settings(pickle.loads(pickle.dumps(changed(TEXT))))


def test_settings_reach_other_processes(changed):
    assert [has_both_settings(doc) for doc in changed.pipe([TEXT] * 2, n_process=2)] == [True] * 2


@pytest.mark.parametrize("name", ["unwrap", "sentences"])
def test_a_setting_is_true_or_false(nlp, name):
    with pytest.raises(ValueError, match=f"{name} must be true or false"):
        type(nlp.tokenizer)(nlp.vocab, **{name: "no"})


@pytest.mark.parametrize("entities", [True, False])
def test_no_start_is_set(nlp, entities):
    unset = load(sentences=False, entities=entities)
    text = "投手大谷翔平（Shohei Ohtani）来了。\n他在里面发现头发。"
    doc = unset(text)
    (stored,) = DocBin(docs=[doc]).get_docs(unset.vocab)
    assert {token.is_sent_start for token in [*doc[1:], *stored[1:]]} == {None}
    assert [token.norm_ for token in doc] == [token.norm_ for token in nlp(text)]


def test_a_sentencizer_decides():
    nlp = load(unwrap=True, sentences=False)
    nlp.add_pipe("sentencizer", config={"punct_chars": ["；"]})
    assert sentences(nlp(TEXT)) == ["被告陳\n志豪到案；", "他認罪。法官很滿意。"]


@pytest.mark.parametrize("component", ["senter", "parser"])
def test_a_trained_component_decides(component):
    spacy.util.fix_random_seed(0)
    config = {"nlp": {"tokenizer": {"@tokenizers": "zh_tw_seg.Tokenizer.v1", "sentences": False}}}
    nlp = spacy.blank("zh", config=config)
    nlp.add_pipe(component, config={"min_action_freq": 1} if component == "parser" else {})
    text = "我來；他走。你好"
    words = ["我", "來", "；", "他", "走", "。", "你", "好"]
    gold = {"words": words, "spaces": [False] * 8, "heads": [1, 1, 1, 4, 4, 4, 7, 4]}
    gold["deps"] = ["nsubj", "ROOT", "punct", "nsubj", "ROOT", "punct", "nsubj", "conj"]
    examples = [Example.from_dict(nlp.make_doc(text), gold)]
    optimizer = nlp.initialize(lambda: examples)
    for _ in range(40):
        nlp.update(examples, sgd=optimizer)
    assert sentences(nlp(text)) == ["我來；", "他走。你好"]
    assert nlp.evaluate(examples)["sents_f"] == 1


def ruled(nlp, text, *patterns):
    nlp.add_pipe("entity_ruler", config={"overwrite_ents": True}).add_patterns(list(patterns))
    return nlp(text).ents


def test_a_person_made_an_organisation_has_no_origin(fresh):
    (entity,) = ruled(fresh, "被告陳志豪到案", {"label": "ORG", "pattern": "陳志豪"})
    assert (entity.label_, entity._.origin, entity._.surname) == ("ORG", None, None)
    assert entity.doc[entity.start : entity.end]._.origin is None


def test_a_longer_name_does_not_inherit_an_origin(nlp, fresh):
    text = "被告陳志豪 Smith 到案"
    assert nlp(text)[1].ent_id_ == "zh"
    pattern = {"label": "PERSON", "pattern": [{"TEXT": "陳志豪"}, {"TEXT": "Smith"}]}
    (entity,) = ruled(fresh, text, pattern)
    assert entity._.origin == "foreign"


def test_a_rule_can_state_the_origin(fresh):
    (entity,) = ruled(fresh, "被告陳志豪到案", {"label": "PERSON", "pattern": "陳志豪", "id": "ja"})
    assert entity._.origin == "ja"


def test_an_overwritten_person_explains_no_short_name(nlp, fresh):
    text = "被告陳高明到案。高明表示不知情。"
    person = {"label": "PERSON", "pattern": "高明", "id": "zh"}
    assert ruled(load(), text, person)[-1]._.given_name == "高明"
    alone = ruled(load(), "高明表示不知情。", person)[-1]
    short = ruled(fresh, text, person, {"label": "ORG", "pattern": "陳高明"})[-1]
    assert short._.surname == alone._.surname == "高"
