"""Scores entities on news, sport, entertainment and forum text, and on statutes."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from spacy.language import Language
from spacy.tokens import Doc

from ..._entities.person import is_latin
from .. import lexicons
from ..corpora.leaks import ENTITIES
from ..corpora.notation import digest
from ..corpora.open_corpus import labelled_lines
from ..corpora.raw_text import paragraphs_of
from ..sources import Sources
from .scoring import Report, compare

LAWS = "raw/laws.txt.xz"
_PERSONS = ("zh", "ja", "foreign", "latin")
_LAW_STRIDE = 8


class Mention(NamedTuple):
    passage: int
    start: int
    end: int
    #: ORG, LOC, a person's origin, or latin for a person in Latin letters.
    kind: str


def mentions_of(passage: int, doc: Doc) -> Iterable[Mention]:
    for e in doc.ents:
        kind = "latin" if e.label_ == "PERSON" and is_latin(e) else e._.origin or e.label_
        yield Mention(passage, e.start_char, e.end_char, kind)


def _measures(found: set[Mention], gold: set[Mention]) -> dict[str, float]:
    def score(*kinds: str) -> float:
        sides = ({m[:3] for m in side if m.kind in kinds} for side in (found, gold))
        return compare(*sides)["F"]

    return {
        "persons": score(*_PERSONS),
        "ja": score("ja"),
        "Latin": score("latin"),
        "ORG": score("ORG"),
        "LOC": score("LOC"),
    }


def evaluate_domains(nlp: Language, sources: Sources) -> Report:
    """F on the whole set, its halves and its domains. Settings are chosen on the first half."""
    rows = list(map(json.loads, lexicons.lines(sources.file(ENTITIES))))
    gold = {Mention(i, *span) for i, row in enumerate(rows) for span in row["spans"]}
    found = {m for i, row in enumerate(rows) for m in mentions_of(i, nlp.make_doc(row["text"]))}
    # A place of one character, as 美, counts neither way.
    found, gold = (
        {m for m in side if (m.kind, m.end - m.start) != ("LOC", 1)} for side in (found, gold)
    )
    everything = range(len(rows))
    parts: dict[str, Sequence[int]] = {
        "all": everything,
        "even passages (tuned on)": everything[::2],
        "odd passages (held out)": everything[1::2],
    }
    for domain in sorted({row["domain"] for row in rows}):
        parts[domain] = [i for i in everything if rows[i]["domain"] == domain]
    return {
        f"entity F, {name}": _measures(
            *({m for m in side if m.passage in part} for side in (found, gold))
        )
        for name, part in parts.items()
    }


def persons_in_statutes(nlp: Language, sources: Sources, assets: Path) -> float:
    """For 10,000 unlabelled characters. Statutes hardly name anyone, so nearly all are false."""
    labels = assets / "corpus/laws.labels"
    labelled = (
        {line.split()[0] for _, line in labelled_lines(labels)} if labels.is_file() else set()
    )
    texts = [t for t in paragraphs_of(sources, LAWS)[::_LAW_STRIDE] if digest(t) not in labelled]
    found = sum(e.label_ == "PERSON" for text in texts for e in nlp.make_doc(text).ents)
    return 10_000 * found / sum(map(len, texts))
