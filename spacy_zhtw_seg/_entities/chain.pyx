"""Organisations and places for models of the first revision: a chain of labels over the tokens.

It is frozen, and nothing trains it any more. Its features are the
rules of Chen and Lee: keywords, prefixes, name parts, word association and the parts of
speech that stop a name on the left.
"""

from libc.stdint cimport *
from libc.stdlib cimport free, malloc
from libc.string cimport memset

from .._lattice.hashing cimport Features, note
from .._lattice.lattice cimport LOWEST, PAD
from .._lattice.packing cimport *
from .._lattice.vectors cimport add_row, prefetch
from .._lattice.trie cimport child_node
from .._model.ids cimport *
from .._model.view cimport trait
from .._text.scanner cimport CASE_BITS, OTHER_CASE
from .labels cimport *

cdef enum:
    AHEAD = 12
    KEYWORD_REACH = 6
    MAX_LISTED_TOKENS = 8
    OF_ENDING = 8

cdef enum Anchor:
    LISTED_ANCHOR = 1
    PREFIX_ANCHOR
    NAME_ANCHOR

# Stored weights are addressed by these numbers.
cdef enum ChainTemplate:
    THIS_WORD = 1
    PREVIOUS_WORD = 2
    NEXT_WORD = 3
    SHAPE_LISTED = 4
    ENDING = 5
    OPENING = 6
    NEXT_ENDING = 7
    ROLE_GROUP = 8
    PREVIOUS_GROUP = 9
    NEXT_GROUP = 10
    KEYWORD_LISTED = 11
    KEYWORD_TAG = 12
    PREVIOUS_LISTED = 13
    PREVIOUS_TAG = 14
    NEXT_LISTED = 15
    WITH_NEXT = 16
    WITH_PREVIOUS = 17
    SECOND_NEXT = 18
    SECOND_PREVIOUS = 19
    PREVIOUS_LISTED_ENDING = 20
    LAST_TWO = 21
    FIRST_TWO = 22
    ANCHOR_KEYWORD = 23
    ANCHOR_WORD = 24
    ANCHOR_ENDING = 25
    KEYWORD_WORD_LISTED = 26
    KEYWORD_WORD_CLASS = 27
    WORD_BEFORE_KEYWORD = 28
    GLOSS_OF = 29
    CASE_PREVIOUS = 30
    CASE_NEXT = 31
    CASE_KEYWORD = 32


# Something that a run of words leads up to, or away from.
cdef struct Landmark:
    uint8_t kind
    uint8_t distance  # in tokens; 0 if there is none


# What the features need of a token and of the listed names around it.
cdef struct Sketch:
    uint32_t word
    uint32_t ending
    uint32_t keyword_word
    uint8_t group
    uint8_t tag
    uint8_t role  # plus OF_ENDING if it is only that of the last character
    uint8_t size
    uint8_t word_class
    uint8_t listed
    uint8_t listed_position
    Landmark keyword  # ahead; its kind is a role
    Landmark anchor  # the name-like word behind


cdef void mark_listed(
    const Model* model, const Unit* units, const Token* tokens, int count, Sketch* sketches
) noexcept nogil:
    """Mark the longest listed name of several tokens that starts at `tokens[0]`."""
    cdef int32_t node = tokens[0].node
    cdef int i, j, last = 0, listed = 0
    if tokens[0].reach <= tokens[0].end - tokens[0].start:
        return
    for i in range(1, min(count, <int>MAX_LISTED_TOKENS)):
        for j in range(tokens[i].start, tokens[i].end):
            if node < 0:
                break
            node = child_node(&model.trie, node, units[j].cluster)
        if node < 0:
            break
        if trait(model, node, LISTED) >= LISTED_OTHER:
            last, listed = i, trait(model, node, LISTED)
    for i in range(last + 1 if last else 0):
        sketches[i].listed, sketches[i].listed_position = listed, position_in(0, last + 1, i)


cdef inline bint may_continue(const Unit* units, const Token* token) noexcept nogil:
    """A name does not reach across punctuation or a function word."""
    cdef const Unit* first = &units[token.start]
    return first.kind >= HAN and (
        token.end > token.start + 1 or <Py_UCS4>first.glyph not in "的在是和與及為於了等"
    )


cdef inline Landmark one_further(Landmark landmark) noexcept nogil:
    if 0 < landmark.distance < KEYWORD_REACH:
        return Landmark(landmark.kind, landmark.distance + 1)
    return Landmark(0, 0)


cdef inline Landmark anchor_after(const Sketch* before) noexcept nogil:
    if before.listed >= LISTED_PLACE:
        return Landmark(LISTED_ANCHOR, 1)
    if before.role == ORGANISATION_PREFIX:
        return Landmark(PREFIX_ANCHOR, 1)
    if before.listed or before.word_class in (PLACE, PROPER) or is_person(before.word_class):
        return Landmark(NAME_ANCHOR, 1)
    return one_further(before.anchor)


