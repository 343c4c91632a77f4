"""Scores for each unit as the beginning, middle or end of a word, or a word alone.

Every string of the trie that occurs in the text adds rows of weights: one for each of
its traits, and one of its own if it is short. The best positions through a span then
bound how good a candidate there can be, which is what prunes the lattice.
"""

from libc.stdint cimport *

from .._model.ids cimport *
from .._model.view cimport *
from .._text.units cimport *
from .lattice cimport *
from .packing cimport with_byte
from .trie cimport Entry
from .vectors cimport add_positions, spread_rows


cdef int string_rows(const Model* model, int32_t node, int length, int32_t* rows) noexcept nogil:
    cdef const uint8_t* traits = &model.traits[<size_t>node * TRAITS]
    cdef int32_t first = model.string_rows + (min(length, <int>ROW_LENGTHS) - 1) * ROWS_PER_LENGTH
    cdef int column, value, count = node < model.string_rows
    rows[0] = node
    for column in range(TRAITS):
        value = coarse_cost(traits[column]) if SURNAME_ZH <= column <= GIVEN_JA else traits[column]
        rows[count] = first + column * TRAIT_VALUES + value
        count += value != 0
    value = familiarity(model, node)
    rows[count] = first + TRAITS * TRAIT_VALUES + value
    return count + (value != 0)


cdef enum:
    # Two bits for each Kind: 0 for Han, 1 for a numeral, 2 for digits, 3 for the rest.
    COARSE_KINDS = 0xFFFFFF ^ (3 << 2 * HAN) ^ (2 << 2 * NUMERAL) ^ (1 << 2 * DIGITS)


# What the rows of a window ask of the four units from the one before `start`.
cdef struct Window:
    uint32_t clusters[4]
    uint32_t kinds  # two bits each, the first unit's lowest
    uint32_t groups  # of the middle two


cdef inline void slide(const Model* model, Window* window, const Unit* unit) noexcept nogil:
    """Take in one more unit."""
    cdef uint32_t* clusters = window.clusters
    cdef int i
    for i in range(3):
        clusters[i] = clusters[i + 1]
    clusters[3] = unit.cluster
    window.kinds = window.kinds >> 2 | (<uint32_t>COARSE_KINDS >> 2 * unit.kind & 3) << 6
    window.groups = (
        window.groups % CHARACTER_GROUPS * CHARACTER_GROUPS + model.groups[clusters[2]]
    )


cdef inline Window window_before(const Model* model, const Unit* start) noexcept nogil:
    """It lacks its last unit."""
    cdef Window window = Window([0, 0, 0, 0], 0, 0)
    cdef int i
    for i in range(-1, 2):
        slide(model, &window, start + i)
    return window


cdef inline int32_t group_row(const Model* model, const Window* window) noexcept nogil:
    return model.string_rows + FIRST_GROUP_ROW + window.groups


cdef inline int32_t pattern_row(const Model* model, const Window* window) noexcept nogil:
    """For the kinds of the units, and which of them are alike."""
    cdef const uint32_t* c = &window.clusters[0]
    cdef int repeats = (c[1] == c[2]) | (c[1] == c[3]) << 1 | (c[0] == c[1]) << 2
    repeats |= (c[0] == c[2]) << 3
    return model.string_rows + FIRST_PATTERN_ROW + with_byte(repeats, window.kinds)


cdef int rows_at(const Lattice* lattice, int start, int length, int32_t* rows) noexcept nogil:
    """The rows of a string. Length 2 includes length 1."""
    cdef int size, count = 0
    cdef int32_t node
    cdef Window window
    if length == 2:
        window = window_before(lattice.model, &lattice.units[start])
        slide(lattice.model, &window, &lattice.units[start + 2])
        rows[0], rows[1] = group_row(lattice.model, &window), pattern_row(lattice.model, &window)
        count = 2
    for size in range(1 if length == 2 else length, length + 1):
        node = node_at(lattice, start, size)
        if node >= 0:
            count += string_rows(lattice.model, node, size, rows + count)
    return count


