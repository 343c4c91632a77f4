# The features of a stretch of katakana as one word. Each is a key, made by hashing, and a value.
# The table of the splitter is addressed by these keys, so it is rebuilt if they change.

from libc.math cimport floor
from libc.stdint cimport uint64_t

from .stack_decoder cimport Projection, Traits

cdef enum:
    KEY_BITS = 40
    MAX_ROW_FEATURES = 16
    AFFIX_LENGTH = 3
    LONG_WORD = 7  # syllables, from which on lengths count as the same
    WORST_FIT = -16

cdef enum System:
    BASELINE
    SOURCE_LM
    PROJECTED_LM

cdef enum Template:
    LENGTH
    ANY_WORD
    WORD
    DICTIONARIES
    FIRST_SYLLABLE
    LAST_SYLLABLE
    PREFIX
    SUFFIX
    CUT
    JAPANESE_BAND
    JAPANESE_ZIPF
    ENGLISH_LENGTH
    ENGLISH_BAND
    ENGLISH_SUPPORT
    ENGLISH_ZIPF
    ENGLISH_FIT
    ENGLISH_BIGRAM
    ENGLISH_ASSOCIATION


cdef struct Row:
    System system  # Each has weights of its own.
    int count
    uint64_t keys[<int>MAX_ROW_FEATURES]
    float values[<int>MAX_ROW_FEATURES]


cdef struct Stretch:
    const Py_UCS4* text  # of the whole run
    const int* offsets  # into the text, of the stretch's syllables and its end
    int length  # in syllables
    uint64_t key
    int dictionaries
    int zipf  # in tenths


cdef inline uint64_t mixed(uint64_t state, uint64_t value) noexcept nogil:
    state = (state + value + 1) * 0x9E3779B97F4A7C15ULL
    return state ^ state >> 32


cdef inline uint64_t text_key(const Py_UCS4* text, int start, int end) noexcept nogil:
    cdef uint64_t state = 0
    cdef int i
    for i in range(start, end):
        state = mixed(state, <uint64_t>text[i])
    return state >> (64 - KEY_BITS)


cdef inline void weigh(Row* row, Template template, uint64_t what, float value) noexcept nogil:
    row.keys[row.count] = mixed(mixed(row.system, template << 8), what) >> (64 - KEY_BITS)
    row.values[row.count] = value
    row.count += 1


cdef inline void note(Row* row, Template template, uint64_t what) noexcept nogil:
    weigh(row, template, what, 1)


cdef inline void note_japanese(Row* row, const Stretch* word) noexcept nogil:
    cdef const Py_UCS4* text = word.text
    cdef int start = word.offsets[0], end = word.offsets[word.length]
    cdef int length = min(word.length, <int>LONG_WORD)
    note(row, LENGTH, word.length)
    note(row, ANY_WORD, 0)
    note(row, WORD, word.key)
    note(row, DICTIONARIES, word.dictionaries << 8 | length)
    note(row, FIRST_SYLLABLE, text_key(text, start, word.offsets[1]))
    note(row, LAST_SYLLABLE, text_key(text, word.offsets[word.length - 1], end))
    note(row, PREFIX, text_key(text, start, min(end, start + AFFIX_LENGTH)))
    note(row, SUFFIX, text_key(text, max(start, end - AFFIX_LENGTH), end))
    if start:
        note(row, CUT, text_key(text, start - 1, start + 1))
    if row.system != BASELINE:
        note(row, JAPANESE_BAND, word.zipf // 10 << 8 | length)
        weigh(row, JAPANESE_ZIPF, 0, word.zipf / 20.0)


cdef inline void note_english(
    Row* row, const Projection* projection, const Traits* traits, int length
) noexcept nogil:
    cdef float fit = max(projection.fit, <float>WORST_FIT)
    cdef float support = max(-100, min(100, fit + projection.prior))
    note(row, ENGLISH_LENGTH, min(length, <int>LONG_WORD))
    note(row, ENGLISH_BAND, traits.word_zipf // 10 << 8 | min(length, 4))
    note(row, ENGLISH_SUPPORT, <int>floor(support / 3))
    weigh(row, ENGLISH_ZIPF, 0, traits.word_zipf / 20.0)
    weigh(row, ENGLISH_FIT, 0, (fit - WORST_FIT) / 6)


cdef inline void note_bigram(Row* row, double association) noexcept nogil:
    note(row, ENGLISH_BIGRAM, 0)
    weigh(row, ENGLISH_ASSOCIATION, 0, association / 4)
