"""Scores for each unit as the beginning, middle or end of a word, or a word alone.

Every string of the trie that occurs in the text adds rows of weights: one for each of
its traits, and one of its own if it is short. The best tag sequence through a span then
bounds how good a candidate there can be, which is what prunes the lattice.
"""

from libc.string cimport memcpy, memset

from .schema cimport *
from .vectors cimport add_row, add_tags, prefetch

cdef enum:
    LENGTHS = 5
    GROUP_ROWS = (TRAITS + 1) * LENGTHS * 256
    PATTERN_ROWS = GROUP_ROWS + CHARACTER_GROUPS * CHARACTER_GROUPS


cdef void find_cues(const Model* model, uint8_t* cues) noexcept nogil:
    cdef int node, role
    for node in range(model.symbols - CLASSES):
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
            if arc.branches >> (label & 31) & 1 and i >= 0 and depth + 1 < min(n - i, longest):
                prefetch(&trie.slots[home_slot(trie, arc.node, label)])
                growing[kept] = i
                kept += 1
        count = kept
        depth += 1
    read_cues(lattice)


cdef void read_cues(Lattice* lattice) noexcept nogil:
    cdef int i, depth, cue, title, n = lattice.length
    lattice.names_japan = False
    memset(lattice.title_before, 0, n + 1)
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
            if title and lattice.title_before[i + depth] & TITLE_BITS != TITLE:
                lattice.title_before[i + depth] = depth << 2 | title


cdef inline int string_rows(
    const Model* model, int32_t node, int length, int cost, int32_t* rows
) noexcept nogil:
    cdef const uint8_t* traits = &model.traits[<size_t>node * TRAITS]
    cdef int32_t first = model.string_rows + (min(length, <int>LENGTHS) - 1) * (TRAITS + 1) * 256
    cdef int column, value, count = node < model.string_rows
    rows[0] = node
    for column in range(TRAITS):
        value = traits[column]
        if SURNAME_ZH <= column <= GIVEN_JA:
            value = (value + 7) >> 3
        rows[count] = first + column * 256 + value
        count += value != 0
    value = familiarity_of_cost(cost)
    rows[count] = first + TRAITS * 256 + value
    return count + (value != 0)


cdef inline int coarse_kind(const Unit* unit) noexcept nogil:
    return (unit.kind != HAN) * 3 - (unit.kind == NUMERAL) * 2 - (unit.kind == DIGITS)


cdef inline void window_rows(const Model* model, const Unit* u, int32_t* rows) noexcept nogil:
    """Two rows for the groups, kinds and repetitions of the units around `u`."""
    rows[0] = model.string_rows + GROUP_ROWS + (
        (trait(model, u[0].cluster, GROUP) & CHARACTER_GROUPS - 1) * CHARACTER_GROUPS
        + (trait(model, u[1].cluster, GROUP) & CHARACTER_GROUPS - 1)
    )
    rows[1] = model.string_rows + PATTERN_ROWS + (
        coarse_kind(u - 1) | coarse_kind(u) << 2 | coarse_kind(u + 1) << 4 | coarse_kind(u + 2) << 6
        | (u[0].cluster == u[1].cluster) << 8
        | (u[0].cluster == u[2].cluster) << 9
        | (u[-1].cluster == u[0].cluster) << 10
        | (u[-1].cluster == u[1].cluster) << 11
    )


cdef int rows_at(const Lattice* lattice, int start, int length, int32_t* rows) noexcept nogil:
    """The rows of a string, less those dropped in training. Length 2 includes length 1."""
    cdef int i, size, count = 0, kept = 0
    cdef int32_t node
    if length == 2:
        window_rows(lattice.model, &lattice.units[start], rows)
        count = 2
    for size in range(1 if length == 2 else length, length + 1):
        node = node_at(lattice, start, size)
        if node >= 0:
            count += string_rows(
                lattice.model, node, size, unigram_cost(lattice, node + CLASSES), rows + count
            )
    for i in range(count):
        rows[kept] = rows[i]
        kept += not dropped(lattice, rows[i] + 7919u * start)
    return kept


cdef inline void add_rows(
    const int16_t* weights, const int32_t* rows, int count, int16_t* total
) noexcept nogil:
    cdef int i
    for i in range(count):
        add_row(total, &weights[<size_t>rows[i] * LANES])


