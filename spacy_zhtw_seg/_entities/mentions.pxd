from .._lattice.lattice cimport Token
from .._model.view cimport Model
from .._text.units cimport Unit


cdef int mark_mentions(Unit* units, int count, const Token* tokens, int token_count) noexcept nogil
cdef bint disagrees(const Unit* units, const Token* tokens, int count) noexcept nogil
cdef void agree(const Unit* units, Token* tokens, int count) noexcept nogil
cdef void claim_given_names(
    const Model* model, const Unit* units, Token* tokens, int count
) noexcept nogil
