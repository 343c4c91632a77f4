"""A bounded cache of what is known about each word of one Vocab."""

from libc.stdint cimport uint32_t

from .._model.arrays cimport data_of

import numpy as np

from .._expressions.numerals import DIGITS
from .._text.quotations import PAIRED_MARKS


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


cdef class WordCache:
    """`describe(word)` gives a word's symbol and its Script."""

    def __cinit__(self, vocab, describe):
        self.memory = np.zeros(SLOTS * sizeof(Slot), np.uint8)
        self.slots = <Slot*>data_of(self.memory)
        self.vocab, self.describe = vocab, describe

    cdef const Slot* add(self, str word, uint64_t key) except NULL:
        """The slot is good until Python code next runs."""
        symbol, script = self.describe(word)
        # An id saves spaCy from hashing the word again, but one from a memory zone expires.
        orth = 0 if self.vocab.in_memory_zone else self.vocab.strings.add(word)
        cdef Description description = Description(
            ord(symbol), shape_of(word), script.ambiguous, script.simplified, script.traditional
        )
        cdef Slot slot = Slot(key, orth, description)
        cdef Py_ssize_t way, index = home(key)
        # No Python code runs from here on, so another thread sees the whole slot or none.
        for way in range(WAYS):
            if not self.slots[index ^ way].key:
                break
        self.slots[index ^ way] = slot
        return &self.slots[index ^ way]
