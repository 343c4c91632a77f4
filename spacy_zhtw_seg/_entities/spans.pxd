# The candidates of the span recogniser, and the words that they are made of.

from libc.stdint cimport int8_t, int16_t, int32_t, uint8_t, uint16_t, uint32_t, uint64_t

from .._lattice.lattice cimport Token
from .._model.ids cimport SPAN_LANES
from .._model.view cimport Model
from .._text.text cimport Text
from .._text.units cimport Unit
from .gazetteer cimport Key, Listing

cdef enum:
    MAX_SPAN_WORDS = 8
    MARGIN = 2  # empty words on each side of the text


cdef struct WeightTable:
    const int16_t* rows
    uint32_t mask


cdef struct Recogniser:
    const Model* model
    WeightTable local  # for a span and the words around it
    WeightTable context  # for what was found elsewhere in the text
    const uint8_t* part_costs  # for each string and Position, in quarters of a nat
    const uint8_t* topics  # for each string


# Features hold these numbers.
cdef enum Shape:
    HAN_WORD
    NUMERALS
    MARK
    KANA
    LOWER_CASE
    CAPITALIZED_WORD
    CAPITALS
    MIXED_CASE
    INITIAL
    ALPHANUMERIC
    HYPHENATED
    OTHER_SHAPE


# A token that is not a space.
cdef struct Piece:
    Key key
    uint32_t word  # a hash of its key
    int32_t token
    int32_t start  # in units
    int32_t end
    int32_t node
    Listing listing
    uint16_t first  # clusters
    uint16_t last
    uint8_t word_class
    uint8_t form
    uint8_t shape
    uint8_t group
    uint8_t tag
    uint8_t role
    uint8_t topic  # of the text around it
    uint8_t after_space
    uint8_t in_title  # of a work, between 《 and 》
    int8_t found  # the type of the entity that covers it, or -1
    uint8_t ends_entity


cdef struct Span:
    Key key
    int32_t start  # in pieces
    int32_t end
    Listing listing
    int16_t scores[<int>SPAN_LANES]  # for each EntityType against none, in hundredths of a nat
    int8_t best  # the type with the highest score
    uint8_t chosen


# One text while its entities are sought. Spans are in order of their start, then of their end.
cdef struct Survey:
    const Recogniser* recogniser
    const Text* text
    const Unit* units
    Piece* pieces
    int piece_count
    Span* spans
    int span_count


cdef int open_survey(
    Survey* survey, const Recogniser* recogniser, const Text* text, const Unit* units,
    const Token* tokens, int count,
) noexcept nogil
cdef void close_survey(Survey* survey) noexcept nogil


cdef inline bint is_latin(const Piece* piece) noexcept nogil:
    return LOWER_CASE <= piece.shape <= HYPHENATED


cdef inline int unit_count(const Survey* survey, const Span* span) noexcept nogil:
    return survey.pieces[span.end - 1].end - survey.pieces[span.start].start
