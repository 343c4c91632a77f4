"""Building the tables for romaji to kanji."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import groupby, pairwise

import numpy as np

from ..._model.archive import Archive, pack_strings, with_prefix
from ..._transliteration.kanji_generator import EDGE, MAX_READING
from ..._transliteration.kanji_speller import name_hashes
from ..._transliteration.models import NameModels
from ..._transliteration.packing import pack_sorted
from ..._transliteration.romaji import long_vowels, loose_key, readings
from ..sources import Sources
from .japanese_names import (
    Person,
    held_out_people,
    name_dictionary,
    people_with_readings,
    people_without_readings,
    word_keys,
)
from .kana import kanji_readings

_Entry = tuple[str, str]  # spelling and reading
_key = cache(loose_key)
_DISCOUNT = 0.6
_MODEL_PEOPLE = 60000  # how many people the character model's opinion is worth
# By `name_dictionary` flag: how many people a listing stands for.
_LISTING = {1: 0.02, 2: 0.15, 4: 0.02}


def _cut(spelling: str, reading: str, table: Mapping[str, set[str]]) -> list[str] | None:
    """The reading of each kanji, or None if the name's reading is irregular."""
    keys = table.get(spelling[0], set())
    if len(spelling) == 1:
        return [_key(reading)] if _key(reading) in keys else None
    later = spelling[0] + spelling[2:] if spelling[1] == "々" else spelling[1:]
    for end in range(min(len(reading) - 1, MAX_READING), 0, -1):
        key = _key(reading[:end])
        if key in keys and (rest := _cut(later, reading[end:], table)):
            return [key, *rest]
    return None


class _CharacterModel:
    """Kanji bigrams and readings, counted over distinct names so as to suit unseen ones."""

    def __init__(self, weights: Mapping[_Entry, float], table: Mapping[str, set[str]]) -> None:
        self.bigrams: dict[str, float] = defaultdict(float)
        self.unigrams: dict[str, float] = defaultdict(float)
        self.emissions: dict[tuple[bool, str, str], float] = defaultdict(float)
        self._totals: dict[tuple[bool, str], float] = defaultdict(float)
        self._units: dict[_Entry, list[str] | None] = {}
        self._table = table
        for entry, weight in weights.items():
            for a, b in pairwise(EDGE + entry[0] + EDGE):
                self.bigrams[a + b] += weight
                self.unigrams[b] += weight
            for i, (kanji, key) in enumerate(zip(entry[0], self._align(entry) or (), strict=False)):
                self.emissions[not i, kanji, key] += weight
                self._totals[not i, kanji] += weight
        self._total = sum(self.unigrams.values())
        self._reserved: dict[str, float] = defaultdict(float)
        for pair, count in self.bigrams.items():
            self._reserved[pair[0]] += 0.75 * min(count, 1)

    def _align(self, entry: _Entry) -> list[str] | None:
        if entry not in self._units:
            self._units[entry] = _cut(*entry, self._table)
        return self._units[entry]

    def backoff(self, kanji: str) -> float:
        return (self._reserved.get(kanji, 0) + 0.5) / (self.unigrams.get(kanji, 0) + 0.5)

    def unigram(self, kanji: str) -> float:
        return (self.unigrams.get(kanji, 0) + 0.01) / self._total

    def transition(self, a: str, b: str) -> float:
        count = self.bigrams.get(a + b, 0)
        seen = (count - 0.75 * min(count, 1)) / (self.unigrams.get(a, 0) + 0.5)
        return seen + self.backoff(a) * self.unigram(b)

    def emission(self, first: bool, kanji: str, key: str) -> float:
        count = self.emissions.get((first, kanji, key), 0)
        return (count + 0.01) / (self._totals.get((first, kanji), 0) + 0.5)

    def spelling(self, spelling: str) -> float:
        return math.prod(self.transition(a, b) for a, b in pairwise(EDGE + spelling + EDGE))

    def reading(self, entry: _Entry) -> float:
        """P(reading | spelling), with a constant for irregular readings."""
        keys = self._align(entry)
        if keys is None:
            return 0.002
        return math.prod(self.emission(not i, entry[0][i], key) for i, key in enumerate(keys))

    def arrays(self) -> dict[str, np.ndarray]:
        models = {
            "bigrams": {pair: self.transition(pair[0], pair[1]) for pair in self.bigrams},
            "unigrams": {kanji: self.unigram(kanji) for kanji in self.unigrams},
            "backoff": {kanji: self.backoff(kanji) for kanji in self.unigrams},
        }
        arrays: dict[str, np.ndarray] = {}
        for name, table in models.items():
            arrays |= _pack_costs(name, sorted(table.items()))
        for first, name in ((True, "first_readings"), (False, "later_readings")):
            units = [(kanji, key) for at, kanji, key in self.emissions if at == first]
            units.sort(key=lambda unit: (unit[1], -self.emissions[first, unit[0], unit[1]]))
            arrays |= _pack_costs(name, [(c + k, self.emission(first, c, k)) for c, k in units])
        return arrays


def _pack_costs(name: str, rows: list[tuple[str, float]]) -> dict[str, np.ndarray]:
    costs = [min(255, round(-8 * math.log(min(p, 1)))) for _, p in rows]
    return {name: pack_strings(key for key, _ in rows), f"{name}.costs": np.array(costs, np.uint8)}


