import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st

from spacy_zhtw_seg._lattice.segmenter import Segmenter
from spacy_zhtw_seg._model.model import bundled_model


@pytest.fixture(scope="module")
def unpruned():
    model = bundled_model()
    return Segmenter(model.arrays, model.meta["settings"] | {"threshold": 100_000})


def path_scores(rows, length, before=None, score=0):
    """Every path's score, by trying them all."""
    position = before[1] if before else 0
    if position == length:
        yield score
    for row in rows:
        if row[0] == position:
            step = row[3] + row[6][before[0], before[2]] if before else row[4]
            yield from path_scores(rows, length, row, score + step)


@given(
    st.lists(
        st.sampled_from("王小明天山本研究生命起源國林斯克一十年的和大學"),
        min_size=1,
        max_size=6,
        unique=True,
    )
)
def test_the_beam_agrees_with_exhaustive_search(unpruned, characters):
    text = "".join(characters)
    rows = unpruned.explain(text)
    [chosen] = path_scores([row for row in rows if row[5]], len(text))
    assert chosen == max(path_scores(rows, len(text)))


def test_explain_shows_the_path_that_tokenizing_takes(nlp):
    text = "請王小明天天運動，山本亨說好。"
    explanation = nlp.tokenizer.explain(text)
    assert [word.text for word in explanation.path] == [token.text for token in nlp(text)]
    assert ("王小明", "CHINESE") in [(word.text, word.word_class) for word in explanation.path]
    assert len(explanation.candidates) > len(explanation.path)
    assert "path: 請 王小明 天天 運動" in str(explanation)


def test_a_beam_of_one_still_decodes():
    nlp = spacy.load("zh_tw_seg", config={"nlp": {"tokenizer": {"beam": 1}}})
    assert [token.text for token in nlp("我們喜歡台灣")] == ["我們", "喜歡", "台灣"]


def test_an_empty_beam_is_refused():
    with pytest.raises(ValueError, match="beam must be"):
        spacy.load("zh_tw_seg", config={"nlp": {"tokenizer": {"beam": 0}}})
