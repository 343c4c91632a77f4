"""Trains the span recogniser, as a semi-Markov conditional random field.

Labels may be partial: the likelihood is that of all the choices of spans that they allow. Wrong
choices get a margin, and the steps are those of AdaGrad.
"""

from libc.math cimport INFINITY, exp, fabs, log1p, sqrt
from libc.stdint cimport *
from libc.string cimport memset

from ..._entities.findings cimport *
from ..._entities.labels cimport CHINESE_PERSON, ENTITY_TYPES
from ..._entities.recogniser cimport choose_locally
from ..._entities.span_features cimport span_features
from ..._entities.spans cimport *
from ..._lattice.document cimport Document
from ..._lattice.hashing cimport MAX_FEATURES, Features
from ..._lattice.segmenter cimport Segmenter
from ..._model.arrays cimport checked_data, data_of
from ..._model.ids cimport SPAN_LANES
from ..._text.text cimport Text, view_text
from .average cimport next_random

import numpy as np

cdef enum:
    # Lanes after the types' own hold what all persons share, and what all entities share.
    ANY_PERSON = ENTITY_TYPES
    ANY_ENTITY = ENTITY_TYPES + 1
    EVERY_TYPE = (1 << ENTITY_TYPES) - 1

cdef double NEGLIGIBLE = 0.002
cdef double FIRST_SQUARES = 0.3


cdef struct Row:
    float weights[<int>SPAN_LANES]
    float squares[<int>SPAN_LANES]


cdef struct Trial:
    Features features
    double scores[<int>ENTITY_TYPES]
    double gradient[<int>ENTITY_TYPES]
    int allowed  # a bit for each type


cdef struct Boundary:
    double forward
    double backward
    bint required  # the word after it must be in an entity


cdef inline double log_sum(double a, double b) noexcept nogil:
    if a < b:
        a, b = b, a
    return a if b < a - 30 or b == -INFINITY else a + log1p(exp(b - a))


