"""Finds the strings of the trie in a text.

Waiting for memory is most of the cost, and one clause is too short to hide it. So short strings are
looked up for many clauses at once, each step for all units before the next.
"""

from libc.stdint cimport *
from libc.string cimport memset

from .._model.ids cimport *
from .lattice cimport *
from .trie cimport *
from .vectors cimport prefetch


cdef void look_ahead(
    const Model* model, const Unit* units, int count, Match* matches
) noexcept nogil:
    """For up to MAX_BATCH units, after which there are two more."""
    cdef Entries trie = model.trie
    cdef const Entry* entry
    cdef uint8_t growing[<int>MAX_BATCH]
    cdef int i, k, kept = 0
    for i in range(count):
        prefetch(home_entry(&trie, units[i].cluster, units[i + 1].cluster))
    for i in range(count):
        entry = find_entry(&trie, units[i].cluster, units[i + 1].cluster)
        matches[i] = Match(entry, no_entry(&trie))
        prefetch(model.sums + entry.row * LANES)
        growing[kept] = i
        kept += may_continue(entry, units[i + 2].cluster)
    for k in range(kept):
        i = growing[k]
        prefetch(home_entry(&trie, matches[i].pair.node, units[i + 2].cluster))
    for k in range(kept):
        i = growing[k]
        entry = matches[i].triple = find_entry(&trie, matches[i].pair.node, units[i + 2].cluster)
        prefetch(model.sums + entry.row * LANES)


cdef void match_strings(Lattice* lattice, const Match* matches) noexcept nogil:
    """Only pairs reach into the stops on each side of a clause."""
    cdef const Entries* trie = &lattice.model.trie
    cdef const Unit* units = lattice.units
    cdef int i, n = lattice.length
    lattice.names_japan = False
    memset(lattice.title_before, 0, (n + 1) * sizeof(Title))
    memset(lattice.title_after, 0, n + 1)
    lattice.depths[PAD - 2] = lattice.depths[PAD + n] = 0
    place(lattice, -1, find_entry(trie, STOP, units[0].cluster), no_entry(trie))
    for i in range(n - 2):
        if place(lattice, i, matches[i].pair, matches[i].triple) | match_longer(lattice, i):
            read_cues(lattice, i)
    if n > 1 and place(lattice, n - 2, matches[n - 2].pair, no_entry(trie)):
        read_cues(lattice, n - 2)
    if place(lattice, n - 1, find_entry(trie, units[n - 1].cluster, STOP), no_entry(trie)):
        read_cues(lattice, n - 1)


cdef inline int place(
    Lattice* lattice, int i, const Entry* pair, const Entry* triple
) noexcept nogil:
    """Enter the short strings that start at a unit, and return their cues for names."""
    cdef const Entry* single = &lattice.model.trie.singles[lattice.units[i].cluster]
    cdef const Entry** strings = lattice.strings[i + PAD]
    strings[0], strings[1], strings[2] = single, pair, triple
    lattice.depths[i + PAD] = 1 + (pair.key != 0) + (triple.key != 0)
    return (single.cues | pair.cues | triple.cues) & (TITLE_BITS | OF_JAPAN)


cdef inline int match_longer(Lattice* lattice, int i) noexcept nogil:
    """As `place`, for the strings of four units or more."""
    cdef const Entry* entry = lattice.strings[i + PAD][2]
    cdef const Unit* units = &lattice.units[i]
    cdef int depth = 3, cues = 0
    while may_continue(entry, units[depth].cluster):
        if depth == min(lattice.length - i, <int>MAX_MATCH):
            break
        entry = find_entry(&lattice.model.trie, entry.node, units[depth].cluster)
        if not entry.key:
            break
        lattice.strings[i + PAD][depth] = entry
        depth += 1
        lattice.depths[i + PAD] = depth
        cues |= entry.cues
    return cues & (TITLE_BITS | OF_JAPAN)


cdef void read_cues(Lattice* lattice, int i) noexcept nogil:
    cdef int depth, cues, title
    for depth in range(1, min(<int>lattice.depths[i + PAD], lattice.length - i) + 1):
        cues = lattice.strings[i + PAD][depth - 1].cues
        lattice.names_japan |= cues & OF_JAPAN != 0
        title = cues & TITLE_BITS
        if title and lattice.title_after[i] != TITLE:
            lattice.title_after[i] = title
        if title and lattice.title_before[i + depth].role != TITLE:
            lattice.title_before[i + depth] = Title(title, depth)
