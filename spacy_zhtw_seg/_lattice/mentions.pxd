from .schema cimport Token, Unit


cdef int mark_mentions(Unit* units, int count, const Token* tokens, int token_count) noexcept nogil
cdef bint disagrees(const Unit* units, const Token* tokens, int count) noexcept nogil
