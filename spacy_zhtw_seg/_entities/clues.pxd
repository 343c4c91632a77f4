from .._lattice.hashing cimport Features
from .._lattice.lattice cimport Candidate, Lattice


cdef void name_features(const Lattice* lattice, const Candidate* word, Features* out) noexcept nogil
