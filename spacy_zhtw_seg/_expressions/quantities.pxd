# The rules for percentages, fractions, sums of money and bare numbers.

from .._model.ids cimport DIGITS, HAN, LETTER, NUMERAL, PERCENT, PERCENTAGE_ID, STOP, STRING
from .cardinals cimport *
from .numerals cimport *
from .reader cimport *

cdef enum:
    MAX_DIGIT_STRING = 12  # more is a row of dashes, or counting aloud


cdef inline bint is_percentage(const Reader* reader, int i) noexcept nogil:
    return kind(reader, i) == STRING and reader.units[i].character == PERCENTAGE_ID


cdef inline int read_ratio(Reader* reader, int start) noexcept nogil:
    """三分之一, 一又二分之一, 百分之五, 3.8% and 七成五."""
    cdef int end, unit = numerals_at(reader, start)
    reader.label = PERCENT_LABEL
    if is_percentage(reader, start):
        return start + 1
    if not unit:
        reader.label = FRACTION_LABEL
        return start + 1 if is_fraction_sign(char_at(reader, start)) else 0
    cdef Py_UCS4 c = char_at(reader, unit)
    if kind(reader, unit) == PERCENT:
        end = unit + 1
    elif c == "成" and 0 < small_value(reader, start, unit) <= 10:
        return tenths_end(reader, unit + 1)
    else:
        end = fraction_end(reader, unit)
        if not end and c == "又":
            end = fraction_end(reader, numerals_at(reader, unit + 1))
        if not end or c == "又" or not is_hundred_or_thousand(reader, start, unit):
            reader.label = FRACTION_LABEL
    if end:
        add_part(reader, start, end, True)
        reader.sure = True
    return at_edge(reader, end)


cdef inline bint is_fraction_sign(Py_UCS4 c) noexcept nogil:
    return "¼" <= c <= "¾" or "⅐" <= c <= "⅞"


cdef inline bint is_hundred_or_thousand(const Reader* reader, int start, int end) noexcept nogil:
    return end == start + 1 and char_at(reader, start) in "百千"


cdef inline int fraction_end(const Reader* reader, int i) noexcept nogil:
    if not i or char_at(reader, i) != "分" or char_at(reader, i + 1) != "之":
        return 0
    return number_at(reader, i + 2)


cdef inline int tenths_end(const Reader* reader, int i) noexcept nogil:
    """What may follow 成. A digit of its own could count the next word: 三成 一 年."""
    cdef Py_UCS4 c = char_at(reader, i)
    if c in "多半" or (is_numeral_at(reader, i) and 0 < small_value(reader, i, i + 1) < 10):
        if is_edge(reader, i + 1) and not is_spaced(reader, i):
            if not is_edge(reader, i) or c != "一" or ends_phrase(reader, i + 1):
                return i + 1
    return at_edge(reader, i)


cdef inline int amount_at(const Reader* reader, int start) noexcept nogil:
    """A number that could be a price, which 3:2 and 1/2 cannot."""
    cdef Groups groups = groups_at(reader, start)
    return 0 if groups.count > 1 and groups.mark in ":/" else numerals_at(reader, start)


cdef inline int kuai_end(const Reader* reader, int start, int unit) noexcept nogil:
    """塊 also counts pieces, of which there are seldom many."""
    cdef int end = unit + 1
    cdef Py_UCS4 c = char_at(reader, end)
    if word_of(reader, end, CURRENCY) and is_han_at(reader, end):
        return term_end(reader, end, CURRENCY)
    if is_one_to_nine(c) and char_at(reader, end + 1) == "毛":
        return at_edge(reader, end + 2 + (char_at(reader, end + 2) == "錢"))
    if (is_one_to_nine(c) or c == "半") and ends_phrase(reader, end + 1):
        return end + 1
    if term_end(reader, end, PIECE) and not is_spaced(reader, end):
        return 0
    if 0 <= small_value(reader, start, unit) < 10 and not follows(reader, start, BEFORE_PRICE):
        return 0
    return at_edge(reader, end)


cdef inline int read_money(Reader* reader, int start) noexcept nogil:
    cdef int amount = term_end(reader, start, CURRENCY) or start
    cdef bint marked = amount > start
    # NT 300 and 新臺幣$300
    if marked and char_at(reader, amount) == "$":
        amount += 1
    cdef int end, unit = amount_at(reader, amount)
    if not unit:
        return 0
    reader.label = MONEY_LABEL
    end = term_end(reader, unit, MONEY_UNIT)
    if end:
        if unit > amount + 1 and cardinal_end(reader, amount) == unit:
            add_part(reader, amount, unit, True)
            reader.sure = True
        if char_at(reader, end) == "整" and is_edge(reader, end + 1) and not is_edge(reader, end):
            end += 1
    elif char_at(reader, unit) == "塊":
        end = at_edge(reader, unit + 1) if marked else kuai_end(reader, amount, unit)
    elif not marked:
        end = term_end(reader, unit, CURRENCY)
        if is_numeral_at(reader, end) and (kind(reader, end) == DIGITS or is_han_at(reader, unit)):
            end = 0  # it marks the next number
    return at_edge(reader, end) or (number_at(reader, amount) if marked else 0)


