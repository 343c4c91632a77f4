from .text cimport Characters, Text
from .units cimport Unit


# A foreign word's glyph lies beyond Unicode: a hash of its letters, then its Capitals.
cdef enum Capitals:
    OTHER_CASE
    CAPITALIZED
    ACRONYM
    CASE_BITS = 3


cdef int scan(const Text* text, Unit* units, bint runs) noexcept nogil


cdef class Scanner:
    cdef Characters characters
    cdef object arrays
    cdef readonly int character_count
    cdef readonly int cluster_count
