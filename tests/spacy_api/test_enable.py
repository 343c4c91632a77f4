import pytest
import spacy


@pytest.mark.parametrize("enable", [["tagger"], "tagger"])
def test_enabling_the_tagger_on_loading(enable):
    nlp = spacy.load("zh_tw_seg", enable=enable, config={"nlp": {"tokenizer": {"entities": False}}})
    doc = nlp("我住在台北")
    assert nlp.pipe_names == ["tagger"]
    assert (doc[0].pos_, doc.ents) == ("PRON", ())


def test_the_tagger_is_otherwise_off():
    assert spacy.load("zh_tw_seg", enable=[]).disabled == ["tagger"]


def test_enabling_and_disabling_it_is_still_refused():
    with pytest.raises(ValueError, match="E1042"):
        spacy.load("zh_tw_seg", enable=["tagger"], disable=["tagger"])
