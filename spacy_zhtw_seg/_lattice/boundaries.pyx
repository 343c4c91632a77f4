"""Scores for each unit as the beginning, middle or end of a word, or a word alone.

Every string of the trie that occurs in the text adds rows of weights: one for each of
its traits, and one of its own if it is short. The best tag sequence through a span then
bounds how good a candidate there can be, which is what prunes the lattice.
"""

from libc.string cimport memset

from .schema cimport *

cdef extern from "prefetch.h":
    void prefetch(const void* address) noexcept nogil

cdef enum:
    LENGTHS = 5
    GROUP_ROWS = (TRAITS + 1) * LENGTHS * 256
    PATTERN_ROWS = GROUP_ROWS + CHARACTER_GROUPS * CHARACTER_GROUPS


cdef void match_strings(Lattice* lattice) noexcept nogil:
    """Find the trie's strings, and the titles and Japanese places among them."""
    cdef const Model* model = lattice.model
    cdef const Unit* units = lattice.units
    cdef const Arc* arc
    cdef int32_t node
    cdef int i, depth, role, limit, n = lattice.length
    cdef uint32_t label, branches
    for i in range(-1, n):
        prefetch(&model.trie.slots[home_slot(&model.trie, units[i].cluster, units[i + 1].cluster)])
    memset(lattice.title_before, 0, n + 1)
    memset(lattice.title_after, 0, n + 1)
    lattice.depths[PAD - 2] = lattice.depths[PAD + n] = 0
    for i in range(-1, n):
        node = units[i].cluster
        branches = 0xFFFFFFFFu
        limit = 2 if i < 0 else max(2, min(<int>MAX_MATCH, n - i))
        depth = 0
        while True:
            lattice.nodes[i + PAD][depth] = node
            depth += 1
            prefetch(&model.traits[<size_t>node * TRAITS])
            if node < model.string_rows:
                prefetch(&model.weights[<size_t>node * LANES])
            label = units[i + depth].cluster
            if depth == limit or not (branches >> (label & 31)) & 1:
                break
            arc = find_arc(&model.trie, node, label)
            if arc.node < 0:
                break
            node, branches = arc.node, arc.branches
        lattice.depths[i + PAD] = depth
    for i in range(n):
        for depth in range(1, min(<int>lattice.depths[i + PAD], n - i) + 1):
            node = lattice.nodes[i + PAD][depth - 1]
            role = trait(model, node, ROLE)
            if role == TITLE or role == OCCUPATION:
                if role == TITLE or not lattice.title_after[i]:
                    lattice.title_after[i] = role
                if lattice.title_before[i + depth] & 3 != TITLE:
                    lattice.title_before[i + depth] = depth << 2 | role
            lattice.near_japan |= trait(model, node, LISTED) == LISTED_JAPAN


cdef inline int coarse_kind(const Unit* unit) noexcept nogil:
    if unit.kind == HAN:
        return 0
    return 1 if unit.kind == NUMERAL else 2 if unit.kind == DIGITS else 3


cdef inline int string_rows(const Lattice* lattice, int start, int length, int32_t* rows) noexcept nogil:
    cdef const Model* model = lattice.model
    cdef int32_t node = node_at(lattice, start, length)
    if node < 0:
        return 0
    cdef const uint8_t* traits = &model.traits[<size_t>node * TRAITS]
    cdef int32_t first = model.string_rows + (min(length, <int>LENGTHS) - 1) * (TRAITS + 1) * 256
    cdef int column, value, count = 0
    if node < model.string_rows:
        rows[0] = node
        count = 1
    for column in range(TAG):
        value = traits[column]
        if column >= SURNAME_ZH:
            value = (value + 7) >> 3
        rows[count] = first + column * 256 + value
        count += value != 0
    value = familiarity(lattice, node)
    rows[count] = first + TRAITS * 256 + value
    return count + (value != 0)


cdef inline int collect_rows(const Lattice* lattice, int start, int length, int32_t* rows) noexcept nogil:
    cdef int count = string_rows(lattice, start, length, rows)
    if length > 2:
        return count
    cdef const Model* model = lattice.model
    cdef const Unit* u = &lattice.units[start]
    count += string_rows(lattice, start, 1, rows + count)
    rows[count] = model.string_rows + GROUP_ROWS + (
        trait(model, u[0].cluster, GROUP) % CHARACTER_GROUPS * CHARACTER_GROUPS
        + trait(model, u[1].cluster, GROUP) % CHARACTER_GROUPS
    )
    rows[count + 1] = model.string_rows + PATTERN_ROWS + (
        coarse_kind(u - 1) | coarse_kind(u) << 2 | coarse_kind(u + 1) << 4 | coarse_kind(u + 2) << 6
        | (u[0].cluster == u[1].cluster) << 8
        | (u[0].cluster == u[2].cluster) << 9
        | (u[-1].cluster == u[0].cluster) << 10
        | (u[-1].cluster == u[1].cluster) << 11
    )
    return count + 2


cdef int rows_at(const Lattice* lattice, int start, int length, int32_t* rows) noexcept nogil:
    """The rows of a string, less those dropped in training. Length 2 includes length 1."""
    cdef int i, kept = 0
    for i in range(collect_rows(lattice, start, length, rows)):
        rows[kept] = rows[i]
        kept += not dropped(lattice, rows[i] + 7919u * start)
    return kept


cdef inline void add_rows(
    const int16_t* weights, const int32_t* rows, int count, int16_t* total
) noexcept nogil:
    cdef int i, lane
    cdef const int16_t* row
    for i in range(count):
        row = &weights[<size_t>rows[i] * LANES]
        for lane in range(LANES):
            total[lane] += row[lane]


cdef void score_tags(Lattice* lattice) noexcept nogil:
    cdef int32_t rows[MAX_ROWS]
    cdef int16_t total[LANES]
    cdef int32_t* tags
    cdef int start, length, count, i, lane
    memset(lattice.tags, 0, (lattice.length + 3 * PAD) * sizeof(lattice.tags[0]))
    if not lattice.model.learned:
        return
    for start in range(-1, lattice.length):
        for length in range(2, max(2, <int>lattice.depths[start + PAD]) + 1):
            if lattice.dropout:
                count = rows_at(lattice, start, length, rows)
            else:
                count = collect_rows(lattice, start, length, rows)
            memset(total, 0, sizeof(total))
            add_rows(lattice.model.weights, rows, count, total)
            if lattice.own_weights:
                add_rows(lattice.own_weights, rows, count, total)
            if length == 2:
                tags = &lattice.tags[0][0] + 4 * (start + PAD - 1)
                for lane in range(LANES):
                    tags[lane] += total[lane]
            elif count:
                for i in range(start, start + length):
                    for lane in range(4):
                        lattice.tags[i + PAD][lane] += total[4 * row_slot(start, length, i) + lane]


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
