"""Measures a pipeline on whichever test sets the data folder holds."""

import json
from collections.abc import Callable, Container
from pathlib import Path
from typing import Any

from spacy.language import Language

from ..._entities.person import is_latin
from ..._model.ids import Listed, Trait
from ..._spacy.binding import binding_of
from .. import lexicons
from ..corpora.leaks import PERSONS, PKU_TEST, UNER_TEST
from ..corpora.material import development_cut, load_corpus
from ..corpora.open_corpus import read_open_corpus
from ..corpora.raw_text import entity_paragraphs
from ..sentence import Sentence
from ..sources import MissingSourceError, Sources
from .scoring import Cutter, Report, compare, count_words

AS_TENTH = "research/as_training_tenth.utf8"


def _cutter(nlp: Language) -> Cutter:
    return lambda text: [token.idx + len(token) for token in nlp.make_doc(text)]


def simplifier(sources: Sources) -> Callable[[str], str]:
    """OpenCC's conversion from Taiwan's characters to Simplified ones, without phrases."""
    simplified = {c: forms[0] for c, forms in lexicons.opencc(sources, "TSCharacters").items()}
    table = str.maketrans(simplified)
    return lambda text: text.translate(table)


def evaluate_words(
    nlp: Language, sources: Sources, test: list[Sentence], name: str, vocabulary: Container[str]
) -> Report:
    cut = _cutter(nlp)
    report = {name: count_words(cut, test, vocabulary).scores()}
    try:
        report[f"{name}, Simplified"] = count_words(
            cut, test, vocabulary, simplifier(sources)
        ).scores()
    except MissingSourceError as error:
        print(f"Not measured in Simplified characters: {error}")
    if sources.has(PKU_TEST):
        scores = count_words(cut, load_corpus(sources.file(PKU_TEST))).scores()
        report[PKU_TEST] = {key: scores[key] for key in ("P", "R", "F", "BI")}
    return report


def evaluate_persons(nlp: Language, sources: Sources, assets: Path | None = None) -> Report:
    """With `assets`, also the recall on names that neither the lists nor the labels hold."""
    rows = list(map(json.loads, lexicons.lines(sources.file(PERSONS))))
    docs = [nlp.make_doc(row["text"]) for row in rows]
    gold = {(i, *name) for i, row in enumerate(rows) for name in row["names"]}
    found = {
        (i, entity.start_char, entity.end_char, entity._.origin)
        for i, doc in enumerate(docs)
        for entity in doc.ents
        # The labels leave out the Latin glosses of names.
        if entity.label_ == "PERSON" and not is_latin(entity)
    }
    report = {
        f"persons, {origin}": compare(
            *({x for x in names if x[3] == origin} for names in (found, gold))
        )
        for origin in ("ja", "zh", "foreign")
    }
    report["persons, any origin"] = compare({x[:3] for x in found}, {x[:3] for x in gold})
    tokens = {(i, t.idx, t.idx + len(t)) for i, doc in enumerate(docs) for t in doc}
    report["ja names as one token"] = {
        "R": compare(tokens, {x[:3] for x in gold if x[3] == "ja"})["R"]
    }
    if assets is not None:
        is_known = _known_names(nlp, sources, assets)
        for origin in ("ja", "zh", "foreign"):
            new = {
                x for x in gold if x[3] == origin and not is_known(rows[x[0]]["text"][x[1] : x[2]])
            }
            report[f"persons, {origin}, {len(new)} in no list"] = {"R": compare(found, new)["R"]}
    return report


def _known_names(nlp: Language, sources: Sources, assets: Path) -> Callable[[str], bool]:
    model = binding_of(nlp.vocab).model
    key = model.segmenter.scanner.key
    known = {
        key(text[s:e]) for text, spans in entity_paragraphs(sources, assets) for s, e, _ in spans
    }
    sentences = read_open_corpus(sources, assets)
    if sources.has(name := "corpora/zh_gsd-ud-train.iob2"):
        sentences += load_corpus(sources.file(name))
    known.update(key(s.text[e.start : e.end]) for s in sentences for e in s.entities or ())
    if sources.has(name := "names/japanese_full_names.txt"):
        known.update(map(key, lexicons.lines(sources.file(name))))

    def is_known(name: str) -> bool:
        node = model.segmenter.trie.find(key(name))
        traits = model.arrays["traits"][node]
        listed = traits[Trait.LISTED] != Listed.UNLISTED or traits[Trait.SURNAME_JA]
        return key(name) in known or (node >= 0 and bool(listed or traits[Trait.PHRASE]))

    return is_known


def evaluate_entities(nlp: Language, sources: Sources, assets: Path) -> Report:
    report = evaluate_persons(nlp, sources, assets) if sources.has(PERSONS) else {}
    if sources.has(UNER_TEST):
        sentences = load_corpus(sources.file(UNER_TEST))
        gold = {(i, *e[:3]) for i, s in enumerate(sentences) for e in s.entities or ()}
        found = {
            (i, entity.start_char, entity.end_char, entity.label_)
            for i, sentence in enumerate(sentences)
            for entity in nlp.make_doc(sentence.text).ents
        }
        found, gold = map(_join_places, (found, gold))
        for label in ("PERSON", "ORG", "LOC"):
            report[f"UNER test, {label}"] = compare(
                *({x for x in e if x[3] == label} for e in (found, gold))
            )
    return report


def _join_places(entities: set[Any]) -> set[Any]:
    """Universal NER makes one entity of adjacent places, where we make several."""
    joined: list[tuple[int, int, int, str]] = []
    for sentence, start, end, label in sorted(entities):
        if (
            label == "LOC"
            and joined
            and joined[-1][::2] == (sentence, start)
            and joined[-1][3] == label
        ):
            start = joined.pop()[1]
        joined.append((sentence, start, end, label))
    return set(joined)


def japanese_per_10000_words(nlp: Language, sources: Sources) -> float:
    """An upper bound on false alarms: the text has no name labels, and few Japanese people."""
    sentences = development_cut(load_corpus(sources.file(AS_TENTH)))[1]
    docs = (nlp.make_doc(sentence.text) for sentence in sentences)
    found = sum(entity._.origin == "ja" for doc in docs for entity in doc.ents)
    return 10_000 * found / sum(len(sentence.words) for sentence in sentences)
