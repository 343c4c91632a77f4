"""Builds the table of trie.pxd from a model's arrays."""

from .._model.arrays cimport aligned_data, checked_data, data_of
from .vectors cimport prefetch

import numpy as np

cdef enum:
    MAX_NODES = (1 << 24) - 2
    # A search never wraps round, so there are slots after the last place where one starts.
    SPARE_SLOTS = 1024
    AHEAD = 16


cdef class Trie:
    """Each of the clusters is a node. Node `clusters + i` is `parents[i]` and then `labels[i]`.

    It finds nothing until it has been filled.
    """

    def __cinit__(self, parent_array, label_array, int32_t clusters):
        cdef Py_ssize_t i, count = len(parent_array)
        self.parents = <uint32_t*>checked_data(parent_array, "parents", "u4", (count,))
        self.labels = <uint32_t*>checked_data(label_array, "labels", "u4", (count,))
        if not 0 < clusters <= min(1 << 16, MAX_NODES - count):
            raise ValueError("the trie has too many strings")
        for i in range(count):
            if self.parents[i] >= clusters + i or self.labels[i] >= <uint32_t>clusters:
                raise ValueError("a string of the trie has no prefix before it")
        self.clusters, self.count = clusters, clusters + count
        cdef size_t size = count + count * 2 // 3 + 1
        # Between the single characters and the slots lies the one that `no_entry` gives.
        memory = np.zeros((clusters + 1 + size + SPARE_SLOTS + 2) * sizeof(Entry), np.uint8)
        cdef Entry* singles = <Entry*>aligned_data(memory, sizeof(Entry))
        self.entries = Entries(singles, singles + clusters + 1, size)
        self.arrays = (parent_array, label_array, memory)

    cdef int fill(self, const uint32_t* rows, const uint8_t* cues) except -1:
        """Each has a value for each node. Common strings come first, and get the best slots."""
        cdef const Entries* trie = &self.entries
        cdef int32_t node, i, count = self.count - self.clusters
        cdef Entry* entry
        branch_array = np.zeros(self.count, np.uint32)
        cdef uint32_t* branches = <uint32_t*>data_of(branch_array)
        for i in range(count):
            branches[self.parents[i]] |= branch_bit(self.labels[i])
        for node in range(self.count):
            i = node - self.clusters
            if i < 0:
                entry = &trie.singles[node]
            else:
                if i + AHEAD < count:
                    prefetch(home_entry(trie, self.parents[i + AHEAD], self.labels[i + AHEAD]))
                entry = find_entry(trie, self.parents[i], self.labels[i])
                if entry == trie.slots + trie.size + SPARE_SLOTS:
                    raise ValueError("the trie has too many strings in its last slots")
                entry.key = entry_key(self.parents[i], self.labels[i])
            entry.node, entry.row, entry.cues = node, rows[node], cues[node]
            entry.branches = branches[node]
        return 0

    cdef Entry* entry_of(self, int32_t node) noexcept:
        if node < self.clusters:
            return &self.entries.singles[node]
        node -= self.clusters
        return find_entry(&self.entries, self.parents[node], self.labels[node])

    def find(self, str key):
        """The node of a string of cluster ids, or -1."""
        if not key:
            return -1
        cdef int32_t node = <Py_UCS4>key[0]
        for i in range(1, len(key)):
            node = child_node(&self.entries, node, <Py_UCS4>key[i])
            if node < 0:
                break
        return node
