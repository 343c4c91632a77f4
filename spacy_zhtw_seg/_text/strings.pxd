from .text cimport Text


cdef int domain_end(const Text* text, int start) noexcept nogil
cdef int url_end(const Text* text, int start) noexcept nogil
cdef int email_end(const Text* text, int start) noexcept nogil
cdef int number_end(const Text* text, int start) noexcept nogil
cdef int word_end(const Text* text, int start) noexcept nogil
