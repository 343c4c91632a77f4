from .text cimport Text


cdef int grapheme_end(const Text* text, int start) noexcept nogil
