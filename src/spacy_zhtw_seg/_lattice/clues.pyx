"""The clues of Chen and Lee for a person, as features whose weights are learned."""

from .features cimport bucket, note
from .names cimport text_cost
from .schema cimport *

cdef enum Shape:
    LONE_SURNAME
    PART
    WHOLE
    TRANSLITERATED


cdef inline int shape_of(const Candidate* word) noexcept nogil:
    if word.word_class == FOREIGN:
        return TRANSLITERATED
    if word.end - word.start == 1:
        return LONE_SURNAME
    return WHOLE if 0 < word.name.surname_length < word.end - word.start else PART


cdef inline int commonness(const Lattice* lattice, int32_t node) noexcept nogil:
    """How much a string is an ordinary word."""
    return (
        trait(lattice.model, node, PHRASE) // 2 << 2
        | (trait(lattice.model, node, DICTIONARY) & 1) << 1
        | (familiarity(lattice, node) != 0)
    )


cdef void character_clues(
    const Lattice* lattice, const Candidate* word, Features* out
) noexcept nogil:
    """How much more often these characters are in a name than in other words."""
    cdef const Model* model = lattice.model
    cdef const Unit* units = lattice.units
    cdef int i, length = word.end - word.start, split = word.start + word.name.surname_length
    cdef int form = word.name.form, sized = min(length, 6) << 8 | form
    cdef int surname_odds = text_cost(lattice, word.start, split) - word.name.surname_cost
    cdef int odds = text_cost(lattice, word.start, word.end) - word.name.cost
    note(out, 60, sized, bucket(odds, 150, -900, 1500))
    note(out, 61, word.word_class, bucket(odds, 300, -900, 2400))
    note(out, 62, form, bucket(surname_odds, 150, -900, 1200))
    note(out, 63, form, bucket(odds - surname_odds, 150, -900, 1200))
    note(out, 64, form, units[word.start].character)
    note(out, 65, word.word_class, units[word.end - 1].character)
    if length > 1:
        note(out, 66, 0, units[word.end - 1].cluster)
    for i in range(word.start + 1, min(word.end - 1, word.start + 8)):
        note(out, 67, word.word_class, units[i].cluster)
    if word.word_class == JAPANESE and word.name.surname_length:
        note(out, 68, form, node_at(lattice, word.start, word.name.surname_length))


cdef void word_clues(const Lattice* lattice, const Candidate* word, Features* out) noexcept nogil:
    """Whether the name, or a piece of it, is an ordinary word or a listed name."""
    cdef const Model* model = lattice.model
    cdef int length = word.end - word.start, size = word.name.surname_length
    cdef int form = word.name.form, sized = min(length, 6) << 8 | form
    cdef int32_t surname = node_at(lattice, word.start, size) if size else -1
    cdef int32_t given = node_at(lattice, word.start + size, length - size) if size < length else -1
    note(out, 50, sized, size << 2 | word.name.listed)
    note(out, 51, form, bucket(word.name.surname_cost, 150, 0, 1800))
    note(out, 52, sized, commonness(lattice, word.node))
    note(out, 53, form << 8 | size, commonness(lattice, given))
    if length > 1 and word.node >= 0:  # a famous name looks like a word in raw text
        note(out, 102, min(length, 4), trait(model, word.node, WORDHOOD))
        note(out, 103, min(length, 4), trait(model, word.node, LEFT_VARIETY))
        note(out, 104, 0, trait(model, word.node, GROUP))
    if size > 1:
        note(out, 54, form, commonness(lattice, surname) << 8 | trait(model, surname, LISTED))
    if length > 2:
        note(out, 55, sized, commonness(lattice, node_at(lattice, word.start, length - 1)))
        note(out, 56, sized, trait(model, node_at(lattice, word.start, length - 1), LISTED))
        note(out, 57, word.word_class, commonness(lattice, node_at(lattice, word.end - 2, 2)))
    if model.clues & LISTS:
        note(out, 58, form, trait(model, word.node, LISTED))
        note(
            out, 101, word.word_class << 8 | trait(model, word.node, DICTIONARY), trait(model,
            word.node, LISTED),
        )
        note(
            out, 59, form, trait(model, given, GIVEN_ZH) << 8 | (trait(model, given,
            GIVEN_JA) + 7) >> 3,
        )