cdef void describe(
    const Model* model, const Unit* units, const Token* tokens, int count, Sketch* sketches
) noexcept nogil:
    """`sketches` has PAD more entries on each side."""
    cdef const Token* token
    cdef Sketch* sketch
    cdef uint64_t word
    cdef int i, j, length, role
    memset(sketches - PAD, 0, (count + 2 * PAD) * sizeof(Sketch))
    for i in range(count):
        if i + AHEAD < count:
            prefetch(&model.traits[<size_t>max(0, tokens[i + AHEAD].node) * TRAITS])
        token, sketch = &tokens[i], &sketches[i]
        length = token.end - token.start
        word = 1
        for j in range(token.start, token.end):
            word = mix(word, units[j].cluster)
        if units[token.start].kind == STRING:
            word = mix(word, units[token.start].glyph)
        sketch.word = word >> 32
        sketch.ending = units[token.end - 1].cluster
        sketch.group = trait(model, token.node, GROUP)
        sketch.tag = trait(model, token.node, GUESSED_TAG)
        sketch.size, sketch.word_class = min(length, 5), token.word_class
        sketch.role = trait(model, token.node, ROLE)
        if not sketch.role and length > 1:
            role = trait(model, sketch.ending, ROLE)
            sketch.role = role + OF_ENDING if role else 0
        if not sketch.listed:
            mark_listed(model, units, token, count - i, sketch)
        if not sketch.listed:
            sketch.listed, sketch.listed_position = trait(model, token.node, LISTED), SINGLE
        if i and may_continue(units, token):
            sketch.anchor = anchor_after(sketch - 1)
    for i in range(count - 2, -1, -1):
        sketch = &sketches[i + 1]
        if sketch.role % OF_ENDING in (ORGANISATION_KEYWORD, PLACE_KEYWORD):
            sketches[i].keyword = Landmark(sketch.role, 1)
            sketches[i].keyword_word = sketch.word if sketch.role < OF_ENDING else sketch.ending
        elif sketch.keyword.distance and may_continue(units, &tokens[i + 1]):
            sketches[i].keyword = one_further(sketch.keyword)
            sketches[i].keyword_word = sketch.keyword_word


cdef inline int landmark_value(Landmark landmark) noexcept nogil:
    return landmark.kind * 8 + landmark.distance


cdef inline int listing(const Sketch* p) noexcept nogil:
    return with_level(p.listed, p.listed_position)


cdef void token_features(
    const Unit* units, const Token* token, const Sketch* p, Features* out
) noexcept nogil:
    cdef const Unit* first = &units[token.start]
    cdef const Unit* last = &units[token.end - 1]
    cdef int length = token.end - token.start, case = first.glyph & CASE_BITS
    cdef int keyword = landmark_value(p.keyword), anchor = landmark_value(p.anchor)
    cdef uint64_t role_listed = with_byte(p.role, listing(p))
    cdef uint64_t previous_listed = with_nibble(listing(p - 1), p[-1].word_class)
    out.count = 0
    note(out, THIS_WORD, 0, p.word)
    note(out, PREVIOUS_WORD, 0, p[-1].word)
    note(out, NEXT_WORD, 0, p[1].word)
    note(out, SHAPE_LISTED, with_nibble(p.size, p.word_class), listing(p))
    note(out, ENDING, min(length, 3), p.ending)
    note(out, OPENING, min(length, 3), first.cluster)
    note(out, NEXT_ENDING, 0, p[1].ending)
    note(out, ROLE_GROUP, p.role, p.group)
    note(out, PREVIOUS_GROUP, 0, p[-1].group)
    note(out, NEXT_GROUP, 0, p[1].group)
    note(out, KEYWORD_LISTED, keyword, with_byte(listing(p), p.role))
    note(out, KEYWORD_TAG, keyword, with_nibble(p.tag, p.word_class))
    note(out, PREVIOUS_LISTED, previous_listed, role_listed)
    note(out, PREVIOUS_TAG, with_byte(p[-1].tag, p[-1].role), keyword != 0)
    note(out, NEXT_LISTED, with_byte(p[1].role, listing(p + 1)), role_listed)
    note(out, WITH_NEXT, p.word, p[1].word)
    note(out, WITH_PREVIOUS, p[-1].word, p.word)
    note(out, SECOND_NEXT, 0, p[2].word)
    note(out, SECOND_PREVIOUS, 0, p[-2].word)
    note(out, PREVIOUS_LISTED_ENDING, previous_listed, p.ending)
    if anchor:
        note(out, ANCHOR_KEYWORD, anchor, with_byte(keyword, p.role))
        note(out, ANCHOR_WORD, p.anchor.kind, p.word)
        note(out, ANCHOR_ENDING, anchor, p.ending)
    if keyword:
        note(out, KEYWORD_WORD_LISTED, p.keyword_word, with_flag(listing(p), anchor))
        note(out, KEYWORD_WORD_CLASS, p.keyword_word, with_nibble(p.keyword.distance, p.word_class))
        note(out, WORD_BEFORE_KEYWORD, anchor != 0, p.word)
    if first.kind == STRING:  # often a gloss in brackets
        note(out, CASE_PREVIOUS, case, p[-1].word)
        note(out, CASE_NEXT, case, p[1].ending)
        note(out, CASE_KEYWORD, case, keyword)
        note(out, GLOSS_OF, p[-1].word, with_byte(listing(p - 2), p[-2].role))
    if length > 2:
        note(out, LAST_TWO, last[-1].cluster, last.cluster)
        note(out, FIRST_TWO, first.cluster, first[1].cluster)


