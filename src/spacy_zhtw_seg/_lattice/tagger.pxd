from libc.stdint cimport int16_t, uint8_t, uint32_t

from .features cimport Features
from .schema cimport Model, Token, Unit

cdef enum:
    # Outside, then begin, middle, end and single for organisations and for places.
    LABELS = 9


cdef struct Tagger:
    const Model* model
    int16_t* weights  # a row for each previous label, then the hashed rows
    uint32_t mask
    const uint8_t* outside  # for each string: 1 if it is in a name only before a keyword


# What the features need of a token and of the listed names around it.
cdef struct Profile:
    uint32_t word
    uint32_t ending
    uint32_t keyword_word
    uint8_t group
    uint8_t tag
    uint8_t role
    uint8_t shape
    uint8_t listed
    uint8_t keyword  # the role of the keyword ahead, and how far off it is
    uint8_t anchor  # the kind of the name-like word behind, and how far off it is


cdef void describe(
    const Model* model, const Unit* units, const Token* tokens, int count, Profile* profiles
) noexcept nogil
cdef void token_features(
    const Unit* units, const Token* token, const Profile* profile, Features* out
) noexcept nogil
cdef void step(
    const Tagger* tagger, const Features* features, const int* extra, int* totals, uint8_t* back
) noexcept nogil
cdef void begin_path(int* totals) noexcept nogil
cdef void trace(const int* totals, const uint8_t* back, Token* tokens, int count) noexcept nogil
cdef int tag(const Tagger* tagger, const Unit* units, Token* tokens, int count) noexcept nogil
