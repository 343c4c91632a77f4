from .._model.ids cimport CLASSES
from .lattice cimport MAX_SPAN, WINDOW, Lattice
from .scorer cimport Scorer

cdef enum:
    # Every span in every class, with a suggested word and a fallback for each start.
    MAX_CANDIDATES = WINDOW * (MAX_SPAN + 2) * CLASSES


cdef void propose(Lattice* lattice, Scorer scorer) noexcept nogil
cdef bint is_plain_word(Lattice* lattice) noexcept nogil