cdef class SpanLearner:
    """With `in_context` it learns the second pass, on top of the segmenter's first."""

    cdef object table, total
    cdef int snapshots
    cdef Row* shared
    cdef Row* own  # of labels in other conventions, which are thrown away
    cdef uint32_t mask
    cdef bint in_context, other_conventions
    cdef double rate, margin, miss_margin
    cdef int dropout
    cdef uint64_t state

    def __cinit__(
        self, int bits, bint in_context, double rate, int margin, int miss_margin, double dropout,
        uint64_t seed,
    ):
        self.table = np.zeros((2, 1 << bits, 2, <int>SPAN_LANES), np.float32)
        self.total = np.zeros((1 << bits, <int>SPAN_LANES), np.float32)
        self.shared = <Row*>data_of(self.table)
        self.own = self.shared + (1 << bits)
        self.mask, self.in_context, self.rate = (1 << bits) - 1, in_context, rate
        self.margin, self.miss_margin = margin / 100.0, miss_margin / 100.0
        self.dropout, self.state = int(dropout * 256), seed

    def snapshot(self):
        self.total += self.table[0, :, 0]
        self.snapshots += 1

    def weights(self):
        """The mean of the snapshots, in hundredths of a nat, with the shared lanes added in."""
        cdef int types = ENTITY_TYPES
        lanes = self.total / max(1, self.snapshots)
        lanes[:, <int>CHINESE_PERSON : types] += lanes[:, [<int>ANY_PERSON]]
        lanes[:, :types] += lanes[:, [<int>ANY_ENTITY]]
        lanes[:, types:] = 0
        return np.rint(lanes * 100 * (1 - self.dropout / 256.0)).astype(np.int16)

    def learn(self, Segmenter segmenter not None, str text, entities, bint other_conventions):
        """A row of `entities` is a start, an end and a bit for each right type, or 0 if unknown."""
        cdef int count = len(entities)
        cdef const int32_t* rows = <int32_t*>checked_data(entities, "entities", "i4", (count, 3))
        if segmenter.recogniser.model == NULL:
            raise ValueError("the segmenter has no recogniser")
        cdef Document document = segmenter.run(text, None, 20, False, True)
        cdef Text view = view_text(text, &segmenter.model.characters)
        cdef Survey survey
        self.other_conventions = other_conventions
        try:
            if open_survey(
                &survey, &segmenter.recogniser, &view, document.units, document.tokens,
                document.token_count,
            ) < 0:
                raise MemoryError()
            self.learn_survey(&survey, rows, count)
        finally:
            close_survey(&survey)
            segmenter.release(document)

    cdef int learn_survey(self, Survey* survey, const int32_t* entities, int count) except -1:
        trial_memory = np.empty((survey.span_count + 1) * sizeof(Trial), np.uint8)
        boundary_memory = np.zeros((survey.piece_count + 1) * sizeof(Boundary), np.uint8)
        cdef Trial* trials = <Trial*>data_of(trial_memory)
        cdef Boundary* boundaries = <Boundary*>data_of(boundary_memory)
        cdef int i
        if self.in_context:
            self.describe_in_context(survey, trials)
        for i in range(survey.span_count):
            if not self.in_context:
                span_features(survey, &survey.spans[i], &trials[i].features)
                memset(trials[i].scores, 0, sizeof(trials[i].scores))
            if trials[i].features.count == MAX_FEATURES:
                raise OverflowError("A span has too many features. Raise MAX_FEATURES.")
            self.score(&trials[i])
        for i in range(count):
            self.allow(survey, trials, boundaries, entities + 3 * i)
        self.add_expectations(survey, trials, boundaries, True)
        self.add_expectations(survey, trials, boundaries, False)
        for i in range(survey.span_count):
            self.update(&trials[i])
        return 0

    cdef int describe_in_context(self, Survey* survey, Trial* trials) except -1:
        cdef Findings findings
        cdef int i, entity_type
        if choose_locally(survey) < 0:
            raise MemoryError()
        try:
            if open_findings(&findings, survey) < 0:
                raise MemoryError()
            for i in range(survey.span_count):
                trials[i].features.count = 0
                if is_open(&survey.spans[i]):
                    context_features(&findings, survey, &survey.spans[i], &trials[i].features)
                for entity_type in range(ENTITY_TYPES):
                    trials[i].scores[entity_type] = survey.spans[i].scores[entity_type] / 100.0
        finally:
            close_findings(&findings)
        return 0

    cdef void score(self, Trial* trial) noexcept nogil:
        """Drop features at random, and add the weights of the rest."""
        cdef float lanes[<int>SPAN_LANES]
        cdef uint32_t row
        cdef int i, lane, kept = 0
        memset(lanes, 0, sizeof(lanes))
        for i in range(trial.features.count):
            self.state = next_random(self.state)
            if <int>(self.state >> 56) < self.dropout:
                continue
            row = trial.features.hashes[kept] = trial.features.hashes[i] & self.mask
            kept += 1
            for lane in range(SPAN_LANES):
                lanes[lane] += self.shared[row].weights[lane]
            if self.other_conventions:
                for lane in range(SPAN_LANES):
                    lanes[lane] += self.own[row].weights[lane]
        trial.features.count, trial.allowed = kept, 0
        for lane in range(ENTITY_TYPES):
            trial.gradient[lane] = 0
            trial.scores[lane] += lanes[lane] + lanes[<int>ANY_ENTITY]
            if lane >= CHINESE_PERSON:
                trial.scores[lane] += lanes[<int>ANY_PERSON]

    cdef void allow(
        self, const Survey* survey, Trial* trials, Boundary* boundaries, const int32_t* entity
    ) noexcept nogil:
        """Where no span fits a labelled entity, whatever overlaps it teaches nothing."""
        cdef int i, j, start = entity[0], end = entity[1], types = entity[2]
        cdef const Span* span
        for i in range(survey.span_count if types else 0):
            span = &survey.spans[i]
            if start_of(survey, span) == start and end_of(survey, span) == end:
                trials[i].allowed = types
                for j in range(span.start, span.end):
                    boundaries[j].required = True
                return
        for i in range(survey.span_count):
            span = &survey.spans[i]
            if start_of(survey, span) < end and start < end_of(survey, span):
                if not types or (start <= start_of(survey, span) and end_of(survey, span) <= end):
                    trials[i].allowed = EVERY_TYPE

    cdef inline double potential(
        self, const Trial* trial, int entity_type, bint gold
    ) noexcept nogil:
        cdef double score = trial.scores[entity_type]
        if trial.allowed >> entity_type & 1:
            return score if gold or trial.allowed == EVERY_TYPE else score - self.miss_margin
        return -INFINITY if gold else score + self.margin

    cdef void add_expectations(
        self, const Survey* survey, Trial* trials, Boundary* at, bint gold
    ) noexcept nogil:
        """Add to the gradient how likely each span is among the right choices, or take from it how
        likely it is among all."""
        cdef const Span* spans = survey.spans
        cdef int start, entity_type, i = 0, n = survey.piece_count
        cdef double total
        for start in range(n + 1):
            at[start].forward = at[start].backward = -INFINITY
        at[0].forward = at[n].backward = 0
        for start in range(n):
            if not (gold and at[start].required):
                at[start + 1].forward = log_sum(at[start + 1].forward, at[start].forward)
            while i < survey.span_count and spans[i].start == start:
                for entity_type in range(ENTITY_TYPES):
                    total = at[start].forward + self.potential(&trials[i], entity_type, gold)
                    at[spans[i].end].forward = log_sum(at[spans[i].end].forward, total)
                i += 1
        for start in range(n - 1, -1, -1):
            if not (gold and at[start].required):
                at[start].backward = at[start + 1].backward
            while i > 0 and spans[i - 1].start == start:
                i -= 1
                for entity_type in range(ENTITY_TYPES):
                    total = self.potential(&trials[i], entity_type, gold)
                    total += at[spans[i].end].backward
                    at[start].backward = log_sum(at[start].backward, total)
                    total += at[start].forward - at[n].forward
                    if total > -12:
                        trials[i].gradient[entity_type] += exp(total) if gold else -exp(total)

    cdef void update(self, const Trial* trial) noexcept nogil:
        cdef float gradient[<int>SPAN_LANES]
        cdef double size = 0
        cdef int i, lane
        memset(gradient, 0, sizeof(gradient))
        for lane in range(ENTITY_TYPES):
            size += fabs(trial.gradient[lane])
            gradient[lane] = trial.gradient[lane]
            gradient[<int>ANY_ENTITY] += gradient[lane]
            if lane >= CHINESE_PERSON:
                gradient[<int>ANY_PERSON] += gradient[lane]
        for i in range(trial.features.count if size > NEGLIGIBLE else 0):
            self.step(&self.shared[trial.features.hashes[i]], gradient)
            if self.other_conventions:
                self.step(&self.own[trial.features.hashes[i]], gradient)

    cdef inline void step(self, Row* row, const float* gradient) noexcept nogil:
        cdef double rate
        cdef int lane
        for lane in range(ANY_ENTITY + 1):
            row.squares[lane] += gradient[lane] * gradient[lane]
            rate = self.rate / sqrt(FIRST_SQUARES + row.squares[lane])
            row.weights[lane] += rate * gradient[lane]


cdef inline int start_of(const Survey* survey, const Span* span) noexcept nogil:
    return survey.units[survey.pieces[span.start].start].offset


cdef inline int end_of(const Survey* survey, const Span* span) noexcept nogil:
    return survey.units[survey.pieces[span.end - 1].end].offset
