from libc.stdint cimport int32_t, uint8_t

from .._entities.chain cimport Chain
from .._model.view cimport Model
from .._text.scanner cimport Scanner
from .document cimport Document
from .trie cimport Trie


# A row of what `Segmenter.segment` returns.
cdef struct Word:
    int32_t start
    int32_t end
    uint8_t word_class
    uint8_t entity
    uint8_t blank
    uint8_t continues  # a later piece of a name, in a standard that splits names


cdef class Segmenter:
    cdef Model model
    cdef Chain chain
    cdef readonly Scanner scanner
    cdef readonly Trie trie
    cdef Trie bigram_index
    cdef int folds
    cdef dict arrays
    cdef list idle

    cdef int sum_ahead(self) except -1
    cdef Document acquire(self, str text, hints)
    cdef Document run(self, str text, hints, int beam, bint entities)
    cdef void release(self, Document document)
