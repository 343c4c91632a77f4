"""The unigram and bigram features of a candidate, and their weighted sum.

A template's number is part of the stored model: add new ones, never renumber.
"""

from .clues cimport name_features
from .schema cimport *


cdef inline int wordness(const Lattice* lattice, int32_t node) noexcept nogil:
    """2 for a word of the corpus, 1 for a word of a dictionary."""
    if familiarity(lattice, node):
        return 2
    return trait(lattice.model, node, DICTIONARY) != 0 or trait(lattice.model, node, PHRASE) != 0


cdef inline int repetition(const Unit* u, int length) noexcept nogil:
    """The pattern of 看看, 看一看, 綠油油, 高高興興 or 研究研究, as bits."""
    cdef int pattern = u[0].cluster == u[1].cluster
    if length >= 3:
        pattern |= (u[0].cluster == u[2].cluster) << 1 | (u[1].cluster == u[2].cluster) << 2
    if length >= 4:
        pattern |= (u[2].cluster == u[3].cluster) << 3 | (u[1].cluster == u[3].cluster) << 4
    return pattern


cdef void affix_features(
    const Lattice* lattice, const Candidate* word, Features* out
) noexcept nogil:
    cdef const Model* model = lattice.model
    cdef int length = word.end - word.start
    cdef const Unit* first = &lattice.units[word.start]
    cdef const Unit* last = first + length - 1
    cdef int size = min(length, 5), shape = size << 4 | word.word_class
    cdef int32_t stem = node_at(lattice, word.start, length - 1)
    cdef int32_t rest = node_at(lattice, word.start + 1, length - 1)
    cdef int known = familiarity(lattice, word.node) != 0
    note(out, 10, shape << 1 | known, first.cluster)
    note(out, 11, shape << 1 | known, last.cluster)
    note(out, 12, size, repetition(first, length))
    note(out, 13, size << 8 | trait(model, stem, GROUP), trait(model, last.cluster, GROUP))
    note(out, 14, size << 8 | trait(model, stem, TAG), trait(model, last.cluster, TAG))
    if length < 3:
        return
    note(out, 15, wordness(lattice, stem), last.cluster)
    note(out, 16, wordness(lattice, rest), first.cluster)
    note(out, 17, shape, wordness(lattice, stem) << 2 | wordness(lattice, rest))
    note(out, 18, trait(model, stem, TAG), last.cluster)
    note(out, 19, size << 8 | trait(model, first.cluster, GROUP), trait(model, rest, GROUP))
    note(out, 22, wordness(lattice, stem) << 8 | size, trait(model, last.cluster, SUFFIX_WORDS) & 7)
    note(
        out, 23, wordness(lattice, rest) << 8 | size, trait(model, first.cluster, SUFFIX_WORDS) >> 3
    )
    note(out, 20, size, first[1].cluster)
    if length >= 4:
        note(
            out, 21, shape,
            wordness(lattice, node_at(lattice, word.start, 2))
            | wordness(lattice, node_at(lattice, word.end - 2, 2)) << 2
            | wordness(lattice, node_at(lattice, word.start, length - 2)) << 4,
        )


cdef void number_features(
    const Lattice* lattice, const Candidate* word, Features* out
) noexcept nogil:
    cdef const Unit* first = &lattice.units[word.start]
    cdef const Unit* last = &lattice.units[word.end - 1]
    cdef uint64_t shape = min(word.end - word.start, 6) << 4 | word.word_class
    cdef uint64_t unit = last.cluster if word.word_class == DATE else 0
    note(out, 30, shape << 16 | unit, first.cluster)
    note(out, 31, unit << 4 | word.word_class, first[-1].cluster)
    note(out, 32, unit << 4 | word.word_class, last[1].cluster)
    note(out, 33, shape << 16 | last.cluster, last[1].kind << 4 | first[-1].kind)
    note(out, 34, shape << 16 | unit, last[-1].cluster)


