from libc.stdint cimport int32_t

from .hashing cimport Features
from .lattice cimport Candidate, Lattice


cdef void word_features(const Lattice* lattice, const Candidate* word, Features* out) noexcept nogil
cdef void pair_features(
    const Lattice* lattice, int32_t previous, const Candidate* word, Features* out
) noexcept nogil