cdef inline void enter(
    const Chain* chain, const int* totals, int label, int before, int* best, uint8_t* back
) noexcept nogil:
    cdef int total = totals[before] + chain.weights[before * LANES + label]
    back[label] = before if total > best[label] else back[label]
    best[label] = max(total, best[label])


cdef inline void close_entities(
    const Chain* chain, const int* totals, int label, int* best, uint8_t* back
) noexcept nogil:
    """Enter a label from those after which no entity is open."""
    cdef int entity_type
    best[label], back[label] = 2 * LOWEST, 0
    enter(chain, totals, label, 0, best, back)
    for entity_type in range(CHAIN_TYPES):
        enter(chain, totals, label, label_of(entity_type, END), best, back)
        enter(chain, totals, label, label_of(entity_type, SINGLE), best, back)


cdef void step(
    const Chain* chain, const Features* features, int* totals, uint8_t* back
) noexcept nogil:
    """One token of Viterbi search."""
    cdef int16_t scores[<int>LANES]
    cdef int best[<int>CHAIN_LABELS]
    cdef int i, label, entity_type, top = 2 * LOWEST
    memset(scores, 0, sizeof(scores))
    for i in range(features.count):
        add_row(scores, &chain.weights[(CHAIN_LABELS + (features.hashes[i] & chain.mask)) * LANES])
    close_entities(chain, totals, 0, best, back)
    for entity_type in range(CHAIN_TYPES):
        close_entities(chain, totals, label_of(entity_type, BEGIN), best, back)
        close_entities(chain, totals, label_of(entity_type, SINGLE), best, back)
        for label in range(label_of(entity_type, MIDDLE), label_of(entity_type, END) + 1):
            best[label], back[label] = 2 * LOWEST, 0
            enter(chain, totals, label, label_of(entity_type, BEGIN), best, back)
            enter(chain, totals, label, label_of(entity_type, MIDDLE), best, back)
    for label in range(CHAIN_LABELS):
        best[label] += scores[label]
        top = max(top, best[label])
    for label in range(CHAIN_LABELS):
        totals[label] = max(best[label] - top, <int>LOWEST)


cdef void begin_path(int* totals) noexcept nogil:
    cdef int label
    for label in range(CHAIN_LABELS):
        totals[label] = LOWEST if label else 0


cdef void trace(const int* totals, const uint8_t* back, Token* tokens, int count) noexcept nogil:
    cdef int i, label = 0
    for i in range(1, CHAIN_LABELS):
        if closes(i) and totals[i] > totals[label]:
            label = i
    for i in range(count - 1, -1, -1):
        tokens[i].entity = label
        label = back[<size_t>i * CHAIN_LABELS + label]


cdef inline bint is_outside(
    const Chain* chain, const Unit* first, const Token* token, const Sketch* sketch
) noexcept nogil:
    """Most words need no scoring."""
    if first.kind == STOP:
        return True
    if sketch.keyword.distance or sketch.listed or token.node < 0:
        return False
    if first.kind == STRING:
        return first.glyph & CASE_BITS == OTHER_CASE
    return chain.outside[token.node]


cdef int label_tokens(
    const Chain* chain, const Unit* units, Token* tokens, int count
) noexcept nogil:
    """Set each token's `entity`. Returns -1 if memory ran out."""
    cdef Sketch* sketches = <Sketch*>malloc((count + 2 * PAD) * (sizeof(Sketch) + CHAIN_LABELS))
    if sketches == NULL:
        return -1
    cdef uint8_t* back = <uint8_t*>(sketches + count + 2 * PAD)
    cdef Features features
    cdef int totals[<int>CHAIN_LABELS]
    cdef int best[<int>CHAIN_LABELS]
    cdef int i
    cdef bint scored = False
    cdef const Sketch* sketch
    describe(chain.model, units, tokens, count, sketches + PAD)
    begin_path(totals)
    for i in range(count):
        if i + AHEAD < count:
            prefetch(&chain.outside[max(0, tokens[i + AHEAD].node)])
        sketch = &sketches[i + PAD]
        if is_outside(chain, &units[tokens[i].start], &tokens[i], sketch):
            back[<size_t>i * CHAIN_LABELS] = 0
            if scored:
                close_entities(chain, totals, 0, best, back + <size_t>i * CHAIN_LABELS)
                begin_path(totals)
            scored = False
        else:
            scored = True
            token_features(units, &tokens[i], sketch, &features)
            step(chain, &features, totals, back + <size_t>i * CHAIN_LABELS)
    trace(totals, back, tokens, count)
    free(sketches)
    return 0
