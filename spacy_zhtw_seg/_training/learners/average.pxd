from libc.stdint cimport int16_t, int64_t, uint64_t

cdef enum:
    STEP = 8  # of an update; averaging keeps the fractions of it


cdef inline uint64_t next_random(uint64_t state) noexcept nogil:
    """Knuth's linear congruential generator; only its high bits are used."""
    return state * 6364136223846793005ULL + 1442695040888963407ULL


cdef class Average:
    cdef object weight_array, change_array
    cdef int16_t* weights
    cdef int64_t* timed_changes
    cdef int64_t time

    cdef void add(self, size_t index, int change) noexcept nogil