def build_kanji(sources: Sources, models: NameModels) -> Archive:
    fold, dictionary = models.variants, name_dictionary(sources)
    held_out = {fold(person.kanji) for person in held_out_people(sources)}
    people = [p for p in people_with_readings(sources) if fold(p.kanji) not in held_out]
    people = list({person.kanji: person for person in people}.values())
    names = {p.kanji for p in people}
    unread = sorted(
        {n for n in people_without_readings(sources) if fold(n) not in held_out} - names
    )
    table = {kanji: set(map(_key, forms)) for kanji, forms in kanji_readings(sources).items()}
    with_readings = list(_divide_read(people, dictionary, table))
    read = {role: Counter(n[i] for n in with_readings) for i, role in enumerate(dictionary)}
    divided = list(_divide_unread(unread, dictionary, read))
    notable = [(surname[0], given[0]) for surname, given in with_readings]
    arrays = {
        name: pack_sorted(np.unique([name_hashes([surname], [given]) for surname, given in parts]))
        for name, parts in (("dictionary_people", notable), ("listed_people", divided))
    }
    for i, (role, entries) in enumerate(dictionary.items()):
        spelled = Counter(name[i] for name in divided)
        arrays |= with_prefix(role, _role_arrays(entries, read[role], spelled, table))
    return Archive({}, arrays)


def _divide_read(
    people: Iterable[Person],
    dictionary: Mapping[str, Mapping[_Entry, int]],
    table: Mapping[str, set[str]],
) -> Iterator[list[_Entry]]:
    """Divide each name where the dictionary and the kanji's readings best explain its words."""
    listed = defaultdict(list)
    for role, entries in dictionary.items():
        for (spelling, reading), flags in entries.items():
            listed[role, spelling, _key(reading)].append((reading, flags))

    def explain(role: str, spelling: str, word: str) -> tuple[int, _Entry]:
        written = readings(word)[0]
        options = [o for key in word_keys(word) for o in listed.get((role, spelling, key), ())]
        if not options:
            return bool(_cut(spelling, written, table)), (spelling, written)
        # Writers drop vowel length but do not invent it, and IPADIC has the usual reading.
        reading, _ = max(
            options,
            key=lambda o: (not long_vowels(written) & ~long_vowels(o[0]), o[1] & 2, len(o[0])),
        )
        return 2 + bool(_cut(spelling, reading, table)), (spelling, reading)

    for kanji, words, _ in people:
        divisions = [
            (explain("surname", kanji[:cut], surname), explain("given", kanji[cut:], given))
            for surname, given in (words, words[::-1])
            for cut in range(1, len(kanji))
        ]
        explained = [(a + b, [first, second]) for (a, first), (b, second) in divisions if a and b]
        if explained:
            yield max(explained)[1]


def _divide_unread(
    names: list[str],
    dictionary: Mapping[str, Mapping[_Entry, int]],
    read: Mapping[str, Counter[_Entry]],
) -> Iterator[tuple[str, str]]:
    """Divide each name where its parts are most frequent."""
    weights = []
    for role, entries in dictionary.items():
        weight = defaultdict(float, {spelling: 0.2 for spelling, _ in entries})
        for (spelling, _), count in read[role].items():
            weight[spelling] += count
        weights.append(weight)
    surnames, given_names = weights
    for name in names:
        cuts = [(name[:cut], name[cut:]) for cut in range(1, len(name))]
        scores = [surnames.get(a, 0.001) * given_names.get(b, 0.001) for a, b in cuts]
        if scores and max(scores) > 1e-4:
            yield cuts[scores.index(max(scores))]


def _role_arrays(
    flags: Mapping[_Entry, int],
    read: Counter[_Entry],
    spelled: Counter[str],
    table: Mapping[str, set[str]],
) -> dict[str, np.ndarray]:
    """Estimate how many people bear each entry, sharing unread names among their readings."""
    borne = set(spelled) | {spelling for spelling, _ in read}
    entries = sorted({e for e, flag in flags.items() if flag != 4 or e[0] in borne} | set(read))
    listing = {e: sum(x for bit, x in _LISTING.items() if flags.get(e, 0) & bit) for e in entries}
    weights = {e: listing[e] + math.sqrt(read[e]) for e in entries}
    for _ in range(2):
        model = _CharacterModel(weights, table)
        people, generated = {}, {}
        for spelling, group in groupby(entries, key=lambda entry: entry[0]):
            chances = {entry: model.reading(entry) for entry in group}
            prior = {e: (p + 0.002) ** 0.7 * (listing[e] + 0.02) for e, p in chances.items()}
            total, chance = sum(prior.values()), model.spelling(spelling)
            shares = {entry: read[entry] + 1.5 * x / total for entry, x in prior.items()}
            count = spelled[spelling] + sum(read[entry] for entry in shares)
            for entry, share in shares.items():
                people[entry] = max(count - _DISCOUNT, 0) * share / sum(shares.values())
                generated[entry] = chance * chances[entry]
        weights = {e: listing[e] + min(people[e], people[e] ** 0.6) for e in entries}
    scores = {e: people[e] + listing[e] + _MODEL_PEOPLE * generated[e] for e in entries}
    return model.arrays() | _pack_entries(scores)


def _pack_entries(scores: Mapping[_Entry, float]) -> dict[str, np.ndarray]:
    total = sum(scores.values())
    by_spelling: dict[str, float] = defaultdict(float)
    for (spelling, _), score in scores.items():
        by_spelling[spelling] += score
    entries = sorted(scores, key=lambda entry: (_key(entry[1]), entry[0]))
    lines = {
        key: " ".join(spelling for spelling, _ in group)
        for key, group in groupby(entries, key=lambda entry: _key(entry[1]))
    }
    return {
        "keys": pack_strings(lines),
        "spellings": pack_strings(lines.values()),
        "costs": np.array([round(-4 * math.log(scores[e] / total)) for e in entries], np.uint8),
        "reading_costs": np.array(
            [4 * round(math.log(by_spelling[e[0]] / scores[e])) for e in entries], np.uint8
        ),
        "long_vowels": np.array([long_vowels(reading) for _, reading in entries], np.uint8),
    }
