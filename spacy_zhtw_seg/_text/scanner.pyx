"""Text to units: variants folded, and grapheme clusters and foreign strings made whole."""

from libc.stdint cimport uint16_t, uint32_t, uint64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memset

from .._expressions.numerals cimport is_one_to_nine
from .._model.arrays cimport checked_data
from .._model.ids cimport *
from .graphemes cimport grapheme_end
from .strings cimport email_end, number_end, url_end, word_end
from .text cimport *
from .units cimport *

cdef enum:
    MAX_KANA = 64
    IDEOGRAPHIC_ZERO = 0x3007
    IDEOGRAPHIC_ONE = 0x4E00
    BOPOMOFO_I = 0x3127


cdef inline void identify(const Text* text, Unit* unit, int character) noexcept nogil:
    unit.character = character
    unit.cluster = text.characters.clusters[character]
    unit.glyph = text.characters.glyphs[character]


cdef inline int make_run(const Text* text, Unit* unit, int kind, int run, int end) noexcept nogil:
    unit.kind = kind
    identify(text, unit, run)
    # A mark after the last character belongs to it.
    return grapheme_end(text, end - 1) if grapheme_at(text, end - 1) == BASE else end


cdef bint is_written_zero(const Text* text, const Unit* previous, int i) noexcept nogil:
    """Whether a digit stands for 〇, as in 一八六０年."""
    if narrow(code_at(text, i)) != 48 or not (
        is_one_to_nine(previous.glyph) or previous.glyph == IDEOGRAPHIC_ZERO
    ):
        return False
    cdef int last = i + 8
    while i < last and narrow(code_at(text, i)) == 48:
        i += 1
    return kind_at(text, i) != DIGITS and narrow(code_at(text, i)) not in (46, 58)


cdef int nearest_script(const Text* text, int i, int step) noexcept nogil:
    """How far off the nearest Han character is, or minus that of a Bopomofo letter or tone.

    It is 0 if neither is within three characters. Another ㄧ does not count.
    """
    cdef uint32_t code
    cdef int distance
    for distance in range(1, 4):
        i += step
        code = code_at(text, i) if i >= 0 else 0
        if code == BOPOMOFO_I:
            continue
        if 0x3105 <= code <= 0x312F or 0x31A0 <= code <= 0x31BF or 0x2C7 <= code <= 0x2EB:
            return -distance
        if kind_of(text.characters.code_points[code]) in (HAN, NUMERAL):
            return distance
    return 0


cdef bint is_written_one(const Text* text, int i) noexcept nogil:
    """Whether ㄧ stands for 一, as in ㄧ起 but not ㄐㄧㄚ or ㄧ、ㄨ. lookalikes.py must agree."""
    cdef int before = nearest_script(text, i, -1), after = nearest_script(text, i, 1)
    if before < 0 or after < 0:
        return after == 1 and before != -1
    return before > 0 or after > 0


cdef uint32_t signature(const Text* text, int start, int end) noexcept nogil:
    cdef uint64_t letters = 0
    cdef uint32_t c
    cdef int i, capitals = 0, case = OTHER_CASE
    for i in range(start, end):
        c = narrow(code_at(text, i))
        letters = mix(letters, c)
        capitals += 65 <= c <= 90
    if capitals == end - start:
        case = ACRONYM
    elif 65 <= narrow(code_at(text, start)) <= 90 and narrow(code_at(text, start + 1)) > 57:
        case = CAPITALIZED
    return <uint32_t>(letters >> 40 | 0x1000000) << 2 | case


cdef int scan_alphanumeric(const Text* text, Unit* unit, int start, int end) noexcept nogil:
    cdef int stop = url_end(text, start)
    if stop == start:
        stop = email_end(text, start)
    if stop > start:
        return make_run(text, unit, STRING, ADDRESS_ID, stop)
    if unit.kind == DIGITS:
        stop = number_end(text, start)
        if stop == start:
            return make_run(text, unit, SYMBOL, SYMBOL, end)
        if kind_at(text, stop) == PERCENT:
            return make_run(text, unit, STRING, PERCENTAGE_ID, stop + 1)
        if kind_at(text, stop) != LETTER or word_end(text, start) <= stop:
            return make_run(
                text, unit, DIGITS, DIGITS_ID + (stop - start if stop - start <= 4 else 0), stop
            )
    stop = word_end(text, start)
    if stop <= end and unit.kind == LETTER:
        return end
    stop = make_run(text, unit, STRING, STRING, max(stop, end))
    unit.glyph = signature(text, start, stop)
    return stop


