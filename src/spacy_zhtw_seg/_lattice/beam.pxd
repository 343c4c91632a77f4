from .schema cimport Lattice


cdef void decode(Lattice* lattice) noexcept nogil
