"""What the language model counts: words, with classes standing for names and numbers."""

from collections import Counter
from collections.abc import Iterator
from functools import cache

from ..._model.ids import WordClass
from ..sentence import Sentence
from .language_model import Term
from .lessons import ORIGINS, PERSON, STOPS, Labeller
from .settings import System


class Terms:
    def __init__(self, labeller: Labeller, system: System) -> None:
        self._labeller, self._system = labeller, system
        self._origins = {ORIGINS[origin] for origin in system.names}
        self.of = cache(self._of)
        #: How often each name format occurred among tagged words.
        self.forms: Counter[int] = Counter()

    def _of(self, word: str, classes: int) -> Term:
        if not classes & ~PERSON and (origin := self._labeller.name_odds(word)[1]) in self._origins:
            return int(origin)
        rules = self._system.rules
        numeric = self._labeller.segmenter.numeric_class(word)
        if rules == "none" or (
            rules == "expressions" and numeric == WordClass.NUMBER and not word[0].isdigit()
        ):
            return word
        return numeric or word

    def is_word(self, word: str) -> bool:
        return self.of(word, self._labeller.classes(word, None)) == word

    def clauses(self, sentence: Sentence) -> Iterator[list[Term]]:
        terms: list[Term] = []
        for word, classes in self._whole_names(sentence):
            terms.append(self.of(word, classes))
            if sentence.tags and not classes & ~PERSON:
                self.forms[self._labeller.name_odds(word)[2]] += 1
            if word in STOPS:
                yield terms
                terms = []
        if terms:
            yield terms

    def _whole_names(self, sentence: Sentence) -> Iterator[tuple[str, int]]:
        """Each word with its classes, the words of a labelled person joined into one."""
        people = {
            e.start: e.end
            for e in sentence.entities or ()
            if e.label == "PERSON" and not sentence.text[e.start].isascii()
        }
        start = covered = 0
        for word, classes in zip(
            sentence.words, self._labeller.sentence_classes(sentence), strict=True
        ):
            if start in people:
                covered = people[start]
                yield sentence.text[start:covered], PERSON
            elif start >= covered:
                yield word, classes
            start += len(word)
