# Where sentences start, and which of their words are spelled by context.

from libc.stdint cimport uint8_t

from .._expressions.symbol_ids cimport *
from .word_cache cimport *

# spaCy's values of ENT_IOB.
cdef enum:
    INSIDE = 1
    OUTSIDE = 2
    OPENING = 3


# A token of the Doc that is being built.
cdef struct Row:
    Description word
    uint8_t spaced
    uint8_t person
    uint8_t iob


cdef inline bint is_final_stop(const Row* rows, Py_ssize_t i, Py_ssize_t count) noexcept:
    if i == 0 or i + 1 == count:
        return False
    cdef Description before = rows[i - 1].word, after = rows[i + 1].word
    if before.symbol in (ABBREVIATION, PLAIN_NUMBER):
        return False  # Mr. and 1. end nothing
    if rows[i].spaced:
        return after.symbol not in (LOWER_WORD, PLAIN_NUMBER)
    # The full-width stop parts names and decimals.
    if not rows[i].word.shape & ASCII_STOP:
        return False
    if before.shape & ENDS_DIGIT and after.shape & STARTS_DIGIT:
        return False
    if before.shape & ENDS_HAN:
        return after.shape & (STARTS_HAN | PAIRED_MARK) != 0
    return before.symbol == CLOSING and i > 1 and rows[i - 2].word.shape & ENDS_HAN and (
        rows[i - 2].word.symbol != PLAIN_NUMBER and after.shape & STARTS_HAN
    )


cdef inline void find_ends(const Row* rows, Py_ssize_t count, uint8_t* ends) noexcept:
    """1 for each word that ends a sentence, unless it is quoted."""
    cdef Py_ssize_t i
    for i in range(count):
        ends[i] = (rows[i].word.symbol == FINAL_MARK) | (rows[i].word.symbol == LINE_BREAK)
        if rows[i].word.symbol == FULL_STOP:
            ends[i] = is_final_stop(rows, i, count)


cdef inline list marks_around_ends(const Row* rows, Py_ssize_t count, const uint8_t* ends):
    """The paired marks of each line that has an end between two of them, and its line break."""
    cdef list marks = []
    cdef Py_ssize_t i, j, first = -1
    cdef bint has_end = False, encloses = False
    for i in range(count + 1):
        if i == count or rows[i].word.symbol == LINE_BREAK:
            if encloses:
                for j in range(first, min(i + 1, count)):
                    if j == i or rows[j].word.shape & PAIRED_MARK:
                        marks.append(j)
            first, has_end, encloses = -1, False, False
        elif rows[i].word.shape & PAIRED_MARK:
            first = i if first < 0 else first
            encloses |= has_end
        else:
            has_end |= (first >= 0) & ends[i]
    return marks


cdef inline Py_ssize_t sentence_end(
    const Row* rows, Py_ssize_t start, Py_ssize_t count, const uint8_t* ends
) noexcept:
    cdef Py_ssize_t i = start
    cdef int symbol
    cdef bint ended = False
    cdef bint broken = False  # whether the line has ended since the last word
    if start == 0:  # a text's first word ends nothing
        while i < count and rows[i].word.symbol in (LINE_BREAK, BLANK):
            i += 1
        i += 1
    for i in range(i, count):
        symbol = rows[i].word.symbol
        if ended:
            # No sentence starts with a comma, and a mark inside a name ends nothing.
            if (rows[i].word.shape & PAUSE and not broken) or rows[i].iob == INSIDE:
                ended = False
            elif symbol not in (LINE_BREAK, BLANK) and (
                symbol not in (FINAL_MARK, CLOSING) or rows[i - 1].word.symbol == LINE_BREAK
            ):
                return i
        ended |= ends[i]
        broken = (symbol == LINE_BREAK) | (broken & (symbol == BLANK))
    return count


cdef inline bint seems_simplified(const Row* rows, Py_ssize_t start, Py_ssize_t end) noexcept:
    cdef Py_ssize_t i, balance = 0
    for i in range(start, end):
        balance += rows[i].word.simplified - 2 * rows[i].word.traditional
    return balance > 0
