from .schema cimport Characters, Unit
from .text cimport Text


cdef int scan(const Text* text, Unit* units, bint runs) noexcept nogil


cdef class Scanner:
    cdef Characters characters
    cdef object arrays
    cdef readonly int character_count
    cdef readonly int cluster_count
