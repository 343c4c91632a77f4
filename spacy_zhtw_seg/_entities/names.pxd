from .._lattice.lattice cimport Lattice, Reading


cdef Reading read_name(const Lattice* lattice, int start, int length, int origin) noexcept nogil
cdef int text_cost(const Lattice* lattice, int start, int end) noexcept nogil
