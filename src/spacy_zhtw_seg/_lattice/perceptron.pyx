"""The averaged structured perceptron, over the same lattice and features as tokenizing.

Labels may be partial: the gold path is the best one that they allow. The search for the
rival path adds a margin for each error, so that near misses are corrected too.
"""

from libc.string cimport memcpy, memset

from .average cimport STEP, Average, next_random
from .beam cimport decode
from .boundaries cimport MAX_ROWS, row_slot, rows_at, sweep
from .document cimport Clause, Document
from .features cimport Features, pair_features, word_features
from .mentions cimport mark_mentions
from .proposers cimport propose
from .schema cimport *
from .segmenter cimport Segmenter

import numpy as np


cdef struct Path:
    int length
    Candidate words[<int>WINDOW]


cdef void copy_path(const Lattice* lattice, Path* path) noexcept nogil:
    cdef int i
    path.length = lattice.path_length
    for i in range(path.length):
        path.words[i] = lattice.candidates[lattice.path[i]]


cdef inline bint same_word(const Candidate* a, const Candidate* b) noexcept nogil:
    return a.start == b.start and a.end == b.end and a.word_class == b.word_class


cdef class LatticeLearner:
    cdef Segmenter segmenter
    cdef Document document
    cdef readonly Average shared
    cdef Average own
    cdef bint other_standard
    cdef int margin, class_margin, dropout, threshold
    cdef uint64_t state
    cdef Path gold, rival
    cdef int32_t plain_tags[WINDOW + 3 * PAD][4]
    cdef int32_t changes[WINDOW + 3 * PAD][4]

    def __cinit__(
        self, Segmenter segmenter, int margin, int class_margin, double dropout, int threshold,
        uint64_t seed,
    ):
        weights = segmenter.arrays["weights"]
        self.segmenter = segmenter
        self.document = Document()
        self.shared = Average(weights)
        self.own = Average(np.zeros_like(weights))
        self.margin, self.class_margin = margin, class_margin
        self.dropout = int(dropout * 256)
        self.threshold = threshold
        self.state = seed

    def learn(
        self, str text, const uint8_t[::1] cuts, const uint16_t[::1] classes, int fold,
        bint other_standard, bint use_cache,
    ):
        """Learn from one document, and count the clauses that were wrong.

        For each character, `cuts` gives the Cut before it, and `classes` a bit for each
        class that a word starting there may have.
        """
        if not len(text) == len(cuts) == len(classes) or not 0 <= fold < self.segmenter.folds:
            raise ValueError("the labels do not fit the text")
        cdef Document document = self.document
        cdef Lattice* lattice = document.lattice
        cdef Clause clause
        cdef int i, errors = 0, start = 0, japan_until = 0
        document.read(&self.segmenter.model, text, None)
        self.state = next_random(self.state)
        self.other_standard = other_standard
        lattice.own_weights = &self.own.weights[0] if other_standard else NULL
        lattice.seed, lattice.dropout, lattice.fold = self.state >> 32, self.dropout, fold
        lattice.beam, lattice.threshold = 20, self.threshold
        lattice.gold_only, lattice.class_margin = False, 0
        for i in range(document.unit_count):
            document.units[i].gold_cut = cuts[document.units[i].offset]
            document.units[i].gold_classes = classes[document.units[i].offset]
        with nogil:
            if use_cache:
                document.segment()
                mark_mentions(
                    document.units, document.unit_count, document.tokens, document.token_count
                )
            while start < document.unit_count:
                clause = Clause(start, document.clause_end(start), 0, start < japan_until)
                document.load(&clause)
                if lattice.names_japan:
                    japan_until = clause.end + JAPAN_REACH
                errors += self.learn_clause(lattice)
                start = clause.end
        return errors

    cdef bint learn_clause(self, Lattice* lattice) noexcept nogil:
        cdef size_t size = (lattice.length + 3 * PAD) * sizeof(lattice.tags[0])
        cdef int i
        memset(self.changes, 0, size)
        memcpy(self.plain_tags, lattice.tags, size)
        self.add_margins(lattice)
        self.search(lattice, &self.rival, -1)
        memcpy(lattice.tags, self.plain_tags, size)
        for i in range(1, lattice.length):
            if lattice.units[i].cut == FREE:
                lattice.units[i].cut = lattice.units[i].gold_cut
        self.search(lattice, &self.gold, 1)
        cdef bint wrong = False
        if not lattice.unreachable:
            wrong = self.update_words(lattice, &self.gold, &self.rival, 1)
            self.update_words(lattice, &self.rival, &self.gold, -1)
        self.update_rows(lattice)
        self.shared.time += 1
        return wrong

    cdef void add_margins(self, Lattice* lattice) noexcept nogil:
        cdef int i, cut
        for i in range(1, lattice.length):
            cut = lattice.units[i].gold_cut
            if cut == MUST:
                lattice.tags[i + PAD][<int>MIDDLE] += self.margin
                lattice.tags[i + PAD][<int>END] += self.margin
            elif cut == NEVER:
                lattice.tags[i + PAD][<int>BEGIN] += self.margin
                lattice.tags[i + PAD][<int>SINGLE] += self.margin

    cdef void search(self, Lattice* lattice, Path* path, int sign) noexcept nogil:
        """Find the gold path (sign 1) or its rival (sign -1).

        The tag scores also learn to be right on their own, because pruning relies on them.
        """
        cdef int i, best, closing, start = 0
        cdef bint inside = False
        lattice.gold_only = sign > 0
        lattice.class_margin = 0 if sign > 0 else self.class_margin
        lattice.unreachable = False
        sweep(lattice)
        for i in range(lattice.length):
            best = lattice.backward_inside[i] if inside else lattice.backward[i]
            closing = END if inside else SINGLE
            inside = best != lattice.tags[i + PAD][closing] + lattice.backward[i + 1]
            if not inside:
                self.count_tags(start, i + 1, sign)
                start = i + 1
        propose(lattice)
        decode(lattice)
        copy_path(lattice, path)

    cdef void count_tags(self, int start, int end, int sign) noexcept nogil:
        cdef int i, tag
        for i in range(start, end):
            if i == start:
                tag = SINGLE if end == start + 1 else BEGIN
            else:
                tag = END if i == end - 1 else MIDDLE
            self.changes[i + PAD][tag] += sign

    cdef bint update_words(
        self, Lattice* lattice, Path* path, Path* other, int sign
    ) noexcept nogil:
        """Move the weights of what `path` has and `other` lacks."""
        cdef Features features
        cdef const Candidate* word
        cdef int i, j = 0
        cdef bint shared, shared_before = True, differs = False
        for i in range(path.length):
            word = &path.words[i]
            while other.words[j].end < word.end:
                j += 1
            shared = same_word(word, &other.words[j])
            if not shared:
                differs = True
                self.count_tags(word.start, word.end, sign)
                word_features(lattice, word, &features)
                # Standards differ on words, not on who is a person.
                self.update(lattice, &features, sign, not is_person(word.word_class))
            if not (shared and shared_before):
                pair_features(lattice, word[-1].symbol if i else <int>START, word, &features)
                self.update(lattice, &features, sign, True)
            shared_before = shared
        return differs

    cdef inline void add(self, size_t index, int change, bint own) noexcept nogil:
        self.shared.add(index, change)
        if own and self.other_standard:
            self.own.add(index, change)

    cdef void update(
        self, const Lattice* lattice, const Features* features, int sign, bint own
    ) noexcept nogil:
        cdef const Model* model = lattice.model
        cdef int i
        for i in range(features.count):
            if not dropped(lattice, features.hashes[i]):
                self.add(
                    model.hashed_start + (features.hashes[i] & model.hashed_mask), sign * STEP, own
                )
        for i in range(LINEAR_WEIGHTS):
            self.shared.add(
                model.linear_start + i, sign * (STEP * features.linear[i] // (2 * UNIT_WEIGHT))
            )

    cdef void update_rows(self, const Lattice* lattice) noexcept nogil:
        cdef int32_t rows[MAX_ROWS]
        cdef int start, length, count, i, tag, row, change, slot
        for start in range(-1, lattice.length):
            for length in range(2, max(2, <int>lattice.depths[start + PAD]) + 1):
                count = -1
                for i in range(start - (length == 2), start + length + (length == 2)):
                    slot = row_slot(start, length, i)
                    for tag in range(4):
                        change = self.changes[i + PAD][tag]
                        if not change:
                            continue
                        if count < 0:
                            count = rows_at(lattice, start, length, rows)
                        for row in range(count):
                            self.add(
                                <size_t>rows[row] * LANES + 4 * slot + tag, change * STEP, True
                            )
