"""Organisations and places: a second linear model, over the finished tokens.

It cannot move a cut, so finding entities never costs word accuracy. Its features are the
rules of Chen and Lee: keywords, prefixes, name parts, word association and the parts of
speech that stop a name on the left.
"""

from libc.stdlib cimport free, malloc
from libc.string cimport memset

from .features cimport note
from .scanner cimport CASE_BITS, OTHER_CASE
from .schema cimport *
from .vectors cimport add_row, prefetch

cdef enum:
    AHEAD = 12
    KEYWORD_REACH = 6
    MAX_LISTED_TOKENS = 8


cdef void mark_listed(
    const Model* model, const Unit* units, const Token* tokens, int count, Profile* profiles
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
            node = find_arc(&model.trie, node, units[j].cluster).node
        if node < 0:
            break
        if trait(model, node, LISTED) >= LISTED_OTHER:
            last, listed = i, trait(model, node, LISTED)
    for i in range(last + 1 if last else 0):
        profiles[i].listed = listed << 2 | (BEGIN if i == 0 else END if i == last else MIDDLE)


cdef inline bint may_continue(const Unit* units, const Token* token) noexcept nogil:
    """A name does not reach across punctuation or a function word."""
    cdef const Unit* first = &units[token.start]
    return first.kind >= HAN and (
        token.end > token.start + 1 or <Py_UCS4>first.glyph not in "的在是和與及為於了等"
    )


cdef inline int anchor_after(const Profile* before) noexcept nogil:
    cdef int word_class = before.shape & 15
    if before.listed >> 2 >= LISTED_PLACE:
        return 1 << 3 | 1
    if before.role == ORGANISATION_PREFIX:
        return 2 << 3 | 1
    if before.listed >> 2 or word_class in (PLACE, PROPER) or is_person(word_class):
        return 3 << 3 | 1
    return before.anchor + 1 if 0 < before.anchor & 7 < KEYWORD_REACH else 0


cdef void describe(
    const Model* model, const Unit* units, const Token* tokens, int count, Profile* profiles
) noexcept nogil:
    """`profiles` has PAD more entries on each side."""
    cdef const Token* token
    cdef Profile* profile
    cdef uint64_t word
    cdef int i, j, length, role
    memset(profiles - PAD, 0, (count + 2 * PAD) * sizeof(Profile))
    for i in range(count):
        if i + AHEAD < count:
            prefetch(&model.traits[<size_t>max(0, tokens[i + AHEAD].node) * TRAITS])
        token, profile = &tokens[i], &profiles[i]
        length = token.end - token.start
        word = 1
        for j in range(token.start, token.end):
            word = mix(word, units[j].cluster)
        if units[token.start].kind == STRING:
            word = mix(word, units[token.start].glyph)
        profile.word = word >> 32
        profile.ending = units[token.end - 1].cluster
        profile.group = trait(model, token.node, GROUP)
        profile.tag = trait(model, token.node, TAG)
        profile.shape = min(length, 5) << 4 | token.word_class
        profile.role = trait(model, token.node, ROLE)  # or 8 + that of its last character
        if not profile.role and length > 1:
            role = trait(model, profile.ending, ROLE)
            profile.role = role + 8 if role else 0
        if not profile.listed:
            mark_listed(model, units, token, count - i, profile)
        if not profile.listed:
            profile.listed = trait(model, token.node, LISTED) << 2 | SINGLE
        if i and may_continue(units, token):
            profile.anchor = anchor_after(profile - 1)
    # The keyword that a run of words leads up to, and how far off it is.
    for i in range(count - 2, -1, -1):
        role = profiles[i + 1].role & 7
        if role == ORGANISATION_KEYWORD or role == PLACE_KEYWORD:
            profiles[i].keyword = profiles[i + 1].role << 3 | 1
            profiles[i].keyword_word = (
                profiles[i + 1].word if profiles[i + 1].role < 8 else profiles[i + 1].ending
            )
        elif 0 < profiles[i + 1].keyword & 7 < KEYWORD_REACH:
            if may_continue(units, &tokens[i + 1]):
                profiles[i].keyword = profiles[i + 1].keyword + 1
                profiles[i].keyword_word = profiles[i + 1].keyword_word


cdef void token_features(
    const Unit* units, const Token* token, const Profile* p, Features* out
) noexcept nogil:
    cdef const Unit* first = &units[token.start]
    cdef const Unit* last = &units[token.end - 1]
    cdef int length = token.end - token.start
    out.count = 0
    note(out, 1, 0, p.word)
    note(out, 2, 0, p[-1].word)
    note(out, 3, 0, p[1].word)
    note(out, 4, p.shape, p.listed)
    note(out, 5, min(length, 3), p.ending)
    note(out, 6, min(length, 3), first.cluster)
    note(out, 7, 0, p[1].ending)
    note(out, 8, p.role, p.group)
    note(out, 9, 0, p[-1].group)
    note(out, 10, 0, p[1].group)
    note(out, 11, p.keyword, p.listed << 8 | p.role)
    note(out, 12, p.keyword, p.tag << 4 | p.shape & 15)
    note(out, 13, p[-1].listed << 4 | p[-1].shape & 15, p.role << 8 | p.listed)
    note(out, 14, p[-1].tag << 8 | p[-1].role, p.keyword != 0)
    note(out, 15, p[1].role << 8 | p[1].listed, p.role << 8 | p.listed)
    note(out, 16, p.word, p[1].word)
    note(out, 17, p[-1].word, p.word)
    note(out, 18, 0, p[2].word)
    note(out, 19, 0, p[-2].word)
    note(out, 20, p[-1].listed << 4 | p[-1].shape & 15, p.ending)
    if p.anchor:
        note(out, 23, p.anchor, p.keyword << 8 | p.role)
        note(out, 24, p.anchor >> 3, p.word)
        note(out, 25, p.anchor, p.ending)
    if p.keyword:
        note(out, 26, p.keyword_word, p.listed << 1 | (p.anchor != 0))
        note(out, 27, p.keyword_word, (p.keyword & 7) << 4 | p.shape & 15)
        note(out, 28, p.anchor != 0, p.word)
    if first.kind == STRING:  # often a gloss in brackets
        note(out, 30, first.glyph & CASE_BITS, p[-1].word)
        note(out, 31, first.glyph & CASE_BITS, p[1].ending)
        note(out, 32, first.glyph & CASE_BITS, p.keyword)
        note(out, 29, p[-1].word, p[-2].listed << 8 | p[-2].role)
    if length > 2:
        note(out, 21, last[-1].cluster, last.cluster)
        note(out, 22, first.cluster, first[1].cluster)


cdef inline void enter(
    const Tagger* tagger, const int* totals, int label, int before, int* best, uint8_t* back
) noexcept nogil:
    cdef int total = totals[before] + tagger.weights[before * LANES + label]
    back[label] = before if total > best[label] else back[label]
    best[label] = max(total, best[label])


cdef inline void close_entities(
    const Tagger* tagger, const int* totals, int label, int* best, uint8_t* back
) noexcept nogil:
    """Enter a label from those after which no entity is open."""
    cdef int base
    best[label], back[label] = 2 * LOWEST, 0
    enter(tagger, totals, label, 0, best, back)
    for base in range(1, LABELS, 4):
        enter(tagger, totals, label, base + END, best, back)
        enter(tagger, totals, label, base + SINGLE, best, back)


cdef void step(
    const Tagger* tagger, const Features* features, const int* extra, int* totals, uint8_t* back
) noexcept nogil:
    """One token of Viterbi search. `extra` adds to each label's score, in training."""
    cdef int16_t scores[LANES]
    cdef int best[LABELS]
    cdef int i, label, base, top = 2 * LOWEST
    memset(scores, 0, sizeof(scores))
    for i in range(features.count):
        add_row(scores, &tagger.weights[(LABELS + (features.hashes[i] & tagger.mask)) * LANES])
    close_entities(tagger, totals, 0, best, back)
    for base in range(1, LABELS, 4):
        close_entities(tagger, totals, base + BEGIN, best, back)
        close_entities(tagger, totals, base + SINGLE, best, back)
        for label in range(base + MIDDLE, base + END + 1):
            best[label], back[label] = 2 * LOWEST, 0
            enter(tagger, totals, label, base + BEGIN, best, back)
            enter(tagger, totals, label, base + MIDDLE, best, back)
    for label in range(LABELS):
        best[label] += scores[label] + (extra[label] if extra else 0)
        top = max(top, best[label])
    for label in range(LABELS):
        totals[label] = max(best[label] - top, <int>LOWEST)


cdef void begin_path(int* totals) noexcept nogil:
    cdef int label
    for label in range(LABELS):
        totals[label] = LOWEST if label else 0


cdef void trace(const int* totals, const uint8_t* back, Token* tokens, int count) noexcept nogil:
    cdef int i, label = 0
    for i in range(1, LABELS):
        if (i - 1) & 3 >= END and totals[i] > totals[label]:
            label = i
    for i in range(count - 1, -1, -1):
        tokens[i].entity = label
        label = back[<size_t>i * LABELS + label]


cdef inline bint is_outside(
    const Tagger* tagger, const Unit* first, const Token* token, const Profile* profile
) noexcept nogil:
    """Most words need no scoring."""
    if first.kind == STOP:
        return True
    if profile.keyword or profile.listed != SINGLE or token.node < 0:
        return False
    if first.kind == STRING:
        return first.glyph & CASE_BITS == OTHER_CASE
    return tagger.outside[token.node]


cdef int tag(const Tagger* tagger, const Unit* units, Token* tokens, int count) noexcept nogil:
    """Set each token's `entity`. Returns -1 if memory ran out."""
    cdef Profile* profiles = <Profile*>malloc((count + 2 * PAD) * (sizeof(Profile) + LABELS))
    if profiles == NULL:
        return -1
    cdef uint8_t* back = <uint8_t*>(profiles + count + 2 * PAD)
    cdef Features features
    cdef int totals[LABELS]
    cdef int best[LABELS]
    cdef int i
    cdef bint scored = False
    cdef const Profile* profile
    describe(tagger.model, units, tokens, count, profiles + PAD)
    begin_path(totals)
    for i in range(count):
        if i + AHEAD < count:
            prefetch(&tagger.outside[max(0, tokens[i + AHEAD].node)])
        profile = &profiles[i + PAD]
        if is_outside(tagger, &units[tokens[i].start], &tokens[i], profile):
            back[<size_t>i * LABELS] = 0
            if scored:
                close_entities(tagger, totals, 0, best, back + <size_t>i * LABELS)
                begin_path(totals)
            scored = False
        else:
            scored = True
            token_features(units, &tokens[i], profile, &features)
            step(tagger, &features, NULL, totals, back + <size_t>i * LABELS)
    trace(totals, back, tokens, count)
    free(profiles)
    return 0
