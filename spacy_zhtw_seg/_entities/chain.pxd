from libc.stdint cimport int16_t, uint8_t, uint32_t

from .._lattice.lattice cimport Token
from .._model.view cimport Model
from .._text.units cimport Unit


cdef struct Chain:
    const Model* model
    const int16_t* weights  # a row for each previous label, then the hashed rows
    uint32_t mask
    const uint8_t* outside  # for each string: 1 if it is in a name only before a keyword


cdef int label_tokens(
    const Chain* chain, const Unit* units, Token* tokens, int count
) noexcept nogil
