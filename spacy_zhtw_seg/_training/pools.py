"""Name parts to draw from, read back from a model's own tables."""

import itertools
import random
from typing import NamedTuple

import numpy as np

from .._lattice.schema import Cost, Listed, Trait
from .tables import Tables


class Pool(NamedTuple):
    names: list[str]
    cumulative_weights: list[float]

    def draw(self, rng: random.Random) -> str:
        return rng.choices(self.names, cum_weights=self.cumulative_weights)[0]


def name_pools(tables: Tables) -> dict[str, Pool]:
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
    return {
        "zh_surname": pool(shares(Trait.SURNAME_ZH), Cost.ZH_SURNAME),
        "zh_given": pool(given + female, Cost.ZH_MALE),
        "zh_female": pool(female, Cost.ZH_FEMALE),
        "ja_surname": pool(shares(Trait.SURNAME_JA), Cost.JA_SURNAME_TAIL),
        "ja_given": pool(shares(Trait.GIVEN_JA), Cost.JA_GIVEN_TAIL),
        "foreign": pool(foreign / lengths, Cost.FOREIGN_INNER),
    }
