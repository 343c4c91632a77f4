"""One text on its way through the lattice, in buffers that the next text reuses."""

from libc.stdlib cimport calloc, free, malloc
from libc.string cimport memcpy, memset

from .._entities.mentions cimport agree, claim_given_names, disagrees, mark_mentions
from .._expressions.numbers cimport bind_expressions
from .._model.ids cimport *
from .._model.view cimport *
from .._text.scanner cimport scan
from .._text.text cimport Text, view_text
from .._text.units cimport *
from .beam cimport decode
from .boundaries cimport sweep_backward
from .lattice cimport *
from .matching cimport MAX_BATCH, look_ahead, match_strings
from .proposers cimport MAX_CANDIDATES, propose

cdef enum:
    ABOUT_JAPAN = 3  # clauses with a Japanese place or term
    OVERLAP = 128  # units at the end of a full window that the next one decodes again


cdef class Document:
    def __cinit__(self, Scorer scorer not None):
        self.scorer = scorer
        self.lattice = <Lattice*>calloc(1, sizeof(Lattice))
        if self.lattice == NULL:
            raise MemoryError()
        self.lattice.units = self.lattice.padded + PAD
        self.lattice.candidates = <Candidate*>malloc(MAX_CANDIDATES * sizeof(Candidate))
        if self.lattice.candidates == NULL:
            raise MemoryError()

    def __dealloc__(self):
        if self.lattice != NULL:
            free(self.lattice.candidates)
        free(self.lattice)
        free(self.matches)

    cdef int start(self, const Model* model, int length) except -1:
        """Forget the last text, and make room for one of this length."""
        if length >= self.capacity:
            reserve(self, max(length + 1, 1024))
        self.lattice.model = model
        self.matched = 0
        return 0

    cdef int read(self, const Model* model, str string, hints) except -1:
        """Scan a text. A hint is (start, end, bonus), and forces its word if bonus is None."""
        if len(string) >= 1 << 30:
            raise ValueError("The text has over a billion characters. Split it into parts.")
        cdef Text text = view_text(string, &model.characters)
        cdef bytearray breaks
        self.start(model, text.length)
        if hints:
            breaks = bytearray(text.length + 1)
            for start, end, _ in hints:
                if not 0 <= start < end <= text.length:
                    raise ValueError("a hint lies outside the text")
                breaks[start] = breaks[end] = 1
            text.breaks = breaks
        self.unit_count = scan(&text, self.units, model.rules != NO_RULES)
        if self.unit_count < 0:
            raise ValueError(
                f"The text has a lone surrogate at offset {-1 - self.unit_count}, which a Doc "
                "cannot hold. It comes from decoding with the wrong encoding or cutting UTF-16 "
                "in half; text.encode('utf-8', 'replace').decode() replaces it."
            )
        if model.outright and model.rules != NO_RULES:
            bind_expressions(self.units, self.unit_count, model.rules == NUMBERS_OUTRIGHT)
        for start, end, bonus in hints or ():
            apply_hint(self.units, self.unit_at(start), self.unit_at(end), bonus)
        return 0

    cdef int unit_at(self, int offset) noexcept nogil:
        """The unit that starts at a character offset, or -1."""
        cdef int middle, low = 0, high = self.unit_count
        while low < high:
            middle = (low + high) // 2
            if self.units[middle].offset < offset:
                low = middle + 1
            else:
                high = middle
        return low if self.units[low].offset == offset else -1

    cdef int clause_end(self, int start) noexcept nogil:
        cdef int end, limit = min(self.unit_count, start + WINDOW)
        for end in range(start + 1, limit):
            if self.units[end - 1].kind == STOP and self.units[end].cut != NEVER:
                return end
        return limit

    cdef void load(self, const Clause* clause) noexcept nogil:
        """Put a clause in the lattice, between stops, and score its units."""
        cdef Lattice* lattice = self.lattice
        cdef int i, n = clause.end - clause.start
        cdef Unit edge
        memset(&edge, 0, sizeof(Unit))
        edge.kind = edge.character = edge.cluster = STOP
        edge.cut = MUST
        edge.offset = self.units[clause.end].offset
        memcpy(lattice.units, self.units + clause.start, n * sizeof(Unit))
        for i in range(PAD):
            lattice.padded[i] = lattice.units[n + i] = edge
        lattice.units[0].cut = MUST
        lattice.length = n
        while self.matched < clause.end - 1:
            i = min(<int>MAX_BATCH, self.unit_count - 1 - self.matched)
            look_ahead(lattice.model, self.units + self.matched, i, self.matches + self.matched)
            self.matched += i
        match_strings(lattice, self.matches + clause.start)
        lattice.near_japan = clause.near_japan or lattice.names_japan
        memset(lattice.position_scores, 0, (n + 3 * PAD) * sizeof(lattice.position_scores[0]))
        if lattice.model.learned:
            self.scorer.score_units(lattice)

    cdef void solve(self, const Clause* clause) noexcept nogil:
        self.load(clause)
        self.search()
        if self.lattice.model.learned and self.lattice.model.revision >= SPAN_REVISION:
            if bind_name_parts(self.lattice):
                self.search()

    cdef void search(self) noexcept nogil:
        sweep_backward(self.lattice)
        propose(self.lattice, self.scorer)
        decode(self.lattice, self.scorer)

    cdef int take_path(self, const Clause* clause, Token* tokens) noexcept nogil:
        cdef const Candidate* word
        cdef int i
        for i in range(self.lattice.path_length):
            word = &self.lattice.candidates[self.lattice.path[i]]
            tokens[i] = Token(
                clause.start + word.start, clause.start + word.end, word.node,
                word.word_class, word.name.form, word.name.surname_length, 0,
                self.lattice.depths[word.start + PAD],
            )
        return self.lattice.path_length

    cdef void segment(self) noexcept nogil:
        """Decode each clause on its own."""
        cdef Clause* clause
        cdef int start = 0, japan_until = 0
        self.token_count = self.clause_count = self.japan_clauses = 0
        while start < self.unit_count:
            clause = &self.clauses[self.clause_count]
            clause[0] = Clause(start, self.clause_end(start), self.token_count, start < japan_until)
            self.solve(clause)
            if self.lattice.names_japan:
                japan_until = clause.end + JAPAN_REACH
                self.japan_clauses += 1
            self.token_count += self.take_path(clause, self.tokens + self.token_count)
            if clause.end - start == WINDOW and clause.end < self.unit_count:
                while self.tokens[self.token_count - 1].start > start + WINDOW - OVERLAP:
                    self.token_count -= 1
                clause.end = self.tokens[self.token_count - 1].end
            start = clause.end
            self.clause_count += 1
        self.clauses[self.clause_count].first_token = self.token_count

    cdef int settle_names(self) noexcept nogil:
        """Decode again the clauses that the document's other names speak against."""
        cdef int found = mark_mentions(self.units, self.unit_count, self.tokens, self.token_count)
        if found <= 0:
            return found
        cdef const Clause* clause
        cdef int i, size, count = 0
        for i in range(self.clause_count):
            clause = &self.clauses[i]
            size = clause[1].first_token - clause.first_token
            if disagrees(self.units, self.tokens + clause.first_token, size):
                self.solve(clause)
                size = self.take_path(clause, self.draft + count)
            else:
                memcpy(self.draft + count, self.tokens + clause.first_token, size * sizeof(Token))
            count += size
        self.tokens, self.draft = self.draft, self.tokens
        self.token_count = count
        agree(self.units, self.tokens, count)
        if self.japan_clauses >= ABOUT_JAPAN and self.lattice.model.clues & JAPAN:
            claim_given_names(self.lattice.model, self.units, self.tokens, count)
        return 0


