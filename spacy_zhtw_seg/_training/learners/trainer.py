"""From tables and corpora to a model."""

import math
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby
from operator import attrgetter
from typing import Any

import numpy as np
from tqdm import tqdm

from ..._entities.gazetteer import CATEGORY
from ..._lattice.segmenter import Segmenter
from ..._model.archive import Archive
from ..._model.ids import Clue, Form, Layout, Revision, WordClass
from ..._model.model import model_archive, unpack_variants
from ..corpora.material import Material
from ..sentence import Sentence
from ..tables import Tables
from .augment import Augmenter
from .entities import HALVES, EntityTrainer
from .formats import FORMS, format_costs
from .language_model import Counts, estimate
from .lessons import STOPS, Labeller, Lesson
from .perceptron import LatticeLearner
from .pools import name_pools
from .settings import RULES, Learning, System
from .span_tables import listed_sentences, part_costs, topics
from .terms import Terms

#: Sentences that are learned as one text, and their jackknife fold.
Passage = tuple[list[Sentence], int]
_PASSAGE_CHARACTERS = 80
# The lattices that only stand in for the real one get this many times fewer epochs.
_HELD_OUT_ECONOMY = 3
_GIVEN_FORMS = {"zh": Form.NN, "ja": Form.JA_GIVEN}


def passages_of(sentences: Sequence[Sentence]) -> Iterator[list[Sentence]]:
    """Runs of sentences, each about a short paragraph."""
    passage: list[Sentence] = []
    size = 0
    for sentence in sentences:
        passage.append(sentence)
        size += sum(map(len, sentence.words))
        # Without a final mark, the next sentence would run into this one.
        if size >= _PASSAGE_CHARACTERS or sentence.words[-1] not in STOPS:
            yield passage
            passage, size = [], 0
    if passage:
        yield passage


