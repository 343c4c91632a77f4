"""Katakana compound splitting with the three systems of Hagiwara and Sekine (2013)."""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.unicode cimport PyUnicode_AsUCS4Copy
from libc.math cimport INFINITY
from libc.stdint cimport uint8_t, uint64_t

from .._model.arrays cimport checked_data, data_of
from .katakana_features cimport *
from .key_index cimport MISSING, KeyIndex, find_key, index_keys
from .letter_trie cimport NO_WORD
from .stack_decoder cimport Projection, Pruning, StackDecoder, WordList
from .viterbi cimport NO_SPAN, Graph, Link, Span, best_last_span, rule_out

import numpy as np

from .packing import unpack_sorted

#: The names of `System`, in its order.
SYSTEMS = ("baseline", "lm_s", "lm_p")

cdef enum:
    MAX_WORD_SYLLABLES = 14

cdef uint64_t NO_KEY = 1ULL << KEY_BITS
# Projection is the costly part. It is tried only on the splits that +LM-S scores within this of
# its best, and in a narrow beam. Neither costs accuracy on the development split.
cdef double SLACK = 40
cdef Pruning PRUNING = Pruning(width=16, margin=8, least_fit=-16)


def word_key(str word not None):
    """What stands for a word in the lexicon."""
    cdef Py_UCS4* text = PyUnicode_AsUCS4Copy(word)
    cdef uint64_t key = text_key(text, 0, len(word))
    PyMem_Free(text)
    return key


@cython.internal
cdef class Lattice:
    """The memory of a graph, and the search of it."""

    cdef Graph graph

    cdef int reserve(self, size_t length, size_t spans, size_t links) except -1:
        self.graph.best_at = <int*>allocate((length + 1) * sizeof(int))
        self.graph.rest_from = <double*>allocate((length + 1) * sizeof(double))
        self.graph.spans = <Span*>allocate(spans * sizeof(Span))
        self.graph.links = <Link*>allocate(links * sizeof(Link))
        return 0

    cdef list best_path(self):
        path = []
        cdef int span = best_last_span(&self.graph) if self.graph.span_count else NO_SPAN
        while span != NO_SPAN:
            path.append(span)
            span = self.graph.spans[span].previous
        path.reverse()
        return path

    def __dealloc__(self):
        PyMem_Free(self.graph.best_at)
        PyMem_Free(self.graph.rest_from)
        PyMem_Free(self.graph.spans)
        PyMem_Free(self.graph.links)


cdef void* allocate(size_t size) except NULL:
    cdef void* memory = PyMem_Malloc(size)
    if memory == NULL:
        raise MemoryError
    return memory


def best_path(list spans not None, list links not None, list scores not None):
    """The spans of the Viterbi path. `scores` has those of the spans, then of the links."""
    cdef int row, start, end, first, second, reached = 0, count = len(spans)
    if len(scores) != count + len(links):
        raise ValueError("every span and link needs a score")
    cdef Lattice lattice = Lattice()
    lattice.reserve(count, count, len(links))
    cdef Graph* graph = &lattice.graph
    for row in range(count):
        start, end = spans[row]
        if not (0 <= start < end and reached <= end <= reached + 1):
            raise ValueError("spans must be in order of their ends, and leave no gap")
        graph.spans[row] = Span(start, end, scores[row], 0, NO_SPAN)
        reached = end
    graph.span_count = count
    for second, first, row in sorted([(b, a, count + i) for i, (a, b) in enumerate(links)]):
        if not 0 <= first < second < count:
            raise ValueError("a link must lead from one span to a later one")
        graph.links[graph.link_count] = Link(first, second, scores[row])
        graph.link_count += 1
    return lattice.best_path()


@cython.final
@cython.internal
cdef class Run(Lattice):
    """Syllables, a span for each word that they could hold, and the spans' English words."""

    cdef list syllables
    cdef int length
    cdef Py_UCS4* text
    cdef int* offsets  # of each position in the text
    cdef int* ending_at  # the first span that ends at each position
    cdef WordList english
    cdef Projection* projections  # set by `project`

    def __cinit__(self, list syllables not None):
        cdef int start, end
        cdef size_t spans = len(syllables) * MAX_WORD_SYLLABLES
        self.syllables, self.length = syllables.copy(), len(syllables)
        self.reserve(self.length, spans, spans * MAX_WORD_SYLLABLES)
        self.text = PyUnicode_AsUCS4Copy("".join(self.syllables))
        self.offsets = <int*>allocate((self.length + 1) * sizeof(int))
        self.ending_at = <int*>allocate((self.length + 1) * sizeof(int))
        self.offsets[0] = 0
        for end in range(1, self.length + 1):
            self.offsets[end] = self.offsets[end - 1] + len(<str?>self.syllables[end - 1])
            self.ending_at[end] = self.graph.span_count
            for start in range(max(0, end - MAX_WORD_SYLLABLES), end):
                self.graph.spans[self.graph.span_count] = Span(start, end, 0, 0, NO_SPAN)
                self.graph.span_count += 1

    cdef int project(self, StackDecoder decoder) except -1:
        """Projects the spans that are not ruled out."""
        cdef list read = decoder.read(self.syllables)
        cdef const Span* span
        cdef int i
        self.english = decoder.words
        self.projections = <Projection*>allocate(
            self.length * sizeof(Projection) * MAX_WORD_SYLLABLES
        )
        # The longest span from a start comes first, and its search finds the shorter ones too.
        cdef bytearray done = bytearray(self.length)
        for i in reversed(range(self.graph.span_count)):
            span = &self.graph.spans[i]
            if span.score != -INFINITY and not done[span.start]:
                done[span.start] = True
                found = self.projected_from(span.start)
                decoder.project_from(read, span.start, span.end - span.start, PRUNING, found)
        return 0

    cdef Projection* projected_from(self, size_t start) noexcept:
        return &self.projections[start * MAX_WORD_SYLLABLES]

    cdef const Projection* projection(self, const Span* span) noexcept:
        """NULL unless the span spells an English word."""
        if self.projections == NULL or span.score == -INFINITY:
            return NULL
        cdef Projection* found = &self.projected_from(span.start)[span.end - span.start - 1]
        return NULL if found.word == NO_WORD else found

    def __dealloc__(self):
        PyMem_Free(self.text)
        PyMem_Free(self.offsets)
        PyMem_Free(self.ending_at)
        PyMem_Free(self.projections)