cdef void word_features(
    const Lattice* lattice, const Candidate* word, Features* out
) noexcept nogil:
    cdef const Model* model = lattice.model
    out.count = 0
    out.linear[0] = 0
    out.linear[1] = -word.name.cost
    if not model.learned:
        return
    if is_person(word.word_class):
        name_features(lattice, word, out)
        return
    cdef int32_t node = word.node
    cdef int length = word.end - word.start, known = familiarity(lattice, node)
    cdef int shape = min(length, 5) << 4 | word.word_class
    cdef int dictionary = trait(model, node, DICTIONARY), cuts = trait(model, node, PHRASE_CUTS)
    note(out, 1, shape, known)
    if word.word_class != UNKNOWN and node >= 0:
        note(out, 2, word.word_class, node)
    if word.word_class == NUMBER or word.word_class == DATE:
        number_features(lattice, word, out)
    elif length > 1:
        shape = shape << 1 | (known != 0)
        note(out, 3, shape << 8 | dictionary, trait(model, node, PHRASE))
        note(out, 4, shape << 8 | dictionary, cuts)
        note(
            out, 5, shape, trait(model, node, LEFT_VARIETY) << 8 | trait(model, node, RIGHT_VARIETY)
        )
        note(out, 6, shape, trait(model, node, ASSOCIATION))
        note(out, 7, shape, trait(model, node, WORDHOOD))
        note(out, 8, shape, trait(model, node, LISTED))
        note(out, 9, dictionary, trait(model, node, LISTED))
        affix_features(lattice, word, out)


cdef inline int bigram_cost(
    const Lattice* lattice, int32_t previous, int32_t symbol
) noexcept nogil:
    cdef const Model* model = lattice.model
    cdef int32_t index = find_arc(&model.bigram_index, previous, symbol).node
    if index < 0:
        return IMPOSSIBLE
    return model.bigrams[<size_t>lattice.fold * model.bigram_count + index]


cdef inline int category(const Model* model, int32_t symbol, int column) noexcept nogil:
    return 256 + symbol if symbol < CLASSES else trait(model, symbol - CLASSES, column)


cdef void pair_features(
    const Lattice* lattice, int32_t previous, const Candidate* word, Features* out
) noexcept nogil:
    """These see only the word or class before, which is what lets the beam merge paths."""
    cdef const Model* model = lattice.model
    cdef int cost = unigram_cost(lattice, word.symbol)
    cdef int seen = IMPOSSIBLE
    if cost != IMPOSSIBLE and unigram_cost(lattice, previous) != IMPOSSIBLE:
        seen = bigram_cost(lattice, previous, word.symbol)
    out.count = 0
    out.linear[0] = -(seen if seen != IMPOSSIBLE else min(cost, model.unseen) + model.backoff)
    out.linear[1] = 0
    if not model.learned:
        return
    note(out, 40, previous, word.symbol)
    note(out, 41, category(model, previous, GROUP), category(model, word.symbol, GROUP))
    note(out, 42, previous, category(model, word.symbol, TAG))
    note(out, 43, category(model, previous, TAG), word.symbol)
    note(out, 44, category(model, previous, TAG), category(model, word.symbol, TAG))
    note(out, 45, seen != IMPOSSIBLE, min(word.end - word.start, 3) << 4 | word.word_class)


cdef int32_t weigh(const Lattice* lattice, const Features* features) noexcept nogil:
    cdef const Model* model = lattice.model
    cdef const int16_t* hashed = model.weights + model.hashed_start
    cdef const int16_t* linear = model.weights + model.linear_start
    cdef int32_t index, score = 0
    cdef int i
    for i in range(LINEAR_WEIGHTS):
        score += linear[i] * features.linear[i] // UNIT_WEIGHT
    if not lattice.dropout and not lattice.own_weights:
        for i in range(features.count):
            score += hashed[features.hashes[i] & model.hashed_mask]
        return score
    for i in range(features.count):
        if not dropped(lattice, features.hashes[i]):
            index = features.hashes[i] & model.hashed_mask
            score += hashed[index]
            if lattice.own_weights:
                score += lattice.own_weights[model.hashed_start + index]
    return score
