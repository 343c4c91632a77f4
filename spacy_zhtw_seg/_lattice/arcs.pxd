# A hash table of (parent, label) arcs, so that a step in a trie is one look-up.

from libc.stdint cimport int32_t, uint32_t, uint64_t


cdef struct Arc:
    uint32_t parent
    uint32_t label
    int32_t node  # -1 in an empty slot
    uint32_t branches  # a bit for each child label, modulo 32


cdef struct Arcs:
    Arc* slots
    uint32_t size


cdef inline uint32_t home_slot(const Arcs* arcs, uint32_t parent, uint32_t label) noexcept nogil:
    cdef uint64_t key = (<uint64_t>parent << 32 | label) * 0x9E3779B97F4A7C15ULL
    return ((key >> 32) * arcs.size) >> 32


cdef inline Arc* find_arc(const Arcs* arcs, uint32_t parent, uint32_t label) noexcept nogil:
    """The arc, or the empty slot where it belongs."""
    cdef uint32_t slot = home_slot(arcs, parent, label)
    cdef Arc* arc
    while True:
        arc = &arcs.slots[slot]
        if arc.node < 0 or (arc.parent == parent and arc.label == label):
            return arc
        slot += 1
        if slot == arcs.size:
            slot = 0


cdef inline uint32_t branch_bit(uint32_t label) noexcept nogil:
    return 1u << (label & 31)
