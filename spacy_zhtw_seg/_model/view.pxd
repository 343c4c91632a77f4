# A loaded model as compiled code reads it. The struct itself is not stored.

from libc.stdint cimport int16_t, int32_t, uint8_t, uint32_t

from .._entities.gazetteer cimport Gazetteer
from .._lattice.arcs cimport Arcs
from .._lattice.trie cimport Entries
from .._text.text cimport Characters
from .._text.units cimport Unit
from .ids cimport COSTS, IMPOSSIBLE, TRAITS


cdef struct Model:
    int revision
    Characters characters
    const int16_t* costs
    Entries trie
    int32_t nodes
    const uint8_t* traits
    const uint8_t* groups  # of each cluster, below CHARACTER_GROUPS
    const int16_t* sums  # the strings' rows, added up once the weights are final; or NULL
    Gazetteer gazetteer  # empty before SPAN_REVISION
    int classes
    const int16_t* unigrams  # a cost for each class, then for each node
    Arcs bigram_index
    const int16_t* bigrams
    const int16_t* formats
    const int16_t* weights  # rows, hashed features, linear weights
    int32_t string_rows
    int32_t hashed_start
    uint32_t hashed_mask
    int32_t linear_start
    bint learned
    bint outright
    bint split_names
    int rules
    int clues
    int backoff
    int unseen
    int threshold
    int name_floor


cdef inline int trait(const Model* model, int32_t node, int column) noexcept nogil:
    return 0 if node < 0 else model.traits[<size_t>node * TRAITS + column]


cdef inline int coarse_cost(int quarters) noexcept nogil:
    """A trait that is a cost, in steps of two nats. Only "nothing known" gives 0."""
    return (quarters + 7) // 8


cdef inline int cost_of(const Model* model, const Unit* unit, int column) noexcept nogil:
    return model.costs[unit.character * COSTS + column]


cdef inline int word_cost(const Model* model, int32_t node) noexcept nogil:
    return IMPOSSIBLE if node < 0 else model.unigrams[model.classes + node]


cdef inline int familiarity(const Model* model, int32_t node) noexcept nogil:
    """0 for a string that is no word of the corpus, then 1 (common) to 8 (rare)."""
    cdef int cost = word_cost(model, node)
    return 0 if cost == IMPOSSIBLE else max(1, min(8, cost // 180 - 1))
