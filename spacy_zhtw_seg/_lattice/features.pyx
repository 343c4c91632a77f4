"""The unigram and bigram features of a candidate."""

from libc.stdint cimport *

from .._entities.clues cimport name_features
from .._entities.gazetteer cimport Listing, key_of, look_up
from .._model.ids cimport *
from .._model.view cimport *
from .._text.units cimport *
from .arcs cimport find_arc
from .hashing cimport *
from .lattice cimport *
from .packing cimport *
from .templates cimport *


cdef inline int wordness(const Model* model, int32_t node) noexcept nogil:
    """2 for a word of the corpus, 1 for a word of a dictionary."""
    if familiarity(model, node):
        return 2
    return trait(model, node, DICTIONARY) != 0 or trait(model, node, PHRASE) != 0


cdef inline int repetition(const Unit* u, int length) noexcept nogil:
    """The pattern of 看看, 看一看, 綠油油, 高高興興 or 研究研究, as bits."""
    cdef int pattern = u[0].cluster == u[1].cluster
    if length >= 3:
        pattern |= (u[0].cluster == u[2].cluster) << 1 | (u[1].cluster == u[2].cluster) << 2
    if length >= 4:
        pattern |= (u[2].cluster == u[3].cluster) << 3 | (u[1].cluster == u[3].cluster) << 4
    return pattern


cdef inline int suffix_readiness(const Model* model, const Unit* unit) noexcept nogil:
    return trait(model, unit.cluster, SUFFIX_WORDS) % 8


cdef inline int prefix_readiness(const Model* model, const Unit* unit) noexcept nogil:
    return trait(model, unit.cluster, SUFFIX_WORDS) // 8


cdef inline uint64_t halves_wordness(const Lattice* lattice, const Candidate* word) noexcept nogil:
    """Of all but the last two units, of those two, and of the first two."""
    cdef const Model* model = lattice.model
    cdef int head = wordness(model, node_at(lattice, word.start, word.end - word.start - 2))
    cdef int tail = wordness(model, node_at(lattice, word.end - 2, 2))
    return with_level(with_level(head, tail), wordness(model, node_at(lattice, word.start, 2)))


cdef void affix_features(
    const Lattice* lattice, const Candidate* word, Features* out
) noexcept nogil:
    cdef const Model* model = lattice.model
    cdef int length = word.end - word.start, size = min(length, 5)
    cdef const Unit* first = &lattice.units[word.start]
    cdef const Unit* last = first + length - 1
    cdef int32_t stem = node_at(lattice, word.start, length - 1)
    cdef int32_t rest = node_at(lattice, word.start + 1, length - 1)
    cdef int stem_tag = trait(model, stem, GUESSED_TAG), stem_group = trait(model, stem, GROUP)
    cdef uint64_t shape = with_nibble(size, word.word_class)
    cdef bint known = familiarity(model, word.node)
    note(out, FIRST_UNIT, with_flag(shape, known), first.cluster)
    note(out, LAST_UNIT, with_flag(shape, known), last.cluster)
    note(out, REPETITION, size, repetition(first, length))
    note(out, STEM_SUFFIX_GROUPS, with_byte(size, stem_group), trait(model, last.cluster, GROUP))
    note(out, STEM_SUFFIX_TAGS, with_byte(size, stem_tag), trait(model, last.cluster, GUESSED_TAG))
    if length < 3:
        return
    cdef int stem_wordness = wordness(model, stem), rest_wordness = wordness(model, rest)
    cdef int prefix_group = trait(model, first.cluster, GROUP)
    note(out, STEM_WORDNESS_SUFFIX, stem_wordness, last.cluster)
    note(out, REST_WORDNESS_PREFIX, rest_wordness, first.cluster)
    note(out, STEM_REST_WORDNESS, shape, with_level(stem_wordness, rest_wordness))
    note(out, STEM_TAG_SUFFIX, stem_tag, last.cluster)
    note(out, PREFIX_REST_GROUPS, with_byte(size, prefix_group), trait(model, rest, GROUP))
    note(out, SUFFIX_READINESS, with_byte(stem_wordness, size), suffix_readiness(model, last))
    note(out, PREFIX_READINESS, with_byte(rest_wordness, size), prefix_readiness(model, first))
    note(out, SECOND_UNIT, size, first[1].cluster)
    if length >= 4:
        note(out, HALVES_WORDNESS, shape, halves_wordness(lattice, word))


cdef void number_features(
    const Lattice* lattice, const Candidate* word, Features* out
) noexcept nogil:
    cdef const Unit* first = &lattice.units[word.start]
    cdef const Unit* last = &lattice.units[word.end - 1]
    cdef uint64_t shape = with_nibble(min(word.end - word.start, 6), word.word_class)
    cdef uint64_t kinds_around = with_nibble(last[1].kind, first[-1].kind)
    cdef int measure = last.cluster if word.word_class == DATE else 0
    note(out, NUMBER_FIRST, with_cluster(shape, measure), first.cluster)
    note(out, NUMBER_LEFT, with_nibble(measure, word.word_class), first[-1].cluster)
    note(out, NUMBER_RIGHT, with_nibble(measure, word.word_class), last[1].cluster)
    note(out, NUMBER_KINDS_AROUND, with_cluster(shape, last.cluster), kinds_around)
    note(out, NUMBER_LAST_BUT_ONE, with_cluster(shape, measure), last[-1].cluster)


