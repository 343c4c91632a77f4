"""Stack decoding of the joint model, guided by a trie of English words."""

cimport cython
from libc.math cimport INFINITY, sqrt
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from .._lattice.vectors cimport prefetch
from .._model.arrays cimport checked_data, data_of
from .key_index cimport MISSING, find_key, index_keys
from .letter_trie cimport *
from .stacks cimport Hypothesis, Option, Stack, advance
from .unit_tree cimport BOUNDARY, Gram, check_tree, ending_score

import numpy as np

from .packing import unpack_sorted

cdef enum:
    MAX_PROJECTION_WIDTH = 16

GRAM_DTYPE = np.dtype([("unit", "i4"), ("score", "f4"), ("backoff", "f4"), ("followers", "i4")])


cdef uint8_t* byte_data(arrays, str name, Py_ssize_t size) except? NULL:
    return <uint8_t*>checked_data(arrays[name], name, "u1", (size,))


@cython.final
cdef class WordList:
    """English words by number, with their frequencies and bigrams."""

    def __cinit__(self, arrays):
        cdef Py_ssize_t word, count = len(arrays["shared"]), size = len(arrays["suffixes"])
        cdef FrontCoded coded = FrontCoded(
            byte_data(arrays, "shared", count), count, byte_data(arrays, "suffixes", size), size
        )
        length_array = np.empty(count, np.uint8)
        cdef uint8_t* lengths = <uint8_t*>data_of(length_array)
        nodes = np.empty(measure_words(coded, lengths) * sizeof(Node), np.uint8)
        fill_trie(coded, lengths, <Node*>data_of(nodes))
        self.nodes, self.count = <Node*>data_of(nodes), count

        cdef uint8_t* word_zipf = byte_data(arrays, "word_zipf", count)
        cdef uint8_t* name_zipf = byte_data(arrays, "name_zipf", count)
        cdef uint8_t* languages = byte_data(arrays, "languages", count)
        trait_array = np.empty(count * sizeof(Traits), np.uint8)
        cdef Traits* traits = <Traits*>data_of(trait_array)
        for word in range(count):
            traits[word] = Traits(word_zipf[word], name_zipf[word], languages[word], lengths[word])
        self.traits = traits

        bigrams = unpack_sorted(arrays["bigrams"])
        self.associations = byte_data(arrays, "associations", len(bigrams))
        index = index_keys(&self.bigrams, bigrams)
        self.memory = [nodes, trait_array, index, arrays["associations"]]

    def find(self, str spelling not None):
        """The number of the word, or NO_WORD."""
        cdef int node = ROOT
        cdef Py_UCS4 letter
        for letter in spelling:
            if not letter_code(letter):
                return NO_WORD
            node = descend(self.nodes, node, letter_code(letter))
        return NO_WORD if node == NO_NODE else self.nodes[node].word

    def features(self, int word):
        """Whether the word is listed, how frequent, how widespread and how long."""
        cdef double[<int>WORD_FEATURES] features
        if not 0 <= word < self.count:
            return [0.0] * WORD_FEATURES
        self.describe(word, features)
        return [features[i] for i in range(WORD_FEATURES)]

    cdef void describe(self, int word, double* features) noexcept:
        cdef Traits traits = self.traits[word]
        features[0] = 1
        features[1] = 0.1 * traits.word_zipf
        features[2] = traits.word_zipf > 0
        features[3] = 0.1 * traits.name_zipf
        features[4] = traits.name_zipf > 0
        features[5] = 0.1 * min(traits.word_zipf, traits.name_zipf)
        features[6] = sqrt(traits.languages)
        features[7] = traits.length

    cpdef double association(self, int first, int second) noexcept:
        """log P(second | first) / P(second) for listed bigrams, and 0 for the rest."""
        if first == NO_WORD or second == NO_WORD:
            return 0
        cdef int bigram = find_key(&self.bigrams, <uint64_t>first * self.count + second)
        return 0 if bigram == MISSING else 0.5 * self.associations[bigram]


@cython.final
cdef class Symbol:
    """A character or syllable, and the units from `first` on that can read it."""

    def __cinit__(self, int first, list emissions not None, gram_array, float unigram):
        cdef Py_ssize_t i, count = len(emissions), size = len(gram_array)
        cdef Gram* grams = gram_data(gram_array)
        if not 0 <= first <= size - count:
            raise ValueError("a sound has units that do not exist")
        self.memory = bytearray(count * sizeof(Option))
        cdef Option* options = <Option*>data_of(self.memory)
        cdef float emission, ceiling = -INFINITY
        for i in reversed(range(count)):
            emission = emissions[i]
            ceiling = max(ceiling, grams[first + i].score + emission)
            options[i] = Option(emission, ceiling)
        self.reading = Reading(first, first + count, options, unigram)

    @property
    def unigram(self):
        """log P(symbol) inside a transliteration, whatever it spells."""
        return self.reading.unigram


cdef Gram* gram_data(array) except? NULL:
    if array.dtype != GRAM_DTYPE or array.ndim != 1:
        raise ValueError("the n-grams have the wrong type")
    return <Gram*>data_of(array)


