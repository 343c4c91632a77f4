# What the scanner makes of a text. Nothing here is stored.

from libc.stdint cimport int16_t, int32_t, uint8_t, uint16_t, uint32_t

from .._model.ids cimport HAN, NUMERAL


cpdef enum Cut:
    FREE
    MUST
    NEVER


# A name that starts at a unit and is known from elsewhere in the document.
cdef struct Mention:
    uint8_t length  # 0 if there is none
    uint8_t word_class
    uint8_t part  # a NamePart
    uint8_t clear_end  # no Han character followed it there


# A grapheme cluster, or a run of them that is never cut.
cdef struct Unit:
    int32_t offset
    uint32_t glyph  # its first character, in standard form
    uint16_t character
    uint16_t cluster  # shared by characters that one spelling can stand for
    uint8_t kind
    uint8_t cut  # before this unit
    uint8_t forced
    uint8_t suggested  # length of the suggested word that starts here
    int16_t bonus
    uint8_t neighbour  # class of a person across a list mark
    Mention mention


cdef inline bint is_han(const Unit* unit) noexcept nogil:
    return unit.kind == HAN or unit.kind == NUMERAL
