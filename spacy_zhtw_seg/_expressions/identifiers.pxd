# The rules for what is written in digits and letters alone. They apply only after decoding,
# since the scanner has already kept each run whole.

from .._model.ids cimport ADDRESS_ID, DIGITS, HIRAGANA, KATAKANA, LETTER, PERCENTAGE_ID, STRING
from .._text.strings cimport domain_end, url_end
from .reader cimport *

cdef enum:
    MAX_PHONE = 14  # digits, with 886 and a trunk prefix


cdef inline bint is_ascii_digit(Py_UCS4 c) noexcept nogil:
    return "0" <= c <= "9"


cdef inline bint is_national_number(const char* digits, int count) noexcept nogil:
    """Whether digits after the trunk prefix 0 fit Taiwan's numbering plan."""
    if count == 9:
        # Taipei, Taichung and Nantou, mobile phones, 070 and the free 080
        return digits[0] in (2, 4, 9) or (digits[0] in (7, 8) and digits[1] == 0)
    return count == 8 and 3 <= digits[0] <= 8


cdef inline bint is_phone(const char* digits, int count, bint international) noexcept nogil:
    if count > 3 and digits[0] == 8 and digits[1] == 8 and digits[2] == 6:
        if digits[3] == 0:
            return is_national_number(digits + 4, count - 4)
        return is_national_number(digits + 3, count - 3)
    return not international and digits[0] == 0 and is_national_number(digits + 1, count - 1)


cdef inline int read_phone(Reader* reader, int start) noexcept nogil:
    """(02)2345-6789, 0912 345 678 and +886-2-2345-6789; after 電話, also 2345-6789."""
    cdef char digits[<int>MAX_PHONE]
    cdef int i, position, count = 0, depth = 0, end = 0
    cdef bint international = False
    cdef Py_UCS4 c = char_at(reader, start)
    if c not in "(+" and kind(reader, start) != DIGITS:
        return 0
    cdef bint local = c not in "(+01" and follows(reader, start, BEFORE_PHONE)
    if not local and c not in "(+08":
        return 0
    for i in range(start, min(reader.count, start + 12)):
        c = char_at(reader, i)
        if kind(reader, i) == DIGITS:
            position = 0
            while c and count < MAX_PHONE and (is_ascii_digit(c) or c in "-."):
                if is_ascii_digit(c):
                    digits[count] = <int>c - 48
                    count += 1
                position += 1
                c = letter(reader, i, position)
            if c:
                break
            if depth:
                continue
            if is_phone(digits, count, international) or (local and count in (7, 8)):
                end = i + 1
                break
        elif c == "(" and not depth and count <= 3:
            depth = 1
        elif c == ")" and depth and 0 < count <= 4:
            depth = 0
        elif c == "+" and not count:
            international = True
        elif c not in "-‐‑‒–—─−﹣" or not count:
            break
    if not end:
        return 0
    reader.label = PHONE_LABEL
    i = term_end(reader, end + (char_at(reader, end) == ","), EXTENSION)
    if i and char_at(reader, i) in ".:":
        i += 1
    return i + 1 if i and groups_at(reader, i).count == 1 else end


cdef inline int letter_code(Py_UCS4 c) noexcept nogil:
    """The number that an ID's letter stands for; 0 for what is no letter."""
    cdef const char* order = b"ABCDEFGHJKLMNPQRSTUVXYWZIO"
    cdef int i
    for i in range(26):
        if <int>c in (order[i], order[i] + 32):
            return 10 + i
    return 0


cdef inline bint is_id(const Reader* reader, int i) noexcept nogil:
    """A national ID, or a resident's number of either form, whose check digit is right."""
    if not letter(reader, i, 9) or letter(reader, i, 10):
        return False
    cdef int position, area = letter_code(letter(reader, i, 0))
    cdef Py_UCS4 c = letter(reader, i, 1)
    if not area or c not in "1289ABCDabcd":
        return False
    cdef int total = area // 10 + 9 * (area % 10)
    total += 8 * (<int>c - 48 if is_ascii_digit(c) else letter_code(c) % 10)
    for position in range(2, 10):
        c = letter(reader, i, position)
        if not is_ascii_digit(c):
            return False
        total += (<int>c - 48) * max(1, 9 - position)
    return total % 10 == 0


cdef inline bint is_ip(const Reader* reader, int i) noexcept nogil:
    """With or without a port."""
    cdef Groups groups = groups_at(reader, i)
    cdef int group, position = 0
    if groups.count < 4 or groups.mark != ".":
        return False
    for group in range(4):
        position += groups.sizes[group]
        if groups.values[group] > 255 or groups.sizes[group] > 3:
            return False
        if group < 3 and letter(reader, i, position) != ".":
            return False
        position += 1
    return groups.count == 4 or letter(reader, i, position - 1) == ":"


cdef inline int string_label(const Reader* reader, int i) noexcept nogil:
    """The label of a unit of letters, taken alone."""
    cdef const Unit* unit = &reader.units[i]
    cdef int end
    if kind(reader, i) == LETTER:
        return FOREIGN_LABEL
    if kind(reader, i) != STRING or unit.character == PERCENTAGE_ID:
        return NO_LABEL
    if unit.character == ADDRESS_ID:
        return URL_LABEL if url_end(reader.text, unit.offset) > unit.offset else EMAIL_LABEL
    end = domain_end(reader.text, unit.offset)
    if end > unit.offset and not letter(reader, i, end - unit.offset):
        return URL_LABEL
    return ID_LABEL if is_id(reader, i) else FOREIGN_LABEL


cdef inline bint is_kana(const Reader* reader, int i) noexcept nogil:
    return kind(reader, i) in (HIRAGANA, KATAKANA)


cdef inline int read_string(Reader* reader, int start) noexcept nogil:
    """A URL, e-mail address, IP address or ID, or a run of foreign words."""
    cdef int end = start, i = start
    if is_ip(reader, start):
        reader.label = IP_LABEL
        return start + 1
    reader.label = string_label(reader, start)
    if reader.label not in (NO_LABEL, FOREIGN_LABEL):
        return start + 1
    reader.label = FOREIGN_LABEL
    cdef bint kana = is_kana(reader, start)
    while is_kana(reader, i) if kana else string_label(reader, i) == FOREIGN_LABEL:
        # The NT of NT$300
        if i > start and term_end(reader, i, CURRENCY) and (
            char_at(reader, i + 1) == "$" or kind(reader, i + 1) == DIGITS
        ):
            break
        i += 1
        if is_edge(reader, i):
            end = i
    # One kana alone, as の, is used as a Han character is.
    if kana and end == start + 1 and not letter(reader, start, 1):
        return 0
    return end if end > start else 0
