# A feature has two values. These put several small ones in the place of one.

from libc.stdint cimport uint64_t


cdef inline uint64_t with_flag(uint64_t value, bint flag) noexcept nogil:
    return value << 1 | (flag != 0)


cdef inline uint64_t with_level(uint64_t value, int level) noexcept nogil:
    """A level is below 4."""
    return value << 2 | level


cdef inline uint64_t with_nibble(uint64_t value, int nibble) noexcept nogil:
    """A word class, a kind or a shape."""
    return value << 4 | nibble


cdef inline uint64_t with_byte(uint64_t value, int byte) noexcept nogil:
    """A trait or a form."""
    return value << 8 | byte


cdef inline uint64_t with_cluster(uint64_t value, int cluster) noexcept nogil:
    return value << 16 | cluster


cdef inline int bucket(int value, int step, int lowest, int highest) noexcept nogil:
    return (max(lowest, min(highest, value)) - lowest) // step
