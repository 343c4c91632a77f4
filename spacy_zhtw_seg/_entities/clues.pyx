"""The clues of Chen and Lee for a person, as features whose weights are learned."""

from libc.stdint cimport *

from .._lattice.hashing cimport note
from .._lattice.lattice cimport *
from .._lattice.packing cimport *
from .._lattice.templates cimport *
from .._model.ids cimport *
from .._model.view cimport *
from .._text.units cimport *
from .names cimport text_cost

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


cdef inline uint64_t sized_form(const Candidate* word) noexcept nogil:
    return with_byte(min(word.end - word.start, 6), word.name.form)


cdef inline uint64_t commonness(const Model* model, int32_t node) noexcept nogil:
    """How much a string is an ordinary word."""
    cdef bint in_dictionary = trait(model, node, DICTIONARY) & COMMON_WORD
    cdef int frequency = trait(model, node, PHRASE) // 2
    return with_flag(with_flag(frequency, in_dictionary), familiarity(model, node))


cdef void character_clues(
    const Lattice* lattice, const Candidate* word, Features* out
) noexcept nogil:
    """How much more often these characters are in a name than in other words."""
    cdef const Unit* units = lattice.units
    cdef int i, form = word.name.form, surname_length = word.name.surname_length
    cdef int surname_odds = (
        text_cost(lattice, word.start, word.start + surname_length) - word.name.surname_cost
    )
    cdef int odds = text_cost(lattice, word.start, word.end) - word.name.cost
    note(out, FORM_ODDS, sized_form(word), bucket(odds, 150, -900, 1500))
    note(out, ORIGIN_ODDS, word.word_class, bucket(odds, 300, -900, 2400))
    note(out, SURNAME_ODDS, form, bucket(surname_odds, 150, -900, 1200))
    note(out, GIVEN_ODDS, form, bucket(odds - surname_odds, 150, -900, 1200))
    note(out, NAME_FIRST, form, units[word.start].character)
    note(out, NAME_LAST, word.word_class, units[word.end - 1].character)
    if word.end - word.start > 1:
        note(out, ANY_NAME_LAST, 0, units[word.end - 1].cluster)
    for i in range(word.start + 1, min(word.end - 1, word.start + 8)):
        note(out, NAME_INNER, word.word_class, units[i].cluster)
    if word.word_class == JAPANESE and surname_length:
        note(out, JAPANESE_SURNAME, form, node_at(lattice, word.start, surname_length))


cdef void word_clues(const Lattice* lattice, const Candidate* word, Features* out) noexcept nogil:
    """Whether the name, or a piece of it, is an ordinary word or a listed name."""
    cdef const Model* model = lattice.model
    cdef int length = word.end - word.start, size = word.name.surname_length, form = word.name.form
    cdef int32_t surname = node_at(lattice, word.start, size) if size else -1
    cdef int32_t given = node_at(lattice, word.start + size, length - size) if size < length else -1
    cdef int32_t stem, ending
    cdef uint64_t sized = sized_form(word)
    cdef int listed_parts = with_flag(word.name.listed_given, word.name.listed_surname)
    note(out, NAME_PARTS_LISTED, sized, with_level(size, listed_parts))
    note(out, SURNAME_COST, form, bucket(word.name.surname_cost, 150, 0, 1800))
    note(out, NAME_COMMONNESS, sized, commonness(model, word.node))
    note(out, GIVEN_COMMONNESS, with_byte(form, size), commonness(model, given))
    if length > 1 and word.node >= 0:  # a famous name looks like a word in raw text
        note(out, NAME_WORDHOOD, min(length, 4), trait(model, word.node, WORDHOOD))
        note(out, NAME_VARIETY, min(length, 4), trait(model, word.node, LEFT_VARIETY))
        note(out, NAME_GROUP, 0, trait(model, word.node, GROUP))
    if size > 1:
        note(
            out, SURNAME_COMMONNESS, form,
            with_byte(commonness(model, surname), trait(model, surname, LISTED)),
        )
    if length > 2:
        stem, ending = node_at(lattice, word.start, length - 1), node_at(lattice, word.end - 2, 2)
        note(out, NAME_STEM_COMMONNESS, sized, commonness(model, stem))
        note(out, NAME_STEM_LISTED, sized, trait(model, stem, LISTED))
        note(out, NAME_END_COMMONNESS, word.word_class, commonness(model, ending))
    if model.clues & LISTS:
        list_clues(model, word, given, out)


cdef void list_clues(
    const Model* model, const Candidate* word, int32_t given, Features* out
) noexcept nogil:
    cdef int listed = trait(model, word.node, LISTED)
    cdef int dictionary = trait(model, word.node, DICTIONARY)
    cdef int chinese = trait(model, given, GIVEN_ZH)
    cdef int japanese = coarse_cost(trait(model, given, GIVEN_JA))
    note(out, NAME_LISTED, word.name.form, listed)
    note(out, NAME_DICTIONARY_LISTED, with_byte(word.word_class, dictionary), listed)
    note(out, GIVEN_LISTED, word.name.form, with_byte(chinese, japanese))


