# Read-only access to a str without the GIL.

from libc.stdint cimport uint8_t, uint32_t

from .schema cimport Characters

cdef extern from "Python.h":
    int PyUnicode_KIND(object text)
    void* PyUnicode_DATA(object text)
    uint32_t PyUnicode_READ(int width, const void* data, Py_ssize_t index) noexcept nogil


cdef struct Text:
    const void* data
    int width
    int length
    const Characters* characters
    const uint8_t* breaks  # NULL, or 1 at each offset where a user word starts or ends


cdef inline Text view_text(str text, const Characters* characters):
    return Text(PyUnicode_DATA(text), PyUnicode_KIND(text), len(text), characters, NULL)


cdef inline uint32_t code_at(const Text* text, int i) noexcept nogil:
    return PyUnicode_READ(text.width, text.data, i) if i < text.length else 0


cdef inline uint32_t entry_at(const Text* text, int i) noexcept nogil:
    return text.characters.code_points[code_at(text, i)]


cdef inline int kind_at(const Text* text, int i) noexcept nogil:
    return entry_at(text, i) >> 24


cdef inline int grapheme_at(const Text* text, int i) noexcept nogil:
    return (entry_at(text, i) >> 16) & 0xFF
