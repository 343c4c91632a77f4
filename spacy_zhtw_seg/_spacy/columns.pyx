"""Turns the segmenter's words into the columns that build a Doc, with no Python per word."""

from cpython.bytes cimport PyBytes_AS_STRING
from cpython.unicode cimport PyUnicode_Substring
from libc.stdint cimport *

from .._entities.labels cimport *
from .._expressions.symbol_ids cimport *
from .._lattice.segmenter cimport Word
from .._lattice.vectors cimport prefetch
from .._model.arrays cimport data_of
from .._model.ids cimport is_person, mix
from .._text.text cimport Text, code_at, view_text

import numpy as np

from .._expressions.numerals import DIGITS
from .._text.quotations import PAIRED_MARKS, settle_ends
from .column_records import DocColumns, Respelling

cdef enum:
    SLOTS = 1 << 17
    WAYS = 4
    AHEAD = 6

# spaCy's values of ENT_IOB.
cdef enum:
    INSIDE = 1
    OUTSIDE = 2
    OPENING = 3


# What the rules for sentences need to know of a word besides its symbol, as bits.
cdef enum:
    STARTS_HAN = 1
    ENDS_HAN = 2
    PAIRED_MARK = 4
    PAUSE = 8
    ASCII_STOP = 16
    STARTS_DIGIT = 32
    ENDS_DIGIT = 64


cdef struct Spelling:
    uint8_t ambiguous
    uint8_t simplified
    uint8_t traditional
    uint8_t person


cdef struct Slot:
    uint64_t key
    uint64_t orth  # 0 if the word has no lasting id
    uint8_t symbol
    uint8_t shape
    Spelling spelling


# The columns of the array that `Doc.from_array` takes. Without entities the last three are NULL.
cdef struct Attributes:
    uint64_t* sentence_start
    uint64_t* iob
    uint64_t* entity_type
    uint64_t* origin


cdef inline uint64_t word_key(const Text* text, int start, int end) noexcept:
    """Exact for up to three characters; a longer word's key is a hash with the top bit set."""
    cdef uint64_t key = 0
    cdef int i
    if end - start <= 3:
        for i in range(start, end):
            key = key << 21 | (code_at(text, i) + 1)
        return key
    for i in range(start, end):
        key = mix(key, code_at(text, i) + 1)
    return key | 1ULL << 63


cdef inline Py_ssize_t home(uint64_t key) noexcept:
    return (mix(key, 0) >> 40) & (SLOTS - 1)


cdef inline bint is_han(Py_UCS4 character) noexcept:
    cdef uint32_t code = character
    return 0x3400 <= code <= 0x9FFF or 0xF900 <= code <= 0xFAFF or 0x20000 <= code <= 0x3FFFF


cdef uint8_t shape_of(str word):
    if len(word) == 1 and not is_han(word[0]):
        return (
            PAIRED_MARK * (word in PAIRED_MARKS)
            | PAUSE * (word in "，,、；;")
            | ASCII_STOP * (word == ".")
        )
    return (
        STARTS_HAN * is_han(word[0])
        | ENDS_HAN * is_han(word[-1])
        | STARTS_DIGIT * (word[0] in DIGITS)
        | ENDS_DIGIT * (word[-1] in DIGITS)
    )