cdef void title_clues(const Lattice* lattice, const Candidate* word, Features* out) noexcept nogil:
    cdef Title before = lattice.title_before[word.start]
    cdef int surname, title_start = word.start - before.length
    cdef uint64_t around = with_level(before.role, lattice.title_after[word.end])
    cdef uint64_t inside = with_level(
        lattice.title_after[word.start], lattice.title_before[word.end].role
    )
    note(out, FORM_TITLES, word.name.form, around)
    note(out, SHAPE_TITLES, shape_of(word), around)
    note(out, TITLE_INSIDE, shape_of(word), inside)
    if before.role and title_start > 0:  # 李總統登輝
        surname = cost_of(lattice.model, &lattice.units[title_start - 1], ZH_SURNAME)
        note(out, SURNAME_BEFORE_TITLE, word.name.form, bucket(surname, 300, 300, 1200))


cdef void context_clues(
    const Lattice* lattice, const Candidate* word, Features* out
) noexcept nogil:
    cdef const Model* model = lattice.model
    cdef const Unit* left = &lattice.units[word.start - 1]
    cdef const Unit* right = &lattice.units[word.end]
    cdef int shape = shape_of(word)
    cdef int32_t before = node_at(lattice, word.start - 2, 2), after = node_at(lattice, word.end, 2)
    cdef uint64_t roles = with_byte(trait(model, after, ROLE), trait(model, right.cluster, ROLE))
    note(out, NAME_LEFT, shape, left.cluster)
    note(out, NAME_RIGHT, shape, right.cluster)
    note(out, ANY_NAME_LEFT, 0, left.cluster)
    note(out, ANY_NAME_RIGHT, 0, right.cluster)
    note(out, NAME_LEFT_PAIR, shape == LONE_SURNAME, before)
    note(out, NAME_RIGHT_PAIR, shape == LONE_SURNAME, after)
    note(out, NAME_LEFT_GROUP, shape, trait(model, before, GROUP))
    note(out, NAME_RIGHT_GROUP, shape, trait(model, after, GROUP))
    note(out, NAME_RIGHT_ROLE, shape, roles)


cdef void association_clues(
    const Lattice* lattice, const Candidate* word, Features* out
) noexcept nogil:
    cdef const Model* model = lattice.model
    cdef int32_t across_start = node_at(lattice, word.start - 1, 2)
    cdef int32_t across_end = node_at(lattice, word.end - 1, 2)
    note(out, LEFT_ASSOCIATION, shape_of(word), trait(model, across_start, ASSOCIATION))
    note(out, RIGHT_ASSOCIATION, shape_of(word), trait(model, across_end, ASSOCIATION))
    note(out, NAME_ASSOCIATION, word.name.form, trait(model, word.node, ASSOCIATION))


cdef void cache_clues(const Mention* mention, const Candidate* word, Features* out) noexcept nogil:
    cdef int length = word.end - word.start
    cdef uint64_t standing = with_level(mention.clear_end, mention.part)
    if mention.length == length:
        note(
            out, MENTION_ALIKE, with_nibble(word.word_class, shape_of(word)),
            with_nibble(standing, mention.word_class),
        )
        note(out, MENTION_ORIGIN, word.word_class, mention.word_class)
    else:
        note(out, MENTION_OVERLAPS, mention.length < length, standing)


cdef void name_features(
    const Lattice* lattice, const Candidate* word, Features* out
) noexcept nogil:
    cdef const Model* model = lattice.model
    cdef const Unit* first = &lattice.units[word.start]
    cdef const Unit* after = &lattice.units[word.end]
    cdef int form = word.name.form, shape = shape_of(word)
    cdef int neighbour = first.neighbour or after.neighbour
    word_clues(lattice, word, out)
    context_clues(lattice, word, out)
    if model.clues & CHARACTERS:
        character_clues(lattice, word, out)
    if model.clues & TITLES:
        title_clues(lattice, word, out)
    if model.clues & ASSOCIATIONS:
        association_clues(lattice, word, out)
    if model.clues & PUNCTUATION:
        note(out, HAN_AROUND, shape, with_flag(is_han(first - 1), is_han(after)))
        if first.neighbour or (after.neighbour and <Py_UCS4>after.glyph == "、"):
            note(out, LIST_NEIGHBOUR, with_nibble(word.word_class, shape), neighbour)
    if model.clues & GENDER and word.word_class == CHINESE:
        note(out, NAME_GENDER, form, word.name.female)
    if model.clues & JAPAN:
        note(out, FORM_NEAR_JAPAN, form, lattice.near_japan)
        note(out, ORIGIN_NEAR_JAPAN, word.word_class, lattice.near_japan)
        if shape == PART and not first.mention.length:
            note(
                out, PART_NEAR_JAPAN, with_flag(form, lattice.near_japan),
                trait(model, word.node, GIVEN_JA) != 0,
            )
    if model.clues & CACHE and first.mention.length:
        cache_clues(&first.mention, word, out)
