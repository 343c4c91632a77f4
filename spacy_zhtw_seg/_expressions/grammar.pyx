"""The grammar of expressions. The same rules fix cuts before decoding and find spans after it.

The rules are in the .pxd files of this folder, which all compile into this module.
"""

from libc.stdint cimport int32_t, uint8_t, uint32_t
from libc.stdlib cimport calloc, free

from .._model.ids cimport HAN, SPACE, STOP
from .._text.scanner cimport Scanner, scan
from .._text.text cimport Text, kind_at, view_text
from .._text.units cimport MUST, NEVER, Unit
from .addresses cimport read_address
from .cardinals cimport cardinal_end, is_numeral
from .dates cimport read_date, read_time
from .identifiers cimport read_phone, read_string
from .quantities cimport read_money, read_number, read_ratio, sign_start
from .reader cimport *

from .vocabulary import TERMS

cdef extern from "Python.h":
    Py_UCS4* PyUnicode_AsUCS4Copy(object string) except NULL

#: By the number that `find_expressions` gives.
LABELS = {
    ADDRESS_LABEL: "ADDRESS", DATE_LABEL: "DATE", TIME_LABEL: "TIME", MONEY_LABEL: "MONEY",
    PERCENT_LABEL: "PERCENT", FRACTION_LABEL: "FRACTION", NUMBER_LABEL: "NUMBER",
    URL_LABEL: "URL", EMAIL_LABEL: "EMAIL", IP_LABEL: "IP", FOREIGN_LABEL: "FOREIGN",
    PHONE_LABEL: "PHONE", ID_LABEL: "ID",
}

cdef enum:
    ALONE = 1  # the bit of an opening word of one character


# Two characters may open an expression if `first` of one and `second` of the next share a bit.
cdef struct Opener:
    uint8_t first
    uint8_t second


cdef Vocabulary vocabulary
cdef Opener openers[<int>INITIALS]


cdef int load_vocabulary() except -1:
    names = {
        ERA: "ERA", WEEK: "WEEK", DAY_PERIOD: "DAY_PERIOD", MERIDIEM: "MERIDIEM",
        BEFORE_DURATION: "BEFORE_DURATION", AFTER_DURATION: "AFTER_DURATION", WITHIN: "WITHIN",
        BEFORE_DATE: "BEFORE_DATE", AFTER_DATE: "AFTER_DATE", BEFORE_FRACTION: "BEFORE_FRACTION",
        AFTER_FRACTION: "AFTER_FRACTION", DETERMINER: "DETERMINER", CURRENCY: "CURRENCY",
        MONEY_UNIT: "MONEY_UNIT", BEFORE_PRICE: "BEFORE_PRICE", PIECE: "PIECE", COUNTY: "COUNTY",
        ENDS_IN_ONE: "ENDS_IN_ONE", NOT_ROAD: "NOT_ROAD", STRETCH: "STRETCH",
        NUMBERED: "NUMBERED", BEFORE_PHONE: "BEFORE_PHONE", EXTENSION: "EXTENSION",
    }
    cdef int term
    for term in range(TERM_COUNT):
        words = TERMS[names[term]]
        vocabulary.words[term] = PyUnicode_AsUCS4Copy(" ".join(words) + " ")
        for word in words:
            vocabulary.initials[<uint32_t>ord(word[0]) % INITIALS] |= 1 << term
    return 0


cdef int load_openers() except -1:
    words = [word for term in ("ERA", "WEEK", "DAY_PERIOD", "CURRENCY") for word in TERMS[term]]
    cdef uint32_t first
    for word in [*words, *"第元正初數幾"]:
        first = ord(word[0])
        bit = ALONE if len(word) == 1 else 2 << first % 7
        openers[first % INITIALS].first |= bit
        if len(word) > 1:
            openers[<uint32_t>ord(word[1]) % INITIALS].second |= bit
    return 0


load_vocabulary()
load_openers()


