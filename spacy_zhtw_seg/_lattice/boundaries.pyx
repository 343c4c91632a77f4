"""Scores for each unit as the beginning, middle or end of a word, or a word alone.

Every string of the trie that occurs in the text adds rows of weights: one for each of
its traits, and one of its own if it is short. The best positions through a span then
bound how good a candidate there can be, which is what prunes the lattice.
"""

from libc.stdint cimport *
from libc.string cimport memcpy, memset

from .._model.ids cimport *
from .._model.view cimport *
from .._text.units cimport *
from .arcs cimport *
from .lattice cimport *
from .packing cimport with_byte
from .vectors cimport add_positions, add_rows, prefetch


cdef void find_cues(const Model* model, uint8_t* cues) noexcept nogil:
    cdef int node, role
    for node in range(model.nodes):
        role = trait(model, node, ROLE)
        cues[node] = role if role <= OCCUPATION else TITLE if role == JAPANESE_TITLE else 0
        if role >= JAPANESE_TERM or trait(model, node, LISTED) == LISTED_JAPAN:
            cues[node] |= OF_JAPAN
        if trait(model, node, PHRASE) or trait(model, node, DICTIONARY):
            cues[node] |= IN_DICTIONARY


cdef void match_strings(Lattice* lattice) noexcept nogil:
    """Find the trie's strings: all of one length before the next, so that the look-ups of
    different positions overlap in time."""
    cdef const Model* model = lattice.model
    cdef const Arcs* trie = &model.trie
    cdef const Unit* units = lattice.units
    cdef const Arc* arc
    cdef int16_t growing[WINDOW + 1]
    cdef int i, k, kept, depth = 1, n = lattice.length, count = n + 1, longest = MAX_MATCH
    cdef uint32_t label
    lattice.depths[PAD - 2] = lattice.depths[PAD + n] = 0
    for i in range(-1, n):
        prefetch(&trie.slots[home_slot(trie, units[i].cluster, units[i + 1].cluster)])
        lattice.nodes[i + PAD][0] = units[i].cluster
        lattice.depths[i + PAD] = 1
        growing[i + 1] = i
    while count:
        kept = 0
        for k in range(count):
            i = growing[k]
            arc = find_arc(trie, lattice.nodes[i + PAD][depth - 1], units[i + depth].cluster)
            if arc.node < 0:
                continue
            lattice.nodes[i + PAD][depth] = arc.node
            lattice.depths[i + PAD] = depth + 1
            prefetch(&model.cues[arc.node])
            if model.sums:
                prefetch(&model.sums[<size_t>arc.node * LANES])
            label = units[i + depth + 1].cluster
            if arc.branches & branch_bit(label) and i >= 0 and depth + 1 < min(n - i, longest):
                prefetch(&trie.slots[home_slot(trie, arc.node, label)])
                growing[kept] = i
                kept += 1
        count = kept
        depth += 1
    read_cues(lattice)


cdef void read_cues(Lattice* lattice) noexcept nogil:
    cdef int i, depth, cue, title, n = lattice.length
    lattice.names_japan = False
    memset(lattice.title_before, 0, (n + 1) * sizeof(Title))
    memset(lattice.title_after, 0, n + 1)
    for i in range(n):
        for depth in range(1, min(<int>lattice.depths[i + PAD], n - i) + 1):
            cue = lattice.model.cues[lattice.nodes[i + PAD][depth - 1]]
            if not cue & (TITLE_BITS | OF_JAPAN):
                continue
            lattice.names_japan |= cue & OF_JAPAN != 0
            title = cue & TITLE_BITS
            if title and lattice.title_after[i] != TITLE:
                lattice.title_after[i] = title
            if title and lattice.title_before[i + depth].role != TITLE:
                lattice.title_before[i + depth] = Title(title, depth)


cdef inline int string_rows(
    const Model* model, int32_t node, int length, int32_t* rows
) noexcept nogil:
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


cdef inline int coarse_kind(const Unit* unit) noexcept nogil:
    """0 for Han, 1 for a numeral, 2 for digits, 3 for the rest."""
    return (unit.kind != HAN) * 3 - (unit.kind == NUMERAL) * 2 - (unit.kind == DIGITS)


cdef inline int kind_pattern(const Unit* u) noexcept nogil:
    return (
        coarse_kind(u - 1) | coarse_kind(u) << 2 | coarse_kind(u + 1) << 4 | coarse_kind(u + 2) << 6
    )