cdef void title_clues(const Lattice* lattice, const Candidate* word, Features* out) noexcept nogil:
    cdef int before = lattice.title_before[word.start], after = lattice.title_after[word.end]
    cdef int surname, title_start = word.start - (before >> 2)
    note(out, 70, word.name.form, (before & 3) << 2 | after)
    note(out, 71, shape_of(word), (before & 3) << 2 | after)
    note(
        out, 72, shape_of(word),
        lattice.title_before[word.end] & 3 | lattice.title_after[word.start] << 2,
    )
    if before and title_start > 0:  # 李總統登輝
        surname = cost_of(lattice.model, &lattice.units[title_start - 1], ZH_SURNAME)
        note(out, 73, word.name.form, bucket(surname, 300, 300, 1200))


cdef void context_clues(
    const Lattice* lattice, const Candidate* word, Features* out
) noexcept nogil:
    cdef const Model* model = lattice.model
    cdef const Unit* left = &lattice.units[word.start - 1]
    cdef const Unit* right = &lattice.units[word.end]
    cdef int shape = shape_of(word)
    cdef int32_t before = node_at(lattice, word.start - 2, 2), after = node_at(lattice, word.end, 2)
    note(out, 80, shape, left.cluster)
    note(out, 81, shape, right.cluster)
    note(out, 82, 0, left.cluster)
    note(out, 83, 0, right.cluster)
    note(out, 84, shape == LONE_SURNAME, before)
    note(out, 85, shape == LONE_SURNAME, after)
    note(out, 86, shape, trait(model, before, GROUP))
    note(out, 87, shape, trait(model, after, GROUP))
    note(out, 88, shape, trait(model, after, ROLE) << 8 | trait(model, right.cluster, ROLE))


cdef void name_features(
    const Lattice* lattice, const Candidate* word, Features* out
) noexcept nogil:
    cdef const Model* model = lattice.model
    cdef const Unit* first = &lattice.units[word.start]
    cdef const Unit* after = &lattice.units[word.end]
    cdef int form = word.name.form, shape = shape_of(word)
    word_clues(lattice, word, out)
    context_clues(lattice, word, out)
    if model.clues & CHARACTERS:
        character_clues(lattice, word, out)
    if model.clues & TITLES:
        title_clues(lattice, word, out)
    if model.clues & ASSOCIATIONS:
        note(out, 90, shape, trait(model, node_at(lattice, word.start - 1, 2), ASSOCIATION))
        note(out, 91, shape, trait(model, node_at(lattice, word.end - 1, 2), ASSOCIATION))
        note(out, 92, form, trait(model, word.node, ASSOCIATION))
    if model.clues & PUNCTUATION:
        note(out, 93, shape, is_han(first - 1) << 1 | is_han(after))
        if first.neighbour or (after.neighbour and <Py_UCS4>after.glyph == "、"):
            note(out, 94, word.word_class << 4 | shape, first.neighbour or after.neighbour)
    if model.clues & GENDER and word.word_class == CHINESE:
        note(out, 95, form, word.name.female)
    if model.clues & JAPAN:
        note(out, 96, form, lattice.near_japan)
        note(out, 97, word.word_class, lattice.near_japan)
        if shape == PART and not first.mention_length:
            note(out, 105, form << 1 | lattice.near_japan, trait(model, word.node, GIVEN_JA) != 0)
    if model.clues & CACHE and first.mention_length:
        if first.mention_length == word.end - word.start:
            note(out, 98, word.word_class << 4 | shape, first.mention)
            note(out, 99, word.word_class, first.mention & 15)
        else:
            note(out, 100, first.mention_length < word.end - word.start, first.mention >> 4)
