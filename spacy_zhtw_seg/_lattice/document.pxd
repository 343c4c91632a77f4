from libc.stdint cimport int32_t

from .._model.view cimport Model
from .._text.units cimport Unit
from .lattice cimport Lattice, Token
from .matching cimport Match
from .scorer cimport Scorer


# A stretch of the document that is decoded at once.
cdef struct Clause:
    int32_t start
    int32_t end
    int32_t first_token
    bint near_japan


cdef class Document:
    cdef Scorer scorer
    cdef Lattice* lattice
    cdef Match* matches  # of the units, up to `matched`
    cdef Unit* units
    cdef Token* tokens
    cdef Token* draft
    cdef Clause* clauses
    cdef int capacity
    cdef int unit_count
    cdef int matched
    cdef int token_count
    cdef int clause_count
    cdef int japan_clauses

    cdef int start(self, const Model* model, int length) except -1
    cdef int read(self, const Model* model, str string, hints) except -1
    cdef int unit_at(self, int offset) noexcept nogil
    cdef int clause_end(self, int start) noexcept nogil
    cdef void load(self, const Clause* clause) noexcept nogil
    cdef void solve(self, const Clause* clause) noexcept nogil
    cdef void search(self) noexcept nogil
    cdef int take_path(self, const Clause* clause, Token* tokens) noexcept nogil
    cdef void segment(self) noexcept nogil
    cdef int settle_names(self) noexcept nogil