cdef inline void add_total(
    Lattice* lattice, int start, int length, const int16_t* total
) noexcept nogil:
    """Share out a string's summed rows among the units that it reaches."""
    cdef int i, beyond = length == 2
    for i in range(start - beyond, start + length + beyond):
        add_positions(
            lattice.position_scores[i + PAD], total + POSITIONS * row_slot(start, length, i)
        )


cdef void score_positions(Lattice* lattice) noexcept nogil:
    """From the rows that were summed at loading. A learner adds up its own.

    A short string that is not there adds a row of zeros, which costs less than asking.
    """
    cdef Model model = lattice.model[0]  # a copy, which no store below can be thought to change
    cdef const Unit* units = lattice.units
    cdef Window window = window_before(&model, units - 1)
    cdef const Entry** strings
    cdef int start, length
    for start in range(-1, lattice.length):
        strings = lattice.strings[start + PAD]
        slide(&model, &window, &units[start + 2])
        spread_rows(
            lattice.position_scores[start - 1 + PAD],
            &model.weights[<size_t>group_row(&model, &window) * LANES],
            &model.weights[<size_t>pattern_row(&model, &window) * LANES],
            &model.sums[strings[0].row * LANES],
            &model.sums[strings[1].row * LANES],
        )
        add_total(lattice, start, 3, &model.sums[strings[2].row * LANES])
        for length in range(4, lattice.depths[start + PAD] + 1):
            add_total(lattice, start, length, &model.sums[strings[length - 1].row * LANES])


cdef int32_t span_score(const Lattice* lattice, int start, int end) noexcept nogil:
    cdef const Unit* unit = &lattice.units[start]
    cdef int32_t score = unit.bonus if unit.suggested == end - start else 0
    cdef int i
    if end == start + 1:
        return score + position_score(lattice, start, SINGLE)
    for i in range(start + 1, end - 1):
        score += position_score(lattice, i, MIDDLE)
    return score + position_score(lattice, start, BEGIN) + position_score(lattice, end - 1, END)


cdef void sweep_forward(Lattice* lattice) noexcept nogil:
    """The best position scores up to each cut."""
    cdef const Unit* units = lattice.units
    cdef int32_t* forward = lattice.forward
    cdef const int32_t* scores
    cdef int32_t closed, inside = LOWEST
    cdef int i, end, n = lattice.length
    for i in range(n + 1):
        forward[i] = LOWEST
    forward[0] = 0
    for i in range(n):
        scores = lattice.position_scores[i + PAD]
        end = i + units[i].suggested
        if i < end <= n and units[end].cut != NEVER:
            forward[end] = max(forward[end], forward[i] + span_score(lattice, i, end))
        closed = max(forward[i] + scores[<int>SINGLE], inside + scores[<int>END])
        inside = max(forward[i] + scores[<int>BEGIN], inside + scores[<int>MIDDLE])
        if units[i + 1].cut == MUST:
            inside = LOWEST
        if units[i + 1].cut != NEVER:
            forward[i + 1] = max(forward[i + 1], closed)


cdef void sweep_backward(Lattice* lattice) noexcept nogil:
    """The best position scores from each cut on, and from inside a word."""
    cdef const Unit* units = lattice.units
    cdef const int32_t* scores
    cdef int32_t alone, begins, ends, goes_on, closed = 0, inside = LOWEST
    cdef int i, end, n = lattice.length
    lattice.backward[n], lattice.backward_inside[n] = closed, inside
    lattice.suggests = False
    for i in range(n - 1, -1, -1):
        scores = lattice.position_scores[i + PAD]
        alone, begins = scores[<int>SINGLE] + closed, scores[<int>BEGIN] + inside
        ends, goes_on = scores[<int>END] + closed, scores[<int>MIDDLE] + inside
        lattice.closing_gains[i][0], lattice.closing_gains[i][1] = alone - begins, ends - goes_on
        closed, inside = max(alone, begins), max(ends, goes_on)
        if units[i].suggested:
            lattice.suggests, end = True, i + units[i].suggested
            if end <= n:
                closed = max(closed, span_score(lattice, i, end) + lattice.backward[end])
        inside = LOWEST if units[i].cut == MUST else inside
        closed = LOWEST if units[i].cut == NEVER else closed
        lattice.backward[i], lattice.backward_inside[i] = closed, inside
