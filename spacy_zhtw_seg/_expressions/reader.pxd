# What every rule of the grammar reads by. A rule takes the unit at which to start, and returns
# the unit after its match, or 0. Each looks a bounded distance, which keeps reading linear.
#
# The rules run twice. Before decoding, a word may end anywhere and only Han characters and the
# lengths of numbers are seen; after it, a match must keep to the words.

from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memset

from .._model.ids cimport DIGITS, HAN, NUMERAL, STRING
from .._text.text cimport Text, code_at, narrow
from .._text.units cimport Unit


cdef enum Label:
    NO_LABEL  # numerals that are part of something else
    ADDRESS_LABEL
    DATE_LABEL
    TIME_LABEL
    MONEY_LABEL
    PERCENT_LABEL
    FRACTION_LABEL
    NUMBER_LABEL
    URL_LABEL
    EMAIL_LABEL
    IP_LABEL
    FOREIGN_LABEL
    PHONE_LABEL
    ID_LABEL


# The classes of vocabulary.py.
cdef enum Term:
    ERA
    WEEK
    DAY_PERIOD
    MERIDIEM
    BEFORE_DURATION
    AFTER_DURATION
    WITHIN
    BEFORE_DATE
    AFTER_DATE
    BEFORE_FRACTION
    AFTER_FRACTION
    DETERMINER
    ENDS_IN_ONE
    CURRENCY
    MONEY_UNIT
    BEFORE_PRICE
    PIECE
    COUNTY
    NOT_ROAD
    STRETCH
    NUMBERED
    BEFORE_PHONE
    EXTENSION
    TERM_COUNT


# What the decoder put before a unit.
cdef enum Edge:
    NO_EDGE
    WORD_EDGE
    SPACED_EDGE


cdef enum:
    INITIALS = 1 << 15
    LONGEST_TERM = 4  # units
    MAX_PARTS = 12
    MAX_GROUPS = 5


cdef struct Vocabulary:
    const Py_UCS4* words[<int>TERM_COUNT]  # a space after each
    uint32_t initials[<int>INITIALS]  # a bit for each Term with a word that may start so


# Units that are one word if the match is sure.
cdef struct Part:
    int start
    int end
    bint closed  # the word can be no longer


cdef struct Reader:
    const Unit* units
    int count
    const Vocabulary* vocabulary
    const Text* text  # NULL before decoding
    const uint8_t* edges  # NULL before decoding
    # Of the last match:
    int label
    bint sure  # the text has no other reading
    int part_count
    Part parts[<int>MAX_PARTS]


# The runs of digits in one unit, such as 2024/1/5.
cdef struct Groups:
    int count  # 0 if there are too many, or the marks differ
    Py_UCS4 mark
    int values[<int>MAX_GROUPS]
    int sizes[<int>MAX_GROUPS]


cdef inline bint is_decoded(const Reader* reader) noexcept nogil:
    return reader.edges != NULL


cdef inline int kind(const Reader* reader, int i) noexcept nogil:
    return reader.units[i].kind if 0 <= i < reader.count else -1


cdef inline bint is_han_at(const Reader* reader, int i) noexcept nogil:
    return kind(reader, i) in (HAN, NUMERAL)


cdef inline bint is_numeral_at(const Reader* reader, int i) noexcept nogil:
    return kind(reader, i) in (NUMERAL, DIGITS)


cdef inline Py_UCS4 letter(const Reader* reader, int i, int position) noexcept nogil:
    """A character of a unit as it is written, but half-width; 0 past its end."""
    if reader.text == NULL or not 0 <= i < reader.count:
        return 0
    position += reader.units[i].offset
    if position >= reader.units[i + 1].offset:
        return 0
    cdef Py_UCS4 c = narrow(code_at(reader.text, position))
    return 0 if c in " \u3000\xa0" else c


cdef inline Py_UCS4 char_at(const Reader* reader, int i) noexcept nogil:
    """A Han character in standard form, or the first character of any other unit."""
    return reader.units[i].glyph if is_han_at(reader, i) else letter(reader, i, 0)


