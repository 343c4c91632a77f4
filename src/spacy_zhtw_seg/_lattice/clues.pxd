from .features cimport Features
from .schema cimport Candidate, Lattice


cdef void name_features(const Lattice* lattice, const Candidate* word, Features* out) noexcept nogil
