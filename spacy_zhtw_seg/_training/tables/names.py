"""Name probabilities: Chinese surnames and given names, Japanese ones, and transliterations."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np

from ..._model.ids import Cost, Kind, Layout, Listed, RunId, Trait
from .. import lexicons
from ..sources import Sources
from .dictionary import Key
from .strings import Strings

Weights = dict[str, float]

# Text names people from beyond today's Taiwan, so rare surnames get more than their share.
_SURNAME_EXPONENT = 0.75
_COMPOUND_SHARE = 0.001
# News and courts hide names as 李○華, and people type a letter for the circle.
_MASKS = {"〇": 1 / 300, "o": 1 / 1000, "x": 1 / 2000}
_LIKELY_SURNAMES, _LIKELY_GIVEN_COUNT, _LIKELY_NAMES = 80, 3, 40_000
_UNSEEN_NATS = 15.0
_EM_ROUNDS = 4
# The counts that a name gets for being in IPADIC, which holds common names, and ENAMDICT.
_IPADIC_COUNT = 0.5
_ENAMDICT_COUNT = 0.03


def add_names(
    strings: Strings,
    key: Key,
    alphabet: Mapping[str, np.ndarray],
    readings: Mapping[str, str],
    sources: Sources,
    assets: Path,
) -> np.ndarray:
    """Set the name traits of `strings`, and return the costs of each character."""
    columns: dict[Cost, Weights] = {column: defaultdict(float) for column in Cost}
    for word, count in lexicons.phrases(sources):
        if len(word) == 1:
            columns[Cost.IN_TEXT][word] += count
    _count_chinese(strings, key, columns, sources, assets)

    surnames, given = split_japanese_names(sources)
    for counts, trait, head in (
        (surnames, Trait.SURNAME_JA, Cost.JA_SURNAME_HEAD),
        (given, Trait.GIVEN_JA, Cost.JA_GIVEN_HEAD),
    ):
        _set_costs(strings, key, trait, counts, sum(counts.values()))
        for name, share in counts.items():
            # Characters are for names that no list holds, which resemble the rare ones.
            for position, character in enumerate(name.replace("々", name[0]), 1):
                columns[Cost(head + (position == len(name)))][character] += share**0.5

    for name in _foreign_names(sources):
        columns[Cost.FOREIGN_FIRST][name[0]] += 1
        for character in name[1:-1]:
            columns[Cost.FOREIGN_INNER][character] += 1
        columns[Cost.FOREIGN_LAST][name[-1]] += 1
    return _character_costs(columns, alphabet, readings)


def _count_chinese(
    strings: Strings, key: Key, columns: dict[Cost, Weights], sources: Sources, assets: Path
) -> None:
    surnames = {name: n**_SURNAME_EXPONENT for name, n in lexicons.surnames(sources).items()}
    total = sum(surnames.values())
    # The format probabilities already say that compound surnames are rare.
    for entry in lexicons.cedict(sources):
        if len(entry.headword) == 2 and "two-character surname" in entry.senses:
            surnames[entry.headword] = max(surnames.get(entry.headword, 0), _COMPOUND_SHARE * total)
    _set_costs(strings, key, Trait.SURNAME_ZH, surnames, total)
    columns[Cost.ZH_SURNAME].update({name: n for name, n in surnames.items() if len(name) == 1})

    names = lexicons.given_names(assets / "given_gender_count.tsv")
    for row in lexicons.table(sources.file("names/taiwan_given_names_112.csv")):
        names.append((row["given_name"], row["gender"][0].upper(), int(row["population"]) // 400))
    given: Counter[str] = Counter()
    for name, sex, count in names:
        given[key(name)] += count
        for character in name:
            columns[Cost.ZH_FEMALE if sex == "F" else Cost.ZH_MALE][character] += count
    for column in (Cost.ZH_MALE, Cost.ZH_FEMALE):
        total = sum(columns[column].values())
        columns[column].update({mask: total * share for mask, share in _MASKS.items()})
    strings.set_trait(Trait.GIVEN_ZH, {k: min(n, 8).bit_length() for k, n in given.items()})
    _list_likely_names(strings, key, Counter(lexicons.surnames(sources)), given)


def _list_likely_names(
    strings: Strings, key: Key, surnames: Counter[str], given: Counter[str]
) -> None:
    """The commonest surnames with the commonest given names.

    As strings of the trie they score their own positions, so a word that overlaps one (李建中 and
    中午) does not get it pruned.
    """
    likely = Counter({
        key(surname) + name: people * count
        for surname, people in surnames.most_common(_LIKELY_SURNAMES)
        for name, count in given.items()
        if len(name) == 2 and count >= _LIKELY_GIVEN_COUNT
    })  # fmt: skip
    nodes = strings.add(name for name, _ in likely.most_common(_LIKELY_NAMES))
    unknown = nodes[~strings.traits[nodes].any(axis=1)]
    strings.traits[unknown, Trait.LISTED] = Listed.LISTED_CHINESE


def split_japanese_names(sources: Sources) -> tuple[Weights, Weights]:
    """Count surnames and given names in lists of unsplit full names, by EM."""
    priors: tuple[Weights, Weights] = {}, {}
    full_names = set(lexicons.wikidata_japanese(sources))
    full_names.update(lexicons.lines(sources.file("names/japanese_full_names.txt")))
    for name, types in lexicons.enamdict(sources):
        for prior, wanted in zip(priors, ("s", "gmf"), strict=True):
            if types.intersection(wanted):
                prior[name] = _ENAMDICT_COUNT
    for name, part in lexicons.ipadic_names(sources):
        if part in "姓名":
            priors[part == "名"][name] = _IPADIC_COUNT
    splits = [
        [(name[:i], name[i:]) for i in range(1, len(name)) if name[:i] in priors[0]]
        for name in sorted(full_names)
        if lexicons.HAN_WORD.fullmatch(name)
    ]
    surnames, given = map(dict, priors)
    for _ in range(_EM_ROUNDS):
        new_surnames, new_given = (defaultdict(float, prior) for prior in priors)
        for options in splits:
            odds = [surnames[s] * given.get(g, 0.02 ** len(g)) for s, g in options]
            for (surname, name), weight in zip(options, odds, strict=True):
                if (share := weight / sum(odds)) > 0.1:
                    new_surnames[surname] += share
                    new_given[name] += share
        surnames, given = dict(new_surnames), dict(new_given)
    # A given name seen only in ENAMDICT says little more than its characters do.
    return (
        {name: n for name, n in surnames.items() if len(name) <= 3 or n > _ENAMDICT_COUNT},
        {name: n for name, n in given.items() if len(name) <= 5 and n > _ENAMDICT_COUNT},
    )


def _foreign_names(sources: Sources) -> Iterable[str]:
    names = lexicons.transliterations(sources)
    for entry in lexicons.cedpane(sources):
        if entry.reading[0].isupper() and "_" not in entry.reading and "(" not in entry.senses:
            names.append(entry.headword)
    return [name for name in sorted(set(names)) if len(name) > 1]


def _set_costs(
    strings: Strings, key: Key, trait: Trait, counts: Mapping[str, float], total: float
) -> None:
    """All spellings of a name share one probability."""
    merged: dict[str, float] = {}
    for name, count in counts.items():
        merged[key(name)] = merged.get(key(name), 0) + count
    strings.set_trait(
        trait, {k: max(1, round(-4 * math.log(n / total))) for k, n in merged.items()}
    )


def _character_costs(
    columns: Mapping[Cost, Weights],
    alphabet: Mapping[str, np.ndarray],
    readings: Mapping[str, str],
) -> np.ndarray:
    ids = alphabet["code_points"] & 0xFFFF
    counts = np.zeros((len(alphabet["glyphs"]), Cost.COSTS))
    for column, characters in columns.items():
        for character, count in characters.items():
            counts[ids[ord(character)], column] += count
    shares = counts / counts.sum(axis=0)
    for variant, forms in readings.items():
        others = [ids[ord(form)] for form in forms if ids[ord(form)] != ids[ord(variant)]]
        # 发 can only be another character; 后 is one in the share of text that is Simplified.
        shares[ids[ord(variant)]] += shares[others].sum(axis=0) * (0.1 if variant in forms else 1)
    costs = np.rint(-100 * np.log(shares + math.exp(-_UNSEEN_NATS)))
    costs[shares[:, Cost.ZH_SURNAME] == 0, Cost.ZH_SURNAME] = Layout.IMPOSSIBLE
    kinds = alphabet["code_points"][alphabet["glyphs"]] >> 24
    kinds[: RunId.FIRST_CHARACTER_ID] = np.arange(RunId.FIRST_CHARACTER_ID)
    han = np.isin(kinds, [Kind.HAN, Kind.NUMERAL]) | (shares[:, Cost.JA_SURNAME_HEAD] > 0)
    masks = np.ix_([ids[ord(mask)] for mask in _MASKS], [Cost.ZH_MALE, Cost.ZH_FEMALE])
    mask_costs = costs[masks]
    costs[~han] = Layout.IMPOSSIBLE
    costs[masks] = mask_costs
    costs[~han, Cost.IN_TEXT] = 400
    costs[[Kind.HIRAGANA, Kind.KATAKANA, Kind.LETTER], Cost.IN_TEXT] = 1000
    return costs.astype(np.int16)
