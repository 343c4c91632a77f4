"""Builds and grows the table of arcs.pxd."""

from .._model.arrays cimport checked_data, data_of

import numpy as np


cdef class ArcTable:
    """Arc i, from `parents[i]` by `labels[i]`, leads to node `first + i`."""

    def __cinit__(self, parent_array, label_array, int32_t first):
        cdef Py_ssize_t i, size = len(parent_array)
        cdef uint32_t* parents = <uint32_t*>checked_data(parent_array, "parents", "u4", (size,))
        cdef uint32_t* labels = <uint32_t*>checked_data(label_array, "labels", "u4", (size,))
        if first < 0 or first + size >= 1 << 30:
            raise ValueError("there are too many arcs")
        self.count = first + size
        self.reserve(size)
        for i in range(size):
            find_arc(&self.arcs, parents[i], labels[i])[0] = Arc(
                parents[i], labels[i], first + i, 0
            )

    cdef int reserve(self, size_t count) except -1:
        cdef Arcs old = self.arcs
        cdef size_t i, size = count + count * 2 // 3 + 8
        memory = np.full(size * sizeof(Arc), 0xFF, np.uint8)
        self.arcs = Arcs(<Arc*>data_of(memory), size)
        for i in range(old.size):
            if old.slots[i].node >= 0:
                find_arc(&self.arcs, old.slots[i].parent, old.slots[i].label)[0] = old.slots[i]
        self.memory = memory
        return 0

    cdef int32_t add(self, uint32_t parent, uint32_t label) except -1:
        """The child, made if it is new."""
        if <size_t>self.count * 3 // 2 >= self.arcs.size:
            self.reserve(2 * <size_t>self.count)
        cdef Arc* arc = find_arc(&self.arcs, parent, label)
        if arc.node < 0:
            arc[0] = Arc(parent, label, self.count, 0)
            self.count += 1
        return arc.node
