# Read-only access to a str without the GIL.

from libc.stdint cimport uint8_t, uint16_t, uint32_t

cdef extern from "Python.h":
    int PyUnicode_KIND(object text)
    void* PyUnicode_DATA(object text)
    uint32_t PyUnicode_READ(int width, const void* data, Py_ssize_t index) noexcept nogil


cdef struct Characters:
    const uint32_t* code_points  # an entry for each
    const uint32_t* glyphs
    const uint16_t* clusters


cdef struct Text:
    const void* data
    int width
    int length
    const Characters* characters
    const uint8_t* breaks  # NULL, or 1 at each offset where a user word starts or ends


cdef inline int character_of(uint32_t entry) noexcept nogil:
    return entry & 0xFFFF


cdef inline int grapheme_of(uint32_t entry) noexcept nogil:
    return entry >> 16 & 0xFF


cdef inline int kind_of(uint32_t entry) noexcept nogil:
    return entry >> 24


cdef inline Text view_text(str text, const Characters* characters):
    return Text(PyUnicode_DATA(text), PyUnicode_KIND(text), len(text), characters, NULL)


cdef inline uint32_t code_at(const Text* text, int i) noexcept nogil:
    return PyUnicode_READ(text.width, text.data, i) if i < text.length else 0


cdef inline uint32_t entry_at(const Text* text, int i) noexcept nogil:
    return text.characters.code_points[code_at(text, i)]


cdef inline int kind_at(const Text* text, int i) noexcept nogil:
    return kind_of(entry_at(text, i))


cdef inline int grapheme_at(const Text* text, int i) noexcept nogil:
    return grapheme_of(entry_at(text, i))


cdef inline uint32_t narrow(uint32_t c) noexcept nogil:
    """Full-width ASCII as ASCII."""
    return c - 0xFEE0 if 0xFF01 <= c <= 0xFF5E else c


cdef inline uint32_t lower(uint32_t c) noexcept nogil:
    """A Latin letter of either width as a small ASCII one."""
    c = narrow(c)
    return c + 32 if 65 <= c <= 90 else c
