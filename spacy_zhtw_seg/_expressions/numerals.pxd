# The Han numerals. numerals.pyx gives them to Python.


cdef inline bint is_zero(Py_UCS4 c) noexcept nogil:
    return c in "〇零"


cdef inline bint is_one_to_nine(Py_UCS4 c) noexcept nogil:
    return c in "一二三四五六七八九"


cdef inline bint is_digit(Py_UCS4 c) noexcept nogil:
    return is_zero(c) or is_one_to_nine(c)


cdef inline bint is_myriad(Py_UCS4 c) noexcept nogil:
    return c in "萬億兆"


cdef inline bint is_multiplier(Py_UCS4 c) noexcept nogil:
    return c in "十百千" or is_myriad(c)
