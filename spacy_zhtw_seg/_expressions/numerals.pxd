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


cdef inline bint is_formal_digit(Py_UCS4 c) noexcept nogil:
    return c in "壹貳參叄肆伍陸柒捌玖"


cdef inline bint is_formal_multiplier(Py_UCS4 c) noexcept nogil:
    return c in "拾佰仟"


cdef inline bint is_score(Py_UCS4 c) noexcept nogil:
    return c in "廿卅"


cdef inline int digit_value(Py_UCS4 c) noexcept nogil:
    """-1 for what is no digit."""
    if is_zero(c):
        return 0
    if c in "一壹":
        return 1
    if c in "二兩貳":
        return 2
    if c in "三參叄":
        return 3
    if c in "四肆":
        return 4
    if c in "五伍":
        return 5
    if c in "六陸":
        return 6
    if c in "七柒":
        return 7
    if c in "八捌":
        return 8
    return 9 if c in "九玖" else -1


cdef inline int power_of(Py_UCS4 c) noexcept nogil:
    """The power of ten that a multiplier stands for; 0 for any other character."""
    if c in "十拾":
        return 1
    if c in "百佰":
        return 2
    if c in "千仟":
        return 3
    if c == "萬":
        return 4
    if c == "億":
        return 8
    return 12 if c == "兆" else 0
