from libc.stdint cimport int32_t, uint8_t

from .._entities.chain cimport Chain
from .._entities.spans cimport Recogniser
from .._model.view cimport Model
from .._text.scanner cimport Scanner
from .._text.text cimport Text
from .arcs cimport ArcTable
from .document cimport Document
from .trie cimport Trie


# A row of what `Segmenter.segment` returns.
cdef struct Word:
    int32_t start
    int32_t end
    uint8_t word_class
    uint8_t entity
    uint8_t blank
    uint8_t padding


cdef class Segmenter:
    cdef Model model
    cdef Chain chain  # its weights are NULL after the first revision
    cdef Recogniser recogniser  # its model is NULL if there is none
    cdef readonly Scanner scanner
    cdef readonly Trie trie
    cdef ArcTable bigram_index
    cdef int folds
    cdef dict arrays
    cdef list idle

    cdef int load_entities(self) except -1
    cdef int label_entities(self, Document document, const Text* text) noexcept nogil
    cdef Document acquire(self, str text, hints)
    cdef Document run(self, str text, hints, int beam, bint entities, bint classes)
    cdef void release(self, Document document)
