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


cdef struct Spelling:
    uint8_t ambiguous
    uint8_t simplified
    uint8_t traditional
    uint8_t person


cdef struct Slot:
    uint64_t key
    uint64_t orth  # 0 if the word has no lasting id
    uint8_t symbol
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
            key, orth, ord(symbol),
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
        cdef bytearray buffer = bytearray(total * (1 + sizeof(Spelling)))
        cdef uint8_t* symbols = buffer
        cdef Spelling* spellings = <Spelling*>(symbols + total)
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
        respellings = mark_sentences(symbols, spellings, spaces, &out, count)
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


cdef inline bint ends_sentence(const uint8_t* symbols, list spaces, Py_ssize_t i, Py_ssize_t count):
    if symbols[i] in (FINAL_MARK, LINE_BREAK):
        return True
    if symbols[i] != FULL_STOP or i == 0 or i + 1 == count:
        return False
    if symbols[i - 1] in (ABBREVIATION, PLAIN_NUMBER):
        return False  # Mr. and 1. end nothing
    return spaces[i] is True and symbols[i + 1] not in (LOWER_WORD, PLAIN_NUMBER)


cdef list mark_sentences(
    const uint8_t* symbols, const Spelling* spellings, list spaces, Attributes* out,
    Py_ssize_t count,
):
    cdef list respellings = []
    cdef Py_ssize_t i, j, start = 0, balance = 0
    cdef bint ended = False, has_text = False
    for i in range(count + 1):
        if i == count or (
            ended
            and symbols[i] not in (LINE_BREAK, BLANK)
            and (symbols[i] not in (FINAL_MARK, CLOSING) or symbols[i - 1] == LINE_BREAK)
            and (out.iob == NULL or out.iob[i] != INSIDE)
        ):
            for j in range(start, i):
                out.sentence_start[j] = 1 if j == start else <uint64_t>-1
                if spellings[j].ambiguous and (balance > 0 or spellings[j].person):
                    respellings.append(Respelling(j, balance > 0, spellings[j].person != 0))
            start, balance, ended = i, 0, False
        if i < count:
            ended |= has_text and ends_sentence(symbols, spaces, i, count)
            has_text |= symbols[i] not in (LINE_BREAK, BLANK)
            balance += spellings[i].simplified - 2 * spellings[i].traditional
    return respellings