class Trainer:
    def __init__(self, tables: Tables, system: System, learning: Learning, quiet: bool = False):
        self.tables, self.system, self.learning, self.quiet = tables, system, learning, quiet
        self.rng = random.Random(learning.seed)
        self.settings: dict[str, Any] = {
            "revision": int(Revision.LATEST_REVISION),
            "learned": False,
            "string_rows": 0,
            "rules": int(RULES[system.rules]),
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
            "gazetteer": self.arrays["gazetteer"].copy(),  # training thins it
            "unigrams": np.full((1, symbols), Layout.IMPOSSIBLE, np.int16),
            "bigrams": np.zeros((1, 0), np.int16),
            "bigram_left": np.zeros(0, np.uint32),
            "bigram_right": np.zeros(0, np.uint32),
            "formats": self._formats(Counter()),
            "weights": np.array([0, Layout.UNIT_WEIGHT, Layout.UNIT_WEIGHT], np.int16),
        }
        text_costs = self.arrays["costs"][self.arrays["code_points"] & 0xFFFF, 0]
        segmenter = Segmenter(self.arrays, self.settings)
        self.labeller = Labeller(segmenter, self.arrays["traits"], text_costs)

    def train(self, material: Material) -> Archive:
        lessons = self.prepare(material)
        if self.system.learned:
            self.arrays["weights"] = self._learn_words(lessons, self.learning.epochs, "Words")
            if self.learning.entity_epochs and any(lesson.spans for lesson in lessons):
                self._learn_entities(lessons, material)
        self.arrays |= {name: self.arrays[name][:1].copy() for name in ("unigrams", "bigrams")}
        return model_archive(self.arrays, self.settings)

    def prepare(self, material: Material) -> list[Lesson]:
        """Count what needs no learning, and make the lessons."""
        learned = self.system.learned
        folds = self.learning.folds if learned else 0
        passages, yielding = [], []
        for corpus in material.corpora:
            for domain, sentences in groupby(corpus, attrgetter("domain")):
                parts = list(passages_of(list(sentences)))
                if domain and learned and material.brought:
                    yielding += parts
                else:
                    passages += [
                        (part, 1 + i * folds // len(parts)) for i, part in enumerate(parts)
                    ]
        lessons = list(self._lessons(passages, yielding, material)) if learned else []
        self._count(passages, material.word_list, lessons, folds)
        if learned:
            self.settings["learned"] = True
            variants = unpack_variants(self.arrays["variants"])
            pools = name_pools(self.tables, self.labeller)
            self.augmenter = Augmenter(
                self.labeller, variants, pools, material.name_lists, self.learning.seed
            )
        return lessons

    def _learn_entities(self, lessons: list[Lesson], material: Material) -> None:
        lattices = []
        for half in HALVES:
            seen = [lesson for lesson in lessons if lesson.spans is None or lesson.half != half]
            epochs = max(1, self.learning.epochs // _HELD_OUT_ECONOMY)
            lattices.append(self._learn_words(seen, epochs, f"Words without half {half + 1}"))
        self.learn_spans(lessons, material, lattices)

    def learn_spans(
        self, lessons: list[Lesson], material: Material, lattices: list[np.ndarray]
    ) -> None:
        whole = {name: self.arrays[name][:1] for name in ("unigrams", "bigrams")}
        segmenter = Segmenter(self.arrays | whole, self.settings)
        corpora = [*material.corpora, *material.other_corpora]
        sentences = [s for corpus in corpora for s in corpus if s.entities is not None]
        listed = listed_sentences(segmenter, material.name_lists)

        @cache
        def node_of(word: str) -> int:
            return segmenter.trie.find(segmenter.scanner.key(word))

        self.arrays["part_costs"] = part_costs(
            [*sentences, *listed], node_of, self.arrays["traits"]
        )
        self.arrays["topics"] = topics(sentences, node_of, segmenter.trie.count)
        trainer = EntityTrainer(
            self.arrays, self.settings, lattices, self.learning, self._entity_epochs
        )
        self.arrays |= trainer.train([lesson for lesson in lessons if lesson.spans is not None])

    def _formats(self, seen: Counter[int]) -> np.ndarray:
        system = self.system
        allowed = {form for origin in system.names for form in FORMS[origin]}
        allowed -= {
            form for origin, form in _GIVEN_FORMS.items() if origin not in system.given_names
        }
        weighted = {form for origin in system.format_probabilities for form in FORMS[origin]}
        return format_costs(seen, allowed, weighted)

    def _lessons(
        self, passages: list[Passage], yielding: list[list[Sentence]], material: Material
    ) -> Iterator[Lesson]:
        """A corpus that the user brings sets the standard and the lexicon, and the open corpus
        yields to it. It counts twice if it is the smaller."""
        sizes = [
            sum(len(sentence.words) for part in parts for sentence in part)
            for parts in ([passage for passage, _ in passages], yielding)
        ]
        for passage, fold in passages:
            lesson = replace(self.labeller.segmented(passage, fold, False), half=fold % 2)
            yield from [lesson] * (2 if sizes[0] < sizes[1] else 1)
        for i, passage in enumerate(yielding):
            yield replace(
                self.labeller.segmented(passage, 0, False), other_standard=True, half=i % 2
            )
        for corpus in material.other_corpora:
            for i, passage in enumerate(passages_of(corpus)):
                yield replace(self.labeller.segmented(passage, 0, True), half=i % 2)
        for i, (text, spans) in enumerate(material.paragraphs):
            yield replace(self.labeller.unsegmented(text, spans), half=i % 2)

    def _count(
        self, passages: list[Passage], word_list: list[str], lessons: list[Lesson], folds: int
    ) -> None:
        """Put the corpus's words in the trie, and estimate the language model."""
        terms = Terms(self.labeller, self.system)
        counts = Counts.collect(
            (clause, fold)
            for passage, fold in passages
            for s in passage
            for clause in terms.clauses(s)
        )
        word_list = list(filter(terms.is_word, word_list))
        words = [term for term in counts.terms if isinstance(term, str)] + word_list
        keys = {word: self.tables.scanner.key(word, self.system.rules != "none") for word in words}
        strings = self.tables.strings
        strings.add(keys.values())
        if lessons:
            self.settings["string_rows"] = strings.sort(self._pairs(lessons))
        self.arrays |= strings.to_arrays()
        self.arrays["formats"] = self._formats(terms.forms)
        self.arrays |= estimate(
            counts,
            lambda word: WordClass.CLASSES + strings.index[keys[word]],
            WordClass.CLASSES + len(strings.index),
            word_list,
            folds=folds,
            min_bigram_count=self.learning.min_pair_count if self.system.learned else 1,
            homographs=self.system.homographs,
            hidden_share=self.learning.hidden_share,
            seed=self.learning.seed,
        )

    def _pairs(self, lessons: list[Lesson]) -> list[str]:
        """The pairs of characters that get weights of their own: those with labelled cuts."""
        texts = (f"。{lesson.text}。" for lesson in lessons if lesson.cuts.all())
        key = "".join(map(self.tables.scanner.key, texts))
        ids = np.frombuffer(key.encode("utf-16-le"), np.uint16).astype(np.uint32)
        pairs, counts = np.unique(ids[:-1] << 16 | ids[1:], return_counts=True)
        common = pairs[counts >= self.learning.min_pair_count]
        return [chr(pair >> 16) + chr(pair & 0xFFFF) for pair in common.tolist()]

    def _epochs(self, lessons: list[Lesson], epochs: int, name: str) -> Iterator[Lesson]:
        """The lessons in random order, with a newly renamed copy of those that have names."""
        categories = self.arrays["gazetteer"][:, CATEGORY]
        listed, chance = categories.copy(), np.random.default_rng(self.learning.seed)
        for epoch in range(1, epochs + 1):
            categories[:] = listed * (chance.random(len(listed)) >= self.learning.unlisted_share)
            batch = lessons + [
                self.augmenter.renamed(lesson)
                for lesson in lessons
                if lesson.spans and self.rng.random() < self.learning.renamed_share
            ]
            self.rng.shuffle(batch)
            description = f"{name}, epoch {epoch}/{epochs}"
            yield from tqdm(batch, description, unit=" texts", disable=self.quiet, mininterval=2)
        categories[:] = listed

    def _entity_epochs(self, lessons: list[Lesson], epochs: int, name: str) -> Iterator[Lesson]:
        for lesson in self._epochs(lessons, epochs, name):
            short = self.rng.random() < self.learning.excerpt_share
            yield self.augmenter.excerpt(lesson) if short else lesson

    def _learn_words(self, lessons: list[Lesson], epochs: int, name: str) -> np.ndarray:
        learning, rng = self.learning, self.rng
        rows = self.settings["string_rows"] + Layout.SHARED_ROWS
        size = rows * Layout.LANES + (1 << learning.hash_bits) + Layout.LINEAR_WEIGHTS
        settings = self.settings | {"name_floor": round(100 * learning.name_floor)}
        learner = LatticeLearner(
            Segmenter(self.arrays | {"weights": np.zeros(size, np.int16)}, settings),
            learning.margin,
            learning.class_margin,
            learning.dropout,
            learning.threshold,
            learning.seed,
        )
        characters = sum(len(lesson.text) for lesson in lessons)
        affordable = learning.max_characters * epochs // learning.epochs // max(1, characters)
        for lesson in self._epochs(lessons, max(1, min(epochs, affordable)), name):
            if rng.random() < learning.simplified_share:
                lesson = self.augmenter.simplified(lesson)
            if rng.random() < learning.spaced_share:
                lesson = self.augmenter.spaced(lesson)
            # Without the cache half the time, or the first decoding would never be learned.
            use_cache = lesson.spans is not None and rng.random() < 0.5
            learner.learn(
                lesson.text,
                lesson.cuts,
                lesson.classes,
                lesson.fold,
                lesson.other_standard,
                use_cache,
            )
        return np.rint(learner.shared.mean()).astype(np.int16)
