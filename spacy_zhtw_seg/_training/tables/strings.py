"""The strings of the trie and their traits, while a model is being built."""

import copy
from collections.abc import Iterable, Mapping

import numpy as np

from ..._model.ids import Layout, Trait

_COMMON_VARIETY = 7


class Strings:
    """Keys are cluster ids as the characters of a str. Every prefix of a key is a key."""

    def __init__(self, cluster_count: int) -> None:
        self.cluster_count = cluster_count
        self.index = {chr(cluster): cluster for cluster in range(cluster_count)}
        self.traits = np.zeros((cluster_count, Trait.TRAITS), np.uint8)
        self._arcs = np.zeros((cluster_count, 2), np.uint32)  # parent, label

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, np.ndarray]) -> Strings:
        strings = cls(int(arrays["clusters"].max()) + 1)
        keys = list(strings.index)
        for parent, label in zip(
            arrays["parents"].tolist(), arrays["labels"].tolist(), strict=True
        ):
            keys.append(keys[parent] + chr(label))
        strings.index = dict(zip(keys, range(len(keys)), strict=True))
        strings.traits = arrays["traits"].copy()
        strings._arcs = np.vstack(
            [strings._arcs, np.stack([arrays["parents"], arrays["labels"]], 1)]
        )
        return strings

    def to_arrays(self) -> dict[str, np.ndarray]:
        parents, labels = self._arcs[self.cluster_count :].T.copy()
        return {"parents": parents, "labels": labels, "traits": self.traits}

    def copy(self) -> Strings:
        other = copy.copy(self)
        other.index, other.traits = self.index.copy(), self.traits.copy()
        return other

    def add(self, keys: Iterable[str]) -> np.ndarray:
        """The node of each key, made if it is new."""
        index = self.index
        nodes, arcs = [], []
        for key in keys:
            if key not in index:
                for end in range(2, len(key) + 1):
                    if key[:end] not in index:
                        arcs.append((index[key[: end - 1]], ord(key[end - 1])))
                        index[key[:end]] = len(index)
            nodes.append(index[key])
        if arcs:
            self.traits = np.pad(self.traits, ((0, len(arcs)), (0, 0)))
            self._arcs = np.vstack([self._arcs, np.array(arcs, np.uint32)])
        return np.array(nodes, np.int64)

    def set_trait(
        self, trait: Trait, values: Mapping[str, int], limit: int = Layout.MAX_MATCH
    ) -> None:
        kept = {key: value for key, value in values.items() if 0 < len(key) <= limit}
        nodes = self.add(kept)
        self.traits[nodes, trait] = list(kept.values())

    def sort(self, pairs: Iterable[str]) -> int:
        """Put `pairs` right after the single characters, and count both.

        Only those get weights of their own. Common strings go before rare ones, so that
        the memory which most text touches is small.
        """
        chosen = self.add(pairs)
        keys = list(self.index)
        tiers = 2 * np.fromiter(map(len, keys), np.int64, len(keys))
        tiers += self.traits[:, Trait.LEFT_VARIETY] < _COMMON_VARIETY
        tiers[chosen] -= 2
        tiers[: self.cluster_count] = 0
        order = np.lexsort((self._arcs[:, 1], self._arcs[:, 0], tiers))
        position = np.argsort(order).astype(np.uint32)
        self.index = {keys[old]: new for new, old in enumerate(order.tolist())}
        self.traits, self._arcs = self.traits[order], self._arcs[order]
        self._arcs[:, 0] = position[self._arcs[:, 0]]
        return self.cluster_count + len(chosen)
