"""Turns the segmenter's words into the columns that build a Doc, with no Python per word."""

from cpython.bytes cimport PyBytes_AS_STRING
from cpython.unicode cimport PyUnicode_Substring

from .schema cimport *
from .segmenter cimport Word
from .text cimport Text, code_at, view_text
from .vectors cimport prefetch

import numpy as np

cdef enum:
    SLOTS = 1 << 17
    WAYS = 4
    AHEAD = 6
    # What `describe` says of a word, beside its symbol.
    AMBIGUOUS = 1
    SIMPLIFIED = 2
    TRADITIONAL = 4

cdef enum:
    INSIDE = 1
    OUTSIDE = 2
    OPENING = 3


cdef struct Slot:
    uint64_t key
    uint64_t orth  # 0 if the word has no lasting id
    uint8_t symbol
    uint8_t script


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

    `describe(word)` gives a word's symbol (see _expressions.py) and its script flags.
    `labels` holds the ids of ORG, LOC, PERSON and the three origins.
    """

    cdef Slot* slots
    cdef object memory, vocab, describe
    cdef uint64_t labels[6]

    def __cinit__(self, vocab, describe, labels):
        self.memory = np.zeros(SLOTS * sizeof(Slot), np.uint8)
        self.slots = <Slot*><size_t>self.memory.ctypes.data
        self.vocab, self.describe, self.labels = vocab, describe, labels

    cdef Py_ssize_t look_up(self, str string, const Text* text, int start, int end) except -1:
        cdef uint64_t key = word_key(text, start, end)
        cdef Py_ssize_t index = home(key)
        cdef int way
        for way in range(WAYS):
            if self.slots[index ^ way].key == key:
                return index ^ way
        word = PyUnicode_Substring(string, start, end)
        symbol, ambiguous, simplified, traditional = self.describe(word)
        # An id saves spaCy from hashing the word again, but one from a memory zone expires.
        orth = 0 if self.vocab.in_memory_zone else self.vocab.strings.add(word)
        cdef Slot slot = Slot(
            key, orth, ord(symbol),
            ambiguous * AMBIGUOUS | simplified * SIMPLIFIED | traditional * TRADITIONAL
        )
        # No Python code runs from here on, so another thread sees the whole slot or none.
        for way in range(WAYS):
            if not self.slots[index ^ way].key:
                break
        self.slots[index ^ way] = slot
        return index ^ way

    def read(self, str string not None, bytes packed not None, bint entities):
        """Returns words, spaces, symbols, attributes, and the tokens that context may respell.

        The attributes are SENT_START, and with `entities` also ENT_IOB, ENT_TYPE and ENT_ID.
        A token to respell is (index, whether its sentence is Simplified, whether a person).
        """
        cdef Text text = view_text(string, NULL)
        cdef const Word* words = <const Word*>PyBytes_AS_STRING(packed)
        cdef Py_ssize_t total = len(packed) // sizeof(Word), index, i, count = 0
        cdef int start
        cdef list orths = [], spaces = []
        cdef bytearray buffer = bytearray(2 * total)
        cdef uint8_t* symbols = buffer
        cdef uint8_t* scripts = symbols + total
        array = np.zeros((4 if entities else 1, total), np.uint64)
        cdef uint64_t[:, ::1] attributes = array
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
            scripts[count] = self.slots[index].script | is_person(words[i].word_class) << 3
            if self.slots[index].orth:
                orths.append(self.slots[index].orth)
            else:
                orths.append(PyUnicode_Substring(string, start, words[i].end))
            spaces.append(False)
            if entities:
                self.label(&words[i], i > 0, attributes, count)
            count += 1
        respell = mark_sentences(symbols, scripts, spaces, attributes, count)
        return orths, spaces, symbols[:count].decode("ascii"), array[:, :count].T, respell

    cdef inline void label(
        self, const Word* word, bint follows, uint64_t[:, ::1] out, Py_ssize_t i
    ) noexcept:
        cdef int tag = (word.entity - 1) & 3
        cdef bint goes_on
        if word.entity:
            out[1, i] = OPENING if tag == BEGIN or tag == SINGLE else INSIDE
            out[2, i] = self.labels[word.entity > 4]
            if out[1, i] == INSIDE and (i == 0 or out[2, i - 1] != out[2, i]):
                out[1, i] = OPENING  # its first word was a space
        elif is_person(word.word_class):
            # Transliterated names that touch, as 歐麥爾 and 薩利赫, are one person.
            goes_on = word.continues or (
                follows and word.word_class == FOREIGN and word[-1].word_class == FOREIGN
            )
            out[2, i] = self.labels[2]
            out[3, i] = self.labels[3 + word.word_class - CHINESE]
            out[1, i] = INSIDE if goes_on and i and out[3, i - 1] == out[3, i] else OPENING
        else:
            out[1, i] = OUTSIDE


cdef inline bint ends_sentence(const uint8_t* symbols, list spaces, Py_ssize_t i, Py_ssize_t count):
    if symbols[i] == b"!" or symbols[i] == b"\n":
        return True
    if symbols[i] != b"." or i == 0 or i + 1 == count or symbols[i - 1] in b"aN":
        return False  # Mr. and 1. end nothing
    return spaces[i] is True and symbols[i + 1] not in b"lN"


cdef list mark_sentences(
    const uint8_t* symbols, const uint8_t* scripts, list spaces, uint64_t[:, ::1] out,
    Py_ssize_t count,
):
    cdef list respell = []
    cdef Py_ssize_t i, j, start = 0, balance = 0
    cdef bint ended = False, has_text = False
    for i in range(count + 1):
        if i == count or (
            ended
            and symbols[i] not in b"\n "
            and (symbols[i] not in b"!)" or symbols[i - 1] == b"\n")
            and (out.shape[0] == 1 or out[1, i] != INSIDE)
        ):
            for j in range(start, i):
                out[0, j] = 1 if j == start else <uint64_t>-1
                if scripts[j] & AMBIGUOUS and (balance > 0 or scripts[j] >> 3):
                    respell.append((j, balance > 0, scripts[j] >> 3 != 0))
            start, balance, ended = i, 0, False
        if i < count:
            ended |= has_text and ends_sentence(symbols, spaces, i, count)
            has_text |= symbols[i] not in b"\n "
            balance += (scripts[i] & SIMPLIFIED != 0) - 2 * (scripts[i] & TRADITIONAL != 0)
    return respell