cdef inline bint is_wordlike(const Reader* reader, int start, int end) noexcept nogil:
    """Numerals that are mostly other words: 千萬, 萬一, 三三兩兩, the 陸 of 陸 委會."""
    cdef Py_UCS4 a = char_at(reader, start), b = char_at(reader, start + 1)
    if kind(reader, start) == DIGITS:
        return False
    if end == start + 1:
        return a in "參陸伍拾肆兆" or letter(reader, start, 0) == "○" or (
            a == "一" and b in "點些" and not is_spaced(reader, end)
        )
    if end == start + 2:
        return (a == "千" and b == "萬") or (a == b and a in "一萬兩〇") or is_myriad(a) and not (
            power_of(b) or b in "多餘"
        )
    return end == start + 4 and a == b and char_at(reader, start + 2) == char_at(
        reader, start + 3
    ) and char_at(reader, start + 2) in "三四五六七八兩萬"


cdef inline bint ends_roughly(const Reader* reader, int end) noexcept nogil:
    """Whether the next word is the next digit, as the 兩 of 一兩天 and the 四 of 二十三四歲."""
    return (
        digit_value(char_at(reader, end)) == digit_value(char_at(reader, end - 1)) + 1 > 1
        and not is_formal_digit(char_at(reader, end))
        and is_edge(reader, end + 1)
        and not is_spaced(reader, end)
    )


cdef inline int read_number(Reader* reader, int start) noexcept nogil:
    cdef int first = start + (char_at(reader, start) == "第")
    reader.label = NUMBER_LABEL
    if not is_decoded(reader):
        return read_digit_string(reader, start) or read_whole_number(reader, start)
    cdef int end = number_at(reader, first)
    if first == start and end and ends_roughly(reader, end):
        end += 1
    return 0 if first == start and end and is_wordlike(reader, start, end) else end


cdef inline int read_digit_string(Reader* reader, int start) noexcept nogil:
    """Three digits or more that are read out one by one: 第五八五號, 九一四萬三千."""
    cdef int limit = min(reader.count, start + MAX_NUMBER)
    cdef int end = digits_end(reader.units, start, limit)
    if not 3 <= end - start <= MAX_DIGIT_STRING or is_digit(char_at(reader, start - 1)) and (
        not follows(reader, start, ENDS_IN_ONE)
    ):
        return 0
    if 0 < power_of(char_at(reader, end)) < MYRIAD:
        return 0  # the 三 of 六四三十週年 begins another number
    if follows(reader, start + 1, ENDS_IN_ONE):
        return start + 1
    end = decimals_end(reader, end, limit) or end
    if is_myriad(char_at(reader, end)):
        end += 1
        if cardinal_end(reader, end) > end + 1:
            end = cardinal_end(reader, end)
    # A last 一 may begin the next word.
    cdef int last = end - (char_at(reader, end - 1) == "一" and is_han_at(reader, end))
    add_part(reader, start, last, False)
    reader.sure = True
    return end


cdef inline int read_whole_number(Reader* reader, int start) noexcept nogil:
    """The part of a number that cannot belong to a word beside it.

    The decoder may still add to either end: 第, 年, or the rest of 山本五十六.
    """
    cdef int end = cardinal_end(reader, start) if is_numeral_at(reader, start) else 0
    if not end:
        return 0
    cdef int last = end
    cdef Py_UCS4 c = char_at(reader, end - 1)
    # 兩萬 一次, 五十 千瓦 and 2020 多少
    if is_han_at(reader, end) and end > start + 1 and not term_end(reader, end, MONEY_UNIT):
        if (c == "一" and power_of(char_at(reader, end - 2)) > 1) or (
            kind(reader, end - 2) == DIGITS and not is_myriad(c)
        ):
            last -= 1
    if last > start + 2 or (last == start + 2 and kind(reader, start) == DIGITS):
        add_part(reader, start, last, False)
        reader.sure = True
    return end


cdef inline int sign_start(const Reader* reader, int start) noexcept nogil:
    """Where a quantity begins with its minus sign. Between two numbers that is a dash."""
    cdef int i, sign = start - 1
    cdef Py_UCS4 c = char_at(reader, sign)
    if c == "下" and char_at(reader, sign - 1) == "零":
        return sign - 1 if is_edge(reader, sign - 1) else start
    if c == "負":
        if reader.label != NUMBER_LABEL and is_han_at(reader, start):
            return start  # 負三分之一的責任
    elif c not in "-−" or is_spaced(reader, start) or is_han_at(reader, start):
        return start
    for i in range(sign - 3, sign):
        if kind(reader, i) == DIGITS or is_percentage(reader, i) or (
            c == "負" and kind(reader, i) == NUMERAL
        ):
            if kind(reader, sign - 1) != STOP and char_at(reader, sign - 1) not in "至到~、":
                return start
    if kind(reader, sign - 1) in (LETTER, STRING) and not is_spaced(reader, sign):
        return start
    return sign if is_edge(reader, sign) and char_at(reader, sign - 1) != c else start
