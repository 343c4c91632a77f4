import math
import random
from itertools import pairwise

import numpy as np
import pytest

from spacy_zhtw_seg._training.transliteration.alignment import align
from spacy_zhtw_seg._training.transliteration.kana import romanize
from spacy_zhtw_seg._training.transliteration.linear import train_crf, train_perceptron
from spacy_zhtw_seg._training.transliteration.romanization import wade_giles
from spacy_zhtw_seg._transliteration.katakana_splitter import best_path
from spacy_zhtw_seg._transliteration.ngrams import NgramModel, count_ngrams
from spacy_zhtw_seg._transliteration.semi_markov import SpanGraph, marginals

SPANS = [(start, end) for end in range(1, 5) for start in range(end)]


def paths(start=0):
    if start == 4:
        return [[]]
    return [[i, *rest] for i, (a, b) in enumerate(SPANS) if a == start for rest in paths(b)]


@pytest.mark.parametrize("seed", range(10))
def test_search_agrees_with_enumeration(seed):
    rng = random.Random(seed)
    links = rng.sample(sorted({step for path in paths() for step in pairwise(path)}), 4)
    scores = [rng.uniform(-2, 2) for _ in SPANS] + [rng.uniform(0, 2) for _ in links]
    rows = [
        path + [len(SPANS) + links.index(step) for step in pairwise(path) if step in links]
        for path in paths()
    ]
    weights = [math.exp(sum(scores[row] for row in used)) for used in rows]
    expected = [
        sum(w for w, used in zip(weights, rows, strict=True) if row in used) / sum(weights)
        for row in range(len(scores))
    ]
    graph = SpanGraph(SPANS, links, [])
    assert best_path(SPANS, links, scores) == paths()[np.argmax(weights)]
    assert marginals(graph, scores) == pytest.approx(expected)


@pytest.mark.parametrize("train", [train_perceptron, train_crf])
def test_learners_fit_a_separable_example(train):
    graph = SpanGraph(SPANS, [], [{f"length {end - start}": 1.0} for start, end in SPANS])
    weights = train([(graph, [(0, 2), (2, 4)])] * 10)
    assert [SPANS[i] for i in best_path(SPANS, [], graph.scores(weights))] == [(0, 2), (2, 4)]


def test_ngram_probabilities_sum_to_one():
    rng = random.Random(0)
    sequences = [rng.choices(range(1, 5), k=rng.randint(1, 6)) for _ in range(30)]
    model = NgramModel(count_ngrams(sequences, 6, 3, "toy"), 6, 3, "toy")
    scores = model.score(np.arange(36)[:, None], np.arange(6))
    assert np.exp(scores).sum(axis=1) == pytest.approx(1)


def test_em_recovers_units_and_drops_noise():
    rng = random.Random(0)
    letters = {"カ": "ca", "リ": "li", "ン": "n", "ト": "to", "ス": "s", "ベ": "ber"}
    words = [rng.choices(list(letters), k=rng.randint(2, 4)) for _ in range(300)]
    expected = [[letters[sound] for sound in word] for word in words]
    pairs = [(word, "".join(units)) for word, units in zip(words, expected, strict=True)]
    assert align([*pairs, (["カ", "ト"], "street")], silent=0.1) == [*expected, None]


@pytest.mark.parametrize(
    ("kana", "romaji"),
    [("しょうへい", "syouhei"), ("ハットリ", "hattori"), ("じゅんいち", "zyun'iti")],
)
def test_kana(kana, romaji):
    assert romanize(kana) == romaji


@pytest.mark.parametrize(
    ("pinyin", "spelled"), [("xie", "hsieh"), ("guo", "kuo"), ("luo", "lo"), ("zhong", "chung")]
)
def test_wade_giles(pinyin, spelled):
    assert wade_giles(pinyin) == spelled
