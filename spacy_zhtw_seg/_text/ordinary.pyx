"""Quick answers for the words that most text is made of: Han, and spelled as Taiwan spells them."""

from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libc.stdint cimport uint8_t, uint32_t

from .text cimport Text, code_at, view_text

from collections import namedtuple

cdef enum:
    FIRST_HAN = 0x4E00
    HAN_COUNT = 0x9FA6 - FIRST_HAN
    LONGEST = 16  # characters

# What the characters of a word have, as bits.
cdef enum:
    AMBIGUOUS = 1
    TRADITIONAL = 2
    UNSETTLED = 4

#: Whether a word's spelling depends on its context, hints at Simplified, or rules it out.
Script = namedtuple("Script", "ambiguous simplified traditional", module=__name__)
cdef tuple scripts = tuple(
    [Script(bool(bits & AMBIGUOUS), False, bool(bits & TRADITIONAL)) for bits in range(UNSETTLED)]
)


cdef class OrdinaryWords:
    """Han words with no `unsettled` character, but for the `exceptions`."""

    cdef uint8_t bits[<int>HAN_COUNT]
    cdef uint32_t heads[<int>HAN_COUNT]
    cdef frozenset exceptions

    def __cinit__(self, unsettled, ambiguous, traditional, cluster_heads, exceptions):
        cdef uint32_t i
        self.mark(unsettled, UNSETTLED)
        self.mark(ambiguous, AMBIGUOUS)
        self.mark(traditional, TRADITIONAL)
        for i in range(HAN_COUNT):
            self.heads[i] = FIRST_HAN + i
        for code, head in cluster_heads.items():
            if 0 <= code - FIRST_HAN < HAN_COUNT:
                self.heads[code - FIRST_HAN] = ord(head)
        self.exceptions = frozenset(exceptions)

    cdef int mark(self, characters, int bit) except -1:
        cdef uint32_t i
        for character in characters:
            i = <uint32_t>ord(character) - FIRST_HAN
            if i < HAN_COUNT:
                self.bits[i] |= bit
        return 0

    cdef int bits_of(self, word) except -1:
        if type(word) is not str or not 0 < len(word) <= LONGEST:
            return UNSETTLED
        cdef Text text = view_text(word, NULL)
        cdef uint32_t index
        cdef int i, bits = 0
        for i in range(text.length):
            index = code_at(&text, i) - FIRST_HAN
            bits |= self.bits[index] if index < HAN_COUNT else UNSETTLED
        return UNSETTLED if bits & UNSETTLED or word in self.exceptions else bits

    def __contains__(self, word):
        return self.bits_of(word) != UNSETTLED

    def script_of(self, word):
        """None for any other word, and for an ambiguous character alone, which may be a hint."""
        cdef int bits = self.bits_of(word)
        return None if bits == UNSETTLED or (bits & AMBIGUOUS and len(word) == 1) else scripts[bits]

    def cluster_key(self, word):
        """None for any other word."""
        if self.bits_of(word) == UNSETTLED:
            return None
        cdef Text text = view_text(word, NULL)
        cdef uint32_t key[<int>LONGEST]
        cdef int i
        for i in range(text.length):
            key[i] = self.heads[code_at(&text, i) - FIRST_HAN]
        return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, key, text.length)
