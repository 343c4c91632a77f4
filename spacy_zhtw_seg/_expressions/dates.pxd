# The rules for dates and times of day. One that is impossible still matches, and has no value.

from .._model.ids cimport DIGITS, DIGITS_ID, NUMERAL, STRING
from .cardinals cimport *
from .numerals cimport *
from .reader cimport *


cdef inline int field_end(const Reader* reader, int start, Py_UCS4 unit, int most) noexcept nogil:
    """A small number and its unit. Only one from 0 to `most` can fix cuts."""
    cdef int end = short_end(reader, start)
    if not end or char_at(reader, end) != unit:
        return 0
    cdef int value = small_value(reader, start, end)
    if is_decoded(reader):
        # 七八月 is two months.
        if value >= 0 or (kind(reader, start) == NUMERAL and end == start + 2):
            return end + 1
        return 0
    return end + 1 if 0 <= value <= most else 0


cdef inline int with_suffix(const Reader* reader, int end) noexcept nogil:
    """The end of 年 or 月, or of 年度 or 月底 if the decoder made that a word."""
    if end and not is_edge(reader, end) and char_at(reader, end) in "度代份分底初中末":
        end += 1
    return at_edge(reader, end)


cdef inline bint is_full_year(const Reader* reader, int start, int end) noexcept nogil:
    """1998 or 一九九八."""
    cdef Groups groups
    if kind(reader, start) != DIGITS:
        return end == start + 4 and digits_end(reader.units, start, end) == end
    if reader.text == NULL:
        return reader.units[start].character == DIGITS_ID + 4
    groups = groups_at(reader, start)
    return groups.count == 1 and groups.sizes[0] == 4 and 1000 <= groups.values[0] < 2200


cdef inline int year_end(const Reader* reader, int start, bint after_era) noexcept nogil:
    cdef int end = short_end(reader, start)
    if char_at(reader, start) == "元" and (after_era or is_one_word(reader, start, start + 2)):
        end = start + 1
    return end + 1 if end and char_at(reader, end) == "年" else 0


cdef inline int month_end(const Reader* reader, int start) noexcept nogil:
    if char_at(reader, start) in "正元" and char_at(reader, start + 1) == "月":
        return start + 2
    return field_end(reader, start, "月", 12)


cdef inline int day_end(const Reader* reader, int start) noexcept nogil:
    if char_at(reader, start) == "初" and is_decoded(reader):
        if 0 < digit_value(char_at(reader, start + 1)) or char_at(reader, start + 1) == "十":
            return start + 2 if is_one_word(reader, start, start + 2) else 0
    return field_end(reader, start, "日", 31) or field_end(reader, start, "號", 31)


cdef inline int weekday_end(const Reader* reader, int start) noexcept nogil:
    cdef int day = term_end(reader, start, WEEK)
    if not day or char_at(reader, day) not in "一二三四五六日天":
        return 0
    if is_decoded(reader):
        return at_edge(reader, day + 1) if is_one_word(reader, start, day + 1) else 0
    return 0 if power_of(char_at(reader, day + 1)) > 1 else day + 1


cdef inline bint is_duration(const Reader* reader, int start, int end) noexcept nogil:
    """有期徒刑一年六月, 六月以上, 三十日內 and 屆滿前十五日."""
    if char_at(reader, start - 1) == "前" and is_decoded(reader) and is_edge(reader, start - 1):
        return True
    if follows(reader, start, BEFORE_DURATION) or term_end(reader, end, AFTER_DURATION):
        return True
    return char_at(reader, end - 1) != "月" and word_of(reader, end, WITHIN) > 0


cdef inline int read_written_date(Reader* reader, int start) noexcept nogil:
    cdef int first = term_end(reader, start, ERA) or start
    cdef int year = year_end(reader, first, first > start), month, day = 0
    if first > start and not year:
        return 0
    cdef bint dated = year and (first > start or is_full_year(reader, first, year - 1))
    cdef int month_start = year or first
    month = month_end(reader, month_start)
    if month:
        day = at_edge(reader, day_end(reader, month))
        month = month if day else with_suffix(reader, month)
    elif not year:
        day = at_edge(reader, day_end(reader, start))
    cdef int end = day or month or with_suffix(reader, year)
    if not end:
        return 0
    if not dated and not (month and day):
        if is_duration(reader, start, end):
            reader.label = NO_LABEL
            return end if year and month else 0
        if not (year and month) and not is_lone_field(reader, start, end, month > 0):
            return 0
    if year:
        add_part(reader, first, year, char_at(reader, year) not in "度代底初")
    if month:
        add_part(reader, month_start, month, char_at(reader, month) not in "份底初")
    if day:
        add_part(reader, month or start, day, True)
    reader.sure = dated or (month and (year or day or kind(reader, start) == DIGITS))
    return end


