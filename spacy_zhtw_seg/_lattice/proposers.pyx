"""Fills the lattice: lexicon words, numbers, names, unknown words and the fallback."""

from libc.stdint cimport *
from libc.string cimport memset

from .._entities.names cimport read_name, text_cost
from .._expressions.numbers cimport numeric_class
from .._model.ids cimport *
from .._model.view cimport *
from .._text.units cimport *
from .boundaries cimport span_score
from .lattice cimport *

cdef enum:
    MAX_UNKNOWN = 8
    # Costs, in hundredths of a nat. A word commoner than these is no name without a clue.
    COMMON_CHARACTER_COST = 700
    COMMON_WORD_COST = 1050
    CLUE_BONUS = 400
    # The cost of a phrase, from its PHRASE trait.
    RAREST_PHRASE = 1800
    PHRASE_STEP = 110


cdef Candidate* add(
    Lattice* lattice, int start, int end, int word_class, int32_t score
) noexcept nogil:
    cdef Candidate* candidate = &lattice.candidates[lattice.count]
    candidate.start = start
    candidate.end = end
    candidate.word_class = word_class
    candidate.node = node_at(lattice, start, end - start)
    candidate.symbol = lattice.model.classes + candidate.node if word_class == WORD else word_class
    candidate.name = Reading(0, 0, NO_FORM, 0, False, False, False)
    candidate.score = score
    lattice.count += 1
    return candidate


cdef inline bint is_word(const Model* model, int32_t node) noexcept nogil:
    if node >= 0 and model.learned and model.cues[node] & IN_DICTIONARY:
        return True
    return word_cost(model, node) != IMPOSSIBLE


cdef void propose_names(
    Lattice* lattice, int start, int end, int32_t score, int kinds
) noexcept nogil:
    """A name must be nearly as likely as the same characters are as ordinary text."""
    cdef const Model* model = lattice.model
    cdef const Unit* unit = &lattice.units[start]
    cdef int origin, listed, length = end - start
    cdef int32_t node = node_at(lattice, start, length)
    cdef int ceiling = word_cost(model, node)
    cdef bint clue = (
        unit.mention.length == length
        or unit.neighbour
        or lattice.title_after[end] == TITLE
        or lattice.title_before[start].role == TITLE
    )
    cdef Reading name
    if not clue and ceiling < (COMMON_CHARACTER_COST if length == 1 else COMMON_WORD_COST):
        return
    if length == 2 and trait(model, node, DICTIONARY) & COMMON_WORD:
        ceiling = min(ceiling, RAREST_PHRASE - PHRASE_STEP * trait(model, node, PHRASE))
    ceiling = min(ceiling, text_cost(lattice, start, end)) - model.name_floor + CLUE_BONUS * clue
    listed = trait(model, node, LISTED)
    for origin in range(CHINESE, FOREIGN + 1):
        if origin == JAPANESE and kinds & (1 << DOT | 1 << LETTER):
            continue
        if origin != JAPANESE and kinds & (1 << SPACE | 1 << HIRAGANA | 1 << KATAKANA):
            continue
        name = read_name(lattice, start, length, origin)
        if name.form != NO_FORM and (
            name.cost < ceiling or listed == LISTED_CHINESE + origin - CHINESE
        ):
            add(lattice, start, end, origin, score).name = name


cdef void propose_span(
    Lattice* lattice, int start, int end, int32_t score, int kinds
) noexcept nogil:
    """`kinds` has a bit for the kind of each unit in the span."""
    cdef const Model* model = lattice.model
    cdef const Unit* units = &lattice.units[start]
    cdef int length = end - start, numeric = WORD
    cdef bint han = not kinds & ~(1 << HAN | 1 << NUMERAL)
    if kinds & (1 << NUMERAL | 1 << DIGITS) and model.rules != NO_RULES:
        numeric = numeric_class(units, length)
        if numeric == NUMBER and model.rules == EXPRESSIONS and units.kind != DIGITS:
            numeric = WORD
    if numeric != WORD:
        add(lattice, start, end, numeric, score)
    elif (length == 1 and (model.learned or units.kind < HAN)) or (
        is_word(model, node_at(lattice, start, length))
        and not (length > 1 and kinds & (1 << SPACE | 1 << HIRAGANA | 1 << KATAKANA))
    ):
        add(lattice, start, end, WORD, score)
    elif model.learned and han and length <= MAX_UNKNOWN:
        add(lattice, start, end, UNKNOWN, score)
        add(lattice, start, end, PLACE, score)
        add(lattice, start, end, PROPER, score)
    elif units.suggested == length or (
        model.learned and length == 2 and units.kind == LETTER and units[1].kind == HAN
    ):
        add(lattice, start, end, UNKNOWN, score)
    if kinds & 1 << HAN and not kinds & (1 << DIGITS | 1 << PERCENT | 1 << STRING | 1 << SYMBOL):
        propose_names(lattice, start, end, score, kinds)


cdef void propose_fallback(Lattice* lattice, int start) noexcept nogil:
    """The shortest word that the fixed cuts allow."""
    cdef int end = start + 1
    while lattice.units[end].cut == NEVER:
        end += 1
    cdef int word_class = WORD if end == start + 1 else UNKNOWN
    add(lattice, start, end, word_class, span_score(lattice, start, end))


cdef void propose_from(Lattice* lattice, int start) noexcept nogil:
    cdef const Unit* units = lattice.units
    cdef int end, kinds = 0, suggested_end = start + units[start].suggested
    cdef int32_t score, inside = 0
    cdef int32_t best = lattice.backward[0]
    # The best word from here always passes, so that no path is left without a way on.
    cdef int32_t needed = min(
        best - lattice.threshold - lattice.forward[start], lattice.backward[start]
    )
    for end in range(start + 1, min(lattice.length, start + MAX_SPAN) + 1):
        kinds |= 1 << units[end - 1].kind
        if end == start + 1:
            score = position_score(lattice, start, SINGLE)
            inside = position_score(lattice, start, BEGIN)
        else:
            score = inside + position_score(lattice, end - 1, END)
            inside += position_score(lattice, end - 1, MIDDLE)
        if end == suggested_end:
            score += units[start].bonus
        if units[end].cut != NEVER and score + lattice.backward[end] >= needed:
            propose_span(lattice, start, end, score, kinds)
        if units[end].cut == MUST:
            break
        if end >= suggested_end and inside + lattice.backward_inside[end] < needed:
            break


cdef void propose(Lattice* lattice, Scorer scorer) noexcept nogil:
    """Candidates come out in order of their start."""
    cdef uint8_t reached[WINDOW + 1]
    cdef int start, i, first, furthest = 0
    cdef bint bottleneck
    memset(reached, 0, lattice.length + 1)
    reached[0] = True
    lattice.count = 0
    for start in range(lattice.length):
        if not reached[start]:
            continue
        first = lattice.count
        propose_from(lattice, start)
        scorer.review(lattice, first, False)
        if lattice.count == first:
            propose_fallback(lattice, start)
            scorer.review(lattice, first, True)
        bottleneck = furthest <= start and lattice.count == first + 1 and not lattice.score_all
        for i in range(first, lattice.count):
            lattice.candidates[i].sole = bottleneck
            reached[lattice.candidates[i].end] = True
            furthest = max(furthest, lattice.candidates[i].end)
