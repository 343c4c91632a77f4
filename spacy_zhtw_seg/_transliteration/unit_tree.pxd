# The joint model's trigrams as a tree: all units, then the bigrams, then the trigrams.
# The units of one sound are numbered together, so one search finds all their n-grams.

from libc.stdint cimport int32_t

from .._lattice.vectors cimport prefetch

cdef enum:
    BOUNDARY = 0
    UNSEEN = -1


cdef struct Gram:
    int32_t unit  # the last one
    float score  # log P(unit | the units before it)
    float backoff  # added for a unit that was never seen after this n-gram
    int32_t followers  # the first longer n-gram. They end where those of the next begin.


cdef inline int check_tree(const Gram* grams, Py_ssize_t count, int units) except -1:
    """Returns the bigram of two boundaries, which is the history of a first unit."""
    cdef Py_ssize_t i, j
    if not 0 < units < count or grams[0].followers != units:
        raise ValueError("its n-grams do not fit its units")
    cdef int trigrams = grams[units].followers
    if not units < trigrams < count or grams[trigrams].followers != count:
        raise ValueError("its n-grams do not fit together")
    for i in range(trigrams):
        if not grams[i].followers <= grams[i + 1].followers <= count:
            raise ValueError("its n-grams do not fit together")
        for j in range(grams[i].followers + 1, grams[i + 1].followers):
            if grams[j].unit <= grams[j - 1].unit:
                raise ValueError("its n-grams are out of order")
    return units


cdef inline int first_follower(const Gram* grams, int history, int unit) noexcept nogil:
    """Where the followers of `history` from `unit` on begin."""
    cdef int low = grams[history].followers
    cdef int half, count = grams[history + 1].followers - low
    if count == 0:
        return low
    while count > 1:  # Written without a branch, which could not be predicted.
        half = count // 2
        prefetch(&grams[low + half // 2])
        prefetch(&grams[low + half + half // 2])
        low += half if grams[low + half].unit < unit else 0
        count -= half
    return low + (grams[low].unit < unit)


cdef inline bint can_end(const Gram* grams, int history) noexcept nogil:
    cdef int first = grams[history].followers
    return first < grams[history + 1].followers and grams[first].unit == BOUNDARY


cdef inline float ending_score(const Gram* grams, int bigram, int unit) noexcept nogil:
    """log P(boundary | the last two units)."""
    cdef float backoff = 0
    if bigram != UNSEEN:
        if can_end(grams, bigram):
            return grams[grams[bigram].followers].score
        backoff = grams[bigram].backoff
    if can_end(grams, unit):
        return backoff + grams[grams[unit].followers].score
    return backoff + grams[unit].backoff + grams[BOUNDARY].score
