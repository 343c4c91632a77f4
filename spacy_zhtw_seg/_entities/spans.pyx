"""Proposes the runs of words that could be entities.

Each word has a cost for being a whole entity, or its first, inner or last word. Only cheap runs
are scored, in training as in use.
"""

from libc.stdlib cimport calloc, free, realloc
from libc.string cimport memset

from .._lattice.vectors cimport prefetch
from .._model.ids cimport *
from .._model.view cimport trait
from .._text.text cimport code_at, kind_at, lower, narrow
from .._text.units cimport is_han
from .gazetteer cimport *

cdef enum:
    # In quarters of a nat.
    MAX_WHOLE_COST = 26
    MAX_RUN_COST = 44
    NEW_WORD_COST = 8
    AHEAD = 16
    TITLE_REACH = 20  # words after a 《 that is not closed
    TOPIC_REACH = 60  # words on each side


cdef int latin_shape(const Text* text, int start, int end) noexcept nogil:
    cdef int i, capitals = 0
    cdef bint hyphen = False
    for i in range(start, end):
        if kind_at(text, i) == DIGITS:
            return ALPHANUMERIC
        capitals += lower(code_at(text, i)) != narrow(code_at(text, i))
        hyphen |= <Py_UCS4>narrow(code_at(text, i)) == "-"
    if not capitals:
        return LOWER_CASE
    if capitals == end - start:
        return CAPITALS if capitals > 1 else INITIAL
    if hyphen:
        return HYPHENATED
    cdef bint opens_with_capital = lower(code_at(text, start)) != narrow(code_at(text, start))
    return CAPITALIZED_WORD if capitals == 1 and opens_with_capital else MIXED_CASE


cdef int shape_of(const Text* text, const Unit* units, const Token* token) noexcept nogil:
    cdef const Unit* first = &units[token.start]
    if token.word_class == NUMBER or token.word_class == DATE or first.kind == DIGITS:
        return NUMERALS
    if is_han(first) or is_han(&units[token.end - 1]):
        return HAN_WORD
    if first.kind == HIRAGANA or first.kind == KATAKANA:
        return KANA
    if first.kind == LETTER or (first.kind == STRING and first.character == STRING):
        return latin_shape(text, first.offset, units[token.end].offset)
    return OTHER_SHAPE if first.kind == STRING else MARK


cdef void read_pieces(Survey* survey, const Token* tokens, int count) noexcept nogil:
    cdef const Model* model = survey.recogniser.model
    cdef const Unit* units = survey.units
    cdef const Token* token
    cdef Piece* piece = survey.pieces
    cdef int i, title_left = 0
    for i in range(min(count, <int>AHEAD)):
        prefetch(&model.traits[<size_t>max(0, tokens[i].node) * TRAITS])
    for i in range(count):
        if i + AHEAD < count:
            prefetch(&model.traits[<size_t>max(0, tokens[i + AHEAD].node) * TRAITS])
        token = &tokens[i]
        if units[token.start].kind == SPACE and token.end == token.start + 1:
            piece.after_space = True
            continue
        piece.token, piece.start, piece.end, piece.node = i, token.start, token.end, token.node
        piece.word_class, piece.form, piece.found = token.word_class, token.form, -1
        piece.first, piece.last = units[token.start].cluster, units[token.end - 1].cluster
        piece.key = key_of(survey.text, units, token.start, token.end)
        piece.word = hash_of(piece.key) >> 32
        piece.shape = shape_of(survey.text, units, token)
        piece.group = trait(model, token.node, GROUP)
        piece.tag = trait(model, token.node, GUESSED_TAG)
        piece.role = trait(model, token.node, ROLE)
        expect(&model.gazetteer, piece.key)
        if token.node >= 0:
            prefetch(&survey.recogniser.part_costs[<size_t>token.node * POSITIONS])
            prefetch(&survey.recogniser.topics[token.node])
        if <Py_UCS4>units[token.start].glyph in "《〈":
            title_left = TITLE_REACH
        elif <Py_UCS4>units[token.start].glyph in "》〉":
            title_left = 0
        piece.in_title = title_left > 0
        title_left -= piece.in_title
        piece += 1
    piece.after_space = False
    survey.piece_count = piece - survey.pieces
    for i in range(survey.piece_count):
        piece = &survey.pieces[i]
        if piece.shape != MARK:
            piece.listing = look_up(&model.gazetteer, piece.key)