cdef inline bint may_open(const Reader* reader, int i) noexcept nogil:
    """A quick test that most units fail. There is a unit after the last."""
    cdef const Unit* unit = &reader.units[i]
    if unit.kind != HAN:
        if unit.kind == STOP or <Py_UCS4>unit.glyph in "、「」『』《》）":
            return False
        return is_numeral_at(reader, i) or is_decoded(reader)
    cdef int following = openers[unit[1].glyph % INITIALS].second | ALONE
    if not openers[unit.glyph % INITIALS].first & following:
        return False
    # Only the decoder can tell 數萬 from 總數 萬.
    return is_decoded(reader) or <Py_UCS4>unit.glyph not in "數幾"


cdef inline Reader* anew(Reader* reader) noexcept nogil:
    reader.sure, reader.part_count = False, 0
    return reader


cdef int read_expression(Reader* reader, int start) noexcept nogil:
    """The first rule that matches wins, so the narrower ones come first."""
    cdef int end = 0
    if is_decoded(reader):
        end = read_phone(anew(reader), start)
    end = (
        end
        or read_date(anew(reader), start)
        or read_ratio(anew(reader), start)
        or read_money(anew(reader), start)
        or read_time(anew(reader), start)
    )
    if not end and is_decoded(reader):
        end = read_string(anew(reader), start) or read_slashed(anew(reader), start)
    return end or read_number(anew(reader), start)


cdef int read_slashed(Reader* reader, int start) noexcept nogil:
    """A 1/2 that is no date."""
    cdef Groups groups = groups_at(reader, start)
    reader.label = FRACTION_LABEL
    if groups.count != 2 or groups.mark != "/":
        return 0
    # 120/80 is a reading, and 2023/24 a season.
    return 0 if groups.values[0] > groups.values[1] > 12 else start + 1


cdef int next_address(Reader* reader, int floor, int* start) noexcept nogil:
    """The end of the first address from `floor` on. With none, `start` is the text's end."""
    cdef int mark, end
    for mark in range(floor + 1, reader.count):
        if is_numeral(&reader.units[mark - 1]) and <Py_UCS4>reader.units[mark].glyph in "號段巷弄":
            end = read_address(reader, mark, floor, start)
            if end:
                return end
    start[0] = reader.count
    return 0


cdef void bind_parts(Unit* units, const Reader* reader) noexcept nogil:
    cdef const Part* part
    cdef int i, number
    for number in range(reader.part_count):
        part = &reader.parts[number]
        for i in range(part.start + 1, part.end):
            units[i].cut = NEVER
        # A bare number may end a word, as 山本五十六, and 第 joins what follows it.
        if reader.label != NUMBER_LABEL and char_at(reader, part.start - 1) not in "第數幾":
            units[part.start].cut = MUST
        if part.closed:
            units[part.end].cut = MUST


cdef bint may_end_word(const Reader* reader, int start, int end) noexcept nogil:
    """Whether a first 一 could end the word before, and leave an expression: 統一百萬."""
    if not follows(reader, start + 1, ENDS_IN_ONE):
        return False
    cdef Reader rest = reader[0]
    if reader.label in (NUMBER_LABEL, MONEY_LABEL):
        return cardinal_end(reader, start + 1) == cardinal_end(reader, start)
    return reader.label == FRACTION_LABEL and read_ratio(anew(&rest), start + 1) == end and (
        rest.label == PERCENT_LABEL
    )


cdef void fix_cuts(Unit* units, int count) noexcept nogil:
    """Bind the words of the expressions that have one reading."""
    cdef Reader reader
    cdef int end, address_end, address_start = 0, i = 0
    reader.units, reader.vocabulary, reader.text, reader.edges = units, &vocabulary, NULL, NULL
    while i < count:
        reader.count = count
        address_end = next_address(&reader, i, &address_start)
        if address_end:
            bind_parts(units, &reader)
        reader.count = address_start
        while i < address_start:
            end = read_expression(&reader, i) if may_open(&reader, i) else 0
            if end and not reader.sure and reader.label == MONEY_LABEL:
                end = read_number(anew(&reader), i)  # the amount is a number like any other
            if end and reader.sure:
                if may_end_word(&reader, i, end):
                    end = 0
                else:
                    bind_parts(units, &reader)
            i = end or i + 1
        i = address_end or count


