"""Training and measuring the identification of a Latin name's origin."""

import csv
import random
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from importlib import import_module
from pathlib import Path

import numpy as np

from ..._model.archive import Archive
from ..._transliteration.models import NameModels
from ..._transliteration.ngrams import LETTERS, count_ngrams, encode_letters
from ..._transliteration.origin import ORDER, ORIGINS, ROLES
from ..._transliteration.scripts import latin_words
from ..lexicons import cedict, cedpane, census, edict, mandarin, unihan
from ..sources import Sources
from .japanese_names import held_out_people, people_with_readings, wikidata_people
from .pairs import foreign_full_names, han_pairs, katakana_pairs
from .romanization import hanyu, korean, korean_surname, tongyong, wade_giles
from .splits import DEV, TEST, TRAIN, bucket, split_of

_Parts = tuple[list[str], list[str]]  # surnames and given names, repeated by frequency
# Relative to the project folder.
GIVEN_NAMES = Path("assets/given_gender_count.tsv")
_SAMPLES = 30000
_CHINESE = re.compile("Chin|Taiwan|PRC|dynasty")
_ABROAD = re.compile("Japan|Korea|Hong Kong|mission|Jesuit|Brit|US|Americ")
_PERSON = re.compile(r"([A-Z][a-zü']+(?: [A-Z][a-zü']+(?:-[A-Za-z']+)?){1,2})(?: \(|,|/|$)")


def build_origin(sources: Sources) -> Archive:
    rng = random.Random(0)
    parts = {
        "ja": _japanese(sources, rng),
        "zh": _chinese(sources, rng, TRAIN, _SAMPLES),
        "ko": _korean(sources, rng, TRAIN, _SAMPLES),
    }
    parts["other"] = _other(sources, parts)
    arrays: dict[str, np.ndarray] = {}
    for origin in ORIGINS:
        for role, words in zip(ROLES, parts[origin], strict=True):
            arrays |= count_ngrams(map(encode_letters, words), LETTERS, ORDER, f"{origin}.{role}")
    return Archive({}, arrays)


def _japanese(sources: Sources, rng: random.Random) -> _Parts:
    """Long vowels are dropped, written out, or marked with h."""
    held_out = {person.kanji for person in held_out_people(sources)}
    parts: _Parts = ([], [])
    for person in people_with_readings(sources):
        if person.kanji not in held_out:
            for words, word in zip(parts, person.words, strict=True):
                style = rng.choices((r"\1\2", r"\g<0>", "h"), (7, 2, 1))[0]
                if style == "h":
                    word, style = re.sub("o[ou]", "oh", word), r"\1\2"
                words.append(re.sub("(o)[ou](?!e)|(u)u", style, word))
    return parts


def _taiwanese_given_names(split: str) -> list[str]:
    lines = GIVEN_NAMES.read_text("utf-8").splitlines()
    names = [(name, int(count)) for name, _, count in map(str.split, lines)]
    return [
        n for n, count in names if len(n) <= 2 and split_of(n, 5) == split for _ in range(count)
    ]


def _chinese(sources: Sources, rng: random.Random, split: str, size: int) -> _Parts:
    """Taiwanese names, romanized by rule."""
    pinyin = mandarin(sources)
    lines = sources.file("names/taiwan_surnames_112.csv").read_text("utf-8").splitlines()[1:]
    rows = [row for row in csv.reader(lines) if all(c in pinyin for c in row[1])]
    # Flattened, because other regions favour other surnames.
    weights = [int(row[2]) ** 0.6 for row in rows]
    pool = [n for n in _taiwanese_given_names(split) if all(c in pinyin for c in n)]
    surnames, given_names = [], []
    for (_, surname, _), given in zip(
        rng.choices(rows, weights, k=size), rng.choices(pool, k=size), strict=True
    ):
        system = rng.choices((hanyu, wade_giles, tongyong), (9, 9, 1))[0]
        spelled = "".join(system(pinyin[c]) for c in surname)
        surnames.append("lee" if spelled == "li" and system is not hanyu else spelled)
        hyphen = rng.random() < (0.1 if system is hanyu else 0.85)
        given = given[0] if rng.random() < 0.15 else given
        given_names.append(("-" * hyphen).join(system(pinyin[c]) for c in given))
    return surnames, given_names