cdef inline int own_topic(const Survey* survey, int i) noexcept nogil:
    if not 0 <= i < survey.piece_count or survey.pieces[i].node < 0:
        return 0
    return survey.recogniser.topics[survey.pieces[i].node] % TOPICS


cdef void read_topics(Survey* survey) noexcept nogil:
    """The topic around a word is the one that most words near it belong to."""
    cdef int votes[<int>TOPICS]
    cdef int i, topic, entering, leaving, leader = 0
    memset(votes, 0, sizeof(votes))
    for i in range(-TOPIC_REACH, survey.piece_count):
        entering, leaving = own_topic(survey, i + TOPIC_REACH), own_topic(survey, i - TOPIC_REACH)
        if entering or leaving:
            votes[entering] += 1
            votes[leaving] -= 1
            votes[0] = leader = 0
            for topic in range(1, TOPICS):
                if votes[topic] > votes[leader]:
                    leader = topic
        if i >= 0:
            survey.pieces[i].topic = leader


cdef inline int part_cost(const Survey* survey, const Piece* piece, int position) noexcept nogil:
    if survey.units[piece.start].kind == STOP:
        return 2 * MAX_RUN_COST
    if is_person(piece.word_class) or piece.node < 0:
        return 0 if position == SINGLE else NEW_WORD_COST
    return survey.recogniser.part_costs[<size_t>piece.node * POSITIONS + position]


cdef inline bint is_dot(const Survey* survey, const Piece* piece) noexcept nogil:
    return survey.units[piece.start].kind == DOT


cdef inline bint is_full_stop(const Survey* survey, const Piece* piece) noexcept nogil:
    """A dot and a space end a sentence, except after an initial."""
    return is_dot(survey, piece) and piece[1].after_space and piece[-1].shape != INITIAL


cdef int add_span(Survey* survey, int* capacity, int start, int end, Key key) noexcept nogil:
    cdef Span* spans
    if survey.span_count == capacity[0]:
        capacity[0] = 2 * capacity[0] + 64
        spans = <Span*>realloc(survey.spans, <size_t>capacity[0] * sizeof(Span))
        if spans == NULL:
            return -1
        survey.spans = spans
    cdef Span* span = &survey.spans[survey.span_count]
    span.start, span.end, span.key, span.chosen = start, end, key, False
    expect(&survey.recogniser.model.gazetteer, key)
    survey.span_count += 1
    return 0


cdef int propose_spans(Survey* survey) noexcept nogil:
    cdef const Piece* piece
    cdef Key key
    cdef int start, end, cost, capacity = 0
    for start in range(survey.piece_count):
        piece = &survey.pieces[start]
        if piece.shape == MARK:
            continue
        key, cost = piece.key, part_cost(survey, piece, BEGIN)
        if piece.listing.category or part_cost(survey, piece, SINGLE) <= MAX_WHOLE_COST:
            if add_span(survey, &capacity, start, start + 1, key) < 0:
                return -1
        for end in range(start + 2, min(survey.piece_count, start + MAX_SPAN_WORDS) + 1):
            piece += 1
            if cost > MAX_RUN_COST or is_full_stop(survey, piece):
                break
            key = joined(key, piece.key)
            if cost + part_cost(survey, piece, END) <= MAX_RUN_COST and not is_dot(survey, piece):
                if add_span(survey, &capacity, start, end, key) < 0:
                    return -1
            cost += part_cost(survey, piece, MIDDLE)
    return 0


cdef int open_survey(
    Survey* survey, const Recogniser* recogniser, const Text* text, const Unit* units,
    const Token* tokens, int count,
) noexcept nogil:
    """Returns -1 if memory ran out. Either way the survey must be closed."""
    survey[0] = Survey(recogniser, text, units, NULL, 0, NULL, 0)
    cdef Piece* pieces = <Piece*>calloc(count + 2 * MARGIN, sizeof(Piece))
    if pieces == NULL:
        return -1
    survey.pieces = pieces + MARGIN
    read_pieces(survey, tokens, count)
    read_topics(survey)
    if propose_spans(survey) < 0:
        return -1
    cdef int i
    for i in range(survey.span_count):
        survey.spans[i].listing = look_up(&recogniser.model.gazetteer, survey.spans[i].key)
    return 0


cdef void close_survey(Survey* survey) noexcept nogil:
    if survey.pieces != NULL:
        free(survey.pieces - MARGIN)
    free(survey.spans)
