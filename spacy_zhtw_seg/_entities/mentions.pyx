"""The document cache: marks where a name found in one place recurs in another.

A mark is a feature for a second decoding.
"""

from libc.stdint cimport int32_t, uint64_t
from libc.stdlib cimport calloc, free

from .._lattice.lattice cimport MAX_SPAN
from .._model.ids cimport *
from .._model.view cimport *
from .._text.units cimport *

# From the weakest finding to the strongest. Features hold these numbers.
cdef enum NamePart:
    BARE_NAME
    GIVEN_NAME
    SURNAME
    FULL_NAME


cdef struct Finding:
    uint64_t key  # 0 in an empty slot
    int32_t start  # -1 once it has been found in two places
    Mention mention  # of length 0 for what only begins a name


cdef struct Cache:
    Finding* slots
    size_t mask


cdef inline Finding* find(const Cache* cache, uint64_t key) noexcept nogil:
    cdef size_t slot = (key >> 32) & cache.mask
    while cache.slots[slot].key and cache.slots[slot].key != key:
        slot = (slot + 1) & cache.mask
    return &cache.slots[slot]


cdef inline uint64_t extend_key(uint64_t key, const Unit* unit) noexcept nogil:
    return mix(key, unit.cluster + 1) | 1


cdef inline int rank(const Mention* mention) noexcept nogil:
    return 2 * mention.part + mention.clear_end


cdef void remember(
    Cache* cache, const Unit* units, const Token* token, int start, int end, int part
) noexcept nogil:
    cdef Mention mention = Mention(
        end - start, token.word_class, part, not is_han(&units[token.end])
    )
    cdef uint64_t key = 0
    cdef Finding* finding = NULL
    cdef int i
    for i in range(start, end):
        key = extend_key(key, &units[i])
        finding = find(cache, key)
        finding.key = key
    if finding == NULL:
        return
    if not finding.mention.length or rank(&mention) > rank(&finding.mention):
        # Weaker findings do not vouch for a stronger one.
        finding.start, finding.mention = start, mention
    elif part == finding.mention.part:
        finding.start = -1


cdef void remember_person(Cache* cache, const Unit* units, const Token* token) noexcept nogil:
    cdef int i, part_start = token.start, split = token.start + token.surname_length
    cdef bint full = token.form == DOTTED or (token.start < split < token.end and token.form != P)
    if token.end - token.start > 1:
        remember(cache, units, token, token.start, token.end, FULL_NAME if full else BARE_NAME)
    if token.form == DOTTED:
        for i in range(token.start, token.end + 1):
            if i == token.end or units[i].kind == DOT:
                if i - part_start > 1:
                    remember(cache, units, token, part_start, i, SURNAME)
                part_start = i + 1
    elif full:
        remember(cache, units, token, token.start, split, SURNAME)
        split += units[split].kind == SPACE
        if token.end - split > 1:
            remember(cache, units, token, split, token.end, GIVEN_NAME)


cdef void mark_lists(Unit* units, const Token* tokens, int count) noexcept nogil:
    cdef int i
    for i in range(1, count - 1):
        if <Py_UCS4>units[tokens[i].start].glyph == "、":
            if is_person(tokens[i - 1].word_class):
                units[tokens[i].end].neighbour = tokens[i - 1].word_class
            if is_person(tokens[i + 1].word_class):
                units[tokens[i].start].neighbour = tokens[i + 1].word_class


cdef int mark_mentions(Unit* units, int count, const Token* tokens, int token_count) noexcept nogil:
    """Returns whether the document has any person, or -1 if memory ran out."""
    cdef size_t needed = 0, size = 64
    cdef int i, end
    cdef uint64_t key
    cdef const Finding* finding
    for i in range(token_count):
        if is_person(tokens[i].word_class):
            needed += 2 * (tokens[i].end - tokens[i].start)
    if not needed:
        return False
    while size < 4 * needed:
        size *= 2
    cdef Cache cache = Cache(<Finding*>calloc(size, sizeof(Finding)), size - 1)
    if cache.slots == NULL:
        return -1
    for i in range(token_count):
        if is_person(tokens[i].word_class):
            remember_person(&cache, units, &tokens[i])
    for i in range(count):
        key = 0
        for end in range(i + 1, min(count, i + MAX_SPAN) + 1):
            key = extend_key(key, &units[end - 1])
            finding = find(&cache, key)
            if not finding.key:
                break
            if finding.mention.length and finding.start != i:
                units[i].mention = finding.mention
    free(cache.slots)
    mark_lists(units, tokens, token_count)
    return True


cdef bint disagrees(const Unit* units, const Token* tokens, int count) noexcept nogil:
    """Whether the marks could change these tokens."""
    cdef const Token* token
    cdef const Unit* first
    cdef int i, j, length
    for i in range(count):
        token = &tokens[i]
        first = &units[token.start]
        length = token.end - token.start
        if first.mention.length == length:
            if first.mention.word_class != token.word_class:
                return True
        elif first.mention.length > 1:
            return True
        if is_han(first) and not is_person(token.word_class):
            if first.neighbour or (
                units[token.end].neighbour and <Py_UCS4>units[token.end].glyph == "、"
            ):
                return True
        for j in range(1, length):
            if first[j].mention.length > (length - j if is_person(token.word_class) else 1):
                return True
    return False


cdef void agree(const Unit* units, Token* tokens, int count) noexcept nogil:
    """Make the repeats and the bare surname of a full name the same kind of person.

    A single character or a given name is too often an ordinary word: those only take the
    origin, if they were found to be persons.
    """
    cdef const Unit* first
    cdef Token* token
    cdef int i, part
    for i in range(count):
        token = &tokens[i]
        first = &units[token.start]
        part = first.mention.part
        if first.mention.length != token.end - token.start or part == BARE_NAME:
            continue
        if is_person(token.word_class):
            token.word_class = first.mention.word_class
        elif part >= SURNAME and first.mention.length > 1:
            # Where the surname ends is not known, so a standard that splits names leaves it whole.
            token.word_class, token.form = first.mention.word_class, TRANSLITERATION


cdef void claim_given_names(
    const Model* model, const Unit* units, Token* tokens, int count
) noexcept nogil:
    """In a text about Japan, a lone given name that both peoples use is Japanese.

    It is not alone if its full name is in the text, or its surname and a title come first.
    """
    cdef int i, surname_at = -4
    for i in range(count):
        if tokens[i].word_class != CHINESE:
            continue
        if tokens[i].form == S:
            surname_at = i
        elif (
            tokens[i].form == NN
            and i - surname_at > 3
            and units[tokens[i].start].mention.part == BARE_NAME
            and trait(model, tokens[i].node, GIVEN_JA)
        ):
            tokens[i].word_class = JAPANESE
