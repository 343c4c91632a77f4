# The numbers and records that the compiled modules share. Stored models hold these
# numbers, so changing one needs a new format version.

from libc.stdint cimport int16_t, int32_t, uint8_t, uint16_t, uint32_t, uint64_t


# What a code point or a unit is. A kind is also the id of its unlisted characters.
cpdef enum Kind:
    SYMBOL
    STOP  # ends a clause
    SPACE
    DOT  # may join the parts of a name
    PERCENT
    HAN
    NUMERAL
    HIRAGANA
    KATAKANA
    LETTER  # one Latin letter, as in T恤
    STRING  # a foreign word, URL or e-mail address
    DIGITS
    KINDS


# Ids that the scanner gives to whole runs. DIGITS_ID + n stands for a number of n digits.
cpdef enum RunId:
    DIGITS_ID = 12
    PERCENTAGE_ID = 17
    ADDRESS_ID = 18
    FIRST_SCRIPT_ID = 19
    FIRST_CHARACTER_ID = 32


# Grapheme_Cluster_Break values of UAX #29, and the classes of its rules GB9c and GB11.
cpdef enum Grapheme:
    BASE
    PICTOGRAPH
    CONSONANT
    CONTROL
    PREPEND
    REGIONAL
    JAMO_L
    JAMO_V
    JAMO_T
    HANGUL_LV
    HANGUL_LVT
    SPACING_MARK
    EXTEND
    CONJUNCT_EXTEND
    LINKER
    JOINER


cpdef enum Cut:
    FREE
    MUST
    NEVER


cpdef enum WordClass:
    WORD
    UNKNOWN
    PLACE
    PROPER
    NUMBER
    DATE
    CHINESE
    JAPANESE
    FOREIGN
    START
    CLASSES


# Name formats of Lin et al.: s surname, dd compound surname, n given character, p 姓 or 氏.
cpdef enum Form:
    NO_FORM
    S
    DD
    P
    NN
    SN
    DDN
    SNN
    SSN
    DDNN
    SSNN
    JA_SURNAME
    JA_GIVEN
    JA_FULL
    TRANSLITERATION
    DOTTED
    FORMS


# Columns of the table that describes each string of the trie. 0 means "nothing known".
cpdef enum Trait:
    PHRASE
    DICTIONARY
    PHRASE_CUTS
    LEFT_VARIETY
    RIGHT_VARIETY
    ASSOCIATION
    WORDHOOD
    SUFFIX_WORDS
    LISTED
    ROLE
    GROUP
    GIVEN_ZH
    SURNAME_ZH  # this and the next two are costs, in quarters of a nat
    SURNAME_JA
    GIVEN_JA
    TAG
    TRAITS


# Values of the LISTED trait.
cpdef enum Listed:
    UNLISTED
    LISTED_CHINESE
    LISTED_JAPANESE
    LISTED_FOREIGN
    LISTED_OTHER
    LISTED_PLACE
    LISTED_JAPAN
    LISTED_ROAD
    LISTED_ORGANISATION
    LISTED_COMPANY


# Values of the ROLE trait.
cpdef enum Role:
    NO_ROLE
    TITLE
    OCCUPATION
    ORGANISATION_KEYWORD
    ORGANISATION_PREFIX
    PLACE_KEYWORD
    JAPANESE_TERM
    JAPANESE_TITLE


# Columns of the character costs: minus the log-probability, in hundredths of a nat.
cpdef enum Cost:
    IN_TEXT
    ZH_SURNAME
    ZH_MALE
    ZH_FEMALE
    JA_SURNAME_HEAD
    JA_SURNAME_TAIL
    JA_GIVEN_HEAD
    JA_GIVEN_TAIL
    FOREIGN_FIRST
    FOREIGN_INNER
    FOREIGN_LAST
    COSTS


