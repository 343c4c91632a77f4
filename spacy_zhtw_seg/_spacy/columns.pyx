"""Turns the segmenter's words into the columns of a Doc, with no Python per word."""

from cpython.bytearray cimport PyByteArray_FromStringAndSize
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.unicode cimport PyUnicode_Substring
from libc.stdint cimport *

from .._entities.labels cimport *
from .._expressions.symbol_ids cimport *
from .._lattice.segmenter cimport Word
from .._lattice.vectors cimport prefetch
from .._model.arrays cimport data_of
from .._model.ids cimport is_person
from .._text.text cimport Text, code_at, view_text
from .sentences cimport *
from .word_cache cimport *

import numpy as np

from .._text.quotations import settle_ends
from .column_records import Respelling

cdef enum:
    AHEAD = 8
    CAPITALISED = 1 << UPPER_WORD | 1 << ABBREVIATION  # a bit for each symbol

cdef object zeros = np.zeros, UINT64 = np.dtype(np.uint64)


# The columns of the array that `Doc.from_array` takes. Without entities the last three are NULL.
cdef struct Attributes:
    uint64_t* sentence_start
    uint64_t* iob
    uint64_t* entity_type
    uint64_t* origin


cdef class DocColumns:
    """See the stub for what each field holds."""

    cdef readonly list words, spaces, respellings, latin_persons
    cdef readonly object attributes
    cdef readonly bytes starts
    cdef bytes rows
    cdef uint32_t seen  # a bit for each symbol

    @property
    def may_have_glosses(self):
        return self.seen & 1 << OPENING_BRACKET != 0 and self.seen & CAPITALISED != 0

    @property
    def symbols(self):
        return self.rows[:: sizeof(Row)].decode("ascii")


cdef inline bint takes_space(const Text* text, const Word* words, Py_ssize_t i) noexcept:
    """As in spaCy, one space after a word is part of that word's token."""
    return words[i].blank and i and not words[i - 1].blank and code_at(text, words[i].start) == 32


cdef Py_ssize_t count_tokens(const Text* text, const Word* words, Py_ssize_t total) noexcept:
    cdef Py_ssize_t i, count = total
    for i in range(total):
        if takes_space(text, words, i):
            count -= words[i].end == words[i].start + 1
    return count


cdef class Columns:
    """For each EntityType, `types` has the id of its label and `origins` that of its origin."""

    cdef WordCache cache
    cdef uint64_t types[<int>ENTITY_TYPES]
    cdef uint64_t origins[<int>ENTITY_TYPES]

    def __cinit__(self, WordCache cache not None, types, origins):
        self.cache, self.types, self.origins = cache, types, origins

    def read(self, str string not None, bytes packed not None, bint entities, bint sentences):
        cdef Text text = view_text(string, NULL)
        cdef const Word* words = <const Word*>PyBytes_AS_STRING(packed)
        cdef Py_ssize_t total = len(packed) // sizeof(Word)
        cdef Py_ssize_t count = count_tokens(&text, words, total)
        cdef DocColumns columns = DocColumns.__new__(DocColumns)
        columns.words, columns.spaces = [], [False] * count
        columns.respellings, columns.latin_persons = [], []
        columns.rows = PyBytes_FromStringAndSize(NULL, count * sizeof(Row))
        columns.starts = PyBytes_FromStringAndSize(NULL, count * sizeof(int32_t))
        array = zeros((4 if entities else 1, count), UINT64)
        columns.attributes = array.T
        cdef uint64_t* cells = <uint64_t*>data_of(array)
        cdef Attributes out = Attributes(cells, NULL, NULL, NULL)
        if entities:
            out = Attributes(cells, cells + count, cells + 2 * count, cells + 3 * count)
        self.read_words(string, words, total, columns, &out)
        self.read_sentences(columns, count, &out, sentences)
        return columns

    cdef int read_words(
        self, str string, const Word* words, Py_ssize_t total, DocColumns columns, Attributes* out
    ) except -1:
        cdef Text text = view_text(string, NULL)
        cdef Row* rows = <Row*>PyBytes_AS_STRING(columns.rows)
        cdef int32_t* starts = <int32_t*>PyBytes_AS_STRING(columns.starts)
        cdef const Slot* slots = self.cache.slots
        cdef const Slot* slot
        cdef uint64_t keys[<int>AHEAD]
        cdef uint64_t key
        cdef Py_ssize_t i, count = 0
        cdef int start
        for i in range(-AHEAD, total):
            key = keys[i & AHEAD - 1] if i >= 0 else 0
            if i + AHEAD < total:
                keys[i & AHEAD - 1] = word_key(&text, words[i + AHEAD].start, words[i + AHEAD].end)
                prefetch(&slots[home(keys[i & AHEAD - 1])])
            if i < 0:
                continue
            start = words[i].start
            if takes_space(&text, words, i):
                columns.spaces[count - 1] = True
                rows[count - 1].spaced = True
                start += 1
                if start == words[i].end:
                    continue
                key = word_key(&text, start, words[i].end)
            slot = find_slot(slots, key)
            if slot == NULL:
                slot = self.cache.add(PyUnicode_Substring(string, start, words[i].end), key)
            rows[count] = Row(slot.description, False, is_person(words[i].word_class), 0)
            starts[count] = start
            columns.seen |= 1u << slot.description.symbol
            if slot.orth:
                columns.words.append(slot.orth)
            else:
                columns.words.append(
                    self.cache.enter(PyUnicode_Substring(string, start, words[i].end))
                )
            if out.iob != NULL:
                rows[count].iob = out.iob[count] = self.label(words[i].entity, out, count)
                if rows[count].iob == OPENING and out.origin[count] and (
                    CAPITALISED >> rows[count].word.symbol & 1
                ):
                    columns.latin_persons.append(count)
            count += 1
        return 0

    cdef inline int label(self, int label, Attributes* out, Py_ssize_t i) noexcept:
        """Set a token's type and origin, and return its ENT_IOB."""
        if not label:
            return OUTSIDE
        out.entity_type[i], out.origin[i] = self.types[type_of(label)], self.origins[type_of(label)]
        # Its first word may have been a space.
        cdef bint goes_on = not opens(label) and i and out.entity_type[i - 1] == out.entity_type[i]
        return INSIDE if goes_on else OPENING

    cdef int read_sentences(
        self, DocColumns columns, Py_ssize_t count, Attributes* out, bint sentences
    ) except -1:
        cdef const Row* rows = <Row*>PyBytes_AS_STRING(columns.rows)
        cdef bytearray ends = PyByteArray_FromStringAndSize(NULL, count)
        cdef Py_ssize_t i, end, start = 0
        cdef bint simplified
        find_ends(rows, count, ends)
        if marks := marks_around_ends(rows, count, ends):
            settle_ends(LazyWords(columns.words, self.cache.vocab.strings), marks, ends)
        while start < count:
            end = sentence_end(rows, start, count, ends)
            simplified = seems_simplified(rows, start, end)
            for i in range(start, end):
                out.sentence_start[i] = -<int64_t>sentences
                if rows[i].word.ambiguous & (simplified | rows[i].person):
                    columns.respellings.append(Respelling(i, simplified, rows[i].person != 0))
            out.sentence_start[start] = sentences or start == 0
            start = end
        return 0


cdef class LazyWords:
    """The words as strings, of which the rules for quotations read only a few."""

    cdef list orths
    cdef object strings

    def __cinit__(self, orths, strings):
        self.orths, self.strings = orths, strings

    def __len__(self):
        return len(self.orths)

    def __getitem__(self, Py_ssize_t i):
        return self.strings[self.orths[i]]
