from libc.stdint cimport int32_t

from .._model.ids cimport LINEAR_WEIGHTS, UNIT_WEIGHT
from .._model.view cimport Model
from .hashing cimport Features
from .lattice cimport Lattice


cdef class Scorer:
    cdef void score_units(self, Lattice* lattice) noexcept nogil
    cdef int32_t weigh(self, const Model* model, const Features* features) noexcept nogil
    cdef void review(self, Lattice* lattice, int first, bint last_resort) noexcept nogil


cdef inline int32_t linear_score(const Model* model, const Features* features) noexcept nogil:
    cdef int32_t i, score = 0
    for i in range(LINEAR_WEIGHTS):
        score += model.weights[model.linear_start + i] * features.linear[i] // UNIT_WEIGHT
    return score
