"""Where the decoder meets the weights. A learner puts a Scorer of its own in this one's place."""

from libc.stdint cimport int16_t

from .boundaries cimport score_positions


cdef class Scorer:
    cdef void score_units(self, Lattice* lattice) noexcept nogil:
        """Add to the position scores, which start at zero."""
        if lattice.model.sums:
            score_positions(lattice)

    cdef int32_t weigh(self, const Model* model, const Features* features) noexcept nogil:
        cdef const int16_t* hashed = model.weights + model.hashed_start
        cdef int32_t i, score = linear_score(model, features)
        for i in range(features.count):
            score += hashed[features.hashes[i] & model.hashed_mask]
        return score

    cdef void review(self, Lattice* lattice, int first, bint last_resort) noexcept nogil:
        """May change the new candidates from `first` on, and drop any but a last resort."""
