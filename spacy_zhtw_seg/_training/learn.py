"""From tables and corpora to a model."""

import itertools
import math
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from tqdm import tqdm

from .._lattice.perceptron import EntityLearner, LatticeLearner
from .._lattice.schema import Clue, Form, Kind, Limit, Rules, WordClass
from .._lattice.segmenter import ENTITY_LABELS, WORD_DTYPE, Segmenter
from .._model.archive import Archive
from .._model.model import unpack_variants
from .augment import Augmenter, Pool
from .examples import PERSON, Example, Labeller, is_person, unsegmented
from .formats import FORMS, format_costs
from .language_model import Counts, Term, estimate
from .raw_text import Span
from .sentence import Sentence
from .settings import Learning, System
from .tables import Tables

_DOCUMENT_CHARACTERS = 80
_RULES = {
    "none": Rules.NO_RULES,
    "expressions": Rules.EXPRESSIONS,
    "numbers_outright": Rules.NUMBERS_OUTRIGHT,
    "numbers": Rules.NUMBERS,
}


@dataclass
class Material:
    """What a model learns from."""

    #: Corpora in the standard to be learned. Their words are the lexicon.
    corpora: list[list[Sentence]]
    word_list: list[str] = field(default_factory=list)
    #: Corpora in another standard, which get weights of their own beside the shared ones.
    other_corpora: list[list[Sentence]] = field(default_factory=list)
    #: Unsegmented paragraphs with entity spans.
    paragraphs: list[tuple[str, list[Span]]] = field(default_factory=list)
    pools: dict[str, Pool] = field(default_factory=dict)


def documents(sentences: Sequence[Sentence]) -> Iterator[list[Sentence]]:
    """Runs of sentences, each about a short paragraph, that are labelled alike."""
    run: list[Sentence] = []
    size = 0
    for sentence in sentences:
        run.append(sentence)
        size += sum(map(len, sentence.words))
        # Without a final mark, the next sentence would run into this one.
        if size >= _DOCUMENT_CHARACTERS or sentence.words[-1] not in "，。！？；：,!?;:":
            yield run
            run, size = [], 0
    if run:
        yield run


