"""What a span and the words around it say of its type. The lattice's verdict is one clue."""

from libc.stdint cimport *

from .._lattice.hashing cimport note
from .._lattice.packing cimport *
from .._lattice.trie cimport child_node
from .._model.ids cimport *
from .._model.view cimport *
from .._text.text cimport code_at, lower
from .._text.units cimport Unit
from .gazetteer cimport *
from .span_templates cimport *
from .spans cimport *

cdef enum:
    MAX_CHARACTERS = 6  # that are noted one by one
    MAX_TRIGRAMS = 16
    MAX_NAME_UNITS = 12
    NEARBY = 5  # words on each side

# After the word classes, which are the verdicts on one word in Han.
cdef enum Verdict:
    LATIN_ALONE = 10
    LATIN_RUN
    WORD_RUN
    RUN_FROM_PERSON
    RUN_OF_PERSONS
    COMMON_ALONE


cdef inline uint64_t listing_value(Listing listing) noexcept nogil:
    return with_byte(listing.category, listing.record)


cdef inline uint64_t best_known(Listing listing) noexcept nogil:
    """The category, or failing that the record."""
    return with_byte(0 if listing.category else listing.record, listing.category)


cdef inline uint64_t class_and_shape(const Piece* piece) noexcept nogil:
    return with_nibble(piece.word_class, piece.shape)


cdef inline uint64_t category_and_class(const Piece* piece) noexcept nogil:
    return with_nibble(piece.listing.category, piece.word_class)


cdef inline uint64_t kind_value(const Piece* piece) noexcept nogil:
    return with_byte(with_nibble(class_and_shape(piece), piece.role), piece.tag)


cdef inline uint64_t coarse_kind(const Piece* piece) noexcept nogil:
    return with_byte(with_nibble(is_person(piece.word_class), piece.shape), piece.listing.category)


cdef int verdict_of(const Survey* survey, const Span* span) noexcept nogil:
    """What the lattice made of a span, in sixteen kinds."""
    cdef const Piece* first = &survey.pieces[span.start]
    cdef const Piece* last = &survey.pieces[span.end - 1]
    if is_latin(first) and is_latin(last):
        return LATIN_ALONE if first == last else LATIN_RUN
    if first != last:
        if not is_person(first.word_class):
            return WORD_RUN
        return RUN_OF_PERSONS if is_person(last.word_class) else RUN_FROM_PERSON
    if first.word_class == WORD:
        if trait(survey.recogniser.model, first.node, DICTIONARY) & COMMON_WORD:
            return COMMON_ALONE
    return first.word_class


cdef inline int title_share(const Piece* first, const Piece* last) noexcept nogil:
    """0 outside the title of a work, 1 for a part of one, 2 for all of it."""
    if not first.in_title:
        return 0
    return 2 if first[-1].shape == MARK and not last[1].in_title else 1


cdef void whole_features(const Survey* survey, const Span* span, Features* out) noexcept nogil:
    cdef const Piece* first = &survey.pieces[span.start]
    cdef const Piece* last = &survey.pieces[span.end - 1]
    cdef int i, verdict = verdict_of(survey, span), words = span.end - span.start
    cdef int size = min(unit_count(survey, span), 9), category = span.listing.category
    cdef uint64_t classes = 0, tags = 0
    for i in range(words):
        classes = mix(classes, with_byte(class_and_shape(first + i), first[i].form))
        tags = mix(tags, with_flag(first[i].tag + 1, first[i].end - first[i].start > 1))
    note(out, SIZE, words, size)
    note(out, ITSELF, 0, hash_of(span.key))
    note(out, ITSELF_TOPIC, first.topic, hash_of(span.key))
    note(out, CATEGORY, words > 1, category)
    note(out, CATEGORY_RECORD, category, span.listing.record)
    note(out, CATEGORY_VERDICT, with_flag(verdict, size > 2), category)
    note(out, RECORD_SIZE, with_nibble(words, size), span.listing.record)
    note(out, RECORD_VERDICT, with_nibble(verdict, min(size, 5)), span.listing.record)
    note(out, VERDICT, with_nibble(verdict, size), first.form)
    note(out, VERDICT_TOPIC, with_nibble(verdict, first.shape), first.topic)
    note(out, CLASSES_IN_ORDER, 0, classes)
    note(out, IN_TITLE, title_share(first, last), verdict)
    if first.in_title:
        note(out, TITLE_CATEGORY, title_share(first, last), category)
    if category:
        note(out, CATEGORY_TOPIC, with_flag(category, verdict == COMMON_ALONE), first.topic)
    if span.listing.record:
        note(out, RECORD_LAST, size > 2, last.last)
    if words > 1:
        note(out, TAGS_IN_ORDER, 0, tags)


