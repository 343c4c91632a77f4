"""What the lattice asks of the grammar: which strings are numbers, and which cuts are fixed."""

from .._lattice.lattice cimport MAX_SPAN
from .._model.ids cimport DATE, NUMBER, PERCENT, WORD
from .._text.units cimport MUST, NEVER, Unit
from .cardinals cimport glyph, is_numeral, run_end
from .grammar cimport fix_cuts


cdef int numerals_end(const Unit* units, int start, int length) noexcept nogil:
    """The end of a run of numerals, or of a fraction such as 三分之一."""
    cdef int end = run_end(units, start, length)
    while start < end < length - 2 and is_numeral(&units[end + 2]):
        if glyph(units, end, length) != "分" or glyph(units, end + 1, length) != "之":
            break
        end = run_end(units, end + 2, length)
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


cdef void bind_runs(Unit* units, int count) noexcept nogil:
    """Make a word of each run of numerals that is not yet part of one, as Sys2a does."""
    cdef int i, end, start = 0
    while start < count:
        end = start + 1
        if is_numeral(&units[start]):
            end = numerals_end(units, start, min(count, start + MAX_SPAN - 1))
            if units[start].cut != NEVER and units[end].cut != NEVER:
                for i in range(start + 1, end):
                    units[i].cut = NEVER
                units[start].cut = units[end].cut = MUST
        start = end


cdef void bind_expressions(Unit* units, int count, bint all_numbers) noexcept nogil:
    """Fix the cuts of the numbers, dates, times, sums and addresses that have one reading."""
    fix_cuts(units, count)
    if all_numbers:
        bind_runs(units, count)
