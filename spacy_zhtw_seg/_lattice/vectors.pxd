from libc.stdint cimport int16_t, int32_t

from .._model.ids cimport LANES

cdef extern from "vectors.h" nogil:
    void prefetch(const void* address) noexcept
    void add_row(int16_t* total, const int16_t* row) noexcept
    void add_half_row(int16_t* total, const int16_t* row) noexcept
    void add_positions(int32_t* totals, const int16_t* scores) noexcept
    # Adds four rows to the position scores of four units.
    void spread_rows(
        int32_t* totals, const int16_t* a, const int16_t* b, const int16_t* c, const int16_t* d
    ) noexcept


cdef inline void add_rows(
    const int16_t* weights, const int32_t* rows, int count, int16_t* total
) noexcept nogil:
    cdef int i
    for i in range(count):
        add_row(total, &weights[<size_t>rows[i] * LANES])
