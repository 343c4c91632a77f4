from libc.stdint cimport int16_t, int32_t

from .._model.view cimport Model
from .lattice cimport Lattice

cdef enum:
    MAX_ROWS = 48


cdef int string_rows(const Model* model, int32_t node, int length, int32_t* rows) noexcept nogil
cdef int rows_at(const Lattice* lattice, int start, int length, int32_t* rows) noexcept nogil
cdef void add_total(Lattice* lattice, int start, int length, const int16_t* total) noexcept nogil
cdef void score_positions(Lattice* lattice) noexcept nogil
cdef int32_t span_score(const Lattice* lattice, int start, int end) noexcept nogil
cdef void sweep_forward(Lattice* lattice) noexcept nogil
cdef void sweep_backward(Lattice* lattice) noexcept nogil


cdef inline int row_slot(int start, int length, int i) noexcept nogil:
    """Which quarter of a row goes to unit i. Strings of one or two units also reach their
    neighbours, from start - 1 to start + 2."""
    if length <= 2:
        return i - start + 1
    return 3 if i == start + length - 1 else min(i - start, 2)
