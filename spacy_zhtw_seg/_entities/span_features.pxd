from .._lattice.hashing cimport Features
from .spans cimport Span, Survey


cdef int verdict_of(const Survey* survey, const Span* span) noexcept nogil
cdef void span_features(const Survey* survey, const Span* span, Features* out) noexcept nogil
cdef void expect_neighbours(const Survey* survey, const Span* span) noexcept nogil