cdef void sum_rows(const Model* model, const uint8_t* lengths, int16_t* sums) noexcept nogil:
    cdef int32_t rows[MAX_ROWS]
    cdef int16_t total[LANES]
    cdef int node, count
    for node in range(model.symbols - CLASSES):
        count = string_rows(model, node, lengths[node], model.unigrams[node + CLASSES], rows)
        memset(total, 0, sizeof(total))
        add_rows(model.weights, rows, count, total)
        memcpy(&sums[<size_t>node * LANES], total, sizeof(total))


cdef inline void total_at(
    const Lattice* lattice, int start, int length, int16_t* total
) noexcept nogil:
    cdef const Model* model = lattice.model
    cdef const int32_t* nodes = lattice.nodes[start + PAD]
    cdef int32_t rows[MAX_ROWS]
    cdef int count
    memset(total, 0, LANES * sizeof(int16_t))
    if not model.sums:
        count = rows_at(lattice, start, length, rows)
        add_rows(model.weights, rows, count, total)
        if lattice.own_weights:
            add_rows(lattice.own_weights, rows, count, total)
    elif length > 2:
        add_rows(model.sums, nodes + length - 1, 1, total)
    else:
        window_rows(model, &lattice.units[start], rows)
        add_rows(model.weights, rows, 2, total)
        add_rows(model.sums, nodes, 1, total)
        add_rows(model.sums, nodes + 1, lattice.depths[start + PAD] > 1, total)


cdef void score_tags(Lattice* lattice) noexcept nogil:
    cdef int16_t total[LANES]
    cdef int start, length, i
    memset(lattice.tags, 0, (lattice.length + 3 * PAD) * sizeof(lattice.tags[0]))
    if not lattice.model.learned:
        return
    for start in range(-1, lattice.length):
        total_at(lattice, start, 2, total)
        for i in range(4):
            add_tags(lattice.tags[start + PAD - 1 + i], total + 4 * i)
        for length in range(3, lattice.depths[start + PAD] + 1):
            total_at(lattice, start, length, total)
            for i in range(start, start + length):
                add_tags(lattice.tags[i + PAD], total + 4 * row_slot(start, length, i))


cdef int32_t span_score(const Lattice* lattice, int start, int end) noexcept nogil:
    cdef const Unit* unit = &lattice.units[start]
    cdef int32_t score = unit.bonus if unit.suggested == end - start else 0
    cdef int i
    if end == start + 1:
        return score + lattice.tags[start + PAD][<int>SINGLE]
    for i in range(start + 1, end - 1):
        score += lattice.tags[i + PAD][<int>MIDDLE]
    return score + lattice.tags[start + PAD][<int>BEGIN] + lattice.tags[end - 1 + PAD][<int>END]


cdef void sweep(Lattice* lattice) noexcept nogil:
    """The best tag scores up to each cut (forward) and from it on (backward)."""
    cdef const Unit* units = lattice.units
    cdef int32_t* forward = lattice.forward
    cdef int32_t* backward = lattice.backward
    cdef const int32_t* tags
    cdef int32_t closed, inside = LOWEST
    cdef int i, end, n = lattice.length
    for i in range(n + 1):
        forward[i] = LOWEST
    forward[0] = 0
    for i in range(n):
        tags = lattice.tags[i + PAD]
        end = i + units[i].suggested
        if i < end <= n and units[end].cut != NEVER:
            forward[end] = max(forward[end], forward[i] + span_score(lattice, i, end))
        closed = max(forward[i] + tags[<int>SINGLE], inside + tags[<int>END])
        inside = max(forward[i] + tags[<int>BEGIN], inside + tags[<int>MIDDLE])
        if units[i + 1].cut == MUST:
            inside = LOWEST
        if units[i + 1].cut != NEVER:
            forward[i + 1] = max(forward[i + 1], closed)
    backward[n] = 0
    lattice.backward_inside[n] = inside = LOWEST
    for i in range(n - 1, -1, -1):
        tags = lattice.tags[i + PAD]
        closed = max(tags[<int>SINGLE] + backward[i + 1], tags[<int>BEGIN] + inside)
        inside = max(tags[<int>END] + backward[i + 1], tags[<int>MIDDLE] + inside)
        end = i + units[i].suggested
        if i < end <= n:
            closed = max(closed, span_score(lattice, i, end) + backward[end])
        if units[i].cut == MUST:
            inside = LOWEST
        backward[i] = LOWEST if units[i].cut == NEVER else closed
        lattice.backward_inside[i] = inside