cdef void lone_word_features(const Model* model, const Piece* word, Features* out) noexcept nogil:
    cdef int size = min(word.end - word.start, 4), frequency = trait(model, word.node, PHRASE)
    cdef bint person = is_person(word.word_class)
    cdef int dictionary = trait(model, word.node, DICTIONARY)
    note(
        out, ALONE_DICTIONARY, with_byte(with_flag(size, person), dictionary),
        trait(model, word.node, LISTED),
    )
    note(out, ALONE_GROUP, person, word.group)
    note(out, ALONE_TAG, with_flag(size, person), with_nibble(word.tag, word.role))
    note(
        out, ALONE_USE, with_flag(size, person),
        with_byte(frequency, trait(model, word.node, WORDHOOD)),
    )
    if word.listing.category:
        note(out, CATEGORY_COMMONNESS, word.listing.category, with_byte(frequency // 2, word.tag))


cdef void run_features(const Survey* survey, const Span* span, Features* out) noexcept nogil:
    """The head is all but the last word, and the tail all but the first."""
    cdef const Model* model = survey.recogniser.model
    cdef const Gazetteer* gazetteer = &model.gazetteer
    cdef const Piece* first = &survey.pieces[span.start]
    cdef const Piece* last = &survey.pieces[span.end - 1]
    cdef Key inner = empty_key()
    cdef bint spaced = last.after_space
    cdef int i
    for i in range(1, span.end - span.start - 1):
        inner = joined(inner, first[i].key)
        spaced |= first[i].after_space
        note(out, INNER_WORD, 0, first[i].word)
        note(
            out, INNER_LISTING, class_and_shape(first + i),
            with_byte(first[i].listing.category, first[i].tag),
        )
    for i in range(1, span.end - span.start):
        note(out, INNER_TAGS, first[i - 1].tag, first[i].tag)
        note(out, INNER_CLASSES, coarse_kind(first + i - 1), coarse_kind(first + i))
    note(out, EDGE_ROLES, with_nibble(verdict_of(survey, span), first.role), last.role)
    note(
        out, LISTED_INSIDE, with_byte(first.listing.category, last.listing.category),
        best_known(span.listing) != 0,
    )
    cdef uint64_t last_roles = with_nibble(last.role, trait(model, last.last, ROLE))
    cdef Listing head = look_up(gazetteer, joined(first.key, inner))
    cdef Listing tail = look_up(gazetteer, joined(inner, last.key))
    note(out, FIRST_WORD, 0, first.word)
    note(out, FIRST_GROUP, 0, first.group)
    note(
        out, FIRST_LISTING, with_nibble(first.word_class, first.role), listing_value(first.listing)
    )
    note(out, LAST_WORD, 0, last.word)
    note(out, LAST_GROUP, 0, last.group)
    note(out, LAST_LISTING, last.word_class, listing_value(last.listing))
    note(out, LAST_ROLE, last_roles, category_and_class(first))
    note(out, HEAD_LAST_WORD, head.category, last.word)
    note(out, HEAD_LAST_GROUP, best_known(head), last.group)
    note(out, FIRST_LISTING_LAST_WORD, category_and_class(first), last.last)
    note(out, FIRST_TAIL, first.listing.category, best_known(tail))
    note(out, FIRST_TAG_LAST_WORD, first.tag, last.word)
    note(out, INNER_SPACE, spaced, with_nibble(first.shape, last.shape))


cdef int32_t node_of(const Model* model, const Unit* units, int length) noexcept nogil:
    cdef int32_t i, node = units[0].cluster
    for i in range(1, length):
        node = child_node(&model.trie, node, units[i].cluster)
        if node < 0:
            break
    return node


cdef void name_odds(
    const Model* model, const Unit* units, int length, int verdict, Features* out
) noexcept nogil:
    """The character models of the lattice, for names that it cut or did not propose."""
    cdef int i, column, second, ordinary = 0, foreign = 0, male = 0, female = 0
    cdef int surname = cost_of(model, units, ZH_SURNAME)
    for i in range(length):
        if units[i].kind == DOT:
            continue
        column = FOREIGN_FIRST if i == 0 else FOREIGN_LAST if i == length - 1 else FOREIGN_INNER
        ordinary += cost_of(model, units + i, IN_TEXT)
        foreign += cost_of(model, units + i, column)
        male += cost_of(model, units + i, ZH_MALE) if i else surname
        female += cost_of(model, units + i, ZH_FEMALE) if i else surname
    cdef uint64_t sized = with_nibble(verdict, min(length, 5))
    note(out, FOREIGN_ODDS, sized, bucket((ordinary - foreign) // length, 100, -400, 500))
    if length <= 4:
        note(out, CHINESE_ODDS, sized, bucket(ordinary - min(male, female), 200, -800, 1000))
    if length == 2:  # 老吳, 陳男, 小美
        second = cost_of(model, units + 1, ZH_SURNAME)
        note(out, NICKNAME, 0, with_cluster(bucket(second, 300, 0, 1200), units[0].cluster))
        note(out, NICKNAME, 1, with_cluster(bucket(surname, 300, 0, 1200), units[1].cluster))
    cdef int family, given = 0, japanese = 0
    if 2 <= length <= 5:
        for i in range(length):
            if i < 2:
                column = JA_SURNAME_TAIL if i else JA_SURNAME_HEAD
            else:
                column = JA_GIVEN_TAIL if i == length - 1 else JA_GIVEN_HEAD
            japanese += cost_of(model, units + i, column)
        note(out, JAPANESE_ODDS, sized, bucket(ordinary - japanese, 250, -1000, 1250))
        family = coarse_cost(trait(model, node_of(model, units, 2), SURNAME_JA))
        if length > 2:
            given = coarse_cost(trait(model, node_of(model, units + 2, length - 2), GIVEN_JA))
        note(out, JAPANESE_PARTS, sized, with_flag(family, given))


cdef void character_features(const Survey* survey, const Span* span, Features* out) noexcept nogil:
    cdef const Model* model = survey.recogniser.model
    cdef int start = survey.pieces[span.start].start, length = unit_count(survey, span)
    cdef const Unit* first = &survey.units[start]
    cdef const Unit* last = first + length - 1
    cdef int i, size = min(length, 4)
    cdef Listing stem
    note(out, FIRST_CHARACTER, size, first.cluster)
    note(out, LAST_CHARACTER, size, last.cluster)
    if length <= MAX_NAME_UNITS and span.end - span.start <= 3:
        name_odds(model, first, length, verdict_of(survey, span), out)
    if length <= MAX_CHARACTERS:
        for i in range(length):
            note(out, ANY_CHARACTER, span.end - span.start > 1, first[i].cluster)
    if length < 3:
        return
    stem = look_up(&model.gazetteer, key_of(survey.text, survey.units, start, start + length - 1))
    note(out, FIRST_TWO, first.cluster, first[1].cluster)
    note(out, LAST_TWO, last[-1].cluster, last.cluster)
    note(out, STEM_LAST, best_known(stem), last.cluster)
    if length > 3:
        stem = look_up(&model.gazetteer, key_of(survey.text, survey.units, start, start + 2))
        note(out, OPENING_PAIR_LAST, stem.category, last.cluster)


cdef inline uint64_t last_three(uint64_t letters, uint64_t letter) noexcept nogil:
    return with_byte(letters & 0xFFFF, letter & 0xFF)


cdef void letter_features(const Survey* survey, const Span* span, Features* out) noexcept nogil:
    cdef const Piece* first = &survey.pieces[span.start]
    cdef const Piece* last = &survey.pieces[span.end - 1]
    cdef int start = survey.units[first.start].offset, end = survey.units[last.end].offset
    cdef int i, words = span.end - span.start
    cdef uint64_t letter, letters = ord(" "), records = 0
    for i in range(words):
        records = mix(records, with_nibble(first[i].listing.record, first[i].shape))
        note(
            out, LATIN_WORD, with_flag(words > 1, i),
            with_nibble(listing_value(first[i].listing), first[i].shape),
        )
    note(out, LATIN_LISTINGS, 0, records)
    note(out, LATIN_SIZE, with_nibble(words, first.shape), min(end - start, 12))
    if words > 3:
        return
    for i in range(max(start, end - MAX_TRIGRAMS), end + 1):
        letter = lower(code_at(survey.text, i)) if i < end else ord(" ")
        letters = last_three(letters, letter)
        if i > start:
            note(out, LATIN_TRIGRAM, 0, letters)


cdef inline bint is_content(const Piece* piece) noexcept nogil:
    return piece.word_class == WORD and piece.end - piece.start > 1


cdef void surrounding_features(
    const Survey* survey, const Span* span, Features* out
) noexcept nogil:
    cdef const Gazetteer* gazetteer = &survey.recogniser.model.gazetteer
    cdef const Piece* before = &survey.pieces[span.start - 1]
    cdef const Piece* after = &survey.pieces[span.end]
    cdef int verdict = verdict_of(survey, span)
    cdef Listing longer
    cdef int i
    note(out, BEFORE, 0, before.word)
    note(out, AFTER, 0, after.word)
    note(out, SECOND_BEFORE, 0, before[-1].word)
    note(out, SECOND_AFTER, 0, after[1].word)
    note(out, TWO_BEFORE, before[-1].word, before.word)
    note(out, TWO_AFTER, after.word, after[1].word)
    note(out, AROUND, before.word, after.word)
    note(out, VERDICT_BEFORE, verdict, before.word)
    note(out, VERDICT_AFTER, verdict, after.word)
    note(out, GROUP_BEFORE, 0, before.group)
    note(out, GROUP_AFTER, 0, after.group)
    note(out, KIND_BEFORE, with_flag(verdict, before[1].after_space), kind_value(before))
    note(out, KIND_AFTER, with_flag(verdict, after.after_space), kind_value(after))
    note(out, LISTING_BEFORE, verdict, before.listing.category)
    note(out, LISTING_AFTER, verdict, after.listing.category)
    note(out, CHARACTER_BEFORE, 0, before.last)
    note(out, CHARACTER_AFTER, after.end - after.start > 1, after.last)
    if span.listing.category:
        note(out, LISTED_GROUP_AFTER, span.listing.category, after.group)
        note(out, LISTED_BEFORE_WORD, span.listing.category, after.word)
        note(out, LISTED_AFTER_WORD, span.listing.category, before.word)
    for i in range(2, NEARBY):
        if span.start - 1 - i >= 0 and is_content(before - i):
            note(out, WORD_NEARBY, 0, before[-i].word)
        if span.end + i < survey.piece_count and is_content(after + i):
            note(out, WORD_NEARBY, 0, after[i].word)
    if before.shape == MARK and span.start > 1:  # often a gloss in brackets
        note(
            out, BRACKETED_AFTER, with_cluster(verdict, before.first),
            category_and_class(before - 1),
        )
    if span.start > 0 and before.shape != MARK:
        longer = look_up(gazetteer, joined(before.key, span.key))
        note(out, LONGER_LEFT, 0, best_known(longer))
    if span.end < survey.piece_count and after.shape != MARK:
        longer = look_up(gazetteer, joined(span.key, after.key))
        note(out, LONGER_RIGHT, 0, best_known(longer))
        note(out, LISTED_LAST_AFTER, span.listing.category, after.last)
        if after[1].shape == HAN_WORD:
            longer = look_up(gazetteer, joined(joined(span.key, after.key), after[1].key))
            note(out, LONGER_RIGHT, 1, best_known(longer))
            note(out, SECOND_CHARACTER_AFTER, 0, after[1].last)


cdef void expect_neighbours(const Survey* survey, const Span* span) noexcept nogil:
    """Start fetching the longer names that `surrounding_features` looks up."""
    cdef const Gazetteer* gazetteer = &survey.recogniser.model.gazetteer
    cdef const Piece* after = &survey.pieces[span.end]
    expect(gazetteer, joined(survey.pieces[span.start - 1].key, span.key))
    expect(gazetteer, joined(span.key, after.key))
    expect(gazetteer, joined(joined(span.key, after.key), after[1].key))


cdef void span_features(const Survey* survey, const Span* span, Features* out) noexcept nogil:
    cdef const Piece* first = &survey.pieces[span.start]
    out.count = 0
    whole_features(survey, span, out)
    surrounding_features(survey, span, out)
    if span.end - span.start > 1:
        run_features(survey, span, out)
    elif not is_latin(first):
        lone_word_features(survey.recogniser.model, first, out)
    if is_latin(first) and is_latin(&survey.pieces[span.end - 1]):
        letter_features(survey, span, out)
    else:
        character_features(survey, span, out)