cdef int scan_kana(const Text* text, Unit* unit, int start, int end, bint after_han) noexcept nogil:
    if after_han and kind_at(text, end) == HAN and <Py_UCS4>unit.glyph in "ヶノツ":
        unit.kind = HAN  # 市ヶ谷, 一ノ瀬
        return end
    while end < min(text.length, start + MAX_KANA) and not (text.breaks and text.breaks[end]):
        if kind_at(text, end) != unit.kind and <Py_UCS4>code_at(text, end) != "ー":
            break
        end = grapheme_end(text, end)
    identify(text, unit, unit.kind)
    return end


cdef int scan_space(const Text* text, Unit* unit, int start, int end) noexcept nogil:
    if grapheme_at(text, end - 1) >= SPACING_MARK:
        return make_run(text, unit, SYMBOL, SYMBOL, end)
    while kind_at(text, end) == SPACE and (
        grapheme_at(text, end) == CONTROL or grapheme_end(text, end) == end + 1
    ):
        end += 1
    # Only one plain space can lie inside a name; any other gap ends the clause.
    if end > start + 1 or grapheme_at(text, start) == CONTROL:
        unit.kind = STOP
    identify(text, unit, unit.kind)
    return end


cdef inline bint may_join(const Unit* left, const Unit* right) noexcept nogil:
    if is_han(left):
        return right.kind >= HAN and right.kind != STRING or right.kind in (DOT, SPACE, PERCENT)
    if is_han(right):
        return left.kind in (DOT, SPACE, LETTER, DIGITS)
    # The initial in 約翰·F·甘迺迪, and a kana given name after a space.
    return (left.kind == DOT and right.kind == LETTER) or (
        left.kind == LETTER and right.kind == DOT
    ) or (left.kind == SPACE and right.kind in (HIRAGANA, KATAKANA))


cdef inline int scan_han(const Text* text, Unit* unit, int start) noexcept nogil:
    """The quick way for most of a text: Han characters with no marks, after another."""
    cdef Text view = text[0]  # copies, which no store below can be thought to change
    cdef Characters characters = view.characters[0]
    cdef uint32_t code = code_at(&view, start), entry = characters.code_points[code], following
    while kind_of(entry) in (HAN, NUMERAL) and grapheme_of(entry) == BASE:
        if <Py_UCS4>code == "々" or code == BOPOMOFO_I or 0xD800 <= code <= 0xDFFF:
            break
        code = code_at(&view, start + 1)
        following = characters.code_points[code]
        if grapheme_of(following) != BASE:
            break
        memset(unit, 0, sizeof(Unit))
        unit.offset, unit.kind, unit.character = start, kind_of(entry), character_of(entry)
        unit.cluster = characters.clusters[unit.character]
        unit.glyph = characters.glyphs[unit.character]
        unit += 1
        start += 1
        entry = following
    return start


