"""Finds entities over the finished words, so it cannot move a cut.

Whole spans are scored for every type against none, and the best set that does not overlap is
chosen. Then they are scored and chosen again, in the light of what that found.
"""

from libc.stdint cimport int16_t, int32_t, int64_t, uint32_t
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy, memset

from .._lattice.hashing cimport Features
from .._lattice.vectors cimport add_half_row, prefetch
from .._model.ids cimport *
from .findings cimport *
from .labels cimport *
from .span_features cimport expect_neighbours, span_features
from .spans cimport KANA, Span, WeightTable, close_survey, open_survey


cdef struct Step:
    int64_t total  # of the best choice from this word on
    int32_t span  # that it begins with, or -1


cdef inline const int16_t* row_of(const WeightTable* table, uint32_t feature) noexcept nogil:
    return &table.rows[<size_t>(feature & table.mask) * SPAN_LANES]


cdef inline void expect_weights(const WeightTable* table, const Features* features) noexcept nogil:
    cdef int i
    for i in range(features.count):
        prefetch(row_of(table, features.hashes[i]))


cdef inline void add_weights(
    const WeightTable* table, const Features* features, Span* span
) noexcept nogil:
    cdef int16_t scores[<int>SPAN_LANES]  # which, unlike the span's, can stay in a register
    cdef int i
    memcpy(scores, span.scores, sizeof(scores))
    for i in range(features.count):
        add_half_row(scores, row_of(table, features.hashes[i]))
    memcpy(span.scores, scores, sizeof(scores))


cdef inline void rank_types(Span* span) noexcept nogil:
    cdef int entity_type
    span.best = 0
    for entity_type in range(1, ENTITY_TYPES):
        if span.scores[entity_type] > span.scores[span.best]:
            span.best = entity_type


cdef int choose(Survey* survey) noexcept nogil:
    """Mark the spans with the highest total that do not overlap, and their words."""
    cdef Step* steps = <Step*>malloc((survey.piece_count + 1) * sizeof(Step))
    if steps == NULL:
        return -1
    cdef Span* span
    cdef int i, start, next_span = survey.span_count - 1
    steps[survey.piece_count] = Step(0, -1)
    for start in range(survey.piece_count - 1, -1, -1):
        steps[start] = Step(steps[start + 1].total, -1)
        survey.pieces[start].found, survey.pieces[start].ends_entity = -1, False
        while next_span >= 0 and survey.spans[next_span].start == start:
            span = &survey.spans[next_span]
            span.chosen = False
            if strength(span) + steps[span.end].total > steps[start].total:
                steps[start] = Step(strength(span) + steps[span.end].total, next_span)
            next_span -= 1
    start = 0
    while start < survey.piece_count:
        if steps[start].span < 0:
            start += 1
            continue
        span = &survey.spans[steps[start].span]
        span.chosen = survey.pieces[span.end - 1].ends_entity = True
        for i in range(span.start, span.end):
            survey.pieces[i].found = span.best
        start = span.end
    free(steps)
    return 0


cdef int choose_locally(Survey* survey) noexcept nogil:
    """Each span's weights are fetched while the next one's features are found."""
    cdef const WeightTable* table = &survey.recogniser.local
    cdef Features features[2]
    cdef Span* span
    cdef int i
    for i in range(survey.span_count + 1):
        if i + 1 < survey.span_count:
            expect_neighbours(survey, &survey.spans[i + 1])
        if i < survey.span_count:
            span_features(survey, &survey.spans[i], &features[i % 2])
            expect_weights(table, &features[i % 2])
        if i > 0:
            span = &survey.spans[i - 1]
            memset(span.scores, 0, sizeof(span.scores))
            add_weights(table, &features[(i - 1) % 2], span)
            rank_types(span)
    return choose(survey)


cdef int choose_in_context(Survey* survey) noexcept nogil:
    cdef Findings findings
    cdef Features features
    # Features read the first scores of other spans, so those change only at the end.
    cdef Span* rescored = <Span*>malloc((survey.span_count + 1) * sizeof(Span))
    cdef int i, status = open_findings(&findings, survey)
    if rescored == NULL or status < 0:
        close_findings(&findings)
        free(rescored)
        return -1
    for i in range(survey.span_count):
        rescored[i] = survey.spans[i]
        if is_open(&survey.spans[i]):
            context_features(&findings, survey, &survey.spans[i], &features)
            add_weights(&survey.recogniser.context, &features, &rescored[i])
            rank_types(&rescored[i])
    close_findings(&findings)
    free(survey.spans)
    survey.spans = rescored
    return choose(survey)


cdef inline bint goes_on(const Token* tokens, int i) noexcept nogil:
    """Transliterated names that touch, as 歐麥爾 and 薩利赫, are one person."""
    return (
        i > 0
        and tokens[i - 1].word_class == tokens[i].word_class == FOREIGN
        and tokens[i - 1].entity != NO_LABEL
        and type_of(tokens[i - 1].entity) == FOREIGN_PERSON
    )


cdef inline void label_run(Token* tokens, int start, int end, int entity_type) noexcept nogil:
    cdef int i, before
    for i in range(start, end):
        tokens[i].entity = label_of(entity_type, position_in(start, end, i))
    if entity_type == FOREIGN_PERSON and goes_on(tokens, start):
        before = BEGIN if opens(tokens[start - 1].entity) else MIDDLE
        tokens[start - 1].entity = label_of(entity_type, before)
        tokens[start].entity = label_of(entity_type, END if end == start + 1 else MIDDLE)


cdef bint is_unlisted_kana(const Survey* survey, const Span* span) noexcept nogil:
    """The corpus has kana almost only in names, so the weights would take any for one."""
    cdef int i
    for i in range(span.start, span.end):
        if survey.pieces[i].shape != KANA:
            return False
    return not CHINESE_NAME <= span.listing.category <= OTHER_PLACE


cdef int recognise(
    const Recogniser* recogniser, const Text* text, const Unit* units, Token* tokens, int count
) noexcept nogil:
    """Set each token's `entity`. Returns -1 if memory ran out."""
    cdef Survey survey
    cdef const Span* span
    cdef int i, start, status = (
        open_survey(&survey, recogniser, text, units, tokens, count)
        or choose_locally(&survey)
        or choose_in_context(&survey)
    )
    for i in range(survey.span_count if status == 0 else 0):
        span = &survey.spans[i]
        if span.chosen and not is_unlisted_kana(&survey, span):
            start = survey.pieces[span.start].token
            label_run(tokens, start, survey.pieces[span.end - 1].token + 1, span.best)
    close_survey(&survey)
    return status


cdef void label_persons(Token* tokens, int count) noexcept nogil:
    """For a model without a recogniser, the lattice's persons stand as they are."""
    cdef int i
    for i in range(count):
        if is_person(tokens[i].word_class) and not tokens[i].entity:
            label_run(tokens, i, i + 1, person_type(tokens[i].word_class))
