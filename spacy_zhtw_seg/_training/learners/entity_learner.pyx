"""The averaged perceptron for the chain of organisations and places."""

from libc.stdint cimport *
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy

from ..._entities.chain cimport Sketch, begin_path, describe, step, token_features, trace
from ..._entities.labels cimport LABELS
from ..._lattice.document cimport Document
from ..._lattice.hashing cimport Features
from ..._lattice.lattice cimport LOWEST, PAD, Token
from ..._lattice.segmenter cimport Segmenter
from ..._model.arrays cimport checked_data, data_of
from ..._model.ids cimport LANES
from .average cimport STEP, Average, next_random

import numpy as np


cdef class EntityLearner:
    cdef Segmenter segmenter
    cdef readonly Average shared
    cdef int margin, miss_margin, dropout
    #: For each string that no keyword follows: how often it is outside a name, and inside.
    cdef readonly object word_counts
    cdef int32_t* counts
    cdef uint64_t state

    def __cinit__(
        self, Segmenter segmenter, int margin, int miss_margin, double dropout, uint64_t seed
    ):
        self.segmenter = segmenter
        self.shared = Average(segmenter.arrays["entity_weights"])
        self.word_counts = np.zeros((segmenter.trie.count, 2), np.int32)
        self.counts = <int32_t*>data_of(self.word_counts)
        self.margin, self.miss_margin = margin, miss_margin
        self.dropout = int(dropout * 256)
        self.state = seed

    def learn(self, str text, labels):
        """`labels` has, for each word that the segmenter finds, a bit for each right label."""
        cdef Document document = self.segmenter.run(text, None, 20, False)
        cdef int i, node, count = document.token_count
        cdef const uint16_t* allowed = <uint16_t*>checked_data(labels, "labels", "u2", (count,))
        cdef Features* features = <Features*>malloc(
            (count + 2 * PAD) * (sizeof(Features) + sizeof(Sketch) + LABELS)
        )
        if features == NULL:
            raise MemoryError()
        cdef Sketch* sketches = <Sketch*>(features + count) + PAD
        cdef uint8_t* back = <uint8_t*>(sketches + count + PAD)
        describe(&self.segmenter.model, document.units, document.tokens, count, sketches)
        for i in range(count):
            token_features(document.units, &document.tokens[i], &sketches[i], &features[i])
            self.drop(&features[i])
            node = document.tokens[i].node
            if node >= 0 and not sketches[i].keyword.distance and not sketches[i].listed:
                self.counts[2 * node + (not allowed[i] & 1)] += 1
        memcpy(document.draft, document.tokens, count * sizeof(Token))
        self.search(features, allowed, True, back, document.tokens, count)
        self.search(features, allowed, False, back, document.draft, count)
        errors = self.update(features, document.tokens, document.draft, count)
        free(features)
        self.segmenter.release(document)
        return errors

    cdef void drop(self, Features* features) noexcept:
        cdef int i, kept = 0
        for i in range(features.count):
            self.state = next_random(self.state)
            features.hashes[kept] = features.hashes[i]
            kept += <int>(self.state >> 56) >= self.dropout
        features.count = kept

    cdef void search(
        self, const Features* features, const uint16_t* allowed, bint gold, uint8_t* back,
        Token* tokens, int count,
    ) noexcept:
        cdef int totals[<int>LABELS]
        cdef int extra[<int>LABELS]
        cdef int i, label
        begin_path(totals)
        for i in range(count):
            for label in range(LABELS):
                if allowed[i] >> label & 1:
                    extra[label] = 0
                elif gold:
                    extra[label] = LOWEST // 4
                else:
                    extra[label] = self.margin if label else self.miss_margin
            step(&self.segmenter.chain, &features[i], extra, totals, back + <size_t>i * LABELS)
        trace(totals, back, tokens, count)

    cdef int update(
        self, const Features* features, const Token* gold, const Token* rival, int count
    ) noexcept:
        cdef int i, j, errors = 0
        cdef size_t row
        for i in range(count):
            self.shared.add((gold[i - 1].entity if i else 0) * LANES + gold[i].entity, STEP)
            self.shared.add((rival[i - 1].entity if i else 0) * LANES + rival[i].entity, -STEP)
            if gold[i].entity != rival[i].entity:
                errors += 1
                for j in range(features[i].count):
                    row = (LABELS + (features[i].hashes[j] & self.segmenter.chain.mask)) * LANES
                    self.shared.add(row + gold[i].entity, STEP)
                    self.shared.add(row + rival[i].entity, -STEP)
        self.shared.time += 1
        return errors