cdef void trait_features(
    const Model* model, int32_t node, uint64_t shape, Features* out
) noexcept nogil:
    cdef int dictionary = trait(model, node, DICTIONARY), listed = trait(model, node, LISTED)
    cdef int left = trait(model, node, LEFT_VARIETY), right = trait(model, node, RIGHT_VARIETY)
    note(out, WORD_PHRASE, with_byte(shape, dictionary), trait(model, node, PHRASE))
    note(out, WORD_PHRASE_CUTS, with_byte(shape, dictionary), trait(model, node, PHRASE_CUTS))
    note(out, WORD_VARIETY, shape, with_byte(left, right))
    note(out, WORD_ASSOCIATION, shape, trait(model, node, ASSOCIATION))
    note(out, WORD_WORDHOOD, shape, trait(model, node, WORDHOOD))
    note(out, WORD_LISTED, shape, listed)
    note(out, WORD_DICTIONARY_LISTED, dictionary, listed)


cdef void gazetteer_features(
    const Lattice* lattice, const Candidate* word, Features* out
) noexcept nogil:
    cdef const Model* model = lattice.model
    cdef Listing listing = look_up(
        &model.gazetteer, key_of(NULL, lattice.units, word.start, word.end)
    )
    cdef Listing stem
    cdef int size = min(word.end - word.start, 5)
    cdef uint64_t shape = with_level(with_nibble(size, word.word_class), wordness(model, word.node))
    if is_person(word.word_class):
        note(out, NAME_CATEGORY, word.word_class, listing.category)
        note(out, NAME_RECORD, shape, listing.record)
        if size > 2 and not listing.category:  # a known name that has swallowed a word
            stem = look_up(&model.gazetteer, key_of(NULL, lattice.units, word.start, word.end - 1))
            note(out, NAME_STEM_CATEGORY, with_flag(word.word_class, listing.record), stem.category)
        return
    note(out, WORD_CATEGORY, with_nibble(size, word.word_class), listing.category)
    note(out, WORD_RECORD, shape, listing.record)
    if listing.record and size > 2:
        note(out, WORD_RECORD_LAST, size, lattice.units[word.end - 1].cluster)


cdef void word_features(
    const Lattice* lattice, const Candidate* word, Features* out
) noexcept nogil:
    cdef const Model* model = lattice.model
    out.count = 0
    out.linear[<int>LANGUAGE_MODEL] = 0
    out.linear[<int>NAME_GENERATION] = -word.name.cost
    if not model.learned:
        return
    if model.revision >= SPAN_REVISION and word.end - word.start > 1:
        gazetteer_features(lattice, word, out)
    if is_person(word.word_class):
        name_features(lattice, word, out)
        return
    cdef int length = word.end - word.start, known = familiarity(model, word.node)
    cdef uint64_t shape = with_nibble(min(length, 5), word.word_class)
    note(out, WORD_FAMILIARITY, shape, known)
    if word.word_class != UNKNOWN and word.node >= 0:
        note(out, WORD_ITSELF, word.word_class, word.node)
    if word.word_class == NUMBER or word.word_class == DATE:
        number_features(lattice, word, out)
    elif length > 1:
        trait_features(model, word.node, with_flag(shape, known), out)
        affix_features(lattice, word, out)


cdef inline int bigram_cost(const Model* model, int32_t previous, int32_t symbol) noexcept nogil:
    if model.unigrams[symbol] == IMPOSSIBLE or model.unigrams[previous] == IMPOSSIBLE:
        return IMPOSSIBLE
    cdef int32_t index = find_arc(&model.bigram_index, previous, symbol).node
    return IMPOSSIBLE if index < 0 else model.bigrams[index]


cdef inline int category(const Model* model, int32_t symbol, int column) noexcept nogil:
    """A word's trait. A class is a category of its own."""
    if symbol < model.classes:
        return TRAIT_VALUES + symbol
    return trait(model, symbol - model.classes, column)


cdef void pair_features(
    const Lattice* lattice, int32_t previous, const Candidate* word, Features* out
) noexcept nogil:
    """These see only the word or class before, which is what lets the beam merge paths."""
    cdef const Model* model = lattice.model
    cdef int cost = bigram_cost(model, previous, word.symbol)
    cdef bint seen = cost != IMPOSSIBLE
    if not seen:
        cost = min(<int>model.unigrams[word.symbol], model.unseen) + model.backoff
    out.count = 0
    out.linear[<int>LANGUAGE_MODEL] = -cost
    out.linear[<int>NAME_GENERATION] = 0
    if not model.learned:
        return
    cdef int tag = category(model, word.symbol, GUESSED_TAG)
    cdef int previous_tag = category(model, previous, GUESSED_TAG)
    note(out, PAIR_WORDS, previous, word.symbol)
    note(out, PAIR_GROUPS, category(model, previous, GROUP), category(model, word.symbol, GROUP))
    note(out, PAIR_WORD_TAG, previous, tag)
    note(out, PAIR_TAG_WORD, previous_tag, word.symbol)
    note(out, PAIR_TAGS, previous_tag, tag)
    note(out, PAIR_SEEN, seen, with_nibble(min(word.end - word.start, 3), word.word_class))
