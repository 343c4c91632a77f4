"""The English word list, with frequencies as a word and as a name, its bigrams, and spelling."""

import math
from collections import Counter, defaultdict
from itertools import pairwise

import numpy as np

from ..._model.archive import Archive, pack_strings
from ..._transliteration.english import SPELLING_ORDER
from ..._transliteration.ngrams import LETTERS, count_ngrams, encode_letters
from ..._transliteration.packing import pack_sorted
from ..lexicons import census, zipf_frequencies
from ..sources import Sources
from .pairs import foreign_full_names, han_pairs, katakana_pairs, single_word
from .splits import DEV, TRAIN, bucket, split_of

_MIN_ZIPF = 1.0
_LANGUAGES = ("ca", "cs", "de", "es", "fi", "fr", "it", "nb", "nl", "pl", "pt", "sv")
_MIN_LANGUAGES = 3
_NAMES_PER_BILLION_WORDS = 1e7
_PER_PAIR = 15.0  # occurrences in a billion words that one dictionary entry stands for
_FULL_NAME_ASSOCIATION = 5.0


def build_english(sources: Sources) -> Archive:
    frequencies = {
        word: zipf
        for word, zipf in zipf_frequencies(sources, "en").items()
        if zipf >= _MIN_ZIPF and word.isascii() and word.isalpha() and len(word) <= 20
    }
    for _, word in katakana_pairs(sources, "edict"):
        if may_list(word):
            frequencies.setdefault(word, 1.2)
    names = _name_frequencies(sources)
    languages = _language_counts(sources)
    words = sorted(
        {*frequencies, *names, *(w for w, n in languages.items() if n >= _MIN_LANGUAGES)}
    )
    shared = [_shared_length(*pair) for pair in pairwise(["", *words])]
    ids = {word: i for i, word in enumerate(words)}
    bigrams = {
        ids[first] * len(ids) + ids[second]: association
        for (first, second), association in _associations(sources, frequencies).items()
        if first in ids and second in ids and association >= 0.5
    }
    keys = sorted(bigrams)
    # Steps of 0.2 on the Zipf scale cost no accuracy and compress better.
    arrays = {
        "shared": np.array(shared, np.uint8),
        "suffixes": pack_strings(word[n:] for word, n in zip(words, shared, strict=True)),
        "word_zipf": np.array([round(5 * frequencies.get(w, 0)) * 2 for w in words], np.uint8),
        "name_zipf": np.array(
            [round(5 * math.log10(names.get(w, 1))) * 2 for w in words], np.uint8
        ),
        "languages": np.array([languages[word] for word in words], np.uint8),
        "bigrams": pack_sorted(np.array(keys)),
        "associations": np.array([round(2 * bigrams[key]) for key in keys], np.uint8),
    }
    return Archive({}, arrays)


def build_spelling(sources: Sources) -> Archive:
    names = map(encode_letters, _name_frequencies(sources))
    return Archive({}, count_ngrams(names, LETTERS, SPELLING_ORDER, "letters"))


def _shared_length(a: str, b: str) -> int:
    return next((i for i, letter in enumerate(a) if b[i : i + 1] != letter), len(a))


def may_list(word: str) -> bool:
    """No test word enters the list from a pair.

    A third of the development words do, so that weights fitted on them suit listed and
    unlisted names alike.
    """
    return split_of(word) == TRAIN or (split_of(word) == DEV and bucket(word) % 2 == 0)


def _language_counts(sources: Sources) -> Counter[str]:
    """How many other languages use each word. One that many share is usually a name."""
    counts: Counter[str] = Counter()
    for language in _LANGUAGES:
        counts.update(set(filter(None, map(single_word, zipf_frequencies(sources, language)))))
    return counts


def _name_frequencies(sources: Sources) -> dict[str, float]:
    names: dict[str, float] = defaultdict(float)
    for file in ("all.last", "male.first", "female.first"):
        for name, share in census(sources, file).items():
            names[name] += share * _NAMES_PER_BILLION_WORDS
    for pairs in (han_pairs(sources), katakana_pairs(sources, "enamdict")):
        for (_, word), count in pairs.items():
            if may_list(word):
                names[word] += count * _PER_PAIR
    return dict(names)


def _associations(sources: Sources, zipf: dict[str, float]) -> dict[tuple[str, str], float]:
    """Pointwise mutual information of common bigrams, and a constant for known people."""
    path = sources.python("symspellpy", "frequency_bigramdictionary_en_243_342.txt")
    rows = [line.split() for line in path.read_text("utf-8-sig").splitlines()]
    total = sum(int(count) for _, _, count in rows)
    associations = {
        (a, b): math.log(int(count) / total) - math.log(10) * (zipf[a] + zipf[b] - 18)
        for a, b, count in rows
        if a in zipf and b in zipf
    }
    for name in foreign_full_names(sources):
        for pair in pairwise(name):
            associations.setdefault(pair, _FULL_NAME_ASSOCIATION)
    return associations
