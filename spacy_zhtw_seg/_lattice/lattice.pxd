# One clause while it is decoded. Nothing here is stored, so it is free to change.

from libc.stdint cimport int16_t, int32_t, uint8_t

from .._model.ids cimport MAX_MATCH, POSITIONS
from .._model.view cimport Model
from .._text.units cimport Unit
from .trie cimport Entry

cdef enum:
    WINDOW = 512  # units decoded at once
    MAX_HINT = 100  # units in a user word
    MAX_SPAN = 24  # units in a candidate
    MAX_PLAIN_WORD = 3  # units
    LOWEST = -0x20000000
    PAD = 2  # units of context on each side of a window
    JAPAN_REACH = 200  # units after a Japanese place in which it is a clue


cdef struct Title:
    uint8_t role  # NO_ROLE, TITLE or OCCUPATION
    uint8_t length


# The likeliest way to read a span as a name.
cdef struct Reading:
    int32_t cost  # of generating the name, format included
    int16_t surname_cost
    uint8_t form
    uint8_t surname_length
    uint8_t female
    uint8_t listed_surname
    uint8_t listed_given


cdef struct Candidate:
    int16_t start
    int16_t end
    int32_t word_class
    int32_t node
    int32_t symbol
    Reading name
    int32_t score
    int32_t total
    int32_t previous
    int32_t rival  # the next hypothesis that ends at the same place
    bint sole  # every path goes through it


cdef struct Lattice:
    const Model* model
    int length
    Unit* units
    Unit padded[WINDOW + 2 * PAD]
    const Entry* strings[WINDOW + 2 * PAD][<int>MAX_MATCH]
    uint8_t depths[WINDOW + 2 * PAD]  # past its depth, a unit has empty slots up to the third
    Title title_before[WINDOW + 1]
    uint8_t title_after[WINDOW + 1]
    bint near_japan
    bint names_japan  # the clause itself has a Japanese place or term
    int32_t position_scores[WINDOW + 3 * PAD][<int>POSITIONS]
    int32_t forward[WINDOW + 1]
    int32_t backward[WINDOW + 1]
    int32_t backward_inside[WINDOW + 1]
    # How much better it is for a word to end with a unit than to go on, by whether it began before.
    int32_t closing_gains[WINDOW][2]
    bint suggests  # some unit starts a suggested word
    Candidate* candidates
    int count
    int32_t hypotheses[WINDOW + 1]
    int32_t path[WINDOW]
    int path_length
    int beam
    int threshold
    bint score_all
    bint classifies  # if not, only cuts and persons need be right


# A word of the best path, by its units in the document.
cdef struct Token:
    int32_t start
    int32_t end
    int32_t node
    uint8_t word_class
    uint8_t form
    uint8_t surname_length
    uint8_t entity
    uint8_t reach  # the length of the longest string of the trie that starts here


cdef inline int32_t node_at(const Lattice* lattice, int start, int length) noexcept nogil:
    if length > lattice.depths[start + PAD]:
        return -1
    return lattice.strings[start + PAD][length - 1].node


cdef inline int32_t position_score(const Lattice* lattice, int i, int position) noexcept nogil:
    return lattice.position_scores[i + PAD][position]