class Trainer:
    def __init__(self, tables: Tables, system: System, learning: Learning, quiet: bool = False):
        self.tables, self.system, self.learning, self.quiet = tables, system, learning, quiet
        self.rng = random.Random(learning.seed)
        self._terms: dict[tuple[str, int], Term] = {}
        self.settings: dict[str, Any] = {
            "learned": False,
            "string_rows": 0,
            "rules": int(_RULES[system.rules]),
            "outright": system.outright,
            "split_names": system.split_names,
            "clues": sum(clue for clue in Clue if clue.name.lower() not in system.without_clues),
            "backoff": round(-100 * math.log(system.backoff)),
            "unseen": 1800,
            "threshold": system.threshold,
            "name_floor": round(100 * system.name_floor),
        }
        self.arrays = tables.to_arrays()
        symbols = WordClass.CLASSES + len(tables.strings.index)
        self.arrays |= {
            "unigrams": np.full((1, symbols), Limit.IMPOSSIBLE, np.int16),
            "bigrams": np.zeros((1, 0), np.int16),
            "bigram_left": np.zeros(0, np.uint32),
            "bigram_right": np.zeros(0, np.uint32),
            "formats": self._formats(Counter()),
            "weights": np.array([0, Limit.UNIT_WEIGHT, Limit.UNIT_WEIGHT], np.int16),
            "entity_weights": np.zeros((ENTITY_LABELS + 1, Limit.LANES), np.int16),
        }
        text_costs = self.arrays["costs"][self.arrays["code_points"] & 0xFFFF, 0]
        self.labeller = Labeller(self.segmenter(), self.arrays["traits"], text_costs)

    def segmenter(self) -> Segmenter:
        return Segmenter(self.arrays, self.settings)

    def train(self, material: Material) -> Archive:
        folds = self.learning.folds if self.system.learned else 0
        runs = [
            (run, 1 + index * folds // len(corpus_runs))
            for corpus in material.corpora
            for corpus_runs in [list(documents(corpus))]
            for index, run in enumerate(corpus_runs)
        ]
        examples = list(self._examples(runs, material)) if self.system.learned else []
        self._count(runs, material.word_list, examples, folds)
        if self.system.learned:
            augmenter = Augmenter(
                self.labeller.segmenter,
                unpack_variants(self.arrays["variants"]),
                material.pools,
                self.learning.seed,
            )
            self._learn_words(examples, augmenter)
            self._learn_entities([example for example in examples if example.spans is not None])
        whole = {name: self.arrays[name][:1] for name in ("unigrams", "bigrams")}
        return Archive({"settings": self.settings}, self.arrays | whole)

    def _formats(self, seen: Counter[int]) -> np.ndarray:
        system = self.system
        allowed = {form for origin in system.names for form in FORMS[origin]}
        allowed -= {f for o, f in (("zh", Form.NN), ("ja", Form.JA_GIVEN)) if o not in system.given_names}
        weighted = {form for origin in system.format_probabilities for form in FORMS[origin]}
        return format_costs(seen, allowed, weighted)

    def _examples(self, runs: list[tuple[list[Sentence], int]], material: Material) -> Iterator[Example]:
        for run, fold in runs:
            yield self.labeller.segmented(run, fold, other_standard=False)
        for corpus in material.other_corpora:
            for run in documents(corpus):
                yield self.labeller.segmented(run, 0, other_standard=True)
        for text, spans in material.paragraphs:
            yield unsegmented(text, spans)

    def _count(
        self, runs: list[tuple[list[Sentence], int]], word_list: list[str], examples: list[Example], folds: int
    ) -> None:
        """Put the corpus's words in the trie, and estimate the language model."""
        forms: Counter[int] = Counter()
        counts = Counts.collect(
            clause for run, fold in runs for s in run for clause in self._clauses(s, fold, forms)
        )
        words = [term for term in counts.terms if isinstance(term, str)]
        runs_on = self.system.rules != "none"
        keys = {word: self.tables.scanner.key(word, runs_on) for word in words + word_list}
        strings = self.tables.strings
        strings.add(keys.values())
        self.settings["string_rows"] = strings.sort(self._pairs(examples))
        self.arrays |= strings.to_arrays()
        self.arrays["formats"] = self._formats(forms)
        self.arrays |= estimate(
            counts,
            lambda word: WordClass.CLASSES + strings.index[keys[word]],
            WordClass.CLASSES + len(strings.index),
            [word for word in word_list if self._term(word, self.labeller.classes(word, None)) == word],
            folds=folds,
            homographs=self.system.homographs,
            hidden_share=self.learning.hidden_share,
            seed=self.learning.seed,
        )

    def _pairs(self, examples: list[Example]) -> list[str]:
        """The pairs of characters that get weights of their own: those with labelled cuts."""
        text = "\n".join(["", *(e.text for e in examples if e.cuts.all()), ""])
        ids = self.tables.encode(text).astype(np.uint32)
        pairs = [chr(p >> 16) + chr(p & 0xFFFF) for p in np.unique(ids[:-1] << 16 | ids[1:]).tolist()]
        self.tables.strings.add(pairs)
        return pairs

    def _term(self, word: str, classes: int) -> Term:
        if classes & PERSON == classes:
            origin = self.labeller.name_odds(word)[1]
            if origin != WordClass.WORD:
                return int(origin)
        if self.system.rules == "none":
            return word
        numeric = self.labeller.segmenter.numeric_class(word)
        if numeric == WordClass.NUMBER and self.system.rules == "expressions" and not word[0].isdigit():
            return word
        return numeric or word

    def _clauses(self, sentence: Sentence, fold: int, forms: Counter[int]) -> Iterator[tuple[list[Term], int]]:
        terms: list[Term] = []
        for word, classes in _whole_names(sentence, self.labeller.sentence_classes(sentence)):
            term = self._terms.get((word, classes))
            if term is None:
                term = self._terms[word, classes] = self._term(word, classes)
            if sentence.tags and term != word and classes & PERSON == classes:
                forms[self.labeller.name_odds(word)[2]] += 1
            terms.append(term)
            if word in "，。！？；：,!?;:":
                yield terms, fold
                terms = []
        if terms:
            yield terms, fold



    def _learn_words(self, examples: list[Example], augmenter: Augmenter) -> None:
        learning, rng = self.learning, self.rng
        self.settings["learned"] = True
        rows = self.settings["string_rows"] + Limit.SHARED_ROWS
        size = rows * Limit.LANES + (1 << learning.hash_bits) + Limit.LINEAR_WEIGHTS
        self.arrays["weights"] = np.zeros(size, np.int16)
        learner = LatticeLearner(
            self.segmenter(), learning.margin, learning.class_margin, learning.dropout,
            learning.threshold, learning.seed,
        )  # fmt: skip
        named = [e for e in examples if augmenter.pools and any(is_person(s[2]) for s in e.spans or ())]
        characters = sum(len(example.text) for example in examples)
        epochs = max(1, min(learning.epochs, learning.max_characters // characters))
        for epoch in range(1, epochs + 1):
            batch = examples + [augmenter.renamed(e) for e in named if rng.random() < learning.renamed_share]
            rng.shuffle(batch)
            for example in self._progress(batch, f"Words, epoch {epoch}/{epochs}"):
                if rng.random() < learning.simplified_share:
                    example = augmenter.simplified(example)
                if rng.random() < learning.spaced_share:
                    example = augmenter.spaced(example)
                use_cache = example.spans is not None and rng.random() < 0.5
                learner.learn(
                    example.text, example.cuts, example.classes, example.fold,
                    example.other_standard, use_cache,
                )  # fmt: skip
        self.arrays["weights"] = np.rint(learner.shared.mean()).astype(np.int16)

    def _learn_entities(self, examples: list[Example]) -> None:
        learning = self.learning
        if not examples or not learning.entity_epochs:
            return
        shape = (ENTITY_LABELS + (1 << learning.entity_hash_bits), Limit.LANES)
        self.arrays["entity_weights"] = np.zeros(shape, np.int16)
        segmenter = self.segmenter()
        learner = EntityLearner(
            segmenter, learning.entity_margin, learning.entity_miss_margin,
            learning.entity_dropout, learning.seed,
        )  # fmt: skip
        batch = [(example, _entity_labels(segmenter, example)) for example in examples]
        for epoch in range(1, learning.entity_epochs + 1):
            self.rng.shuffle(batch)
            for example, labels in self._progress(batch, f"Entities, epoch {epoch}/{learning.entity_epochs}"):
                learner.learn(example.text, labels, example.fold)
        self.arrays["entity_weights"] = np.rint(learner.shared.mean()).astype(np.int16).reshape(shape)

    def _progress(self, items: list[Any], description: str) -> Any:
        return tqdm(items, description, unit=" texts", disable=self.quiet, mininterval=2)


def _whole_names(sentence: Sentence, classes: list[int]) -> Iterator[tuple[str, int]]:
    """Each word with its classes, the words of a labelled person joined into one."""
    people = {e.start: e.end for e in sentence.entities or () if e.label == "PERSON"}
    if not people:
        yield from zip(sentence.words, classes, strict=True)
        return
    text, start, covered = "".join(sentence.words), 0, 0
    for word, bits in zip(sentence.words, classes, strict=True):
        if start in people:
            covered = people[start]
            yield text[start:covered], PERSON
        elif start >= covered:
            yield word, bits
        start += len(word)


def _entity_labels(segmenter: Segmenter, example: Example) -> np.ndarray:
    """A bit for each label that each of the model's own words may have."""
    words = np.frombuffer(segmenter.segment(example.text, fold=example.fold, whole_names=True), WORD_DTYPE)
    labels = np.ones(len(words), np.uint16)
    for start, end, kind in example.spans or ():
        first, last = np.searchsorted(words["end"], [start + 1, end])
        if is_person(kind):
            continue
        if kind == "skip" or (words["start"][first], words["end"][last]) != (start, end):
            labels[first : last + 1] = (1 << ENTITY_LABELS) - 1
            continue
        begin = 2 if kind == "ORG" else 32
        labels[first : last + 1] = begin << 1
        labels[first], labels[last] = begin, begin << (3 if first == last else 2)
    return labels
