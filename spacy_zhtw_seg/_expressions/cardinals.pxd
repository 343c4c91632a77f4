# The rules for numbers themselves, on which all others build.

from .._model.ids cimport DIGITS, DIGITS_ID, NUMERAL
from .._text.units cimport Unit
from .numerals cimport *
from .reader cimport *

cdef enum:
    MAX_NUMBER = 48  # units
    MYRIAD = 4  # the power of 萬


cdef inline bint is_numeral(const Unit* unit) noexcept nogil:
    return unit.kind == NUMERAL or unit.kind == DIGITS


cdef inline Py_UCS4 glyph(const Unit* units, int i, int length) noexcept nogil:
    return units[i].glyph if 0 <= i < length else 0


cdef inline int digits_end(const Unit* units, int i, int length) noexcept nogil:
    while is_digit(glyph(units, i, length)):
        i += 1
    return i


cdef inline bint is_decimal_point(const Unit* units, int i, int length) noexcept nogil:
    """The 點 of 三點五 is, but not that of 三點二十, 三點五分 or 3點20."""
    cdef int end = digits_end(units, i + 1, length)
    return end > i + 1 and (glyph(units, i, length) != "點" or glyph(units, end, length) not in "十分")


cdef inline int run_end(const Unit* units, int start, int length) noexcept nogil:
    """The end of numerals that could be one word: 三千五百, 十多萬, 八．三, 二二八. Else `start`.

    Stored models were trained on the candidates that this allows.
    """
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
        elif not (c in "·點" and is_decimal_point(units, end, length)):
            break
        end += 1
    return end


cdef inline bint is_measure(const Reader* reader, int i) noexcept nogil:
    """A unit that decimals often have: 倍, 公尺 or 毫米."""
    if char_at(reader, i) == "公":
        return char_at(reader, i + 1) in "里尺分釐斤克噸升頃"
    return char_at(reader, i) in "倍毫米度噸克秒吋坪元"


cdef inline int decimals_end(const Reader* reader, int point, int limit) noexcept nogil:
    """The 點五 of 三點五. In 三點一起 and 兩點三刻 the digit belongs to what follows."""
    cdef const Unit* units = reader.units
    if glyph(units, point, limit) not in "·點" or not is_decimal_point(units, point, limit):
        return 0
    cdef int end = digits_end(units, point + 1, limit)
    cdef Py_UCS4 after = char_at(reader, end)
    if is_myriad(after) or is_measure(reader, end) or ends_phrase(reader, end):
        return end
    if end == point + 2:
        if char_at(reader, point - 1) == "一" or char_at(reader, point + 1) == "一":
            return 0
    return 0 if after in "刻十百千" else end


cdef inline bint is_next_digit(Py_UCS4 first, Py_UCS4 second, Py_UCS4 after) noexcept nogil:
    """Whether two digits give a rough figure, as in 三四十."""
    return digit_value(second) == digit_value(first) + 1 > 1 and power_of(after) > 0


