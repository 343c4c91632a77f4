from .._model.view cimport Model
from .._text.units cimport Unit
from .lattice cimport Lattice
from .trie cimport Entry

cdef enum:
    MAX_BATCH = 192  # units


# The short strings that start at a unit. One that the trie lacks is an empty slot.
cdef struct Match:
    const Entry* pair
    const Entry* triple


cdef void look_ahead(
    const Model* model, const Unit* units, int count, Match* matches
) noexcept nogil
cdef void match_strings(Lattice* lattice, const Match* matches) noexcept nogil
