"""A bounded cache of what is known about each word of one Vocab."""

from libc.stdint cimport uint32_t

from .._expressions.symbol_ids cimport OTHER
from .._model.arrays cimport aligned_data

import numpy as np

from .._expressions.numerals import DIGITS
from .._expressions.symbols import symbol_of
from .._text.quotations import PAIRED_MARKS
from .like_num import NUMBER_OPENERS

cdef enum:
    HUGE_PAGE = 1 << 21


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


cdef Description describe(str word, speller) except *:
    script = speller.ordinary.script_of(word)
    cdef uint8_t symbol = OTHER
    if script is None or word[0] in NUMBER_OPENERS:
        symbol, script = ord(symbol_of(speller.fold(word) or word)), speller.script_of(word)
    return Description(
        symbol, shape_of(word), script.ambiguous, script.simplified, script.traditional
    )


cdef class WordCache:
    def __cinit__(self, vocab, binding):
        self.memory = np.zeros(SLOTS * sizeof(Slot) + HUGE_PAGE, np.uint8)
        self.slots = <Slot*>aligned_data(self.memory, HUGE_PAGE)
        self.vocab, self.binding, self.lexemes = vocab, binding, LexemeMaker(vocab)

    cdef enter(self, str word):
        """Put a word in the Vocab, and return its id."""
        orth = self.vocab.strings.add(word)
        self.lexemes.make(word, orth)
        return orth

    cdef const Slot* add(self, str word, uint64_t key) except NULL:
        """The slot is good until Python code next runs."""
        # An id saves spaCy from hashing the word again, but one from a memory zone expires.
        cdef uint64_t orth = 0 if self.vocab.in_memory_zone else self.enter(word)
        cdef Slot slot = Slot(key, orth, describe(word, self.binding.speller), 0)
        cdef Py_ssize_t way, index = home(key)
        # No Python code runs from here on, so another thread sees the whole slot or none.
        for way in range(WAYS):
            if not self.slots[index ^ way].key:
                break
        self.slots[index ^ way] = slot
        return &self.slots[index ^ way]
