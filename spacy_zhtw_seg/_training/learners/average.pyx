"""Weights that a perceptron changes in place, and their mean over time."""

from ..._model.arrays cimport checked_data, data_of

import numpy as np

cdef enum:
    MAX_WEIGHT = 4000


cdef class Average:
    def __cinit__(self, weights):
        self.weight_array = weights.reshape(-1)
        self.change_array = np.zeros(weights.size, np.int64)
        self.weights = <int16_t*>checked_data(self.weight_array, "weights", "i2", (weights.size,))
        self.timed_changes = <int64_t*>data_of(self.change_array)
        self.time = 1

    cdef void add(self, size_t index, int change) noexcept nogil:
        if -MAX_WEIGHT <= self.weights[index] + change <= MAX_WEIGHT:
            self.weights[index] += change
            self.timed_changes[index] += change * self.time

    def mean(self):
        return self.weight_array - self.change_array / self.time
