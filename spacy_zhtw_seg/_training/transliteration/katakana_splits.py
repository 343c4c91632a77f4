"""Training and measuring the katakana compound splitter."""

import random
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, pairwise

import numpy as np

from ..._model.archive import Archive
from ..._transliteration.katakana_splitter import SYSTEMS, KatakanaSplitter, word_key
from ..._transliteration.models import NameModels
from ..._transliteration.packing import pack_sorted
from ..._transliteration.scripts import KATAKANA_RUN, syllables
from ..._transliteration.semi_markov import SpanGraph
from ..lexicons import edict, zipf_frequencies
from ..sources import Sources
from .linear import LabelledGraph, train_perceptron
from .pairs import katakana_compounds, katakana_pairs
from .splits import DEV, TEST, TRAIN, split_of

#: The dictionaries that list each word, and its frequency in tenths of the Zipf scale.
type _Lexicon = dict[str, tuple[int, int]]

_SINGLE_WORDS = {"edict": 6000, "enamdict": 3000}
_OTHER_ENTRY = 4
_ROUGH = str.maketrans("ァゥェォヴ", "アウエオブ", "ーッイィ")


def build_katakana_splits(sources: Sources, models: NameModels) -> Archive:
    lexicon = _lexicon(sources)
    arrays = _pack_lexicon(lexicon)
    splitter = KatakanaSplitter(arrays | _pack_weights({}), lambda: models.katakana.decoder)
    rng = random.Random(0)
    gold = _compounds(sources, TRAIN)
    for dictionary, count in _SINGLE_WORDS.items():
        gold += rng.sample(_single_words(sources, dictionary, TRAIN), count)
    others = [[w] for w, (flags, _) in lexicon.items() if flags == _OTHER_ENTRY and len(w) <= 6]
    gold += rng.sample(others, 500)  # abbreviations such as パソコン, and native words
    unlisted = [rng.choice(parts) if rng.random() < _hiding_rate(parts) else "" for parts in gold]

    def examples(system: str) -> Iterator[LabelledGraph[int]]:
        for parts, hidden in zip(gold, unlisted, strict=True):
            graph = splitter.graph(syllables("".join(parts)), system, hidden)
            yield SpanGraph(*graph), _spans(parts)

    weights: dict[int, float] = {}
    for system in SYSTEMS:
        weights |= train_perceptron(examples(system))
    return Archive({}, arrays | _pack_weights(weights))


def _pack_lexicon(lexicon: _Lexicon) -> dict[str, np.ndarray]:
    words = sorted(lexicon, key=word_key)
    return {
        "words": pack_sorted(np.array([word_key(word) for word in words])),
        "dictionaries": np.array([lexicon[word][0] for word in words], np.uint8),
        "zipf": np.array([lexicon[word][1] for word in words], np.uint8),
    }


def _pack_weights(weights: dict[int, float]) -> dict[str, np.ndarray]:
    keys = sorted(weights)
    return {
        "features": pack_sorted(np.array(keys)),
        "weights": np.array([weights[key] for key in keys], "<f2"),
    }


def _hiding_rate(parts: list[str]) -> float:
    """Every single word is in the dictionary, so most are hidden from it, as new ones are."""
    return 0.7 if len(parts) == 1 else 0.1


def _lexicon(sources: Sources) -> _Lexicon:
    """Dictionary words that are neither compounds nor held out, and corpus frequencies."""
    flags: dict[str, int] = defaultdict(int)
    held_out = _held_out_words(sources)
    for flag, dictionary in enumerate(_SINGLE_WORDS, 1):
        for word, _ in katakana_pairs(sources, dictionary):
            if word not in held_out:
                flags[word] |= flag
    excluded = held_out | set(map(_rough, katakana_compounds(sources)))
    for word, _, _ in edict(sources, "edict"):
        if KATAKANA_RUN.fullmatch(word) and excluded.isdisjoint((word, _rough(word))):
            flags.setdefault(word, _OTHER_ENTRY)
    frequencies = zipf_frequencies(sources, "ja")
    words = sorted(flags.keys() | set(filter(KATAKANA_RUN.fullmatch, frequencies)))
    return {word: (flags[word], round(5 * frequencies.get(word, 0)) * 2) for word in words}


def _held_out_words(sources: Sources) -> set[str]:
    return {word for split in (DEV, TEST) for (word,) in _single_words(sources, "edict", split)}


def _rough(word: str) -> str:
    """One key for spelling variants such as コンピューター and コンピュータ."""
    return word.translate(_ROUGH)


def _compounds(sources: Sources, split: str) -> list[list[str]]:
    return [
        parts
        for word, parts in katakana_compounds(sources).items()
        if split_of(_rough(word), 10) == split
    ]


def _single_words(sources: Sources, dictionary: str, split: str) -> list[list[str]]:
    """Entries glossed by one word, in a split only if all their Latin words are."""
    splits = defaultdict(set)
    for name in _SINGLE_WORDS:
        for word, latin in katakana_pairs(sources, name):
            splits[word].add(split_of(latin))
    words = dict.fromkeys(word for word, _ in katakana_pairs(sources, dictionary))
    return [[word] for word in words if splits[word] == {split}]


def _spans(parts: list[str]) -> list[tuple[int, int]]:
    return list(pairwise([0, *accumulate(len(syllables(part)) for part in parts)]))


def evaluate_katakana_splits(sources: Sources, models: NameModels, split: str) -> dict[str, float]:
    sets = {
        "compounds": _compounds(sources, split),
        "words": _single_words(sources, "edict", split),
    }
    figures: dict[str, float] = {}
    for name, gold in sets.items():
        figures[f"split.{name}.count"] = len(gold)
        for system in SYSTEMS:
            wrong = matched = predicted = 0
            for parts in gold:
                ends = models.katakana_splitter.split(syllables("".join(parts)), system)
                spans = set(pairwise([0, *ends]))
                wrong += spans != set(_spans(parts))
                matched += len(spans.intersection(_spans(parts)))
                predicted += len(spans)
            figures[f"split.{name}.{system}.error_rate"] = wrong / len(gold)
            figures[f"split.{name}.{system}.f"] = 2 * matched / (predicted + sum(map(len, gold)))
    return figures
