"""The averaged structured perceptron, over the same lattice and features as tokenizing.

Labels may be partial: the gold path is the best one that they allow. The search for the
rival path adds a margin for each error, so that near misses are corrected too.
"""

from libc.stdint cimport *
from libc.string cimport memcpy, memset

from ..._entities.labels cimport position_in
from ..._entities.mentions cimport mark_mentions
from ..._lattice.beam cimport decode
from ..._lattice.boundaries cimport MAX_ROWS, add_total, row_slot, rows_at, sweep_backward
from ..._lattice.document cimport Clause, Document
from ..._lattice.features cimport pair_features, word_features
from ..._lattice.hashing cimport MAX_FEATURES, Features
from ..._lattice.lattice cimport *
from ..._lattice.proposers cimport propose
from ..._lattice.scorer cimport Scorer, linear_score
from ..._lattice.segmenter cimport Segmenter
from ..._lattice.vectors cimport add_rows
from ..._model.arrays cimport checked_data
from ..._model.ids cimport *
from ..._model.view cimport Model
from ..._text.units cimport *
from .average cimport STEP, Average, next_random

import numpy as np

cdef enum Search:
    PLAIN
    GOLD
    RIVAL

cdef enum:
    PERSONS = 1 << CHINESE | 1 << JAPANESE | 1 << FOREIGN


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


cdef class TrainingScorer(Scorer):
    """Drops features at random, and holds a search to the labels or pushes it from them."""

    cdef const int16_t* own_weights  # of a corpus with another word standard, or NULL
    cdef const uint16_t* gold_classes  # for each character
    cdef uint32_t seed, dropout
    cdef int class_margin
    cdef Search search
    cdef bint unreachable, overflowed

    cdef inline bint drops(self, uint32_t index) noexcept nogil:
        return mix(mix(self.seed, index), 0) >> 56 < self.dropout

    cdef int kept_rows(
        self, const Lattice* lattice, int start, int length, int32_t* rows
    ) noexcept nogil:
        cdef int i, kept = 0
        for i in range(rows_at(lattice, start, length, rows)):
            rows[kept] = rows[i]
            kept += not self.drops(rows[i] + 7919u * start)
        return kept

    cdef void score_units(self, Lattice* lattice) noexcept nogil:
        cdef int32_t rows[MAX_ROWS]
        cdef int16_t total[<int>LANES]
        cdef int start, length, count
        for start in range(-1, lattice.length):
            for length in range(2, max(2, <int>lattice.depths[start + PAD]) + 1):
                count = self.kept_rows(lattice, start, length, rows)
                memset(total, 0, sizeof(total))
                add_rows(lattice.model.weights, rows, count, total)
                if self.own_weights:
                    add_rows(self.own_weights, rows, count, total)
                add_total(lattice, start, length, total)

    cdef int32_t weigh(self, const Model* model, const Features* features) noexcept nogil:
        cdef int32_t i, index, score = linear_score(model, features)
        self.overflowed |= features.count == MAX_FEATURES
        for i in range(features.count):
            if not self.drops(features.hashes[i]):
                index = model.hashed_start + (features.hashes[i] & model.hashed_mask)
                score += model.weights[index]
                if self.own_weights:
                    score += self.own_weights[index]
        return score

    cdef void review(self, Lattice* lattice, int first, bint last_resort) noexcept nogil:
        cdef Candidate* word
        cdef int i, allowed, kept = first
        for i in range(first, lattice.count):
            word = &lattice.candidates[i]
            allowed = self.gold_classes[lattice.units[word.start].offset]
            if not allowed >> word.word_class & 1:
                if self.search == RIVAL:
                    word.score += self.class_margin * margins(word.word_class, allowed)
                elif self.search == GOLD:
                    if not last_resort:
                        continue
                    self.unreachable = True
            lattice.candidates[kept] = word[0]
            kept += 1
        lattice.count = kept


cdef inline int margins(int word_class, int allowed) noexcept nogil:
    """A missed person also pays for its wrong cuts, so a false one needs a wider margin; a
    Japanese one the widest, because those surnames are also places."""
    if is_person(word_class) and not allowed & PERSONS:
        return 4 if word_class == JAPANESE else 2
    return 1