# The clues of Chen and Lee, as bits, so that each can be measured by leaving it out.
cpdef enum Clue:
    CHARACTERS = 1
    TITLES = 2
    ASSOCIATIONS = 4
    PUNCTUATION = 8
    GENDER = 16
    CACHE = 32
    JAPAN = 64
    LISTS = 128


# The steps by which Lin et al. add rules, Sys1a to Sys2b.
cpdef enum Rules:
    NO_RULES
    EXPRESSIONS
    NUMBERS_OUTRIGHT
    NUMBERS


cpdef enum Limit:
    CODE_POINTS = 0x110000
    WINDOW = 512  # units decoded at once
    MAX_HINT = 100  # units in a user word
    MAX_SPAN = 24  # units in a candidate
    MAX_MATCH = 12  # units in a lexicon word
    IMPOSSIBLE = 32767  # as a cost
    LANES = 16  # weights in a row: four tags for each of four units
    CHARACTER_GROUPS = 64
    SHARED_ROWS = 29952  # rows after the per-string ones; see boundaries.pyx
    UNIT_WEIGHT = 400  # the weight that takes a log-probability as it is
    LINEAR_WEIGHTS = 2  # language model, name generation


# What the hot loop needs of a string, in one byte. The low two bits are its kind of title.
cdef enum Cue:
    TITLE_BITS = 3
    OF_JAPAN = 4
    IN_DICTIONARY = 8


cdef enum Tag:
    BEGIN
    MIDDLE
    END
    SINGLE


cdef enum:
    LOWEST = -0x20000000
    PAD = 2  # units of context on each side of a window
    JAPAN_REACH = 200  # units after a Japanese place in which it is a clue


# A grapheme cluster, or a run of them that is never cut.
cdef struct Unit:
    int32_t offset
    uint32_t glyph  # its first character, in standard form
    uint16_t character
    uint16_t cluster  # shared by characters that one spelling can stand for
    uint8_t kind
    uint8_t cut  # before this unit
    uint8_t forced
    uint8_t suggested  # length of the suggested word that starts here
    int16_t bonus
    uint8_t mention_length  # of a name known from elsewhere in the document
    uint8_t mention
    uint8_t neighbour  # class of a person across a list mark
    uint8_t gold_cut
    uint16_t gold_classes


cdef struct Arc:
    uint32_t parent
    uint32_t label
    int32_t node  # -1 in an empty slot
    uint32_t branches  # a bit for each child label, modulo 32


cdef struct Arcs:
    Arc* slots
    uint32_t size


cdef struct Characters:
    const uint32_t* code_points  # id | Grapheme << 16 | Kind << 24
    const uint32_t* glyphs
    const uint16_t* clusters


cdef struct Model:
    Characters characters
    const int16_t* costs
    Arcs trie
    const uint8_t* traits
    const uint8_t* cues
    const int16_t* sums  # each string's rows, added up once the weights are final; or NULL
    int32_t symbols  # classes, then trie nodes
    const int16_t* unigrams  # a row of costs for each jackknife fold
    Arcs bigram_index
    const int16_t* bigrams
    int32_t bigram_count
    const int16_t* formats
    int16_t* weights  # rows, hashed features, linear weights
    int32_t string_rows
    int32_t hashed_start
    uint32_t hashed_mask
    int32_t linear_start
    bint learned
    bint outright
    bint split_names
    int rules
    int clues
    int backoff
    int unseen
    int threshold
    int name_floor


cdef struct Reading:
    int32_t cost  # of generating the name, format included
    int16_t surname_cost
    uint8_t form
    uint8_t surname_length
    uint8_t female
    uint8_t listed  # 1 for a listed surname, 2 for a listed given name


cdef struct Candidate:
    int16_t start
    int16_t end
    int32_t word_class
    int32_t node
    int32_t symbol
    Reading name
    int32_t score
    int32_t total
    int32_t previous
    int32_t rival  # the next hypothesis that ends at the same place
    bint sole  # every path goes through it


