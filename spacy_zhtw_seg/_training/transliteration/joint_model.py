"""Training and measuring back-transliteration."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping

import numpy as np

from ..._model.archive import Archive, pack_strings
from ..._transliteration.english import English
from ..._transliteration.joint_model import ORDER, RANKING_FEATURES, WORD_FEATURES, JointModel
from ..._transliteration.latin_speller import LatinSpeller
from ..._transliteration.models import NameModels
from ..._transliteration.ngrams import count_ngrams
from ..._transliteration.scripts import syllables
from ..lexicons import cedpane, mandarin
from ..sources import Sources
from .alignment import align
from .english import may_list
from .pairs import Pairs, han_pairs, is_foreign_name, katakana_pairs
from .splits import DEV, TRAIN, split_of

_Symbols = Callable[[str], list[str]]
_MAX_SYMBOLS = 14
_SILENT_HAN, _SILENT_KANA = 0.002, 0.1


def build_han(sources: Sources, models: NameModels) -> Archive:
    fold = models.variants
    sound_of = {c: sound for c, sound in mandarin(sources).items() if fold(c) == c}
    # In names a character may not have its usual reading: 什 is shi.
    heard: dict[str, Counter[str]] = defaultdict(Counter)
    for entry in filter(is_foreign_name, cedpane(sources)):
        sounds = re.findall("[a-z]+", entry.reading.lower().replace("u:", "v"))
        if len(sounds) == len(entry.headword):
            for char, sound in zip(fold(entry.headword), sounds, strict=True):
                heard[char][sound] += 1
    sound_of |= {char: sounds.most_common(1)[0][0] for char, sounds in heard.items()}
    return _train(han_pairs(sources), lambda word: list(fold(word)), sound_of, models.english)


def build_katakana(sources: Sources, models: NameModels) -> Archive:
    pairs = katakana_pairs(sources, "enamdict") + katakana_pairs(sources, "edict")
    return _train(pairs, syllables, {}, models.english)


def _train(pairs: Pairs, cut: _Symbols, sound_of: Mapping[str, str], english: English) -> Archive:
    examples = sorted({(tuple(cut(a)), b) for a, b in pairs if split_of(b) == TRAIN})
    examples = [(symbols, word) for symbols, word in examples if len(symbols) <= _MAX_SYMBOLS]
    sounds = [[sound_of.get(symbol, symbol) for symbol in symbols] for symbols, _ in examples]
    alignments = align(
        [(source, word) for source, (_, word) in zip(sounds, examples, strict=True)],
        _SILENT_HAN if sound_of else _SILENT_KANA,
    )
    aligned = [
        (symbols, list(zip(source, letters, strict=True)))
        for (symbols, _), source, letters in zip(examples, sounds, alignments, strict=True)
        if letters
    ]
    counts = Counter(unit for _, units in aligned for unit in units)
    # The decoder needs the units of a sound together, and is quickest with the commonest first.
    inventory = [("", ""), *sorted(counts, key=lambda unit: (unit[0], -counts[unit]))]
    ids = {unit: i for i, unit in enumerate(inventory)}
    sequences = [[ids[unit] for unit in units] for _, units in aligned]
    arrays = count_ngrams(sequences, len(inventory), ORDER, "units") | {
        "sounds": pack_strings(sound for sound, _ in inventory),
        "letters": pack_strings(letters for _, letters in inventory),
        "counts": np.array([counts[unit] for unit in inventory], "<u4"),
    }
    homophones: dict[str, str] = defaultdict(str)
    for char, sound in sound_of.items():
        homophones[sound] += char
    sightings: dict[str, Counter[int]] = defaultdict(Counter)
    for (symbols, _), sequence in zip(aligned if sound_of else [], sequences, strict=False):
        for symbol, unit in zip(symbols, sequence, strict=True):
            sightings[symbol][unit] += 1
    meta = {
        "homophones": dict(homophones),
        "sightings": {c: [list(seen), list(seen.values())] for c, seen in sightings.items()},
        "english_weights": [0.0] * WORD_FEATURES,
        "ranking_weights": [0.0] * RANKING_FEATURES,
    }
    speller = LatinSpeller(JointModel(Archive(meta, arrays)), english)
    lists = []
    for (source, word), count in pairs.items():
        if split_of(word) == DEV:
            spellings, features, _ = speller.candidates(cut(source))
            if word in spellings:
                lists.append((features, spellings.index(word), min(count, 20)))
    # Projection scores too many hypotheses to afford more than the English features.
    width = 1 + WORD_FEATURES
    quick = _fit_ranking([(features[:, :width], gold, count) for features, gold, count in lists])
    fitted = {
        "english_weights": (quick[1:] / quick[0]).round(3).tolist(),
        "ranking_weights": _fit_ranking(lists).round(3).tolist(),
    }
    return Archive(meta | fitted, arrays)


def _fit_ranking(lists: list[tuple[np.ndarray, int, int]]) -> np.ndarray:
    """Logistic regression over candidate lists by Newton's method."""
    weights = np.zeros(lists[0][0].shape[1])
    weights[0] = 0.5
    for _ in range(20):
        gradient, hessian = -weights, np.eye(len(weights))
        for features, gold, count in lists:
            scores = features @ weights
            chances = np.exp(scores - np.logaddexp.reduce(scores))
            centred = features - chances @ features
            gradient += count * centred[gold]
            hessian += count * (centred.T * chances) @ centred
        step = np.linalg.solve(hessian, gradient)
        weights += step / max(1.0, float(np.linalg.norm(step)))
    return weights


def evaluate_back_transliteration(
    sources: Sources, models: NameModels, split: str
) -> dict[str, float]:
    """No held-out pair is filtered out as noise, so some cannot be got right."""
    tasks: list[tuple[str, Pairs, LatinSpeller, _Symbols]] = [
        ("han", han_pairs(sources), models.han, lambda word: list(models.variants(word))),
        ("katakana_names", katakana_pairs(sources, "enamdict"), models.katakana, syllables),
        ("katakana_words", katakana_pairs(sources, "edict"), models.katakana, syllables),
    ]
    figures: dict[str, float] = {}
    for task, pairs, speller, cut in tasks:
        references = defaultdict(set)
        for source, word in pairs:
            if split_of(word) == split and not may_list(word):
                references[tuple(cut(source))].add(word)
        hits: Counter[str] = Counter()
        for symbols, gold in references.items():
            spellings, features, _ = speller.candidates(symbols)
            full, joint = features @ speller.model.ranking_weights, features[:, 0]
            for system, scores in (("", full), ("joint_only_", joint)):
                ranked = [spellings[i] for i in np.argsort(-scores, kind="stable")]
                for k in (1, 10):
                    hits[f"{system}top{k}"] += not gold.isdisjoint(ranked[:k])
        figures[f"back.{task}.count"] = len(references)
        figures |= {f"back.{task}.{name}": n / len(references) for name, n in hits.items()}
    return figures
