# The numbers that stored models hold. They are frozen: see "Stored formats" in
# docs/architecture.md before adding one, and never change one.

from libc.stdint cimport uint64_t


# Features apply from the revision that brought them, so an old model says what it always did.
cpdef enum Revision:
    FIRST_REVISION = 1
    SPAN_REVISION = 2  # the gazetteer and the span recogniser
    LATEST_REVISION = 2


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


# A later revision's classes go after START; see `class_count`.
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
    GUESSED_TAG
    TRAITS


# Bits of the DICTIONARY trait.
cpdef enum Headword:
    COMMON_WORD = 1
    PROPER_NOUN = 2
    CEDPANE_WORD = 4
    CEDPANE_PHRASE = 8
    NAMED_PERSON = 16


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


# What the project's own lists and labels say that a string is.
cpdef enum Category:
    NO_CATEGORY
    CHINESE_NAME
    JAPANESE_NAME
    FOREIGN_NAME
    TEAM
    COMPANY
    SHOP
    MEDIA
    AGENCY
    SCHOOL
    BAND
    OTHER_ORGANISATION
    AREA
    VENUE
    OTHER_PLACE
    FOOD
    MEDICINE
    PRODUCT
    WORK
    EVENT
    TERM
    OTHER_PROPER_NOUN
    DISPUTED = 32  # added if a list of another type has it too


# What other people's lists suggest that a string is.
cpdef enum Record:
    NO_RECORD
    BARE_TITLE  # of a Wikipedia page
    AMBIGUOUS_TITLE
    NAME_PART  # of a dotted title
    OF_PERSON
    OF_ORGANISATION
    OF_PLACE
    OF_WORK
    OF_THING
    OF_FICTION
    ORGANISATION_STEM  # what is left without 公司, 隊 or the like
    PLACE_STEM
    # Words in Latin letters
    WESTERN_GIVEN
    WESTERN_SURNAME
    ROMAJI
    ROMANIZED_CHINESE
    COMMON_ENGLISH
    RARE_ENGLISH
    ENGLISH_AND_NAME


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


# Of a unit in its word, or of a token in its entity.
cpdef enum Position:
    BEGIN
    MIDDLE
    END
    SINGLE
    POSITIONS


cpdef enum Layout:
    CODE_POINTS = 0x110000
    MAX_MATCH = 12  # units in a string that the lattice finds
    IMPOSSIBLE = 32767  # as a cost
    UNIT_WEIGHT = 400  # the weight that takes a log-probability as it is
    LINEAR_WEIGHTS = 2  # language model, name generation
    LANES = 16  # weights in a row: four positions for each of four units
    SPAN_LANES = 8  # weights in a row of the span recogniser: one for each type of entity
    TOPICS = 32
    CHARACTER_GROUPS = 64
    # Strings' own rows come first. Then, for each length, a row for each value of each trait
    # and of familiarity; then rows for pairs of groups; then rows for patterns of kinds.
    ROW_LENGTHS = 5
    TRAIT_VALUES = 256
    ROWS_PER_LENGTH = (TRAITS + 1) * TRAIT_VALUES
    FIRST_GROUP_ROW = ROW_LENGTHS * ROWS_PER_LENGTH
    FIRST_PATTERN_ROW = FIRST_GROUP_ROW + CHARACTER_GROUPS * CHARACTER_GROUPS
    PATTERNS = 1 << 12
    SHARED_ROWS = FIRST_PATTERN_ROW + PATTERNS


cdef inline int class_count(int revision) noexcept nogil:
    """A language model's symbols are this many classes, then the nodes of the trie."""
    return START + 1


cdef inline bint is_person(int word_class) noexcept nogil:
    return CHINESE <= word_class <= FOREIGN


cdef inline uint64_t mix(uint64_t a, uint64_t b) noexcept nogil:
    return (a ^ (a >> 29) ^ b) * 0x9E3779B97F4A7C15ULL