cdef class LatticeLearner:
    cdef Segmenter segmenter
    cdef Model model  # the segmenter's, with the language model of one fold
    cdef TrainingScorer scorer
    cdef Document document
    cdef readonly Average shared
    cdef Average own
    cdef const uint8_t* gold_cuts  # for each character
    cdef int margin, threshold
    cdef uint64_t state
    cdef Path gold, rival
    cdef int32_t plain_scores[WINDOW + 3 * PAD][<int>POSITIONS]
    cdef int32_t changes[WINDOW + 3 * PAD][<int>POSITIONS]

    def __cinit__(
        self, Segmenter segmenter, int margin, int class_margin, double dropout, int threshold,
        uint64_t seed,
    ):
        weights = segmenter.arrays["weights"]
        self.segmenter = segmenter
        self.scorer = TrainingScorer()
        self.scorer.class_margin, self.scorer.dropout = class_margin, int(dropout * 256)
        self.document = Document(self.scorer)
        self.shared = Average(weights)
        self.own = Average(np.zeros_like(weights))
        self.margin = margin
        self.threshold = threshold
        self.state = seed

    def learn(self, str text, cuts, classes, int fold, bint other_standard, bint use_cache):
        """Learn from one document, and count the clauses that were wrong.

        For each character, `cuts` gives the Cut before it, and `classes` a bit for each
        class that a word starting there may have.
        """
        if not 0 <= fold < self.segmenter.folds:
            raise ValueError(f"there is no fold {fold}")
        cdef TrainingScorer scorer = self.scorer
        cdef Document document = self.document
        cdef Lattice* lattice = document.lattice
        cdef Clause clause
        cdef int errors = 0, start = 0, japan_until = 0
        self.gold_cuts = <uint8_t*>checked_data(cuts, "cuts", "u1", (len(text),))
        scorer.gold_classes = <uint16_t*>checked_data(classes, "classes", "u2", (len(text),))
        self.model = self.segmenter.model
        self.model.sums = NULL  # the weights are not final, so no short cut may be taken
        self.model.unigrams += <size_t>fold * (self.model.classes + self.model.nodes)
        self.model.bigrams += <size_t>fold * self.segmenter.bigram_index.count
        document.read(&self.model, text, None)
        self.state = next_random(self.state)
        scorer.own_weights = self.own.weights if other_standard else NULL
        scorer.seed, scorer.search = self.state >> 32, PLAIN
        lattice.beam, lattice.threshold = 20, self.threshold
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
        if scorer.overflowed:
            raise OverflowError("A candidate has too many features. Raise MAX_FEATURES.")
        return errors

    cdef bint learn_clause(self, Lattice* lattice) noexcept nogil:
        cdef size_t size = (lattice.length + 3 * PAD) * sizeof(lattice.position_scores[0])
        cdef int i
        memset(self.changes, 0, size)
        memcpy(self.plain_scores, lattice.position_scores, size)
        self.add_margins(lattice)
        self.search(lattice, &self.rival, -1)
        memcpy(lattice.position_scores, self.plain_scores, size)
        for i in range(1, lattice.length):
            if lattice.units[i].cut == FREE:
                lattice.units[i].cut = self.gold_cuts[lattice.units[i].offset]
        self.search(lattice, &self.gold, 1)
        cdef bint wrong = False
        if not self.scorer.unreachable:
            wrong = self.update_words(lattice, &self.gold, &self.rival, 1)
            self.update_words(lattice, &self.rival, &self.gold, -1)
        self.update_rows(lattice)
        self.shared.time += 1
        return wrong

    cdef void add_margins(self, Lattice* lattice) noexcept nogil:
        cdef int i, cut
        for i in range(1, lattice.length):
            cut = self.gold_cuts[lattice.units[i].offset]
            if cut == MUST:
                lattice.position_scores[i + PAD][<int>MIDDLE] += self.margin
                lattice.position_scores[i + PAD][<int>END] += self.margin
            elif cut == NEVER:
                lattice.position_scores[i + PAD][<int>BEGIN] += self.margin
                lattice.position_scores[i + PAD][<int>SINGLE] += self.margin

    cdef void search(self, Lattice* lattice, Path* path, int sign) noexcept nogil:
        """Find the gold path (sign 1) or its rival (sign -1).

        The position scores also learn to be right on their own, because pruning relies on them.
        """
        cdef int i, start = 0
        cdef bint inside = False
        self.scorer.search = GOLD if sign > 0 else RIVAL
        self.scorer.unreachable = False
        sweep_backward(lattice)
        for i in range(lattice.length):
            inside = lattice.closing_gains[i][inside] < 0
            if not inside:
                self.count_positions(start, i + 1, sign)
                start = i + 1
        propose(lattice, self.scorer)
        decode(lattice, self.scorer)
        copy_path(lattice, path)

    cdef void count_positions(self, int start, int end, int sign) noexcept nogil:
        cdef int i
        for i in range(start, end):
            self.changes[i + PAD][position_in(start, end, i)] += sign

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
                self.count_positions(word.start, word.end, sign)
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
        if own and self.scorer.own_weights:
            self.own.add(index, change)

    cdef void update(
        self, const Lattice* lattice, const Features* features, int sign, bint own
    ) noexcept nogil:
        cdef const Model* model = lattice.model
        cdef int i
        for i in range(features.count):
            if not self.scorer.drops(features.hashes[i]):
                self.add(
                    model.hashed_start + (features.hashes[i] & model.hashed_mask), sign * STEP, own
                )
        for i in range(LINEAR_WEIGHTS):
            self.shared.add(
                model.linear_start + i, sign * (STEP * features.linear[i] // (2 * UNIT_WEIGHT))
            )

    cdef void update_rows(self, const Lattice* lattice) noexcept nogil:
        cdef int32_t rows[MAX_ROWS]
        cdef int start, length, count, i, position, row, change, slot, lane
        for start in range(-1, lattice.length):
            for length in range(2, max(2, <int>lattice.depths[start + PAD]) + 1):
                count = -1
                for i in range(start - (length == 2), start + length + (length == 2)):
                    slot = row_slot(start, length, i)
                    for position in range(POSITIONS):
                        change = self.changes[i + PAD][position]
                        if not change:
                            continue
                        if count < 0:
                            count = self.scorer.kept_rows(lattice, start, length, rows)
                        lane = POSITIONS * slot + position
                        for row in range(count):
                            self.add(<size_t>rows[row] * LANES + lane, change * STEP, True)
