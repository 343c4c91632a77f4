"""Words made of numerals: those that compete in the lattice, and those taken outright."""

from .._lattice.lattice cimport MAX_SPAN
from .._model.ids cimport *
from .._text.units cimport *
from .numerals cimport is_digit, is_multiplier, is_myriad, is_one_to_nine


cdef inline bint is_numeral(const Unit* unit) noexcept nogil:
    return unit.kind == NUMERAL or unit.kind == DIGITS


cdef inline Py_UCS4 glyph(const Unit* units, int i, int length) noexcept nogil:
    return units[i].glyph if 0 <= i < length else 0


cdef bint is_decimal_point(const Unit* units, int i, int length) noexcept nogil:
    """The 點 of 三點五 is, but not that of 三點二十, 三點五分 or 3點20."""
    cdef int end = i + 1
    while end < length and is_digit(glyph(units, end, length)):
        end += 1
    return end > i + 1 and (glyph(units, i, length) != "點" or glyph(units, end, length) not in "十分")


cdef int numerals_end(const Unit* units, int start, int length) noexcept nogil:
    """The end of 三千五百, 十多萬, 八．三, 三點五 or 三分之一."""
    cdef int end = start
    cdef Py_UCS4 c
    while end < length:
        c = units[end].glyph
        if is_numeral(&units[end]):
            # 週一3點 holds two numbers, but 1萬5000 is one.
            if end > start and units[end].kind == DIGITS and units[end - 1].kind == NUMERAL:
                if not is_multiplier(units[end - 1].glyph) or <Py_UCS4>units[end - 1].glyph == "十":
                    break
            elif end > start and units[end - 1].kind == DIGITS:
                if not is_multiplier(c) and c not in "佰仟":
                    break
        elif end == start:
            if c not in "數幾" or glyph(units, end + 1, length) not in "十百千萬億":
                break
        elif c in "多餘幾":
            if <Py_UCS4>units[end - 1].glyph not in "十百千萬億〇廿卅" and (
                units[end - 1].kind != DIGITS
            ):
                break
        elif c in "·點" and is_decimal_point(units, end, length):
            pass
        elif c == "分" and glyph(units, end + 1, length) == "之":
            if end + 2 >= length or not is_numeral(&units[end + 2]):
                break
            end += 2
        else:
            break
        end += 1
    return end


cdef int numeric_class(const Unit* units, int length) noexcept nogil:
    """NUMBER, DATE (a number and its unit, which Sinica joins) or WORD for neither."""
    cdef int start = <Py_UCS4>units[0].glyph == "第"
    cdef int end = numerals_end(units, start, length)
    cdef Py_UCS4 c = glyph(units, end, length), d = glyph(units, end + 1, length)
    if end == start:
        return WORD
    if end == length or (end + 1 == length and units[end].kind == PERCENT):
        return NUMBER
    if end + 1 == length and c in "年月日號時點分秒段巷弄樓鄰成":
        return DATE
    if end + 2 == length and (
        (c == "年" and d in "代度級")
        or (c == "世" and d == "紀")
        or (c == "月" and d in "份分")
        or (c in "點時" and d in "半鐘")
    ):
        return DATE
    return WORD


cdef void bind(Unit* units, int start, int end) noexcept nogil:
    cdef int i
    for i in range(start + 1, end):
        units[i].cut = NEVER
    units[start].cut = units[end].cut = MUST


cdef int short_end(const Unit* units, int start, int count, int longest) noexcept nogil:
    cdef int end = start
    while end < min(count, start + longest) and is_numeral(&units[end]):
        end += 1
    return end


cdef bint precedes_unit(const Unit* units, int start, int count, bint day) noexcept nogil:
    """Whether a month (or a day of the month) begins at `start`."""
    cdef int end = short_end(units, start, count, 3 if day else 2)
    cdef Py_UCS4 c = glyph(units, end, count)
    return end > start and (c in "日號" if day else c == "月")


cdef bint precedes_minutes(const Unit* units, int start, int count) noexcept nogil:
    """十分 may be "very", as in 這一點十分重要."""
    cdef int end = short_end(units, start, count, 3)
    if end == start + 1 and glyph(units, start, count) == "十":
        return False
    return end > start and glyph(units, end, count) == "分"


cdef bint ends_word(const Unit* units, int start, int count) noexcept nogil:
    """Whether 一 belongs to the word before, as in 統一三月 and 唯一百分之百."""
    if glyph(units, start, count) != "一" or start == 0 or units[start - 1].kind != HAN:
        return False
    cdef Py_UCS4 c = glyph(units, start + 1, count), d = glyph(units, start + 2, count)
    return (c == "百" and d == "分") or ((is_one_to_nine(c) or c == "十") and d == "月")


cdef bint is_year(const Unit* units, int start, int end) noexcept nogil:
    """Whether a number follows the name of an era, or has four digits."""
    cdef Py_UCS4 c = glyph(units, start - 2, start), d = glyph(units, start - 1, start)
    cdef int i
    if (c == "民" and d == "國") or (c in "西公" and d == "元"):
        return True
    if end == start + 1:
        return units[start].character == DIGITS_ID + 4
    for i in range(start, end):
        if not is_digit(units[i].glyph):
            return False
    return end == start + 4


cdef bint follows_road(const Unit* units, int start) noexcept nogil:
    cdef Py_UCS4 c = glyph(units, start - 2, start), d = glyph(units, start - 1, start)
    return (d in "路街巷" and c not in "網走") or (c == "大" and d == "道")


cdef bint is_fraction(const Unit* units, int start, int end) noexcept nogil:
    """三分之一, or a decimal such as 三點五億."""
    cdef int i
    for i in range(start, end):
        if <Py_UCS4>units[i].glyph == "之" or (
            <Py_UCS4>units[i].glyph == "點" and is_myriad(units[end - 1].glyph)
        ):
            return True
    return False


cdef void bind_expressions(Unit* units, int count, bint all_numbers) noexcept nogil:
    """Fix the cuts of dates, times, fractions, sums and addresses that have one reading."""
    cdef int end, start = 0, date_end = -1, time_end = -1, address_end = -1
    cdef Py_UCS4 c
    while start < count:
        if glyph(units, start, count) == "萬" and glyph(units, start + 1, count) == "一":
            start += 2  # "in case"
            continue
        if not is_numeral(&units[start]) or ends_word(units, start, count):
            start += 1
            continue
        end = numerals_end(units, start, min(count, start + MAX_SPAN - 1))
        c = glyph(units, end, count)
        if end < count and units[end].kind == PERCENT:
            end += 1
            bind(units, start, end)
        elif (
            (c == "年" and is_year(units, start, end))
            or (c == "年" and precedes_unit(units, end + 1, count, False))
            or (c == "月" and end == start + 1 and units[start].kind == DIGITS)
            or (c == "月" and end - start <= 2 and precedes_unit(units, end + 1, count, True))
            or (c in "月日號" and start == date_end)
        ):
            date_end = end = end + 1
            bind(units, start, end)
            if glyph(units, end, count) in "度代份底初" and units[end].kind == HAN:
                units[end].cut = FREE
        elif (c in "點時" and end - start <= 3 and precedes_minutes(units, end + 1, count)) or (
            c in "分秒" and start == time_end
        ):
            time_end = end = end + 1
            bind(units, start, end)
        elif c in "段巷弄號樓" and (start == address_end or follows_road(units, start)):
            address_end = end = end + 1
            bind(units, start, end)
        elif all_numbers or is_fraction(units, start, end) or (c == "元" and end - start > 1):
            bind(units, start, end)
        start = end
