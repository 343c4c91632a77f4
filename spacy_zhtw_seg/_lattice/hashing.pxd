# Features as hashes, which address a table of weights that has no keys.

from libc.stdint cimport int32_t, uint32_t, uint64_t

from .._model.ids cimport LINEAR_WEIGHTS, mix

cdef enum:
    MAX_FEATURES = 160

cdef enum Linear:
    LANGUAGE_MODEL
    NAME_GENERATION


cdef struct Features:
    int count
    uint32_t hashes[MAX_FEATURES]
    int32_t linear[<int>LINEAR_WEIGHTS]  # log-probabilities, in hundredths of a nat


cdef inline void note(Features* features, int template, uint64_t a, uint64_t b) noexcept nogil:
    """Features past the bound are left out. The learners refuse a list that is full."""
    if features.count < MAX_FEATURES:
        features.hashes[features.count] = mix(mix(a << 8 | template, 0), b) >> 32
        features.count += 1
