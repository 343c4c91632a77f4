"""Training and measuring the finder of name parts in Han text.

No corpus marks the parts of undotted names, so examples are made by putting names between
ordinary words.
"""

import math
import random
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, pairwise

import numpy as np

from ..._model.archive import Archive, pack_strings
from ..._transliteration.han_parts import PROJECTED, SOURCE_ONLY, HanPartFinder
from ..._transliteration.models import NameModels
from ..._transliteration.scripts import HAN_RUN
from ..lexicons import cedict, phrases
from ..sources import Sources
from .linear import train_crf
from .pairs import han_pairs
from .splits import DEV, TEST, TRAIN, split_of

_PartedName = tuple[str, list[tuple[int, int]]]
_EXAMPLES = 7000
_COMMON_WORDS = 12000


def build_han_parts(sources: Sources, models: NameModels) -> Archive:
    fold = models.variants
    words = _ordinary_words(sources)
    characters: Counter[str] = Counter()
    for word, count in words.items():
        for char in fold(word):
            characters[char] += count
    total = characters.total()
    common = [fold(word) for word, _ in words.most_common() if len(word) == 2][:_COMMON_WORDS]
    meta = {"characters": "".join(characters), "words": " ".join(sorted(set(common)))}
    arrays = {"unigrams": np.array([math.log(n / total) for n in characters.values()], "<f2")}
    arrays |= _pack({}, PROJECTED) | _pack({}, SOURCE_ONLY)
    finder = HanPartFinder(Archive(meta, arrays), models.han, fold)
    # Development names stand for those that the joint model has not seen.
    rng = random.Random(0)
    tested = {part for name in _dotted_names(sources, TEST) for part in name}
    parts = []
    for split in (TRAIN, DEV):
        pairs = {
            han: min(count, 30)
            for (han, latin), count in han_pairs(sources).items()
            if split_of(latin) == split and len(han) > 1 and han not in tested
        }
        parts += rng.choices(list(pairs), list(pairs.values()), k=_EXAMPLES)
    names = [rng.sample(parts, rng.choice((0, 1, 1, 2, 2))) for _ in range(_EXAMPLES)]
    runs = list(_in_context(names, words))
    runs += [(clause, []) for clause in rng.sample(_everyday_clauses(sources, TRAIN), 2500)]
    for system in (PROJECTED, SOURCE_ONLY):
        examples = ((finder.graph(run, system), _path(len(run), gold)) for run, gold in runs)
        arrays |= _pack(train_crf(examples), system)
    return Archive(meta, arrays)


def _pack(weights: dict[str, float], system: str) -> dict[str, np.ndarray]:
    names = sorted(weights)
    return {
        f"{system}.features": pack_strings(names),
        f"{system}.weights": np.array([weights[name] for name in names], "<f2"),
    }


def _ordinary_words(sources: Sources) -> Counter[str]:
    common = {entry.headword for entry in cedict(sources) if entry.reading.islower()}
    counts = dict(phrases(sources)).items()
    return +Counter({w: n for w, n in counts if w in common and HAN_RUN.fullmatch(w)})


def _in_context(names: list[list[str]], words: Counter[str]) -> Iterator[_PartedName]:
    """Each name with up to two words on each side. No name gives ordinary words alone."""
    rng = random.Random(0)
    # Flattened, since the counts of single characters include their uses inside words.
    vocabulary, weights = list(words), list(accumulate(n**0.75 for n in words.values()))
    for parts in names:
        left, right = (
            "".join(rng.choices(vocabulary, cum_weights=weights, k=rng.randint(not parts, 2)))
            for _ in range(2)
        )
        offsets = accumulate(map(len, parts), initial=len(left))
        yield left + "".join(parts) + right, list(pairwise(offsets))


def _everyday_clauses(sources: Sources, split: str) -> list[str]:
    """Real text in which foreign names are rare enough to ignore."""
    runs = set(HAN_RUN.findall(sources.file("raw/moztw_sentences.txt").read_text("utf-8")))
    return sorted(run for run in runs if 6 <= len(run) <= 16 and split_of(run, 5) == split)


def _path(length: int, parts: list[tuple[int, int]]) -> list[tuple[int, int]]:
    outside = [i for i in range(length) if not any(start <= i < end for start, end in parts)]
    return sorted(parts + [(i, i + 1) for i in outside])


def _dotted_names(sources: Sources, split: str) -> list[list[str]]:
    """No dotted entry is trained on, although its parts may have entries of their own."""
    names = sorted({entry.headword for entry in cedict(sources) if "·" in entry.headword})
    return [
        name.split("·")
        for name in names
        if HAN_RUN.fullmatch(name.replace("·", ""))
        and (split_of(name, 33) == DEV) == (split == DEV)
    ]


def evaluate_han_parts(sources: Sources, models: NameModels, split: str) -> dict[str, float]:
    words, dotted = _ordinary_words(sources), _dotted_names(sources, split)
    trained = {han for han, latin in han_pairs(sources) if split_of(latin) != split}
    unseen = sorted({han for han, _ in han_pairs(sources) if len(han) > 1} - trained)
    sets = {
        "dotted": [
            ("".join(n), list(pairwise(accumulate(map(len, n), initial=0)))) for n in dotted
        ],
        "dotted_in_context": list(_in_context(dotted, words)),
        "unseen_in_context": list(_in_context([[name] for name in unseen], words)),
    }
    figures: dict[str, float] = {}
    for name, runs in sets.items():
        figures[f"han_parts.{name}.count"] = len(runs)
        for system in (SOURCE_ONLY, PROJECTED):
            found = [{part[:2] for part in models.han_parts.find(run, system)} for run, _ in runs]
            matched = sum(len(a.intersection(b)) for a, (_, b) in zip(found, runs, strict=True))
            figures[f"han_parts.{name}.{system}.precision"] = matched / sum(map(len, found))
            figures[f"han_parts.{name}.{system}.recall"] = matched / sum(len(b) for _, b in runs)
    clauses = _everyday_clauses(sources, split)
    figures["han_parts.everyday.count"] = len(clauses)
    for system in (SOURCE_ONLY, PROJECTED):
        flagged = sum(bool(models.han_parts.find(clause, system)) for clause in clauses)
        figures[f"han_parts.everyday.{system}.flagged"] = flagged / len(clauses)
    return figures
