"""What is worked out for each string once, when a model is loaded, to spare the hot loop."""

from libc.stdint cimport *
from libc.string cimport memcmp, memcpy, memset

from .._model.arrays cimport aligned_data, data_of
from .._model.ids cimport *
from .._model.view cimport *
from .._text.units cimport Unit
from .boundaries cimport MAX_ROWS, string_rows
from .document cimport Clause, Document
from .lattice cimport MAX_PLAIN_WORD
from .proposers cimport is_plain_word
from .scorer cimport Scorer
from .trie cimport *
from .vectors cimport add_rows

import numpy as np

cdef enum:
    CACHE_LINE = 64
    PROFILE_BITS = 17


# All that decides the summed row of a string with no weights of its own.
cdef struct Profile:
    uint64_t traits[2]  # eight in each
    uint16_t length
    uint16_t familiarity
    uint32_t row


cdef summarise(Model* model, Trie trie, bint final):
    """Fill the trie. If the weights are `final`, also set `model.sums`, and return its memory."""
    row_array, cue_array = np.zeros(model.nodes, np.uint32), np.empty(model.nodes, np.uint8)
    cdef uint32_t* rows = <uint32_t*>data_of(row_array)
    cdef uint8_t* cues = <uint8_t*>data_of(cue_array)
    cdef int32_t node
    for node in range(model.nodes):
        cues[node] = cues_of(model, node)
    if not final:
        trie.fill(rows, cues)
        return None
    # There is room for a row each, but pages that are never written take no memory.
    memory = np.empty((model.nodes + 1) * LANES * sizeof(int16_t) + CACHE_LINE, np.uint8)
    cdef int16_t* sums = <int16_t*>aligned_data(memory, CACHE_LINE)
    sum_rows(model, trie, sums, rows)
    trie.fill(rows, cues)
    mark_plain_words(model, trie)
    model.sums = sums
    return memory


cdef inline int cues_of(const Model* model, int32_t node) noexcept:
    cdef int role = trait(model, node, ROLE)
    cdef int cues = role if role <= OCCUPATION else TITLE if role == JAPANESE_TITLE else 0
    if role >= JAPANESE_TERM or trait(model, node, LISTED) == LISTED_JAPAN:
        cues |= OF_JAPAN
    if trait(model, node, PHRASE) or trait(model, node, DICTIONARY):
        cues |= IN_DICTIONARY
    return cues


cdef int sum_rows(const Model* model, Trie trie, int16_t* sums, uint32_t* rows) except -1:
    """Add up the rows of each string. Those with the same Profile mostly share one sum.

    The first sum is zero, for a string that is not in the trie.
    """
    length_array = np.ones(model.nodes, np.uint8)
    recent_array = np.zeros(sizeof(Profile) << PROFILE_BITS, np.uint8)
    cdef uint8_t* lengths = <uint8_t*>data_of(length_array)
    cdef Profile* recent = <Profile*>data_of(recent_array)
    cdef Profile* slot
    cdef Profile profile
    cdef int32_t parts[<int>MAX_ROWS]
    cdef int32_t node
    cdef size_t count = 1
    memset(sums, 0, LANES * sizeof(int16_t))
    for node in range(model.nodes):
        if node >= trie.clusters:
            lengths[node] = min(lengths[trie.parents[node - trie.clusters]] + 1, <int>ROW_LENGTHS)
        if node >= model.string_rows:
            profile = profile_of(model, node, lengths[node])
            slot = &recent[hash_profile(&profile) >> (64 - PROFILE_BITS)]
            profile.row = slot.row
            if not memcmp(slot, &profile, sizeof(Profile)):
                rows[node] = slot.row
                continue
            profile.row = count
            slot[0] = profile
        rows[node] = count
        memset(sums + count * LANES, 0, LANES * sizeof(int16_t))
        add_rows(
            model.weights, parts, string_rows(model, node, lengths[node], parts),
            sums + count * LANES,
        )
        count += 1
    return 0


cdef inline Profile profile_of(const Model* model, int32_t node, int length) noexcept:
    cdef Profile profile
    memcpy(profile.traits, &model.traits[<size_t>node * TRAITS], TRAITS)
    profile.length, profile.familiarity = length, familiarity(model, node)
    return profile


cdef inline uint64_t hash_profile(const Profile* profile) noexcept:
    cdef uint64_t hashed = mix(profile.length, profile.familiarity << 8)
    return mix(mix(hashed, profile.traits[0]), profile.traits[1])


cdef int mark_plain_words(const Model* model, Trie trie) except -1:
    """Put each short word of the corpus in a lattice alone, and see what is proposed for it."""
    cdef Document document = Document(Scorer())
    cdef Clause clause = Clause(0, 0, 0, False)
    cdef int32_t node
    for node in range(model.nodes):
        if word_cost(model, node) == IMPOSSIBLE:
            continue
        document.start(model, MAX_PLAIN_WORD)
        clause.end = document.unit_count = spell(model, trie, node, document.units)
        if clause.end:
            document.load(&clause)
            if is_plain_word(document.lattice):
                trie.entry_of(node).cues |= PLAIN_WORD
    return 0


cdef int spell(const Model* model, Trie trie, int32_t node, Unit* units) noexcept:
    """Write a string as Han units, and count them; 0 if it is too long to be a plain word."""
    cdef uint16_t backwards[<int>MAX_PLAIN_WORD]
    cdef int i, length = 1
    while node >= trie.clusters:
        if length == MAX_PLAIN_WORD:
            return 0
        backwards[length - 1] = trie.labels[node - trie.clusters]
        node = trie.parents[node - trie.clusters]
        length += 1
    backwards[length - 1] = node
    memset(units, 0, (length + 1) * sizeof(Unit))
    for i in range(length):
        units[i].kind = HAN
        units[i].character = units[i].cluster = backwards[length - 1 - i]
        units[i].glyph = model.characters.glyphs[units[i].character]
    return length
