"""Name parts to draw from, read back from a model's own tables."""

import itertools
import random
from typing import NamedTuple

import numpy as np

from ..._model.ids import Cost, Form, Headword, Listed, Role, Trait, WordClass
from ..tables import Tables
from .lessons import Labeller

_COMMON_PHRASE = 6
_FAMOUS_ODDS = 60  # for each character, in hundredths of a nat


class Pool(NamedTuple):
    names: list[str]
    cumulative_weights: list[float]

    def draw(self, rng: random.Random) -> str:
        return rng.choices(self.names, cum_weights=self.cumulative_weights)[0]


def name_pools(tables: Tables, labeller: Labeller) -> dict[str, Pool]:
    keys, traits = list(tables.strings.index), tables.strings.traits.astype(float)
    glyphs, clusters, costs = (tables.characters[name] for name in ("glyphs", "clusters", "costs"))

    def pool(weights: np.ndarray, column: Cost) -> Pool:
        # Of the characters in a cluster, take the one that such names use most.
        spelling = {
            int(clusters[i]): int(glyphs[i]) for i in np.argsort(-costs[:, column], kind="stable")
        }
        nodes = [
            node for node in np.flatnonzero(weights) if all(spelling[ord(c)] for c in keys[node])
        ]
        names = [keys[node].translate(spelling) for node in nodes]
        return Pool(names, list(itertools.accumulate(weights[nodes].tolist())))

    def shares(trait: Trait) -> np.ndarray:
        return np.exp(-traits[:, trait] / 4) * (traits[:, trait] > 0)

    lengths = np.fromiter(map(len, keys), float, len(keys))
    lasts = np.fromiter((ord(key[-1]) for key in keys), int, len(keys))
    given = 2 ** traits[:, Trait.GIVEN_ZH] - 1
    female = given * (costs[lasts, Cost.ZH_FEMALE] < costs[lasts, Cost.ZH_MALE])
    foreign = (traits[:, Trait.LISTED] == Listed.LISTED_FOREIGN) & (lengths > 1) & (lengths < 7)
    # Dictionary entries that read as names: well-known people, who also look like words.
    dictionary, listed = traits[:, Trait.DICTIONARY].astype(int), traits[:, Trait.LISTED]
    entries = (traits[:, Trait.PHRASE] > 1) | (dictionary & Headword.PROPER_NOUN > 0)
    entries &= (
        (dictionary & Headword.COMMON_WORD == 0) & (listed < Listed.LISTED_PLACE) & (lengths > 1)
    )
    fame = (
        entries
        * (1 + traits[:, Trait.LEFT_VARIETY])
        * np.where(dictionary & Headword.NAMED_PERSON, 3, 1)
    )

    rare_words = (
        (dictionary == Headword.COMMON_WORD)
        & (lengths == 2)
        & (traits[:, Trait.PHRASE] < _COMMON_PHRASE)
    )

    # Given names that the text also has alone, as words or nicknames.
    wordlike = ((given > 1) | (listed == Listed.LISTED_CHINESE)) & (lengths == 2)
    wordlike &= (traits[:, Trait.PHRASE] > 1) & (traits[:, Trait.PHRASE] <= _COMMON_PHRASE)
    titles = np.isin(traits[:, Trait.ROLE], [Role.TITLE, Role.JAPANESE_TITLE]) & (lengths == 2)

    def famous(origin: WordClass, forms: tuple[Form, ...], column: Cost) -> Pool:
        everyone = pool(fame, column)
        names = {}
        for name, weight in zip(
            everyone.names, np.diff([0, *everyone.cumulative_weights]), strict=True
        ):
            odds, likeliest, form = labeller.name_odds(name)
            if likeliest == origin and form in forms and odds > _FAMOUS_ODDS * len(name):
                names[name] = weight
        return Pool(list(names), list(itertools.accumulate(names.values())))

    return {
        "zh_famous": famous(WordClass.CHINESE, (Form.SN, Form.SNN), Cost.ZH_MALE),
        "foreign_famous": famous(WordClass.FOREIGN, (Form.TRANSLITERATION,), Cost.FOREIGN_INNER),
        "zh_compound": pool(shares(Trait.SURNAME_ZH) * (lengths == 2), Cost.IN_TEXT),
        "zh_surname": pool(shares(Trait.SURNAME_ZH), Cost.ZH_SURNAME),
        "zh_given": pool(given + female, Cost.ZH_MALE),
        "zh_wordlike": pool(wordlike * 1.7 ** traits[:, Trait.PHRASE], Cost.ZH_MALE),
        "title": pool(titles * 1.7 ** traits[:, Trait.PHRASE], Cost.IN_TEXT),
        "zh_female": pool(female, Cost.ZH_FEMALE),
        "ja_surname": pool(shares(Trait.SURNAME_JA), Cost.JA_SURNAME_TAIL),
        "ja_given": pool(shares(Trait.GIVEN_JA), Cost.JA_GIVEN_TAIL),
        "word": pool(1.0 * rare_words, Cost.IN_TEXT),
        "foreign": pool(foreign / lengths, Cost.FOREIGN_INNER),
    }
