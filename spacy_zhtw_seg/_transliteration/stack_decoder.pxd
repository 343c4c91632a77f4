from libc.stdint cimport uint8_t

from .key_index cimport KeyIndex
from .letter_trie cimport Node
from .stacks cimport Reading, Tables

cdef enum:
    WORD_FEATURES = 8


cdef struct Traits:
    # Frequencies are in tenths of the Zipf scale, log10 per billion words, with 0 for never seen.
    uint8_t word_zipf
    uint8_t name_zipf
    uint8_t languages
    uint8_t length


cdef struct Projection:
    # The best English word for a stretch of symbols, or NO_WORD.
    int word
    float fit  # log P(symbols, word), less the symbols' unigram scores
    float prior


cdef struct Pruning:
    int width
    float margin  # behind the best hypothesis
    float least_fit


cdef class WordList:
    cdef const Node* nodes
    cdef const Traits* traits
    cdef int count
    cdef KeyIndex bigrams
    cdef const uint8_t* associations
    cdef list memory

    cdef void describe(self, int word, double* features) noexcept
    cpdef double association(self, int first, int second) noexcept


cdef class Symbol:
    cdef Reading reading
    cdef object memory


cdef class StackDecoder:
    cdef readonly WordList words
    cdef Tables tables
    cdef int units
    cdef int opening
    cdef double word_weights[<int>WORD_FEATURES]
    cdef object symbol_of
    cdef list memory

    cdef list read(self, symbols)
    cdef double prior(self, int word) noexcept
    cdef int project_from(
        self, list read, int start, int length, Pruning pruning, Projection* found
    ) except -1