cdef struct Lattice:
    const Model* model
    int length
    Unit* units
    Unit padded[WINDOW + 2 * PAD]
    int32_t nodes[WINDOW + 2 * PAD][MAX_MATCH]
    uint8_t depths[WINDOW + 2 * PAD]
    uint8_t title_before[WINDOW + 1]
    uint8_t title_after[WINDOW + 1]
    bint near_japan
    bint names_japan  # the clause itself has a Japanese place or term
    int32_t tags[WINDOW + 3 * PAD][4]
    int32_t forward[WINDOW + 1]
    int32_t backward[WINDOW + 1]
    int32_t backward_inside[WINDOW + 1]
    Candidate* candidates
    int count
    int32_t hypotheses[WINDOW + 1]
    int32_t path[WINDOW]
    int path_length
    int beam
    int threshold
    bint score_all
    # The rest is for training.
    int fold
    int16_t* own_weights  # of a corpus with another word standard
    uint32_t seed
    uint32_t dropout
    bint gold_only
    bint unreachable
    int class_margin


cdef struct Token:
    int32_t start
    int32_t end
    int32_t node
    uint8_t word_class
    uint8_t form
    uint8_t surname_length
    uint8_t entity
    uint8_t reach  # the length of the longest string of the trie that starts here


cdef inline uint64_t mix(uint64_t a, uint64_t b) noexcept nogil:
    a = (a ^ (a >> 29) ^ b) * 0x9E3779B97F4A7C15ULL
    return a


cdef inline uint32_t home_slot(const Arcs* arcs, uint32_t parent, uint32_t label) noexcept nogil:
    cdef uint64_t key = (<uint64_t>parent << 32 | label) * 0x9E3779B97F4A7C15ULL
    return ((key >> 32) * arcs.size) >> 32


cdef inline Arc* find_arc(const Arcs* arcs, uint32_t parent, uint32_t label) noexcept nogil:
    """The arc, or the empty slot where it belongs."""
    cdef uint32_t slot = home_slot(arcs, parent, label)
    cdef Arc* arc
    while True:
        arc = &arcs.slots[slot]
        if arc.node < 0 or (arc.parent == parent and arc.label == label):
            return arc
        slot += 1
        if slot == arcs.size:
            slot = 0


cdef inline int32_t node_at(const Lattice* lattice, int start, int length) noexcept nogil:
    if length > lattice.depths[start + PAD]:
        return -1
    return lattice.nodes[start + PAD][length - 1]


cdef inline int trait(const Model* model, int32_t node, int column) noexcept nogil:
    return 0 if node < 0 else model.traits[<size_t>node * TRAITS + column]


cdef inline int cost_of(const Model* model, const Unit* unit, int column) noexcept nogil:
    return model.costs[unit.character * COSTS + column]


cdef inline int unigram_cost(const Lattice* lattice, int32_t symbol) noexcept nogil:
    return lattice.model.unigrams[<size_t>lattice.fold * lattice.model.symbols + symbol]


cdef inline int familiarity_of_cost(int cost) noexcept nogil:
    """0 for a string that is no word of the corpus, then 1 (common) to 8 (rare)."""
    return 0 if cost == IMPOSSIBLE else max(1, min(8, cost // 180 - 1))


cdef inline int familiarity(const Lattice* lattice, int32_t node) noexcept nogil:
    return 0 if node < 0 else familiarity_of_cost(unigram_cost(lattice, node + CLASSES))


cdef inline bint is_person(int word_class) noexcept nogil:
    return CHINESE <= word_class <= FOREIGN


cdef inline bint is_han(const Unit* unit) noexcept nogil:
    return unit.kind == HAN or unit.kind == NUMERAL


cdef inline bint dropped(const Lattice* lattice, uint32_t index) noexcept nogil:
    return mix(mix(lattice.seed, index), 0) >> 56 < lattice.dropout


cdef inline uint32_t narrow(uint32_t c) noexcept nogil:
    """Full-width ASCII as ASCII."""
    return c - 0xFEE0 if 0xFF01 <= c <= 0xFF5E else c