cdef inline bint is_edge(const Reader* reader, int i) noexcept nogil:
    """Whether a word may end before a unit."""
    return reader.edges == NULL or reader.edges[i] != NO_EDGE


cdef inline bint is_spaced(const Reader* reader, int i) noexcept nogil:
    return reader.edges != NULL and reader.edges[i] == SPACED_EDGE


cdef inline int at_edge(const Reader* reader, int end) noexcept nogil:
    return end if end and is_edge(reader, end) else 0


cdef inline bint is_one_word(const Reader* reader, int start, int end) noexcept nogil:
    """Whether the decoder left these units together."""
    cdef int i
    if reader.edges == NULL:
        return False
    for i in range(start + 1, end):
        if reader.edges[i] != NO_EDGE:
            return False
    return True


cdef inline bint ends_phrase(const Reader* reader, int i) noexcept nogil:
    return not is_han_at(reader, i) or is_spaced(reader, i)


cdef inline void add_part(Reader* reader, int start, int end, bint closed) noexcept nogil:
    if reader.part_count < MAX_PARTS:
        reader.parts[reader.part_count] = Part(start, end, closed)
        reader.part_count += 1


cdef inline bint may_start(const Reader* reader, Py_UCS4 c, uint32_t terms) noexcept nogil:
    return reader.vocabulary.initials[<uint32_t>c % INITIALS] & terms != 0


cdef inline int spelled_end(const Reader* reader, int i, const Py_UCS4* word) noexcept nogil:
    cdef int position
    while word[0] != " ":
        if char_at(reader, i) != word[0]:
            return 0
        word += 1
        position = 1
        while kind(reader, i) == STRING and letter(reader, i, position):
            if word[0] == " " or letter(reader, i, position) != word[0]:
                return 0
            word += 1
            position += 1
        i += 1
    return i


cdef inline int term_end_within(const Reader* reader, int i, int term, int limit) noexcept nogil:
    cdef const Py_UCS4* word = reader.vocabulary.words[term]
    cdef Py_UCS4 first = char_at(reader, i)
    cdef int end, longest = 0
    if not may_start(reader, first, 1 << term):
        return 0
    while word[0]:
        if word[0] == first:
            end = spelled_end(reader, i, word)
            if longest < end <= limit:
                longest = end
        while word[0] != " ":
            word += 1
        word += 1
    return longest


cdef inline int term_end(const Reader* reader, int i, int term) noexcept nogil:
    """The longest word of a class."""
    return term_end_within(reader, i, term, reader.count)


cdef inline int word_of(const Reader* reader, int i, int term) noexcept nogil:
    """A word of a class that is not the start of a longer word, as 起 is of 起司."""
    return at_edge(reader, term_end(reader, i, term))


cdef inline bint follows(const Reader* reader, int i, int term) noexcept nogil:
    """Whether a word of a class ends just before a unit, or before a colon there."""
    cdef int start
    i -= char_at(reader, i - 1) == ":"
    for start in range(max(0, i - LONGEST_TERM), i):
        if term_end_within(reader, start, term, i) == i:
            return True
    return False


cdef inline Groups groups_at(const Reader* reader, int i) noexcept nogil:
    cdef Groups groups
    cdef int position = 0, last = 0
    cdef Py_UCS4 c
    memset(&groups, 0, sizeof(Groups))
    if kind(reader, i) != DIGITS or reader.text == NULL:
        return groups
    while True:
        c = letter(reader, i, position)
        position += 1
        if "0" <= c <= "9":
            groups.values[last] = min(groups.values[last], 1000000) * 10 + <int>c - 48
            groups.sizes[last] += 1
        elif not c:
            groups.count = last + 1
            return groups
        elif last + 1 == MAX_GROUPS or (last and c != groups.mark and c != ":"):
            return groups
        else:
            if not last:
                groups.mark = c
            last += 1