cdef class Columns:
    """A bounded cache of what is known about each word of one Vocab.

    `describe(word)` gives a word's symbol and its Script. For each EntityType, `types` has the
    id of its label and `origins` that of its origin.
    """

    cdef Slot* slots
    cdef object memory, vocab, describe
    cdef uint64_t types[<int>ENTITY_TYPES]
    cdef uint64_t origins[<int>ENTITY_TYPES]

    def __cinit__(self, vocab, describe, types, origins):
        self.memory = np.zeros(SLOTS * sizeof(Slot), np.uint8)
        self.slots = <Slot*>data_of(self.memory)
        self.vocab, self.describe = vocab, describe
        self.types, self.origins = types, origins

    cdef Py_ssize_t look_up(self, str string, const Text* text, int start, int end) except -1:
        cdef uint64_t key = word_key(text, start, end)
        cdef Py_ssize_t index = home(key)
        cdef int way
        for way in range(WAYS):
            if self.slots[index ^ way].key == key:
                return index ^ way
        word = PyUnicode_Substring(string, start, end)
        symbol, script = self.describe(word)
        # An id saves spaCy from hashing the word again, but one from a memory zone expires.
        orth = 0 if self.vocab.in_memory_zone else self.vocab.strings.add(word)
        cdef Slot slot = Slot(
            key, orth, ord(symbol), shape_of(word),
            Spelling(script.ambiguous, script.simplified, script.traditional, False),
        )
        # No Python code runs from here on, so another thread sees the whole slot or none.
        for way in range(WAYS):
            if not self.slots[index ^ way].key:
                break
        self.slots[index ^ way] = slot
        return index ^ way

    def read(self, str string not None, bytes packed not None, bint entities):
        cdef Text text = view_text(string, NULL)
        cdef const Word* words = <const Word*>PyBytes_AS_STRING(packed)
        cdef Py_ssize_t total = len(packed) // sizeof(Word), index, i, count = 0
        cdef int start
        cdef list orths = [], spaces = []
        cdef bytearray buffer = bytearray(total * (2 + sizeof(Spelling)))
        cdef uint8_t* symbols = buffer
        cdef uint8_t* shapes = symbols + total
        cdef Spelling* spellings = <Spelling*>(shapes + total)
        array = np.zeros((4 if entities else 1, total), np.uint64)
        cdef uint64_t* cells = <uint64_t*>data_of(array)
        cdef Attributes out = Attributes(cells, NULL, NULL, NULL)
        if entities:
            out = Attributes(cells, cells + total, cells + 2 * total, cells + 3 * total)
        for i in range(total):
            if i + AHEAD < total:
                prefetch(
                    &self.slots[home(word_key(&text, words[i + AHEAD].start, words[i + AHEAD].end))]
                )
            start = words[i].start
            # As in spaCy, one space after a word is part of that word's token.
            if count and code_at(&text, start) == 32 and words[i].blank and not words[i - 1].blank:
                spaces[count - 1] = True
                start += 1
                if start == words[i].end:
                    continue
            index = self.look_up(string, &text, start, words[i].end)
            symbols[count] = self.slots[index].symbol
            shapes[count] = self.slots[index].shape
            spellings[count] = self.slots[index].spelling
            spellings[count].person = is_person(words[i].word_class)
            if self.slots[index].orth:
                orths.append(self.slots[index].orth)
            else:
                orths.append(PyUnicode_Substring(string, start, words[i].end))
            spaces.append(False)
            if entities:
                self.label(words[i].entity, &out, count)
            count += 1
        cdef bytearray ends = find_ends(symbols, shapes, spaces, count)
        if marks := marks_around_ends(symbols, shapes, ends, count):
            settle_ends(LazyWords(orths, self.vocab.strings), marks, ends)
        respellings = mark_sentences(symbols, shapes, ends, spellings, &out, count)
        return DocColumns(
            orths, spaces, symbols[:count].decode("ascii"), array[:, :count].T, respellings
        )

    cdef inline void label(self, int label, Attributes* out, Py_ssize_t i) noexcept:
        if not label:
            out.iob[i] = OUTSIDE
            return
        out.entity_type[i], out.origin[i] = self.types[type_of(label)], self.origins[type_of(label)]
        # Its first word may have been a space.
        cdef bint goes_on = not opens(label) and i and out.entity_type[i - 1] == out.entity_type[i]
        out.iob[i] = INSIDE if goes_on else OPENING


cdef class LazyWords:
    """The words as strings, of which the rules for quotations read only a few."""

    cdef list orths
    cdef object strings

    def __cinit__(self, orths, strings):
        self.orths, self.strings = orths, strings

    def __len__(self):
        return len(self.orths)

    def __getitem__(self, Py_ssize_t i):
        orth = self.orths[i]
        return orth if isinstance(orth, str) else self.strings[orth]


