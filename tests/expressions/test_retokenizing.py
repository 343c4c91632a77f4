"""Expressions stay on their characters, whatever becomes of the tokens."""

import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st
from spacy.pipeline.functions import merge_entities
from spacy.tokens import Doc, DocBin, Span

TEXT = "國立臺灣大學花了一百元，在民國112年3月5日買了 3 台 iPhone 和兩萬五千本書"
ROUND_TRIPS = {
    "as is": lambda doc: doc,
    "copy": Doc.copy,
    "json": lambda doc: Doc(doc.vocab).from_json(doc.to_json()),
    "bytes": lambda doc: Doc(doc.vocab).from_bytes(doc.to_bytes()),
    "docbin": lambda doc: next(DocBin(docs=[doc]).get_docs(doc.vocab)),
    "pickle": lambda doc: pickle.loads(pickle.dumps(doc)),
    "from_docs": lambda doc: Doc.from_docs([doc]),
}


def expressions(doc):
    return [(s.start_char, s.text, s.label_, s._.value) for s in doc.spans["expressions"]]


def merge(span):
    with span.doc.retokenize() as retokenizer:
        retokenizer.merge(span)


def split(token):
    with token.doc.retokenize() as retokenizer:
        retokenizer.split(token, list(token.text), [(token, 0)] * len(token))


@pytest.mark.parametrize("text", ["國立臺灣大學花了一百元", TEXT])
@pytest.mark.parametrize("round_trip", ROUND_TRIPS.values(), ids=ROUND_TRIPS)
def test_merged_entities(nlp, text, round_trip):
    doc = nlp(text)
    doc.ents = [doc.char_span(0, 6, "ORG")]
    assert len(merge_entities(doc)) < len(nlp(text))
    assert expressions(round_trip(doc)) == expressions(nlp(text))


def test_a_copy_follows_its_own_tokens(nlp):
    doc = nlp(TEXT)
    copy = doc.copy()
    merge(copy[:3])
    assert expressions(copy) == expressions(doc) == expressions(nlp(TEXT))


def test_expressions_can_be_merged_one_by_one(nlp):
    doc = nlp(TEXT)
    for span in doc.spans["expressions"]:
        merge(span)
    assert {len(span) for span in doc.spans["expressions"]} == {1}
    assert expressions(doc) == expressions(nlp(TEXT))


def test_indexing_after_a_merge_and_a_split_that_cancel_out(nlp):
    doc = nlp("他花了一百元買蘋果")
    length = len(doc)
    assert doc.spans["expressions"][0].text == "一百元"
    merge(doc[:2])
    split(doc[-1])
    assert len(doc) == length
    assert doc.spans["expressions"][-1].text == "一百元"


def test_an_expression_inside_a_longer_token_is_dropped(nlp):
    doc = nlp("花了一百元和兩百元")
    merge(doc.char_span(0, 5))
    assert expressions(doc) == [(6, "兩百元", "MONEY", 200)]


def test_a_span_of_the_user_follows_too(nlp):
    doc = nlp("他花了一百元買蘋果")
    group = doc.spans["expressions"]
    group.attrs["source"] = "mine"
    group.append(Span(doc, len(doc) - 1, len(doc), "FRUIT", kb_id="Q89"))
    merge(doc[:2])
    assert [(span.text, span.kb_id_) for span in group] == [("一百元", ""), ("蘋果", "Q89")]
    assert (group.name, group.attrs) == ("expressions", {"source": "mine"})


@given(st.lists(st.tuples(st.booleans(), st.integers(0, 99), st.integers(2, 4)), max_size=6))
def test_any_retokenizing(nlp, steps):
    doc = nlp(TEXT)
    for merges, position, size in steps:
        token = doc[position % len(doc)]
        if merges:
            merge(doc[token.i : token.i + size])
        elif len(token) > 1 and " " not in token.text:
            split(token)
    expected = [e for e in expressions(nlp(TEXT)) if doc.char_span(e[0], e[0] + len(e[1]))]
    assert expressions(doc.copy()) == expressions(doc) == expected


def test_expressions_are_counted_after_their_doc_has_gone(nlp):
    assert len(nlp("花了一百元").spans["expressions"]) == 1
