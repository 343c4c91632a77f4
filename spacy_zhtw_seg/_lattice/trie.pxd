from libc.stdint cimport int32_t, uint32_t

from .arcs cimport Arcs


cdef class Trie:
    cdef Arcs arcs
    cdef object memory
    cdef readonly int32_t count

    cdef int reserve(self, size_t count) except -1
    cdef int32_t add(self, uint32_t parent, uint32_t label) except -1
