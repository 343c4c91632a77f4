"""What the learners are taught: a text, with as much of its cuts and word classes as is known."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from ..._entities.person import ORIGINS
from ..._lattice.segmenter import Segmenter
from ..._model.ids import Form, Headword, Listed, Trait, WordClass
from ..._text.units import Cut
from ..corpora.raw_text import LabelledSpan
from ..sentence import Sentence

ANY = (1 << WordClass.CLASSES) - 1 & ~(1 << WordClass.START)
PERSON = sum(1 << word_class for word_class in ORIGINS.values())
NOT_PERSON = ANY & ~PERSON
STOPS = frozenset("，。！？；：,!?;:")
_COMMON = NOT_PERSON & ~(1 << WordClass.PLACE | 1 << WordClass.PROPER)
_PLACE = NOT_PERSON & ~(1 << WordClass.UNKNOWN | 1 << WordClass.PROPER)
_PROPER = ANY & ~(1 << WordClass.UNKNOWN | 1 << WordClass.PLACE)
_FAMILIAR = 5
_NAME_SLACK = 650  # by which a name with a clue may cost more than ordinary text
_FULL_FORMS = (Form.SNN, Form.DDN, Form.DDNN, Form.SSNN, Form.JA_FULL)


@dataclass
class Lesson:
    text: str
    #: For each character, the Cut before it, and a bit for each class of a word starting there.
    cuts: np.ndarray
    classes: np.ndarray
    #: None if entities are not labelled. A person of unknown origin has the type PERSON.
    spans: list[LabelledSpan] | None = None
    #: The language model to use: one that has not seen this text.
    fold: int = 0
    other_standard: bool = False
    #: Its entities are labelled by other rules than the main corpus's.
    other_conventions: bool = False
    #: Which half of the labelled text it is in; see entities.py.
    half: int = 0


@dataclass
class Labeller:
    """Decides which classes a corpus word may have, from its tag and the name models."""

    segmenter: Segmenter
    traits: np.ndarray
    text_costs: np.ndarray = field(repr=False)

    def __post_init__(self) -> None:
        self.classes = cache(self._classes)
        self.name_odds = cache(self._name_odds)

    def _name_odds(self, word: str) -> tuple[int, WordClass, int]:
        """The log-odds of the likeliest reading as a name, its origin and its form."""
        ordinary = sum(int(self.text_costs[ord(character)]) for character in word)
        readings = [
            (ordinary - reading.cost, origin, reading.form)
            for origin in ORIGINS.values()
            if (reading := self.segmenter.read_name(word, origin))
        ]
        return max(readings, default=(-10000, WordClass.WORD, Form.NO_FORM))

    def is_familiar(self, word: str) -> bool:
        """Whether a string is an everyday word or a well-known name."""
        node = self.segmenter.trie.find(self.segmenter.scanner.key(word))
        traits = self.traits[node]
        return node >= 0 and bool(
            traits[Trait.PHRASE] >= _FAMILIAR or traits[Trait.DICTIONARY] & Headword.COMMON_WORD
        )

    def _classes(self, word: str, tag: str | None) -> int:
        if tag is not None and not tag.startswith("Nb"):
            return _PLACE if tag.startswith("Nc") else _COMMON
        odds, origin, form = self.name_odds(word)
        node = self.segmenter.trie.find(self.segmenter.scanner.key(word))
        common = node >= 0 and self.traits[node, Trait.DICTIONARY] & Headword.COMMON_WORD
        if (
            node >= 0
            and self.traits[node, Trait.DICTIONARY] & Headword.NAMED_PERSON
            and not common
            and form
        ):
            return PERSON
        if tag is None:
            if common and len(word) > 1:
                return NOT_PERSON
            listed = node >= 0 and self.traits[node, Trait.LISTED] >= Listed.LISTED_OTHER
            return 1 << origin if form in _FULL_FORMS and odds > 300 and not listed else ANY
        if tag == "Nbc" or (len(word) == 1 and odds > 0):
            return PERSON
        return 1 << origin if form in _FULL_FORMS and odds > 0 else _PROPER

    def segmented(self, sentences: Sequence[Sentence], fold: int, other_standard: bool) -> Lesson:
        words = [word for sentence in sentences for word in sentence.words]
        classes = [bits for sentence in sentences for bits in self.sentence_classes(sentence)]
        lengths = np.fromiter(map(len, words), np.int64, len(words))
        text = "".join(words)
        cuts = np.full(len(text), Cut.NEVER, np.uint8)
        cuts[np.cumsum(lengths) - lengths] = Cut.MUST
        lesson = Lesson(
            text, cuts, np.repeat(np.array(classes, np.uint16), lengths), None, fold, other_standard
        )
        if any(sentence.entities is None for sentence in sentences):
            return lesson
        spans, offset = [], 0
        for sentence in sentences:
            for start, end, label, origin in sentence.entities or ():
                spans.append((offset + start, offset + end, origin or label))
            offset += sum(map(len, sentence.words))
        return self._with_spans(replace(lesson, other_conventions=other_standard), spans)

    def sentence_classes(self, sentence: Sentence) -> list[int]:
        if sentence.entities is not None:
            return [NOT_PERSON] * len(sentence.words)
        tags: Iterable[str | None] = sentence.tags or [None] * len(sentence.words)
        return list(map(self.classes, sentence.words, tags, strict=True))

    def unsegmented(self, text: str, spans: list[LabelledSpan]) -> Lesson:
        cuts = np.full(len(text), Cut.FREE, np.uint8)
        classes = np.full(len(text), NOT_PERSON, np.uint16)
        return self._with_spans(Lesson(text, cuts, classes, other_conventions=True), spans)

    def person_classes(self, name: str, kind: str) -> int:
        """A name that the lattice could not propose, as a Latin one, may be any word."""
        origins = [ORIGINS[kind]] if kind in ORIGINS else ORIGINS.values()
        ceiling = sum(int(self.text_costs[ord(character)]) for character in name) + _NAME_SLACK
        for origin in origins:
            if (reading := self.segmenter.read_name(name, origin)) and reading.cost < ceiling:
                return sum(1 << origin for origin in origins)
        return ANY

    def _with_spans(self, lesson: Lesson, spans: list[LabelledSpan]) -> Lesson:
        """Make each person one word, and leave open whether longer names hold persons."""
        for start, end, kind in spans:
            if is_person(kind):
                lesson.cuts[start:end] = Cut.NEVER
                lesson.cuts[start] = lesson.cuts[end : end + 1] = Cut.MUST
                lesson.classes[start:end] = self.person_classes(lesson.text[start:end], kind)
            elif kind == "skip" or (kind == "ORG" and end - start > 4):
                lesson.classes[start:end] = ANY
        return replace(lesson, spans=sorted(spans))


def is_person(kind: str) -> bool:
    return kind in ORIGINS or kind == "PERSON"
