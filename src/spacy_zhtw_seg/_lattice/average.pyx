"""Weights that a perceptron changes in place, and their mean over time."""

import numpy as np

cdef enum:
    MAX_WEIGHT = 4000


cdef class Average:
    def __cinit__(self, weights):
        self.weights = weights.reshape(-1)
        self.timed_changes = np.zeros(weights.size, np.int64)
        self.time = 1

    cdef void add(self, size_t index, int change) noexcept nogil:
        if -MAX_WEIGHT <= self.weights[index] + change <= MAX_WEIGHT:
            self.weights[index] += change
            self.timed_changes[index] += change * self.time

    def mean(self):
        return np.asarray(self.weights) - np.asarray(self.timed_changes) / self.time