cdef inline bint is_lone_field(const Reader* reader, int start, int end, bint month) noexcept nogil:
    """Whether a year, month or day is a date with nothing beside it.

    The word standard joins a number to a calendar unit, and cuts it from a duration: 十 年.
    """
    cdef int unit = short_end(reader, start)
    if month:
        return not unit or small_value(reader, start, unit) <= 12
    if char_at(reader, end - 1) == "號" or not is_one_word(reader, start, end):
        return False
    return not unit or char_at(reader, unit) != "日" or small_value(reader, start, unit) <= 31


cdef inline int century_end(const Reader* reader, int start) noexcept nogil:
    cdef int end = field_end(reader, term_end(reader, start, ERA) or start, "世", 0)
    return at_edge(reader, end + 1) if end and char_at(reader, end) == "紀" else 0


cdef inline bint has_common_factor(int a, int b) noexcept nogil:
    while b:
        a, b = b, a % b
    return a > 1


cdef inline bint is_month_and_day(const Reader* reader, int i, const Groups* groups) noexcept nogil:
    """Whether 4/6 is a date rather than a fraction."""
    cdef int month = groups.values[0], day = groups.values[1]
    if not (1 <= month <= 12 and 1 <= day <= 31):
        return False
    if (groups.sizes[0] == 2 and month < 10) or (groups.sizes[1] == 2 and day < 10):
        return True
    # People write a fraction in its lowest terms, and seldom with a large denominator.
    cdef bint simple = month < day <= 10 and not has_common_factor(month, day)
    if word_of(reader, i + 1, AFTER_DATE) or precedes_day_or_time(reader, i + 1):
        return True
    if word_of(reader, i + 1, AFTER_FRACTION) and (simple or char_at(reader, i + 1) != "的"):
        return False
    if follows(reader, i, BEFORE_FRACTION):
        return False
    return not simple or follows(reader, i, BEFORE_DATE) or in_range_of_days(reader, i)


cdef inline bint precedes_day_or_time(const Reader* reader, int i) noexcept nogil:
    """(六), 星期六, 婦女節, 下午 or 14:00."""
    cdef int end
    for end in range(i + 3, min(i + 5, reader.count + 1)):
        if char_at(reader, end - 1) == "節" and is_one_word(reader, i, end):
            return is_edge(reader, end)
    if char_at(reader, i) == "(":
        i += 1
        if char_at(reader, i) in "一二三四五六日" and char_at(reader, i + 1) == ")":
            return True
    return weekday_end(reader, i) or term_end(reader, i, DAY_PERIOD) or clock_end(reader, i)


cdef inline bint in_range_of_days(const Reader* reader, int i) noexcept nogil:
    """Whether the other end of 1/2~1/15 is no likely fraction."""
    cdef Groups other
    cdef int step
    for step in range(-1, 2, 2):
        if char_at(reader, i + step) in "~-–—至到、":
            other = groups_at(reader, i + 2 * step)
            if other.count == 2 and other.mark == "/" and other.values[0] <= 12:
                if other.values[1] > 10 or other.values[0] >= other.values[1] or (
                    has_common_factor(other.values[0], other.values[1])
                ):
                    return True
    return False


cdef inline bint is_numeric_date(const Reader* reader, int i, bint after_era) noexcept nogil:
    cdef Groups groups = groups_at(reader, i)
    cdef const int* values = groups.values
    cdef const int* sizes = groups.sizes
    if groups.count not in (2, 3) or groups.mark not in "/-." or sizes[1] > 2 or not values[1]:
        return False
    if groups.count == 2:
        if sizes[0] != 4:
            return groups.mark == "/" and is_month_and_day(reader, i, &groups)
        # 2010-11 is a season.
        return 1900 <= values[0] < 2100 and values[1] <= 12 and (
            groups.mark == "/"
            or (groups.mark == "-" and sizes[1] == 2 and values[1] != (values[0] + 1) % 100)
        )
    if sizes[2] == 4:
        return 1900 <= values[2] < 2100 and max(values[0], values[1]) <= 31 and (
            0 < min(values[0], values[1]) <= 12
        )
    if not 2 - after_era <= sizes[0] <= 4 or sizes[2] > 2 or not values[2]:
        return False
    if after_era or (sizes[0] == 4 and 1900 <= values[0] < 2100):
        return True
    # 10.1.2 is a version.
    return values[1] <= 12 and values[2] <= 31 and (groups.mark != "." or values[0] > 31)


cdef inline int read_date(Reader* reader, int start) noexcept nogil:
    cdef int first = term_end(reader, start, ERA) or start
    reader.label = DATE_LABEL
    cdef int end = read_written_date(reader, start)
    if not end:
        reader.label = DATE_LABEL
        end = first + 1 if is_numeric_date(reader, first, first > start) else 0
        end = end or century_end(reader, start)
    return weekday_end(reader, end or start) or end


cdef inline int clock_end(const Reader* reader, int i) noexcept nogil:
    cdef Groups groups = groups_at(reader, i)
    cdef int group
    if groups.count not in (2, 3) or groups.mark != ":" or groups.values[0] > 24:
        return 0
    for group in range(1, groups.count):
        if groups.sizes[group] != 2 or groups.values[group] > 59:
            return 0
    return i + 1


