from libc.stdint cimport uint8_t, uint64_t

from .._model.ids cimport mix
from .._text.text cimport Text, code_at
from .lexemes cimport LexemeMaker

cdef enum:
    SLOTS = 1 << 17
    WAYS = 4


# What the rules for sentences need to know of a word besides its symbol, as bits.
cdef enum:
    STARTS_HAN = 1
    ENDS_HAN = 2
    PAIRED_MARK = 4
    PAUSE = 8
    ASCII_STOP = 16
    STARTS_DIGIT = 32
    ENDS_DIGIT = 64


cdef struct Description:
    uint8_t symbol  # see _expressions/symbols.py
    uint8_t shape
    # Its Script.
    uint8_t ambiguous
    uint8_t simplified
    uint8_t traditional


cdef struct Slot:
    uint64_t key
    uint64_t orth  # 0 if the word has no lasting id
    Description description
    uint64_t padding  # so that no slot straddles two cache lines


cdef class WordCache:
    cdef Slot* slots
    cdef object memory, vocab, binding
    cdef LexemeMaker lexemes

    cdef enter(self, str word)
    cdef const Slot* add(self, str word, uint64_t key) except NULL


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


cdef inline const Slot* find_slot(const Slot* slots, uint64_t key) noexcept:
    """NULL if the word is not there."""
    cdef Py_ssize_t way, index = home(key)
    for way in range(WAYS):
        if slots[index ^ way].key == key:
            return &slots[index ^ way]
    return NULL