def _korean(sources: Sources, rng: random.Random, split: str, size: int) -> _Parts:
    """Faker's few names, their syllables recombined, and Taiwanese names read in Korean."""
    sources.python("faker", "providers")
    provider = import_module("faker.providers.person.ko_KR").Provider
    hangul = {c: values[0][0] for c, values in unihan(sources, "Readings")["kHangul"].items()}
    real = [name for name in provider.first_names if split_of(name, 15) == split]
    borrowed = [
        "".join(hangul[c] for c in name)
        for name in _taiwanese_given_names(split)
        if all(c in hangul for c in name)
    ]
    shares = [share**0.8 for share in provider.last_names.values()]
    surnames = [
        korean_surname(s, rng) for s in rng.choices(list(provider.last_names), shares, k=size)
    ]
    given_names = []
    for _ in range(size):
        mixed = rng.choice(rng.choice(real)) + rng.choice(rng.choice(real))
        options = (rng.choice(real), mixed, rng.choice(borrowed))
        name = rng.choices(options, (3, 4, 3))[0] if split == TRAIN else options[0]
        name = name[0] if split == TRAIN and rng.random() < 0.15 else name
        given_names.append(("-" * (rng.random() < 0.7)).join(korean(s, rng) for s in name))
    return surnames, given_names


def _other(sources: Sources, asian: Mapping[str, _Parts]) -> _Parts:
    """These lists hold East Asian names too, which are removed as far as they are known."""
    counts = Counter(word for parts in asian.values() for words in parts for word in words)
    known = {word.replace("-", "") for word, count in counts.items() if count > 2}
    people = [name for name in foreign_full_names(sources) if split_of(" ".join(name), 10) == TRAIN]
    assorted = sorted({w for _, w in han_pairs(sources) + katakana_pairs(sources, "enamdict")})
    surnames = [
        *_repeat(census(sources, "all.last"), 1e-5),
        *assorted[::2],
        *(n[-1] for n in people),
    ]
    surnames = [word for word in surnames if word not in known]
    given_names = [w for w in (*assorted[1::4], *(n[0] for n in people)) if w not in known]
    # Whoever Japan writes in katakana is foreign, even with a surname that Japanese share.
    japanese = set(asian["ja"][0]) & known
    surnames += [name[-1] for name in people if name[-1] in japanese]
    for file in ("male.first", "female.first"):
        given_names += _repeat(census(sources, file), 1e-5)
    return surnames, given_names


def _repeat(shares: Mapping[str, float], unit: float) -> Iterator[str]:
    return (name for name, share in shares.items() for _ in range(round((share / unit) ** 0.6)))


def _dictionary_people(sources: Sources) -> dict[str, set[str]]:
    """Chinese and Korean people as dictionaries spell them. None is used in training."""
    people: dict[str, set[str]] = {"zh": set(), "ko": set()}
    for entry in (*cedict(sources), *cedpane(sources), *edict(sources, "enamdict")):
        match = _PERSON.match(entry.senses.removeprefix("(h) "))
        full_name = re.fullmatch(r"[A-Z]\S+[ _][A-Z]\S+( [a-z]\S+)?", entry.reading)
        dated = re.search(r"\(\d{3,4}[-.]|president|leader", entry.senses)
        if not match or not dated or len(entry.headword) > 3:
            continue
        if "Korea" in entry.senses and not re.search("Japan|Chin", entry.senses):
            if full_name or re.fullmatch("[ァ-ヺー・]+", entry.reading):
                people["ko"].add(match[1])
        elif full_name and _CHINESE.search(entry.senses) and not _ABROAD.search(entry.senses):
            people["zh"].add(match[1])
    return people


def evaluation_names(sources: Sources, split: str) -> dict[str, list[str]]:
    """Full names by set. A set's name begins with its origin."""
    names = {"ja": [person.label for person in wikidata_people(sources)[split]]}
    for origin, people in _dictionary_people(sources).items():
        half = [n for n in sorted(people) if (TEST if bucket(n.lower()[:6]) < 60 else DEV) == split]
        names[origin] = half
    foreign = map(" ".join, foreign_full_names(sources))
    names["other"] = [name for name in foreign if split_of(name, 10) == split]
    rng = random.Random(1)
    for origin, generate in (("zh", _chinese), ("ko", _korean)):
        parts = generate(sources, rng, split, 500)
        names[f"{origin}_generated"] = [f"{a} {b}" for a, b in zip(*parts, strict=True)]
    return names


def evaluate_origin(sources: Sources, models: NameModels, split: str) -> dict[str, float]:
    figures: dict[str, float] = {}
    for name, people in evaluation_names(sources, split).items():
        origin, full = name.split("_")[0], [latin_words(person) for person in people]
        figures[f"origin.{name}.count"] = len(people)
        for form, inputs in (("full_name", full), ("one_word", [[w] for n in full for w in n])):
            right = sum(models.origin.classify(words) == origin for words in inputs)
            figures[f"origin.{name}.{form}"] = right / len(inputs)
    for form in ("full_name", "one_word"):
        figures[f"origin.mean.{form}"] = sum(figures[f"origin.{o}.{form}"] for o in ORIGINS) / 4
    return figures
