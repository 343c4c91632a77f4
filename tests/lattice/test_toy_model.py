"""The decoder apart from any trained model: weights are set here, and scores worked out by hand.

The text is 東京都, which the toy lexicon can read as 東京 都, 東 京都 or 東 京 都.
"""

from collections import Counter

import numpy as np
import pytest

from spacy_zhtw_seg._entities.labels import Label
from spacy_zhtw_seg._lattice.results import WORD_DTYPE
from spacy_zhtw_seg._lattice.segmenter import Segmenter
from spacy_zhtw_seg._model.ids import Cost, Form, Layout, Position, Rules, WordClass
from spacy_zhtw_seg._text.scanner import Scanner
from spacy_zhtw_seg._text.speller import Variants
from spacy_zhtw_seg._training.tables.alphabet import build_alphabet
from spacy_zhtw_seg._training.tables.strings import Strings

TEXT = "東京都"
COSTS = {"東": 500, "京": 900, "都": 400, "東京": 600, "京都": 700}
BACKOFF = 100
HASHED = 1 << 16
WORD_ITSELF, PAIR_WORDS = 2, 40
ALPHABET = build_alphabet(Variants({}, {}, {}, {}, "", "", "", ""), Counter())


def mix(a, b):
    return (a ^ a >> 29 ^ b) * 0x9E3779B97F4A7C15 % 2**64


class Toy:
    def __init__(self, language_model=True):
        key = Scanner(*ALPHABET.values()).key
        self.strings = Strings(len(ALPHABET["clusters"]))
        self.nodes = dict(zip(COSTS, self.strings.add(map(key, COSTS)).tolist(), strict=True))
        self.size = len(self.strings.index)
        self.rows = np.zeros((self.size + Layout.SHARED_ROWS, 4, Position.POSITIONS), np.int16)
        self.hashed = np.zeros(HASHED, np.int16)
        self.linear = np.array([Layout.UNIT_WEIGHT * language_model, 0], np.int16)
        self.bigrams = {}

    def symbol(self, word):
        return WordClass.START + 1 + self.nodes[word]

    def set_feature(self, template, a, b, weight):
        self.hashed[(mix(mix(int(a) << 8 | template, 0), b) >> 32) % HASHED] = weight

    def segmenter(self, threshold=100_000):
        unigrams = np.full((1, WordClass.START + 1 + self.size), Layout.IMPOSSIBLE, np.int16)
        unigrams[0, [self.symbol(word) for word in COSTS]] = list(COSTS.values())
        arrays = ALPHABET | self.strings.to_arrays()
        arrays |= {
            "costs": np.zeros((len(ALPHABET["glyphs"]), Cost.COSTS), np.int16),
            "unigrams": unigrams,
            "bigram_left": np.array([self.symbol(a) for a, _ in self.bigrams], np.uint32),
            "bigram_right": np.array([self.symbol(b) for _, b in self.bigrams], np.uint32),
            "bigrams": np.array([list(self.bigrams.values())], np.int16),
            "formats": np.full(Form.FORMS, Layout.IMPOSSIBLE, np.int16),  # so no names
            "weights": np.concatenate([self.rows.ravel(), self.hashed, self.linear]),
            "outside": np.zeros(self.size, np.uint8),
            "entity_weights": np.zeros((Label.CHAIN_LABELS + 1, Layout.LANES), np.int16),
        }
        settings = {"learned": True, "string_rows": self.size, "rules": Rules.NUMBERS}
        settings |= dict.fromkeys(["outright", "split_names", "clues", "name_floor"], 0)
        settings |= {"backoff": BACKOFF, "unseen": 3000, "threshold": threshold}
        return Segmenter(arrays, settings)

    def best(self, hints=None, beam=20):
        """The words, and their total."""
        segmenter = self.segmenter()
        words = np.frombuffer(segmenter.segment(TEXT, hints, beam), WORD_DTYPE)
        path = [row for row in segmenter.explain(TEXT, hints, beam) if row.chosen]
        assert [row.end for row in path] == words["end"].tolist()
        return " ".join(TEXT[row.start : row.end] for row in path), path[-1].total


def test_unigrams_back_off():
    assert Toy().best() == ("東京 都", -(600 + BACKOFF) - (400 + BACKOFF))


def test_a_bigram_replaces_the_unigram():
    toy = Toy()
    toy.bigrams["東", "京都"] = 50
    assert toy.best() == ("東 京都", -(500 + BACKOFF) - 50)


def test_a_string_scores_the_positions_of_its_units():
    toy = Toy()
    # The quarters of a pair's row are for the unit before it, its two, and the one after.
    row = toy.rows[toy.nodes["京都"]]
    row[0, Position.SINGLE], row[1, Position.BEGIN], row[2, Position.END] = 30, 80, 91
    assert toy.best() == ("東 京都", -(500 + BACKOFF) - (700 + BACKOFF) + 30 + 80 + 91)
    row[2, Position.END] = 89
    assert toy.best() == ("東京 都", -1200)


def test_features_of_words_and_pairs_add_up():
    toy = Toy(language_model=False)
    toy.set_feature(WORD_ITSELF, WordClass.WORD, toy.nodes["東京"], 40)
    toy.set_feature(WORD_ITSELF, WordClass.WORD, toy.nodes["都"], 5)
    assert toy.best() == ("東京 都", 40 + 5)
    toy.set_feature(PAIR_WORDS, toy.symbol("京"), toy.symbol("都"), 60)
    assert toy.best() == ("東 京 都", 60 + 5)
    # After two units 東京 leads, and a beam of one keeps nothing else.
    assert toy.best(beam=1) == ("東京 都", 40 + 5)


@pytest.mark.parametrize(
    ("bonus", "expected"),
    [(199, ("東京 都", -1200)), (201, ("東 京都", -1400 + 201)), (None, ("東 京都", -1400))],
)
def test_a_hint_is_a_bonus_or_a_must(bonus, expected):
    assert Toy().best([(1, 3, bonus)]) == expected


@pytest.mark.parametrize(("threshold", "kept"), [(99, False), (100, True)])
def test_spans_far_below_the_best_positions_are_pruned(threshold, kept):
    toy = Toy()
    toy.rows[toy.nodes["東京"], 1, Position.BEGIN] = 100
    spans = {(row.start, row.end) for row in toy.segmenter(threshold).explain(TEXT)}
    assert ((1, 3) in spans) == kept