cdef object pack_letters(list spellings):
    array = np.zeros(len(spellings), np.uint32)
    cdef uint32_t* packed = <uint32_t*>data_of(array)
    cdef Py_ssize_t unit, i
    cdef str letters
    for unit, letters in enumerate(spellings):
        for i in range(len(letters)):
            if i == MAX_PACKED_LETTERS or not letter_code(<Py_UCS4>letters[i]):
                raise ValueError("a unit is misspelt")
            packed[unit] |= letter_code(<Py_UCS4>letters[i]) << LETTER_BITS * i
    return array


@cython.final
cdef class StackDecoder:
    """It holds no state of a search, so threads can share it."""

    def __cinit__(self, model, WordList words not None):
        letters = pack_letters(model.letters)
        self.words, self.symbol_of, self.units = words, model.symbol, len(letters)
        self.memory = [model.grams, letters]
        self.tables = Tables(gram_data(model.grams), <uint32_t*>data_of(letters), words.nodes)
        self.opening = check_tree(self.tables.grams, len(model.grams), self.units)
        for i in range(WORD_FEATURES):
            self.word_weights[i] = model.english_weights[i]

    cdef list read(self, symbols):
        cdef list read = [self.symbol_of(symbol) for symbol in symbols]
        for symbol in read:
            if (<Symbol?>symbol).reading.last > self.units:
                raise ValueError("a symbol belongs to another model")
        return read

    def search(self, symbols, int width, bint listed):
        """The score and units of each reading of all the symbols, best first.

        With `listed`, only those that spell a listed word.
        """
        cdef list read = self.read(symbols)
        cdef Py_ssize_t i, step, length = len(read)
        if width < 1:
            raise ValueError("a stack must have room for a hypothesis")
        memory = np.empty((length + 1, width * sizeof(Hypothesis)), np.uint8)
        cdef Hypothesis* stacks = <Hypothesis*>data_of(memory)
        stacks[0] = Hypothesis(0, ROOT, BOUNDARY, self.opening, 0)
        cdef Stack stack = Stack(stacks, 1, width, INFINITY, -INFINITY, listed)
        for step in range(length):
            advance(
                &self.tables, &stack, &(<Symbol>read[step]).reading, stack.best + width, -INFINITY
            )
        found = []
        cdef Hypothesis last
        for i in range(stack.count):
            last = stack.best[i]
            if listed and self.tables.nodes[last.node].word == NO_WORD:
                continue
            score = last.score + ending_score(self.tables.grams, last.bigram, last.unit)
            path = [0] * length
            for step in reversed(range(length)):
                path[step] = last.unit
                last = stacks[step * width + last.parent]
            found.append((score, path))
        return found

    def project(self, symbols, int max_length):
        """The (word, fit) of each (start, end) that can spell a listed word."""
        cdef list read = self.read(symbols)
        cdef int i, start, count = len(read)
        memory = bytearray(count * sizeof(Projection))
        cdef Projection* found = <Projection*>data_of(memory)
        cdef Pruning widest = Pruning(MAX_PROJECTION_WIDTH, INFINITY, -INFINITY)
        projections = {}
        for start in range(count):
            self.project_from(read, start, min(max_length, count - start), widest, found)
            for i in range(min(max_length, count - start)):
                if found[i].word != NO_WORD:
                    projections[start, start + i + 1] = found[i].word, found[i].fit
        return projections

    cdef int project_from(
        self, list read, int start, int length, Pruning pruning, Projection* found
    ) except -1:
        """Back-transliterates the `length` stretches that begin at `start`, in one pass."""
        cdef Hypothesis[2][<int>MAX_PROJECTION_WIDTH] rooms
        rooms[1][0] = Hypothesis(0, ROOT, BOUNDARY, self.opening, 0)
        cdef int i, step, word, width = min(pruning.width, <int>MAX_PROJECTION_WIDTH)
        cdef Stack stack = Stack(&rooms[1][0], 1, width, pruning.margin, -INFINITY, True)
        cdef const Reading* reading
        cdef Hypothesis last
        cdef float fit, prior, unigrams = 0
        for step in range(length):
            reading = &(<Symbol>read[start + step]).reading
            unigrams += reading.unigram
            advance(&self.tables, &stack, reading, rooms[step % 2], unigrams + pruning.least_fit)
            found[step] = Projection(NO_WORD, -INFINITY, 0)
            for i in range(stack.count):
                prefetch(&self.words.traits[max(self.tables.nodes[stack.best[i].node].word, 0)])
            for i in range(stack.count):
                last = stack.best[i]
                word = self.tables.nodes[last.node].word
                if word == NO_WORD:
                    continue
                fit = last.score + ending_score(self.tables.grams, last.bigram, last.unit)
                fit -= unigrams
                prior = self.prior(word)
                if fit + prior > found[step].fit + found[step].prior:
                    found[step] = Projection(word, fit, prior)
        return 0

    cdef double prior(self, int word) noexcept:
        cdef double[<int>WORD_FEATURES] features
        cdef double total = 0
        cdef int i
        self.words.describe(word, features)
        for i in range(WORD_FEATURES):
            total += self.word_weights[i] * features[i]
        return total