cdef int scan(const Text* text, Unit* units, bint runs) noexcept nogil:
    """Fill `units`, which has room for one more than the text's length, and count them.

    Returns -1 - offset for a lone surrogate.
    """
    cdef Unit edge
    cdef Unit* unit
    cdef const Unit* previous = &edge
    cdef int end, start = 0, count = 0
    cdef uint32_t code, entry
    memset(&edge, 0, sizeof(Unit))
    while start < text.length:
        if is_han(previous):
            end = scan_han(text, units + count, start)
            count += end - start
            start, previous = end, units + count - 1
            if start == text.length:
                break
        code = code_at(text, start)
        if 0xD800 <= code <= 0xDFFF:
            return -1 - start
        if code == BOPOMOFO_I and is_written_one(text, start):
            code = IDEOGRAPHIC_ONE
        entry = text.characters.code_points[code]
        end = start + 1
        if grapheme_of(entry) != BASE or grapheme_at(text, end) != BASE:
            end = grapheme_end(text, start)
        unit = &units[count]
        memset(unit, 0, sizeof(Unit))
        unit.offset = start
        unit.kind = kind_of(entry)
        identify(text, unit, character_of(entry))
        if unit.kind == HAN:
            if <Py_UCS4>code == "々" and is_han(previous):
                identify(text, unit, previous.character)
        elif unit.kind == SPACE:
            end = scan_space(text, unit, start, end)
        elif unit.kind == HIRAGANA or unit.kind == KATAKANA:
            end = scan_kana(text, unit, start, end, is_han(previous))
        elif unit.kind == DIGITS and is_written_zero(text, previous, start):
            unit.kind = NUMERAL
            identify(text, unit, character_of(text.characters.code_points[IDEOGRAPHIC_ZERO]))
        elif unit.kind >= LETTER and runs:
            end = scan_alphanumeric(text, unit, start, end)
        elif unit.kind == SYMBOL and <Py_UCS4>code in "…⋯—─":
            while code_at(text, end) == code and end < start + 8:
                end = grapheme_end(text, end)
        if not (may_join(previous, unit) or (not runs and min(previous.kind, unit.kind) >= LETTER)):
            unit.cut = MUST
        if end > start + 1 and 0xD800 <= code_at(text, start + 1) <= 0xDFFF:
            return -2 - start
        previous = unit
        start = end
        count += 1
    memset(&units[count], 0, sizeof(Unit))
    units[count].offset = text.length
    units[count].cut = MUST
    return count


def may_have_katakana(str string not None):
    """Of either width. Every text is asked this, and a regular expression is ten times slower."""
    cdef Text text = view_text(string, NULL)
    cdef const uint16_t* codes = <const uint16_t*>text.data
    cdef uint16_t found = 0
    cdef Py_ssize_t i
    # Reading a string in halves of its characters can only raise a false alarm.
    for i in range(<Py_ssize_t>text.length * text.width // 2):
        found |= (<uint16_t>(codes[i] - 0x30A1) < 0x5A) | (<uint16_t>(codes[i] - 0xFF66) < 0x38)
    return found != 0


cdef class Scanner:
    """The character tables, checked so that no look-up can leave them."""

    def __cinit__(self, code_points, glyphs, clusters):
        cdef int i, largest_id = FIRST_CHARACTER_ID, largest_kind = 0
        self.arrays = (code_points, glyphs, clusters)
        self.characters = Characters(
            <uint32_t*>checked_data(code_points, "code_points", "u4", (<int>CODE_POINTS,)),
            <uint32_t*>checked_data(glyphs, "glyphs", "u4", (len(glyphs),)),
            <uint16_t*>checked_data(clusters, "clusters", "u2", (len(glyphs),)),
        )
        cdef const uint32_t* entries = self.characters.code_points
        for i in range(CODE_POINTS):
            largest_id = max(largest_id, character_of(entries[i]))
            largest_kind = max(largest_kind, kind_of(entries[i]))
        if largest_id >= len(glyphs) or largest_kind >= KINDS:
            raise ValueError("a code point has an unknown character or kind")
        # Reading past the end of a text gives code point 0, which must stop every run.
        if character_of(entries[0]) or kind_of(entries[0]) or grapheme_of(entries[0]) != CONTROL:
            raise ValueError("code point 0 is no control character")
        self.character_count = len(glyphs)
        self.cluster_count = int(clusters.max()) + 1
        if not STOP < self.cluster_count <= self.character_count:
            raise ValueError("the clusters do not fit the characters")

    def key(self, str string, bint runs=True):
        """The cluster ids of a string, as the characters of a str."""
        cdef Text text = view_text(string, &self.characters)
        cdef Unit* units = <Unit*>malloc((text.length + 1) * sizeof(Unit))
        if units == NULL:
            raise MemoryError()
        try:
            return "".join([chr(units[i].cluster) for i in range(scan(&text, units, runs))])
        finally:
            free(units)
