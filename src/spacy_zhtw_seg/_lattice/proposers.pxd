from .schema cimport CLASSES, MAX_SPAN, WINDOW, Lattice

cdef enum:
    # Every span in every class, with a suggested word and a fallback for each start.
    MAX_CANDIDATES = WINDOW * (MAX_SPAN + 2) * CLASSES


cdef void propose(Lattice* lattice) noexcept nogil
