# A hash table that numbers pairs of integers: the bigrams of a model, or the arcs of user words.

from libc.stdint cimport int32_t, uint32_t, uint64_t


cdef struct Arc:
    uint32_t parent
    uint32_t label
    int32_t node  # -1 in an empty slot
    uint32_t mark  # for the table's owner to use


cdef struct Arcs:
    Arc* slots
    uint32_t size


cdef class ArcTable:
    cdef Arcs arcs
    cdef object memory
    cdef int32_t count

    cdef int reserve(self, size_t count) except -1
    cdef int32_t add(self, uint32_t parent, uint32_t label) except -1


cdef inline uint32_t home_slot(uint64_t key, uint32_t size) noexcept nogil:
    return ((key * 0x9E3779B97F4A7C15ULL) >> 32) * size >> 32


cdef inline Arc* find_arc(const Arcs* arcs, uint32_t parent, uint32_t label) noexcept nogil:
    """The arc, or the empty slot where it belongs."""
    cdef uint32_t slot = home_slot(<uint64_t>parent << 32 | label, arcs.size)
    cdef Arc* arc
    while True:
        arc = &arcs.slots[slot]
        if arc.node < 0 or (arc.parent == parent and arc.label == label):
            return arc
        slot += 1
        if slot == arcs.size:
            slot = 0
