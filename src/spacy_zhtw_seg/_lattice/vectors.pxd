from libc.stdint cimport int16_t, int32_t

cdef extern from "vectors.h" nogil:
    void prefetch(const void* address) noexcept
    void add_row(int16_t* total, const int16_t* row) noexcept
    void add_tags(int32_t* tags, const int16_t* scores) noexcept
