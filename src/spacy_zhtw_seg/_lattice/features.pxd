from libc.stdint cimport int32_t, uint32_t, uint64_t

from .schema cimport LINEAR_WEIGHTS, Candidate, Lattice, mix

cdef enum:
    MAX_FEATURES = 96


cdef struct Features:
    int count
    uint32_t hashes[MAX_FEATURES]
    int32_t linear[<int>LINEAR_WEIGHTS]  # log-probabilities, in hundredths of a nat


cdef inline void note(Features* features, int template, uint64_t a, uint64_t b) noexcept nogil:
    features.hashes[features.count] = mix(mix(a << 8 | template, 0), b) >> 32
    features.count += 1


cdef inline int bucket(int value, int step, int lowest, int highest) noexcept nogil:
    return (max(lowest, min(highest, value)) - lowest) // step


cdef void word_features(const Lattice* lattice, const Candidate* word, Features* out) noexcept nogil
cdef void pair_features(
    const Lattice* lattice, int32_t previous, const Candidate* word, Features* out
) noexcept nogil
cdef int32_t weigh(const Lattice* lattice, const Features* features) noexcept nogil