cdef bint bind_name_parts(Lattice* lattice) noexcept nogil:
    """A lone surname right before a lone given name is a full name, so forbid that cut."""
    cdef const Candidate* first
    cdef const Candidate* second
    cdef bint bound = False
    cdef int i
    if lattice.count == lattice.path_length:  # a surname always has a rival
        return False
    for i in range(1, lattice.path_length):
        first = &lattice.candidates[lattice.path[i - 1]]
        second = &lattice.candidates[lattice.path[i]]
        if lattice.units[second.start].cut == FREE and (
            (first.name.form in (S, DD) and second.name.form == NN)
            or (first.name.form == JA_SURNAME and second.name.form == JA_GIVEN)
        ):
            lattice.units[second.start].cut = NEVER
            bound = True
    return bound


cdef int reserve(Document document, size_t capacity) except -1:
    free(document.matches)
    document.capacity = 0
    document.matches = <Match*>malloc(
        capacity * (sizeof(Match) + sizeof(Unit) + 2 * sizeof(Token) + sizeof(Clause))
    )
    if document.matches == NULL:
        raise MemoryError()
    document.units = <Unit*>(document.matches + capacity)
    document.tokens = <Token*>(document.units + capacity)
    document.draft = document.tokens + capacity
    document.clauses = <Clause*>(document.draft + capacity)
    document.capacity = capacity
    return 0


cdef int apply_hint(Unit* units, int start, int end, bonus) except -1:
    """A hint is dropped if it would cut a unit or overlap a word forced before it."""
    cdef int i
    if start < 0 or end < 0 or end - start > MAX_HINT:
        return 0
    for i in range(start, end):
        if units[i].forced:
            return 0
    if bonus is None or end - start > MAX_SPAN:
        for i in range(start, end):
            units[i].forced = True
            units[i].cut = NEVER
        units[start].cut = units[end].cut = MUST
    elif end - start > units[start].suggested:
        units[start].suggested, units[start].bonus = end - start, bonus
        for i in range(start + 1, end):
            if units[i].cut == MUST:
                units[i].cut = FREE
    return 0
