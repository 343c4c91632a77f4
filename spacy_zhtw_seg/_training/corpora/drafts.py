"""Drafts for a labeller to correct, of the paragraphs that would teach most."""

from collections.abc import Iterable

from spacy.language import Language

from ..sentence import Entity, Sentence
from .notation import cuts_of, words_at

# Keeps a short paragraph with one doubt from outranking a long one with many.
_LENGTH_PRIOR = 20
_ENTITY_WEIGHT = 1.5


def draft(nlp: Language, text: str) -> Sentence:
    doc = nlp(text)
    cuts = {0, len(text), *(token.idx for token in doc), *(token.idx + len(token) for token in doc)}
    entities = [Entity(e.start_char, e.end_char, e.label_, e._.origin) for e in doc.ents]
    tags = None
    if doc.has_annotation("TAG"):
        by_start = {token.idx: token.tag_ for token in doc}
        tags = [by_start.get(cut, "WHITESPACE") for cut in sorted(cuts)[:-1]]
    return Sentence(words_at(text, sorted(cuts)), tags, entities)


def disagreement(first: Sentence, second: Sentence) -> float:
    cuts = set(cuts_of(first.words)) ^ set(cuts_of(second.words))
    entities = set(first.entities or ()) ^ set(second.entities or ())
    return (len(cuts) + _ENTITY_WEIGHT * len(entities)) / (len(first.text) + _LENGTH_PRIOR)


def choose_drafts(
    texts: Iterable[str], nlp: Language, rival: Language | None, characters: int
) -> list[Sentence]:
    """About that many characters of drafts: with a rival, those where the two differ most."""
    drafts: Iterable[Sentence] = (draft(nlp, text) for text in texts)
    if rival is not None:
        drafts = sorted(drafts, key=lambda ours: -disagreement(ours, draft(rival, ours.text)))
    chosen = []
    for sentence in drafts:
        if characters <= 0:
            break
        chosen.append(sentence)
        characters -= len(sentence.text)
    return chosen
