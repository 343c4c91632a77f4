from .lattice cimport Lattice
from .scorer cimport Scorer


cdef void decode(Lattice* lattice, Scorer scorer) noexcept nogil
