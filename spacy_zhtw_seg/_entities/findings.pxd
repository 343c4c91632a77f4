from libc.stdint cimport int32_t, uint8_t, uint64_t

from .._lattice.hashing cimport Features
from .spans cimport Span, Survey


cdef struct Finding:
    uint64_t hashed  # 0 in an empty slot
    int32_t strongest[2]  # the two spans with this text that score highest, or -1
    int32_t source  # the entity that it is a part of, or -1
    int32_t proposed
    int32_t chosen
    uint8_t relation  # to its source


cdef struct Findings:
    Finding* slots
    size_t mask
    int32_t* organisations  # the spans of the long ones, in order
    int organisation_count


cdef int open_findings(Findings* findings, const Survey* survey) noexcept nogil
cdef void close_findings(Findings* findings) noexcept nogil
cdef void context_features(
    const Findings* findings, const Survey* survey, const Span* span, Features* out
) noexcept nogil


cdef inline int strength(const Span* span) noexcept nogil:
    return span.scores[span.best]


cdef inline bint is_open(const Span* span) noexcept nogil:
    """Whether the rest of the text could still make it an entity."""
    return strength(span) > -700
