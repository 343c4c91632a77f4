# The model's strings. A step is one look-up in a hash table, and finds in one cache line all that
# the hot loop needs of the string.

from libc.stdint cimport int32_t, uint8_t, uint16_t, uint32_t, uint64_t

from .arcs cimport home_slot

cdef extern from "trie.h":
    ctypedef struct Entry:
        uint64_t key  # of its prefix and last cluster; an empty slot is all 0
        uint64_t row  # of `Model.sums`
        uint32_t node
        uint32_t cues
        uint32_t branches  # a bit for each cluster that can follow, modulo 32


# What the hot loop needs of a string, as bits.
cdef enum Cue:
    TITLE_BITS = 3  # NO_ROLE, TITLE or OCCUPATION
    OF_JAPAN = 4
    IN_DICTIONARY = 8
    PLAIN_WORD = 16  # without a clue that it is a name, its only candidate is the word


cdef struct Entries:
    Entry* singles  # by cluster, which is also their node
    Entry* slots
    uint32_t size


cdef class Trie:
    cdef Entries entries
    cdef const uint32_t* parents
    cdef const uint32_t* labels
    cdef tuple arrays
    cdef int32_t clusters
    cdef readonly int32_t count

    cdef int fill(self, const uint32_t* rows, const uint8_t* cues) except -1
    cdef Entry* entry_of(self, int32_t node) noexcept


cdef inline uint64_t entry_key(uint64_t prefix, uint16_t cluster) noexcept nogil:
    return (prefix + 1) << 16 | cluster


cdef inline Entry* home_entry(
    const Entries* trie, uint32_t prefix, uint16_t cluster
) noexcept nogil:
    return &trie.slots[home_slot(entry_key(prefix, cluster), trie.size)]


cdef inline Entry* find_entry(
    const Entries* trie, uint32_t prefix, uint16_t cluster
) noexcept nogil:
    """The string, or the empty slot where it belongs. The last slot is always empty."""
    cdef uint64_t key = entry_key(prefix, cluster)
    cdef Entry* entry = home_entry(trie, prefix, cluster)
    while (entry.key != key) & (entry.key != 0):
        entry += 1
    return entry


cdef inline const Entry* no_entry(const Entries* trie) noexcept nogil:
    return trie.slots - 1


cdef inline int32_t child_node(const Entries* trie, int32_t node, uint16_t cluster) noexcept nogil:
    """-1 if there is none."""
    cdef const Entry* entry = find_entry(trie, node, cluster)
    return <int32_t>entry.node if entry.key else -1


cdef inline uint32_t branch_bit(uint32_t cluster) noexcept nogil:
    return 1u << (cluster & 31)


cdef inline bint may_continue(const Entry* entry, uint32_t cluster) noexcept nogil:
    return entry.branches >> (cluster & 31) & 1