cdef inline int cardinal_end(const Reader* reader, int start) noexcept nogil:
    """The longest number whose places fall as they must: 二千二百五十萬, 1億2000萬, 兩萬五."""
    cdef int limit = min(reader.count, start + MAX_NUMBER), i = start, end = 0, power, decimals
    cdef int place = MYRIAD, myriad = 100  # the last of 十百千, and of 萬億兆
    cdef bint digit = False, section = False  # read since the last multiplier, and myriad
    cdef Py_UCS4 c, previous = 0, first = char_at(reader, start)
    cdef bint formal = is_formal_digit(first) or is_formal_multiplier(first)
    while i < limit:
        c = char_at(reader, i)
        power = power_of(c)
        if i > start and is_spaced(reader, i) and not (power and kind(reader, i - 1) == DIGITS):
            # 1 億 2000 萬 is one number, but 十萬 20 is two.
            if c not in "多餘" and not power and not (
                kind(reader, i) == DIGITS and 0 < power_of(char_at(reader, i + 1)) < myriad
            ):
                break
        if kind(reader, i) == DIGITS:
            if digit or (i > start and power_of(previous) < 2 and not is_zero(previous)):
                break
            digit = section = True
        elif is_zero(c) and i > start:
            if not power_of(previous):
                break
        elif digit_value(c) >= 0 or c == "幾" or (c == "數" and i == start):
            if is_formal_digit(c) and not formal:
                break
            if digit and (i > start + 1 or not is_next_digit(previous, c, char_at(reader, i + 1))):
                break
            if (c in "兩數" or (c == "幾" and i == start)) and not power_of(char_at(reader, i + 1)):
                if i > start or c != "兩":
                    break
            digit = section = True
        elif power >= MYRIAD:
            # 萬億 is the one pair of myriads.
            if not (section and power < myriad) and not (previous == "萬" and c == "億"):
                break
            place, myriad, digit, section = MYRIAD, power, False, False
        elif power or is_score(c):
            if max(power, 1) >= place or (digit and not power):
                break
            if power > 1 and not digit and not (i == start and is_myriad(char_at(reader, i + 1))):
                break
            # 參, 肆, 伍 and 陸 end common words, so they count only among formal numerals.
            if previous in "參肆伍陸" and not is_formal_multiplier(c):
                break
            place, digit, section = max(power, 1), False, True
        elif c in "多餘" and (power_of(previous) or kind(reader, i - 1) == DIGITS):
            if not is_myriad(char_at(reader, i + 1)):
                return i + 1 if end else 0
        else:
            decimals = decimals_end(reader, i, limit) if end == i else 0
            if not decimals or not is_myriad(char_at(reader, decimals)):
                return decimals or end
            i = decimals - 1
        i += 1
        previous = c
        if not is_zero(c) or i == start + 1:
            end = i
    return end


cdef inline int numerals_at(const Reader* reader, int start) noexcept nogil:
    """A number that a unit may follow: a cardinal, or the numerals that the decoder joined."""
    if not is_numeral_at(reader, start) and char_at(reader, start) not in "數幾":
        return 0
    cdef int limit = min(reader.count, start + MAX_NUMBER), word = start + 1
    if is_decoded(reader):
        while word < limit and not is_edge(reader, word):
            word += 1
        limit = word
    cdef int end = max(run_end(reader.units, start, limit), cardinal_end(reader, start))
    return end if end > start else 0


cdef inline int number_at(const Reader* reader, int start) noexcept nogil:
    """A number that ends with a word: the 兩萬 of 兩萬一次."""
    cdef int end = numerals_at(reader, start)
    while end > start and (not is_edge(reader, end) or char_at(reader, end - 1) == "點"):
        end -= 1
    return end if end > start and (end > start + 1 or is_numeral_at(reader, start)) else 0


cdef inline int short_end(const Reader* reader, int start) noexcept nogil:
    """The numerals of a date, a time or a house, which have no decimals and no myriads."""
    cdef int end = start
    if kind(reader, start) == DIGITS:
        return start + 1
    while end < start + 7 and kind(reader, end) == NUMERAL and not is_myriad(char_at(reader, end)):
        end += 1
    return end if end > start else 0


cdef inline int small_value(const Reader* reader, int start, int end) noexcept nogil:
    """The value of a number below 100, or -1. Before decoding, one or two digits count as 1."""
    cdef Groups groups
    cdef int i, value = 0
    cdef Py_UCS4 c
    if kind(reader, start) == DIGITS:
        if reader.text == NULL:
            return 1 if reader.units[start].character - DIGITS_ID in (1, 2) else -1
        groups = groups_at(reader, start)
        return groups.values[0] if groups.count == 1 and groups.sizes[0] <= 2 else -1
    start += end == start + 2 and is_zero(char_at(reader, start))
    if cardinal_end(reader, start) < end or end - start > 3:
        return -1
    for i in range(start, end):
        c = char_at(reader, i)
        if is_score(c):
            value = 20 if c == "廿" else 30
        elif power_of(c) == 1:
            value = max(value, 1) * 10
        elif digit_value(c) < 0 or value % 10:
            return -1
        else:
            value += digit_value(c)
    return value