cdef inline int repeat_pattern(const Unit* u) noexcept nogil:
    return (
        (u[0].cluster == u[1].cluster)
        | (u[0].cluster == u[2].cluster) << 1
        | (u[-1].cluster == u[0].cluster) << 2
        | (u[-1].cluster == u[1].cluster) << 3
    )


cdef inline int character_group(const Model* model, const Unit* unit) noexcept nogil:
    return trait(model, unit.cluster, GROUP) & CHARACTER_GROUPS - 1


cdef inline void window_rows(const Model* model, const Unit* u, int32_t* rows) noexcept nogil:
    """Two rows for the groups, kinds and repetitions of the units around `u`."""
    cdef int groups = character_group(model, u) * CHARACTER_GROUPS + character_group(model, u + 1)
    rows[0] = model.string_rows + FIRST_GROUP_ROW + groups
    rows[1] = model.string_rows + FIRST_PATTERN_ROW + with_byte(repeat_pattern(u), kind_pattern(u))


cdef int rows_at(const Lattice* lattice, int start, int length, int32_t* rows) noexcept nogil:
    """The rows of a string. Length 2 includes length 1."""
    cdef int size, count = 0
    cdef int32_t node
    if length == 2:
        window_rows(lattice.model, &lattice.units[start], rows)
        count = 2
    for size in range(1 if length == 2 else length, length + 1):
        node = node_at(lattice, start, size)
        if node >= 0:
            count += string_rows(lattice.model, node, size, rows + count)
    return count


cdef void sum_rows(const Model* model, const uint8_t* lengths, int16_t* sums) noexcept nogil:
    cdef int32_t rows[MAX_ROWS]
    cdef int16_t total[<int>LANES]
    cdef int node, count
    for node in range(model.nodes):
        count = string_rows(model, node, lengths[node], rows)
        memset(total, 0, sizeof(total))
        add_rows(model.weights, rows, count, total)
        memcpy(&sums[<size_t>node * LANES], total, sizeof(total))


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
    """From the rows that were summed at loading. A learner adds up its own."""
    cdef const Model* model = lattice.model
    cdef const int32_t* nodes
    cdef int32_t rows[2]
    cdef int16_t total[<int>LANES]
    cdef int start, length
    for start in range(-1, lattice.length):
        nodes = lattice.nodes[start + PAD]
        memset(total, 0, sizeof(total))
        window_rows(model, &lattice.units[start], rows)
        add_rows(model.weights, rows, 2, total)
        add_rows(model.sums, nodes, 1, total)
        add_rows(model.sums, nodes + 1, lattice.depths[start + PAD] > 1, total)
        add_total(lattice, start, 2, total)
        for length in range(3, lattice.depths[start + PAD] + 1):
            add_total(lattice, start, length, &model.sums[<size_t>nodes[length - 1] * LANES])


cdef int32_t span_score(const Lattice* lattice, int start, int end) noexcept nogil:
    cdef const Unit* unit = &lattice.units[start]
    cdef int32_t score = unit.bonus if unit.suggested == end - start else 0
    cdef int i
    if end == start + 1:
        return score + position_score(lattice, start, SINGLE)
    for i in range(start + 1, end - 1):
        score += position_score(lattice, i, MIDDLE)
    return score + position_score(lattice, start, BEGIN) + position_score(lattice, end - 1, END)


cdef void sweep(Lattice* lattice) noexcept nogil:
    """The best position scores up to each cut (forward) and from it on (backward)."""
    cdef const Unit* units = lattice.units
    cdef int32_t* forward = lattice.forward
    cdef int32_t* backward = lattice.backward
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
    backward[n] = 0
    lattice.backward_inside[n] = inside = LOWEST
    for i in range(n - 1, -1, -1):
        scores = lattice.position_scores[i + PAD]
        closed = max(scores[<int>SINGLE] + backward[i + 1], scores[<int>BEGIN] + inside)
        inside = max(scores[<int>END] + backward[i + 1], scores[<int>MIDDLE] + inside)
        end = i + units[i].suggested
        if i < end <= n:
            closed = max(closed, span_score(lattice, i, end) + backward[end])
        if units[i].cut == MUST:
            inside = LOWEST
        backward[i] = LOWEST if units[i].cut == NEVER else closed
        lattice.backward_inside[i] = inside
