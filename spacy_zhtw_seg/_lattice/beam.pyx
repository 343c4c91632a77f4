"""Beam search for the best path through the lattice."""

from libc.stdint cimport int32_t

from .._model.ids cimport START
from .features cimport pair_features, word_features
from .hashing cimport Features
from .lattice cimport *


cdef void keep(Lattice* lattice, int index) noexcept nogil:
    """Enter a hypothesis at its end, unless a better one shares its word or class."""
    cdef Candidate* candidates = lattice.candidates
    cdef Candidate* new = &candidates[index]
    cdef int32_t* link = &lattice.hypotheses[new.end]
    cdef int32_t* worst = NULL
    cdef int size = 0
    while link[0] >= 0:
        if candidates[link[0]].symbol == new.symbol:
            worst, size = link, lattice.beam
            break
        if worst == NULL or candidates[link[0]].total < candidates[worst[0]].total:
            worst = link
        size += 1
        link = &candidates[link[0]].rival
    if size < lattice.beam:
        new.rival = -1
        link[0] = index
    elif new.total > candidates[worst[0]].total:
        new.rival = candidates[worst[0]].rival
        worst[0] = index


cdef void extend(Lattice* lattice, Scorer scorer, Candidate* word) noexcept nogil:
    """Attach a candidate to the best hypothesis that ends where it starts."""
    cdef Features features
    cdef const Candidate* before
    cdef int32_t total, index = lattice.hypotheses[word.start]
    if not word.sole:
        word_features(lattice, word, &features)
        word.score += scorer.weigh(lattice.model, &features)
    word.previous = index
    word.total = word.score
    if index < 0:
        pair_features(lattice, START, word, &features)
        word.total += scorer.weigh(lattice.model, &features)
        return
    word.total = LOWEST
    while index >= 0:
        before = &lattice.candidates[index]
        pair_features(lattice, before.symbol, word, &features)
        total = before.total + scorer.weigh(lattice.model, &features) + word.score
        if total > word.total:
            word.total, word.previous = total, index
        index = before.rival


cdef inline bint follow(Lattice* lattice, int index) noexcept nogil:
    """Enter a word that every path has, if there is just one way to reach it."""
    cdef Candidate* word = &lattice.candidates[index]
    cdef int32_t previous = lattice.hypotheses[word.start]
    if not word.sole or (previous >= 0 and lattice.candidates[previous].rival >= 0):
        return False
    word.previous, word.rival = previous, -1
    word.total = word.score + (lattice.candidates[previous].total if previous >= 0 else 0)
    lattice.hypotheses[word.end] = index
    return True


cdef void decode(Lattice* lattice, Scorer scorer) noexcept nogil:
    """Leave the best path in `lattice.path`. What all paths share is not scored."""
    cdef Candidate* candidates = lattice.candidates
    cdef int32_t i, best
    for i in range(lattice.length + 1):
        lattice.hypotheses[i] = -1
    for i in range(lattice.count):
        if not follow(lattice, i):
            extend(lattice, scorer, &candidates[i])
            keep(lattice, i)
    best = i = lattice.hypotheses[lattice.length]
    while i >= 0:
        if candidates[i].total > candidates[best].total:
            best = i
        i = candidates[i].rival
    lattice.path_length = 0
    i = best
    while i >= 0:
        lattice.path_length += 1
        i = candidates[i].previous
    for i in range(lattice.path_length - 1, -1, -1):
        lattice.path[i] = best
        best = candidates[best].previous
