"""From tables and corpora to a model."""

import math
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from tqdm import tqdm

from .._lattice.perceptron import LatticeLearner
from .._lattice.schema import Clue, Form, Limit, WordClass
from .._lattice.segmenter import ENTITY_LABELS, Segmenter
from .._model.archive import Archive
from .._model.model import unpack_variants
from .augment import Augmenter
from .entities import learn_entities
from .examples import STOPS, Example, Labeller, unsegmented
from .formats import FORMS, format_costs
from .language_model import Counts, estimate
from .material import Material
from .pools import name_pools
from .sentence import Sentence
from .settings import RULES, Learning, System
from .tables import Tables
from .terms import Terms

#: Sentences that are learned as one text, and their jackknife fold.
Run = tuple[list[Sentence], int]
_DOCUMENT_CHARACTERS = 80
_GIVEN_FORMS = {"zh": Form.NN, "ja": Form.JA_GIVEN}


def documents(sentences: Sequence[Sentence]) -> Iterator[list[Sentence]]:
    """Runs of sentences, each about a short paragraph."""
    run: list[Sentence] = []
    size = 0
    for sentence in sentences:
        run.append(sentence)
        size += sum(map(len, sentence.words))
        # Without a final mark, the next sentence would run into this one.
        if size >= _DOCUMENT_CHARACTERS or sentence.words[-1] not in STOPS:
            yield run
            run, size = [], 0
    if run:
        yield run


class Trainer:
    def __init__(self, tables: Tables, system: System, learning: Learning, quiet: bool = False):
        self.tables, self.system, self.learning, self.quiet = tables, system, learning, quiet
        self.rng = random.Random(learning.seed)
        self.settings: dict[str, Any] = {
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
            "unigrams": np.full((1, symbols), Limit.IMPOSSIBLE, np.int16),
            "outside": np.zeros(len(tables.strings.index), np.uint8),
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
        learning, learned = self.learning, self.system.learned
        folds = learning.folds if learned else 0
        runs = []
        for corpus in material.corpora:
            parts = list(documents(corpus))
            runs += [(run, 1 + i * folds // len(parts)) for i, run in enumerate(parts)]
        examples = list(self._examples(runs, material)) if learned else []
        self._count(runs, material.word_list, examples, folds)
        if learned:
            variants = unpack_variants(self.arrays["variants"])
            self.augmenter = Augmenter(
                self.labeller, variants, name_pools(self.tables, self.labeller), learning.seed
            )
            self._learn_words(examples)
        self.arrays |= {name: self.arrays[name][:1].copy() for name in ("unigrams", "bigrams")}
        labelled = [example for example in examples if example.spans is not None]
        # Segmented corpora, UNER above all, set the conventions, so they outweigh paragraphs.
        labelled += [example for example in labelled if example.cuts.all()] * 2
        if labelled and learning.entity_epochs:
            stream = self._epochs(labelled, learning.entity_epochs, "Entities")
            self.arrays |= learn_entities(self.arrays, self.settings, learning, stream)
        return Archive({"settings": self.settings}, self.arrays)

    def _formats(self, seen: Counter[int]) -> np.ndarray:
        system = self.system
        allowed = {form for origin in system.names for form in FORMS[origin]}
        allowed -= {
            form for origin, form in _GIVEN_FORMS.items() if origin not in system.given_names
        }
        weighted = {form for origin in system.format_probabilities for form in FORMS[origin]}
        return format_costs(seen, allowed, weighted)

    def _examples(self, runs: list[Run], material: Material) -> Iterator[Example]:
        for run, fold in runs:
            yield self.labeller.segmented(run, fold, other_standard=False)
        for corpus in material.other_corpora:
            for run in documents(corpus):
                yield self.labeller.segmented(run, 0, other_standard=True)
        for text, spans in material.paragraphs:
            yield unsegmented(text, spans)

    def _count(
        self, runs: list[Run], word_list: list[str], examples: list[Example], folds: int
    ) -> None:
        """Put the corpus's words in the trie, and estimate the language model."""
        terms = Terms(self.labeller, self.system)
        counts = Counts.collect(
            (clause, fold) for run, fold in runs for s in run for clause in terms.clauses(s)
        )
        word_list = list(filter(terms.is_word, word_list))
        words = [term for term in counts.terms if isinstance(term, str)] + word_list
        keys = {word: self.tables.scanner.key(word, self.system.rules != "none") for word in words}
        strings = self.tables.strings
        strings.add(keys.values())
        if examples:
            self.settings["string_rows"] = strings.sort(self._pairs(examples))
        self.arrays |= strings.to_arrays()
        self.arrays["outside"] = np.zeros(len(strings.index), np.uint8)
        self.arrays["formats"] = self._formats(terms.forms)
        self.arrays |= estimate(
            counts,
            lambda word: WordClass.CLASSES + strings.index[keys[word]],
            WordClass.CLASSES + len(strings.index),
            word_list,
            folds=folds,
            homographs=self.system.homographs,
            hidden_share=self.learning.hidden_share,
            seed=self.learning.seed,
        )

    def _pairs(self, examples: list[Example]) -> list[str]:
        """The pairs of characters that get weights of their own: those with labelled cuts."""
        texts = (f"。{example.text}。" for example in examples if example.cuts.all())
        key = "".join(map(self.tables.scanner.key, texts))
        ids = np.frombuffer(key.encode("utf-16-le"), np.uint16).astype(np.uint32)
        return [
            chr(p >> 16) + chr(p & 0xFFFF) for p in np.unique(ids[:-1] << 16 | ids[1:]).tolist()
        ]

    def _epochs(self, examples: list[Example], epochs: int, name: str) -> Iterator[Example]:
        """The examples in random order, with a newly renamed copy of those that have names."""
        for epoch in range(1, epochs + 1):
            batch = examples + [
                self.augmenter.renamed(example)
                for example in examples
                if example.spans and self.rng.random() < self.learning.renamed_share
            ]
            self.rng.shuffle(batch)
            description = f"{name}, epoch {epoch}/{epochs}"
            yield from tqdm(batch, description, unit=" texts", disable=self.quiet, mininterval=2)

    def _learn_words(self, examples: list[Example]) -> None:
        learning, rng = self.learning, self.rng
        self.settings["learned"] = True
        rows = self.settings["string_rows"] + Limit.SHARED_ROWS
        size = rows * Limit.LANES + (1 << learning.hash_bits) + Limit.LINEAR_WEIGHTS
        self.arrays["weights"] = np.zeros(size, np.int16)
        learner = LatticeLearner(
            self.segmenter(),
            learning.margin,
            learning.class_margin,
            learning.dropout,
            learning.threshold,
            learning.seed,
        )
        characters = sum(len(example.text) for example in examples)
        epochs = max(1, min(learning.epochs, learning.max_characters // characters))
        for example in self._epochs(examples, epochs, "Words"):
            if rng.random() < learning.simplified_share:
                example = self.augmenter.simplified(example)
            if rng.random() < learning.spaced_share:
                example = self.augmenter.spaced(example)
            # Without the cache half the time, or the first decoding would never be learned.
            use_cache = example.spans is not None and rng.random() < 0.5
            learner.learn(
                example.text,
                example.cuts,
                example.classes,
                example.fold,
                example.other_standard,
                use_cache,
            )
        self.arrays["weights"] = np.rint(learner.shared.mean()).astype(np.int16)