cdef int find(
    const Text* text, const Unit* units, const uint8_t* edges, int count, Expression* found
) noexcept nogil:
    """Fill `found`, which has room for `count`, and count the expressions.

    `units` has no spaces, and both it and `edges` have an entry for the end of the text.
    """
    cdef Reader reader
    cdef int start, end, address_end, address_start = 0, i = 0, total = 0
    reader.units, reader.vocabulary, reader.text, reader.edges = units, &vocabulary, text, edges
    while i < count:
        reader.count = count
        address_end = next_address(&reader, i, &address_start)
        reader.count = address_start
        while i < address_start:
            end = read_expression(&reader, i) if edges[i] and may_open(&reader, i) else 0
            if end and edges[end] and reader.label != NO_LABEL:
                start = i
                if reader.label in (NUMBER_LABEL, PERCENT_LABEL, MONEY_LABEL):
                    start = sign_start(&reader, i)
                    if total and found[total - 1].end > start:
                        start = i
                found[total] = Expression(start, end, reader.label)
                total += 1
            i = end or i + 1
        if address_end and edges[address_start]:
            found[total] = Expression(address_start, address_end, ADDRESS_LABEL)
            total += 1
        i = address_end or count
    return total


# The working memory of `find_expressions`, with a place for each character and one more.
cdef struct Buffers:
    Unit* units
    Expression* found
    int* words  # the word in which each character lies
    uint8_t* breaks
    uint8_t* edges


cdef int drop_spaces(Buffers* buffers, int count) noexcept nogil:
    """Leave out single spaces, which mean little inside an expression, and fill in the edges."""
    cdef int i, kept = 0
    cdef bint spaced = False
    for i in range(count + 1):
        if i < count and buffers.units[i].kind == SPACE:
            spaced = True
            continue
        buffers.units[kept] = buffers.units[i]
        if buffers.breaks[buffers.units[i].offset]:
            buffers.edges[kept] = SPACED_EDGE if spaced else WORD_EDGE
        spaced = False
        kept += 1
    return kept - 1


cdef int last_offset(const Text* text, const Unit* units, int end) noexcept nogil:
    """Of the last character before a unit, spaces aside."""
    cdef int offset = units[end].offset - 1
    return offset - (kind_at(text, offset) == SPACE and offset > units[end - 1].offset)


def find_expressions(Scanner scanner not None, str string not None, bytes offsets not None):
    """(first word, end word, key of LABELS) of each expression.

    `offsets` is where each word starts, as 32-bit integers.
    """
    cdef int word_count = len(offsets) // sizeof(int32_t)
    cdef const int32_t* starts = <const int32_t*><const char*>offsets
    cdef Text text = view_text(string, &scanner.characters)
    cdef size_t size = text.length + 1
    cdef Buffers buffers
    cdef int i, total, word = -1
    buffers.units = <Unit*>calloc(size, sizeof(Unit) + sizeof(Expression) + sizeof(int) + 2)
    if buffers.units == NULL:
        raise MemoryError()
    buffers.found = <Expression*>(buffers.units + size)
    buffers.words = <int*>(buffers.found + size)
    buffers.breaks = <uint8_t*>(buffers.words + size)
    buffers.edges = buffers.breaks + size
    try:
        for i in range(text.length):
            buffers.breaks[i] = word + 1 < word_count and starts[word + 1] == i
            word += buffers.breaks[i]
            buffers.words[i] = word
        buffers.breaks[text.length] = True
        text.breaks = buffers.breaks
        total = drop_spaces(&buffers, max(0, scan(&text, buffers.units, True)))
        total = find(&text, buffers.units, buffers.edges, total, buffers.found)
        return [
            (
                buffers.words[buffers.units[expression.start].offset],
                buffers.words[last_offset(&text, buffers.units, expression.end)] + 1,
                expression.label,
            )
            for expression in buffers.found[:total]
        ]
    finally:
        free(buffers.units)
