from libc.stdint cimport uint8_t

from .._text.text cimport Text
from .._text.units cimport Unit


# An expression, by its units.
cdef struct Expression:
    int start
    int end
    int label


cdef void fix_cuts(Unit* units, int count) noexcept nogil
cdef int find(
    const Text* text, const Unit* units, const uint8_t* edges, int count, Expression* found
) noexcept nogil