cdef inline bint is_score_at(const Reader* reader, int i) noexcept nogil:
    """Whether 21:17 is the score of a match: 以21:17、21:13擊敗對手."""
    cdef int first = i, end = i + 1
    while i - first < 8 and char_at(reader, first - 1) == "、" and kind(reader, first - 2) == DIGITS:
        first -= 2
    while end - i < 8 and char_at(reader, end) == "、" and kind(reader, end + 1) == DIGITS:
        end += 2
    if char_at(reader, first - 2) == "比" and char_at(reader, first - 1) in "數分":
        return True
    # 勝, 險勝 or 擊敗
    cdef int verb = end + (is_han_at(reader, end) and not is_edge(reader, end + 1))
    if char_at(reader, verb) in "勝敗" and is_edge(reader, verb + 1):
        return True
    return char_at(reader, first - 1) == "以" and is_edge(reader, first - 1) and (
        char_at(reader, end) not in "為前後至到起開~-"
    )


cdef inline int latin_hour_end(const Reader* reader, int i) noexcept nogil:
    """3pm or 10 AM."""
    cdef int digits = 0, hour = 0
    while digits < 2 and "0" <= letter(reader, i, digits) <= "9":
        hour = hour * 10 + <int>letter(reader, i, digits) - 48
        digits += 1
    if not 1 <= hour <= 12:
        return 0
    if kind(reader, i) == DIGITS:
        return 0 if letter(reader, i, digits) else term_end(reader, i + 1, MERIDIEM)
    cdef Py_UCS4 a = letter(reader, i, digits), b = letter(reader, i, digits + 1)
    if kind(reader, i) != STRING or letter(reader, i, digits + 2):
        return 0
    return i + 1 if (a in "ap" and b == "m") or (a in "AP" and b == "M") else 0


cdef inline int minutes_end(Reader* reader, int start) noexcept nogil:
    """What follows the hour: 二十分, 二十分五秒, 半, 整, 一刻 or a bare 二十."""
    cdef int seconds, end = field_end(reader, start, "分", 59)
    if end:
        if char_at(reader, end) in "鐘钟之":
            return 0
        add_part(reader, start, end, True)
        reader.sure = True
        seconds = at_edge(reader, field_end(reader, end, "秒", 59))
        if seconds:
            add_part(reader, end, seconds, True)
        return seconds or at_edge(reader, end)
    if not is_decoded(reader):
        return 0
    cdef Py_UCS4 c = char_at(reader, start)
    if c in "半整鐘钟" or (c == "多" and not is_edge(reader, start)):
        return at_edge(reader, start + 1)
    if c in "一三" and char_at(reader, start + 1) == "刻":
        return at_edge(reader, start + 2)
    end = number_at(reader, start)
    if end and not is_spaced(reader, start) and char_at(reader, start - 1) == "點":
        if 10 <= small_value(reader, start, end) < 60 or (
            c in "0零〇" and small_value(reader, start, end) >= 0
        ):
            return end
    return 0


cdef inline int read_time(Reader* reader, int start) noexcept nogil:
    cdef int first = term_end(reader, start, DAY_PERIOD) or term_end(reader, start, MERIDIEM)
    cdef bint placed = first > 0
    first = first or start
    cdef int end = clock_end(reader, first)
    reader.label = TIME_LABEL
    if end:
        if placed:
            return end
        return term_end(reader, end, MERIDIEM) or (0 if is_score_at(reader, first) else end)
    if not placed and latin_hour_end(reader, start):
        return latin_hour_end(reader, start)
    cdef int hour = field_end(reader, first, "點", 24) or field_end(reader, first, "時", 24)
    if not hour:
        return 0
    add_part(reader, first, hour, True)
    end = minutes_end(reader, hour)
    if placed:
        # 晚上一點也不冷 has no time.
        if not end and char_at(reader, first) == "一" and char_at(reader, hour) in "也都點兒":
            return 0
        if not end and is_decoded(reader) and char_at(reader, hour) == "多":
            end = at_edge(reader, hour + 1)
        return end or at_edge(reader, hour)
    if small_value(reader, first, hour - 1) > 24 and not reader.sure:
        return 0
    if end and is_zero(char_at(reader, hour)) and not reader.sure:
        return 0  # 三點零五 is 3.05
    # 一點 is "a little", 一時 "for a moment", 三點 "three points" and 十分 "very".
    cdef bint one = hour == first + 2 and char_at(reader, first) == "一"
    cdef bint point = char_at(reader, hour - 1) == "點" and follows(reader, first, DETERMINER)
    if char_at(reader, hour) == "十" and end == hour + 2 and char_at(reader, hour + 1) == "分":
        if point or (one and char_at(reader, hour - 1) == "時"):
            reader.label, reader.sure = NO_LABEL, False
        return end
    if end:
        return 0 if one and char_at(reader, hour) == "多" and point else end
    if char_at(reader, first - 1) in "到至~-" and char_at(reader, first - 2) in "點時半分":
        return at_edge(reader, hour)  # 3點到5點
    return 0 if one or point or not is_one_word(reader, first, hour) else at_edge(reader, hour)
