"""The strings of the trie and their traits, while a model is being built."""

from collections.abc import Iterable, Mapping

import numpy as np

from ..._lattice.schema import Limit, Trait


class Strings:
    """Keys are cluster ids as the characters of a str. Every prefix of a key is a key."""

    def __init__(self, cluster_count: int) -> None:
        self.cluster_count = cluster_count
        self.index = {chr(cluster): cluster for cluster in range(cluster_count)}
        self.traits = np.zeros((cluster_count, Trait.TRAITS), np.uint8)

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, np.ndarray]) -> "Strings":
        strings = cls(int(arrays["clusters"].max()) + 1)
        keys = list(strings.index)
        for parent, label in zip(arrays["parents"].tolist(), arrays["labels"].tolist(), strict=True):
            keys.append(keys[parent] + chr(label))
        strings.index = {key: node for node, key in enumerate(keys)}
        strings.traits = arrays["traits"].copy()
        return strings

    def add(self, keys: Iterable[str]) -> np.ndarray:
        """The node of each key, made if it is new."""
        index = self.index
        nodes = []
        for key in keys:
            if key not in index:
                for end in range(2, len(key) + 1):
                    index.setdefault(key[:end], len(index))
            nodes.append(index[key])
        self.traits = np.pad(self.traits, ((0, len(index) - len(self.traits)), (0, 0)))
        return np.array(nodes, np.int64)

    def set_trait(self, trait: Trait, values: Mapping[str, int], limit: int = Limit.MAX_MATCH) -> None:
        kept = {key: value for key, value in values.items() if 0 < len(key) <= limit}
        nodes = self.add(kept)
        self.traits[nodes, trait] = list(kept.values())

    def sort(self, first: Iterable[str] = ()) -> int:
        """Put the pairs in `first` right after the single characters, and count both.

        Only those get weights of their own. Common strings go before rare ones, so that
        the memory which most text touches is small.
        """
        keys = list(self.index)
        tier = 2 - (self.traits[:, Trait.LEFT_VARIETY] >= 7).astype(np.int64)
        tier += 2 * np.fromiter((max(len(key) - 1, 0) for key in keys), np.int64, len(keys))
        chosen = self.add(first)
        tier[chosen] -= 2
        tier[: self.cluster_count] = 0
        tiers = tier.tolist()
        order = sorted(sorted(range(len(keys)), key=keys.__getitem__), key=tiers.__getitem__)
        self.index = {keys[old]: new for new, old in enumerate(order)}
        self.traits = self.traits[order]
        return self.cluster_count + len(chosen)

    def to_arrays(self) -> dict[str, np.ndarray]:
        keys = list(self.index)[self.cluster_count :]
        return {
            "parents": np.array([self.index[key[:-1]] for key in keys], np.uint32),
            "labels": np.array([ord(key[-1]) for key in keys], np.uint32),
            "traits": self.traits,
        }
