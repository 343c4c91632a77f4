"""The recogniser's document cache: a name settled once speaks for its repeats and short forms."""

from libc.stdlib cimport calloc, free, malloc

from .._lattice.hashing cimport note
from .._lattice.packing cimport *
from .._model.ids cimport DOT
from .._text.units cimport Unit
from .gazetteer cimport Key, hash_of, key_of
from .labels cimport CHINESE_PERSON, ORG
from .span_features cimport verdict_of
from .spans cimport Piece, unit_count

cdef enum:
    MAX_ABBREVIATION = 4  # units
    MAX_SOURCE = 24  # units in a name whose parts are remembered
    NEARBY_ORGANISATIONS = 8  # on each side, that an abbreviation is tried against

# How a part lies in its entity. Features hold these numbers.
cdef enum Relation:
    FIRST_WORDS = 1
    LAST_WORDS
    STEM
    FIRST_UNIT
    FIRST_PAIR
    LAST_PAIR
    DOTTED_PART

# Stored weights are addressed by these numbers.
cdef enum ContextTemplate:
    OWN_STRENGTH = 1
    OWN_VERDICT = 2
    REPEAT_STRENGTH = 3
    REPEAT_AGAINST_OWN = 4
    REPEAT_COUNTS = 5
    PART_OF = 6
    PART_OF_STRENGTH = 7
    EXTENDS = 8
    ABBREVIATES = 9
    ENTITY_BEFORE = 10
    ENTITY_AFTER = 11
    ENTITY_ACROSS_BEFORE = 12
    ENTITY_ACROSS_AFTER = 13
    PART_OF_ENDING = 14
    PART_OF_AGAINST_OWN = 15


cdef inline Finding* find(const Findings* findings, Key key) noexcept nogil:
    cdef uint64_t hashed = hash_of(key) | 1
    cdef size_t slot = (hashed >> 32) & findings.mask
    while findings.slots[slot].hashed and findings.slots[slot].hashed != hashed:
        slot = (slot + 1) & findings.mask
    return &findings.slots[slot]


cdef void count_span(Findings* findings, const Span* spans, int i) noexcept nogil:
    cdef Finding* finding = find(findings, spans[i].key)
    if not finding.hashed:
        finding.hashed = hash_of(spans[i].key) | 1
        finding.strongest[0] = finding.strongest[1] = finding.source = -1
    finding.proposed += 1
    finding.chosen += spans[i].chosen
    cdef int32_t* strongest = finding.strongest
    if strongest[0] < 0 or strength(&spans[i]) > strength(&spans[strongest[0]]):
        strongest[0], strongest[1] = i, strongest[0]
    elif strongest[1] < 0 or strength(&spans[i]) > strength(&spans[strongest[1]]):
        strongest[1] = i


cdef void mark_part(
    Findings* findings, const Survey* survey, int source, int start, int end, int relation
) noexcept nogil:
    """Only a part that is a span outside its entity has any use for the mark."""
    cdef Finding* finding = find(findings, key_of(survey.text, survey.units, start, end))
    if finding.hashed and (
        finding.source < 0
        or strength(&survey.spans[source]) > strength(&survey.spans[finding.source])
    ):
        finding.source, finding.relation = source, relation


cdef void mark_parts(Findings* findings, const Survey* survey, int source) noexcept nogil:
    cdef const Span* span = &survey.spans[source]
    cdef const Piece* pieces = survey.pieces
    cdef int i, start = pieces[span.start].start, end = pieces[span.end - 1].end
    for i in range(span.start + 1, span.end):
        mark_part(findings, survey, source, start, pieces[i - 1].end, FIRST_WORDS)
        mark_part(findings, survey, source, pieces[i].start, end, LAST_WORDS)
    for i in range(start + 1, end - 1):
        if survey.units[i].kind == DOT:
            mark_part(findings, survey, source, start, i, DOTTED_PART)
            mark_part(findings, survey, source, i + 1, end, DOTTED_PART)
    if end - start > 2:
        mark_part(findings, survey, source, start, start + 2, FIRST_PAIR)
        mark_part(findings, survey, source, end - 2, end, LAST_PAIR)
        mark_part(findings, survey, source, start, end - 1, STEM)
    if end - start > 1:
        mark_part(findings, survey, source, start, start + 1, FIRST_UNIT)


cdef int open_findings(Findings* findings, const Survey* survey) noexcept nogil:
    """Returns -1 if memory ran out. Either way the findings must be closed."""
    cdef const Span* span
    cdef size_t size = 16, needed = 0
    cdef int i
    for i in range(survey.span_count):
        needed += is_open(&survey.spans[i])
    while size < 2 * needed:
        size *= 2
    findings.slots, findings.mask = <Finding*>calloc(size, sizeof(Finding)), size - 1
    findings.organisations = <int32_t*>malloc(size * sizeof(int32_t))
    findings.organisation_count = 0
    if findings.slots == NULL or findings.organisations == NULL:
        return -1
    for i in range(survey.span_count):
        if is_open(&survey.spans[i]):
            count_span(findings, survey.spans, i)
    for i in range(survey.span_count):
        span = &survey.spans[i]
        if span.chosen and unit_count(survey, span) <= MAX_SOURCE:
            mark_parts(findings, survey, i)
            if span.best == ORG and unit_count(survey, span) > 3:
                findings.organisations[findings.organisation_count] = i
                findings.organisation_count += 1
    return 0


cdef void close_findings(Findings* findings) noexcept nogil:
    free(findings.slots)
    free(findings.organisations)