@cython.final
cdef class KatakanaSplitter:
    """Takes its decoder as a function, so that English loads only if it is needed."""

    cdef KeyIndex words, features
    cdef const uint8_t* dictionaries
    cdef const uint8_t* zipf
    cdef const float* weights
    cdef object decoder
    cdef list memory

    def __cinit__(self, arrays, decoder):
        words, features = unpack_sorted(arrays["words"]), unpack_sorted(arrays["features"])
        dictionaries, zipf = arrays["dictionaries"], arrays["zipf"]
        weights = arrays["weights"].astype(np.float32)
        if not np.isfinite(weights).all():
            raise ValueError("a weight is not a number")
        self.dictionaries = <uint8_t*>checked_data(dictionaries, "dictionaries", "u1", words.shape)
        self.zipf = <uint8_t*>checked_data(zipf, "zipf", "u1", words.shape)
        self.weights = <float*>checked_data(weights, "weights", "f4", features.shape)
        indexes = index_keys(&self.words, words), index_keys(&self.features, features)
        self.memory = [dictionaries, zipf, weights, indexes]
        self.decoder = decoder

    def split(self, list syllables not None, str system):
        """The index after the last syllable of each word."""
        cdef System chosen = SYSTEMS.index(system)
        cdef Run run = Run(syllables)
        self.score_spans(run, SOURCE_LM if chosen == PROJECTED_LM else chosen, NO_KEY, None)
        if chosen == PROJECTED_LM and run.length and rule_out(&run.graph, SLACK):
            run.project(<StackDecoder?>self.decoder())
            self.score_spans(run, chosen, NO_KEY, None)
            self.add_links(run, None)
        return [run.graph.spans[<int>span].end for span in run.best_path()]

    def graph(self, list syllables not None, str system, str unlisted=""):
        """All spans, the links, and the features of the spans and then of the links.

        Training names a word as `unlisted` to learn about words that no dictionary has.
        """
        cdef System chosen = SYSTEMS.index(system)
        cdef Run run = Run(syllables)
        rows = []
        if chosen == PROJECTED_LM:
            run.project(<StackDecoder?>self.decoder())
        self.score_spans(run, chosen, word_key(unlisted), rows)
        self.add_links(run, rows)
        cdef Graph* graph = &run.graph
        spans = [(graph.spans[i].start, graph.spans[i].end) for i in range(graph.span_count)]
        links = [(graph.links[i].first, graph.links[i].second) for i in range(graph.link_count)]
        return spans, links, rows

    cdef int score_spans(self, Run run, System system, uint64_t unlisted, list rows) except -1:
        cdef int i, entry
        cdef uint64_t key
        cdef Span* span
        cdef const Projection* projection
        cdef Stretch word
        cdef Row row
        row.system = system
        for i in range(run.graph.span_count):
            span = &run.graph.spans[i]
            if span.score == -INFINITY:
                continue
            key = text_key(run.text, run.offsets[span.start], run.offsets[span.end])
            word = Stretch(run.text, &run.offsets[span.start], span.end - span.start, key, 0, 0)
            entry = find_key(&self.words, key)
            if entry != MISSING:
                word.dictionaries = 0 if key == unlisted else self.dictionaries[entry]
                word.zipf = self.zipf[entry]
            row.count = 0
            note_japanese(&row, &word)
            projection = run.projection(span)
            if projection:
                note_english(&row, projection, &run.english.traits[projection.word], word.length)
            span.score = self.score(&row, rows)
        return 0

    cdef int add_links(self, Run run, list rows) except -1:
        """Links adjacent spans whose English words make a listed bigram."""
        cdef Graph* graph = &run.graph
        cdef const Projection* left
        cdef const Projection* right
        cdef int first, second, cut
        cdef double association
        cdef Row row
        row.system = PROJECTED_LM
        for second in range(graph.span_count):
            right, cut = run.projection(&graph.spans[second]), graph.spans[second].start
            if right == NULL or cut == 0:
                continue
            for first in range(run.ending_at[cut], run.ending_at[cut + 1]):
                left = run.projection(&graph.spans[first])
                association = run.english.association(left.word, right.word) if left else 0
                if association:
                    row.count = 0
                    note_bigram(&row, association)
                    graph.links[graph.link_count] = Link(first, second, self.score(&row, rows))
                    graph.link_count += 1
        return 0

    cdef double score(self, const Row* row, list rows) except? -1:
        """Training passes `rows`, to be given the features too."""
        cdef int i, feature
        cdef double total = 0
        for i in range(row.count):
            feature = find_key(&self.features, row.keys[i])
            if feature != MISSING:
                total += self.weights[feature] * row.values[i]
        if rows is not None:
            rows.append({row.keys[i]: row.values[i] for i in range(row.count)})
        return total
