"""Fills the lattice: lexicon words, numbers, names, unknown words and the fallback."""

from libc.stdint cimport *
from libc.stdlib cimport abs
from libc.string cimport memset

from .._entities.names cimport read_name, text_cost
from .._expressions.numbers cimport numeric_class
from .._model.ids cimport *
from .._model.view cimport *
from .._text.units cimport *
from .boundaries cimport span_score, sweep_forward
from .lattice cimport *
from .trie cimport IN_DICTIONARY, PLAIN_WORD, Entry

cdef enum:
    MAX_UNKNOWN = 8
    # Costs, in hundredths of a nat. A word commoner than these is no name without a clue.
    COMMON_CHARACTER_COST = 700
    COMMON_WORD_COST = 1050
    CLUE_BONUS = 400
    # The cost of a phrase, from its PHRASE trait.
    RAREST_PHRASE = 1800
    PHRASE_STEP = 110


cdef inline Candidate* add(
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
    candidate.sole = False
    lattice.count += 1
    return candidate


cdef inline bint is_word(const Lattice* lattice, int start, int length) noexcept nogil:
    if length > lattice.depths[start + PAD]:
        return False
    cdef const Entry* entry = lattice.strings[start + PAD][length - 1]
    if lattice.model.learned and entry.cues & IN_DICTIONARY:
        return True
    return word_cost(lattice.model, entry.node) != IMPOSSIBLE


cdef inline bint has_name_clue(const Lattice* lattice, int start, int end) noexcept nogil:
    cdef const Unit* unit = &lattice.units[start]
    return (
        (unit.mention.length == end - start)
        | (unit.neighbour != 0)
        | (lattice.title_after[end] == TITLE)
        | (lattice.title_before[start].role == TITLE)
    )


cdef void propose_names(
    Lattice* lattice, int start, int end, int32_t score, int kinds
) noexcept nogil:
    """A name must be nearly as likely as the same characters are as ordinary text."""
    cdef const Model* model = lattice.model
    cdef int origin, listed, length = end - start
    cdef int32_t node = node_at(lattice, start, length)
    cdef int ceiling = word_cost(model, node)
    cdef bint clue = has_name_clue(lattice, start, end)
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
        is_word(lattice, start, length)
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


cdef bint is_plain_word(Lattice* lattice) noexcept nogil:
    """Whether all the units, which are Han, can only be read together as a known word."""
    lattice.count = 0
    propose_span(lattice, 0, lattice.length, 0, 1 << HAN)
    return lattice.count == 1 and lattice.candidates[0].word_class == WORD


cdef inline bint is_as_tried(const Unit* unit) noexcept nogil:
    """Whether a unit is as it was when the plain words were found."""
    return (unit.kind == HAN) & (unit.character == unit.cluster)


cdef inline bint is_plain(const Lattice* lattice, int start, int end) noexcept nogil:
    """A mark, or a plain word. No term is skipped, as a wrong guess costs more than they do."""
    cdef const Unit* units = &lattice.units[start]
    cdef int length = end - start
    cdef const Entry* entry = lattice.strings[start + PAD][min(length, <int>MAX_PLAIN_WORD) - 1]
    return ((length == 1) & (units.kind < HAN)) | (
        (length <= MAX_PLAIN_WORD)
        & (entry.cues & PLAIN_WORD != 0)
        & is_as_tried(units) & is_as_tried(units + (length >> 1)) & is_as_tried(units + length - 1)
        & (not has_name_clue(lattice, start, end))
    )


cdef void drop_idle_rivals(Lattice* lattice) noexcept nogil:
    """Where cuts are certain, rivals differ only in class. If no person is among those between two
    sole words, the choice can change no cut and no person, so any will do."""
    cdef Candidate* candidates = lattice.candidates
    cdef int i, end, start = 0, kept = 0
    cdef bint persons
    while start < lattice.count:
        end, persons = start, False
        while end < lattice.count and not candidates[end].sole:
            persons |= is_person(candidates[end].word_class)
            end += 1
        for i in range(start, min(end + 1, lattice.count)):
            if persons or not kept or candidates[i].start != candidates[kept - 1].start:
                candidates[kept] = candidates[i]
                candidates[kept].sole |= not persons
                kept += 1
        start = end + 1
    lattice.count = kept


cdef bint propose_if_certain(Lattice* lattice) noexcept nogil:
    """In most clauses only one way to cut passes the threshold, and what `propose` would find is
    the candidates on its spans. They need no position scores, which all paths then share.
    """
    cdef int16_t ends[WINDOW + 1]
    cdef int i, k, end, first, kinds, gain, start = 0, count = 0, least = -LOWEST
    cdef bint inside = False
    for i in range(lattice.length):
        gain = lattice.closing_gains[i][inside]
        least = min(least, abs(gain))
        inside = gain < 0
        ends[count] = i + 1
        count += not inside
    if least <= lattice.threshold or inside:
        return False
    lattice.count = 0
    for k in range(count):
        end, first = ends[k], lattice.count
        if is_plain(lattice, start, end):
            add(lattice, start, end, WORD, 0)
        elif end - start <= MAX_SPAN:
            kinds = 0
            for i in range(start, end):
                kinds |= 1 << lattice.units[i].kind
            propose_span(lattice, start, end, 0, kinds)
        if lattice.count == first:
            return False
        lattice.candidates[first].sole = lattice.count == first + 1
        start = end
    if lattice.count > count and not lattice.classifies:
        drop_idle_rivals(lattice)
    return True


cdef void propose(Lattice* lattice, Scorer scorer) noexcept nogil:
    """After `sweep_backward`. Candidates come out in order of their start."""
    cdef uint8_t reached[WINDOW + 1]
    cdef int start, i, first, furthest = 0
    cdef bint bottleneck
    if lattice.model.sums and not (lattice.score_all or lattice.suggests):
        if propose_if_certain(lattice):
            return
    sweep_forward(lattice)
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