cdef inline bint overlap(const Span* a, const Span* b) noexcept nogil:
    return a.start < b.end and b.start < a.end


cdef bint abbreviates(const Survey* survey, const Span* brief, const Span* full) noexcept nogil:
    """Whether the characters of one come in order in the other, as those of 成大 in 成功大學."""
    cdef const Unit* wanted = &survey.units[survey.pieces[brief.start].start]
    cdef const Unit* units = &survey.units[survey.pieces[full.start].start]
    cdef int i, matched = 0, length = unit_count(survey, brief)
    for i in range(unit_count(survey, full)):
        matched += matched < length and units[i].cluster == wanted[matched].cluster
    return matched == length < unit_count(survey, full) and not overlap(brief, full)


cdef bint abbreviates_any(
    const Findings* findings, const Survey* survey, const Span* span
) noexcept nogil:
    cdef int i, middle, low = 0, high = findings.organisation_count
    while low < high:
        middle = (low + high) // 2
        if survey.spans[findings.organisations[middle]].start < span.start:
            low = middle + 1
        else:
            high = middle
    high = min(findings.organisation_count, low + NEARBY_ORGANISATIONS)
    for i in range(max(0, low - NEARBY_ORGANISATIONS), high):
        if abbreviates(survey, span, &survey.spans[findings.organisations[i]]):
            return True
    return False


cdef inline uint64_t standing(const Span* span) noexcept nogil:
    return with_nibble(span.best, bucket(strength(span), 200, -400, 800))


cdef inline bint is_inside_person(const Survey* survey, const Span* span) noexcept nogil:
    """A surname recurs alone anyway, so its repeats say nothing against the full name."""
    return (
        not span.chosen
        and span.end == span.start + 1
        and survey.pieces[span.start].found >= CHINESE_PERSON
    )


cdef void repeat_features(
    const Findings* findings, const Survey* survey, const Span* span, Features* out
) noexcept nogil:
    cdef const Finding* finding = find(findings, span.key)
    cdef int other = finding.strongest[&survey.spans[finding.strongest[0]] == span]
    cdef int verdict = verdict_of(survey, span), chosen = finding.chosen - span.chosen
    cdef const Span* source
    cdef int ending
    if other >= 0 and not is_inside_person(survey, span):
        note(out, REPEAT_STRENGTH, unit_count(survey, span) > 1, standing(&survey.spans[other]))
        note(
            out, REPEAT_AGAINST_OWN, with_flag(span.best, span.chosen),
            standing(&survey.spans[other]),
        )
        note(
            out, REPEAT_COUNTS, with_nibble(verdict, min(finding.proposed - 1 - chosen, 2)),
            with_nibble(survey.spans[other].best, min(chosen, 3)),
        )
    if finding.source >= 0 and not overlap(span, &survey.spans[finding.source]):
        source = &survey.spans[finding.source]
        note(out, PART_OF, with_nibble(finding.relation, verdict), source.best)
        ending = survey.pieces[source.end - 1].last
        note(out, PART_OF_ENDING, with_nibble(finding.relation, source.best), ending)
        note(out, PART_OF_AGAINST_OWN, source.best, with_cluster(span.best, ending))
        note(out, PART_OF_STRENGTH, finding.relation, standing(source))


cdef void extension_features(
    const Findings* findings, const Survey* survey, const Span* span, int start, int end,
    int relation, Features* out,
) noexcept nogil:
    """Whether a part of the span is an entity elsewhere."""
    cdef const Finding* finding = find(findings, key_of(survey.text, survey.units, start, end))
    cdef const Span* other
    cdef int i
    for i in range(2 if finding.hashed else 0):
        if finding.strongest[i] >= 0:
            other = &survey.spans[finding.strongest[i]]
            if other.chosen and not overlap(span, other):
                note(out, EXTENDS, with_nibble(relation, span.best), other.best)
                return


cdef void context_features(
    const Findings* findings, const Survey* survey, const Span* span, Features* out
) noexcept nogil:
    """For a span that is open."""
    cdef const Piece* first = &survey.pieces[span.start]
    cdef const Piece* last = &survey.pieces[span.end - 1]
    cdef int verdict = verdict_of(survey, span), length = unit_count(survey, span)
    out.count = 0
    note(out, OWN_STRENGTH, span.chosen, standing(span))
    note(out, OWN_VERDICT, verdict, with_flag(span.best, span.chosen))
    repeat_features(findings, survey, span, out)
    if first != last:
        extension_features(findings, survey, span, first.start, last[-1].end, FIRST_WORDS, out)
        extension_features(findings, survey, span, first[1].start, last.end, LAST_WORDS, out)
    elif length > 2:
        extension_features(findings, survey, span, first.start, last.end - 1, STEM, out)
    if 2 <= length <= MAX_ABBREVIATION and abbreviates_any(findings, survey, span):
        note(out, ABBREVIATES, length, verdict)
    if span.start > 0 and first[-1].found >= 0:
        note(out, ENTITY_BEFORE, with_flag(verdict, first[-1].ends_entity), first[-1].found)
    elif span.start > 1 and first[-2].found >= 0:
        note(out, ENTITY_ACROSS_BEFORE, first[-1].word, first[-2].found)
    if span.end < survey.piece_count and last[1].found >= 0:
        note(
            out, ENTITY_AFTER, with_flag(verdict, last.ends_entity or last.found < 0), last[1].found
        )
    elif span.end + 1 < survey.piece_count and last[2].found >= 0:
        note(out, ENTITY_ACROSS_AFTER, last[1].word, last[2].found)