cdef bytearray find_ends(
    const uint8_t* symbols, const uint8_t* shapes, list spaces, Py_ssize_t count
):
    """1 for each word that ends a sentence, unless it is quoted."""
    cdef bytearray ends = bytearray(count)
    cdef uint8_t* flags = ends
    cdef Py_ssize_t i
    for i in range(count):
        if symbols[i] in (FINAL_MARK, LINE_BREAK):
            flags[i] = True
        elif symbols[i] == FULL_STOP and i > 0:
            flags[i] = is_final_stop(symbols, shapes, spaces[i] is True, i, count)
    return ends


cdef inline bint is_final_stop(
    const uint8_t* symbols, const uint8_t* shapes, bint spaced, Py_ssize_t i, Py_ssize_t count
) noexcept:
    if i + 1 == count or symbols[i - 1] in (ABBREVIATION, PLAIN_NUMBER):
        return False  # Mr. and 1. end nothing
    if spaced:
        return symbols[i + 1] not in (LOWER_WORD, PLAIN_NUMBER)
    # The full-width stop parts names and decimals.
    if not shapes[i] & ASCII_STOP or (shapes[i - 1] & ENDS_DIGIT and shapes[i + 1] & STARTS_DIGIT):
        return False
    if shapes[i - 1] & ENDS_HAN:
        return shapes[i + 1] & (STARTS_HAN | PAIRED_MARK) != 0
    return symbols[i - 1] == CLOSING and i > 1 and shapes[i - 2] & ENDS_HAN and (
        symbols[i - 2] != PLAIN_NUMBER and shapes[i + 1] & STARTS_HAN
    )


cdef list marks_around_ends(
    const uint8_t* symbols, const uint8_t* shapes, const uint8_t* ends, Py_ssize_t count
):
    """The paired marks of each line that has an end between two of them, and its line break."""
    cdef list marks = []
    cdef Py_ssize_t i, j, first = -1
    cdef bint has_end = False, encloses = False
    for i in range(count + 1):
        if i == count or symbols[i] == LINE_BREAK:
            if encloses:
                for j in range(first, min(i + 1, count)):
                    if j == i or shapes[j] & PAIRED_MARK:
                        marks.append(j)
            first, has_end, encloses = -1, False, False
        elif shapes[i] & PAIRED_MARK:
            first = i if first < 0 else first
            encloses |= has_end
        elif first >= 0 and ends[i]:
            has_end = True
    return marks


cdef list mark_sentences(
    const uint8_t* symbols, const uint8_t* shapes, const uint8_t* ends, const Spelling* spellings,
    Attributes* out, Py_ssize_t count,
):
    cdef list respellings = []
    cdef Py_ssize_t i, j, start = 0, balance = 0
    cdef bint ended = False, has_text = False
    cdef bint broken = False  # whether the line has ended since the last word
    for i in range(count + 1):
        # No sentence starts with a comma, and a mark inside a name ends nothing.
        if ended and i < count and (
            (shapes[i] & PAUSE and not broken) or (out.iob != NULL and out.iob[i] == INSIDE)
        ):
            ended = False
        if i == count or (
            ended
            and symbols[i] not in (LINE_BREAK, BLANK)
            and (symbols[i] not in (FINAL_MARK, CLOSING) or symbols[i - 1] == LINE_BREAK)
        ):
            for j in range(start, i):
                out.sentence_start[j] = 1 if j == start else <uint64_t>-1
                if spellings[j].ambiguous and (balance > 0 or spellings[j].person):
                    respellings.append(Respelling(j, balance > 0, spellings[j].person != 0))
            start, balance, ended = i, 0, False
        if i < count:
            ended |= has_text and ends[i]
            broken = symbols[i] == LINE_BREAK or (broken and symbols[i] == BLANK)
            has_text |= symbols[i] not in (LINE_BREAK, BLANK)
            balance += spellings[i].simplified - 2 * spellings[i].traditional
    return respellings
