from libc.stdint cimport int16_t, uint8_t, uint32_t

from .._lattice.hashing cimport Features
from .._lattice.lattice cimport Token
from .._model.view cimport Model
from .._text.units cimport Unit


cdef struct Chain:
    const Model* model
    const int16_t* weights  # a row for each previous label, then the hashed rows
    uint32_t mask
    const uint8_t* outside  # for each string: 1 if it is in a name only before a keyword


# Something that a run of words leads up to, or away from.
cdef struct Landmark:
    uint8_t kind
    uint8_t distance  # in tokens; 0 if there is none


# What the features need of a token and of the listed names around it.
cdef struct Sketch:
    uint32_t word
    uint32_t ending
    uint32_t keyword_word
    uint8_t group
    uint8_t tag
    uint8_t role  # plus OF_ENDING if it is only that of the last character
    uint8_t size
    uint8_t word_class
    uint8_t listed
    uint8_t listed_position
    Landmark keyword  # ahead; its kind is a role
    Landmark anchor  # the name-like word behind


cdef void describe(
    const Model* model, const Unit* units, const Token* tokens, int count, Sketch* sketches
) noexcept nogil
cdef void token_features(
    const Unit* units, const Token* token, const Sketch* sketch, Features* out
) noexcept nogil
cdef void step(
    const Chain* chain, const Features* features, const int* extra, int* totals, uint8_t* back
) noexcept nogil
cdef void begin_path(int* totals) noexcept nogil
cdef void trace(const int* totals, const uint8_t* back, Token* tokens, int count) noexcept nogil
cdef int label_tokens(
    const Chain* chain, const Unit* units, Token* tokens, int count
) noexcept nogil
