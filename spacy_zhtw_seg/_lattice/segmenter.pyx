"""A model's arrays, checked and put to work. One Segmenter serves any number of threads."""

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.stdint cimport *

from .._entities.chain cimport label_tokens
from .._entities.gazetteer cimport view_gazetteer
from .._entities.labels cimport *
from .._entities.names cimport read_name
from .._entities.recogniser cimport label_persons, recognise
from .._entities.spans cimport WeightTable
from .._expressions.numbers cimport numeric_class
from .._model.arrays cimport checked_data, data_of, hash_mask
from .._model.ids cimport *
from .._text.text cimport code_at, view_text
from .._text.units cimport *
from .document cimport Clause
from .features cimport pair_features
from .hashing cimport Features
from .lattice cimport *
from .scorer cimport Scorer
from .summary cimport summarise

from .results import NameReading, ScoredCandidate

MAX_USER_WORD = MAX_HINT

cdef enum:
    MAX_IDLE_CAPACITY = 1 << 16


cdef void* address(dict arrays, str name, str dtype, tuple shape) except? NULL:
    return checked_data(arrays[name], name, dtype, shape)


cdef WeightTable weight_table(dict arrays, str name) except *:
    rows = len(arrays[name])
    return WeightTable(
        <int16_t*>address(arrays, name, "i2", (rows, <int>SPAN_LANES)), hash_mask(rows, name)
    )


cdef int bounded(dict settings, str name, int limit) except? -1:
    if not -limit <= settings[name] <= limit:
        raise ValueError(f"the setting {name} is out of range")
    return settings[name]


cdef void split_names(Document document) noexcept nogil:
    """Cut persons after the surname and around dots, as UD GSD does."""
    cdef const Unit* units = document.units
    cdef Token token
    cdef int i, end, count = 0
    for i in range(document.token_count):
        token = document.tokens[i]
        if is_person(token.word_class) and not units[token.start].forced:
            for end in range(token.start + 1, token.end):
                if (
                    (end == document.tokens[i].start + token.surname_length and token.form != P)
                    or units[end].kind in (DOT, SPACE)
                    or units[end - 1].kind in (DOT, SPACE)
                ):
                    document.draft[count] = token
                    document.draft[count].end = end
                    document.draft[count].entity = continued(token.entity, False)
                    count += 1
                    token.start, token.form = end, NO_FORM
                    token.entity = continued(token.entity, True)
        document.draft[count] = token
        count += 1
    document.tokens, document.draft = document.draft, document.tokens
    document.token_count = count


cdef inline int continued(int label, bint second) noexcept nogil:
    """The entity label of the first or second piece of a token that is cut in two."""
    if not label:
        return 0
    if second:
        return label_of(type_of(label), END if closes(label) else MIDDLE)
    return label_of(type_of(label), BEGIN if opens(label) else MIDDLE)


cdef inline bint is_blank(const Text* text, const Unit* units, const Token* token):
    cdef const Unit* unit = &units[token.start]
    cdef bint may_be = (token.end == token.start + 1) & ((unit.kind == SPACE) | (unit.kind == STOP))
    return may_be and (<Py_UCS4>code_at(text, unit.offset)).isspace()


cdef class Segmenter:
    def __cinit__(self, dict arrays, dict settings):
        cdef Model* model = &self.model
        self.arrays = dict(arrays)
        self.idle = []
        self.scanner = Scanner(arrays["code_points"], arrays["glyphs"], arrays["clusters"])
        self.trie = Trie(arrays["parents"], arrays["labels"], self.scanner.cluster_count)
        self.bigram_index = ArcTable(arrays["bigram_left"], arrays["bigram_right"], 0)
        self.folds = len(arrays["unigrams"])
        if self.folds < 1 or not 0 <= settings["string_rows"] <= min(self.trie.count, 1 << 26):
            raise ValueError("the tables do not fit together")
        model.characters = self.scanner.characters
        model.trie = self.trie.entries
        model.bigram_index = self.bigram_index.arcs
        model.revision = settings.get("revision", <int>FIRST_REVISION)
        if not FIRST_REVISION <= model.revision <= LATEST_REVISION:
            raise ValueError(f"there is no revision {model.revision}")
        model.nodes = self.trie.count
        model.classes = class_count(model.revision)
        model.costs = <int16_t*>address(
            arrays, "costs", "i2", (self.scanner.character_count, <int>COSTS)
        )
        model.traits = <uint8_t*>address(arrays, "traits", "u1", (self.trie.count, <int>TRAITS))
        model.unigrams = <int16_t*>address(
            arrays, "unigrams", "i2", (self.folds, model.classes + model.nodes)
        )
        model.bigrams = <int16_t*>address(
            arrays, "bigrams", "i2", (self.folds, self.bigram_index.count)
        )
        model.formats = <int16_t*>address(arrays, "formats", "i2", (<int>FORMS,))
        model.learned = settings["learned"]
        model.string_rows = settings["string_rows"] if model.learned else 0
        model.hashed_start = (model.string_rows + SHARED_ROWS) * LANES if model.learned else 0
        model.linear_start = len(arrays["weights"]) - <int>LINEAR_WEIGHTS
        model.hashed_mask = hash_mask(model.linear_start - model.hashed_start, "weights")
        model.weights = <int16_t*>address(
            arrays, "weights", "i2", (model.linear_start + LINEAR_WEIGHTS,)
        )
        model.outright = settings["outright"]
        model.split_names = settings["split_names"]
        model.rules = settings["rules"]
        model.clues = settings["clues"]
        model.backoff = bounded(settings, "backoff", 10000)
        model.unseen = bounded(settings, "unseen", 10000)
        model.threshold = bounded(settings, "threshold", 100000)
        model.name_floor = bounded(settings, "name_floor", 100000)
        groups = arrays["traits"][: self.scanner.cluster_count, <int>GROUP] % <int>CHARACTER_GROUPS
        self.arrays["groups"], model.groups = groups, <uint8_t*>data_of(groups)
        self.arrays["sums"] = summarise(model, self.trie, model.learned and self.folds == 1)
        if model.revision >= SPAN_REVISION:
            model.gazetteer = view_gazetteer(arrays["gazetteer"])
        self.load_entities()

    cdef int load_entities(self) except -1:
        arrays, nodes = self.arrays, self.trie.count
        if self.model.revision < SPAN_REVISION:
            rows = len(arrays["entity_weights"])
            self.chain = Chain(
                &self.model,
                <int16_t*>address(arrays, "entity_weights", "i2", (rows, <int>LANES)),
                hash_mask(rows - <int>CHAIN_LABELS, "entity_weights"),
                <uint8_t*>address(arrays, "outside", "u1", (nodes,)),
            )
        elif "span_weights" in arrays:
            self.recogniser = Recogniser(
                &self.model,
                weight_table(arrays, "span_weights"),
                weight_table(arrays, "context_weights"),
                <uint8_t*>address(arrays, "part_costs", "u1", (nodes, <int>POSITIONS)),
                <uint8_t*>address(arrays, "topics", "u1", (nodes,)),
            )
        return 0

    cdef int label_entities(self, Document document, const Text* text) noexcept nogil:
        cdef Token* tokens = document.tokens
        cdef int count = document.token_count
        if self.recogniser.model:
            return recognise(&self.recogniser, text, document.units, tokens, count)
        if self.chain.weights and label_tokens(&self.chain, document.units, tokens, count) < 0:
            return -1
        label_persons(tokens, count)
        return 0

    cdef Document acquire(self, str text, hints):
        cdef Document document = self.idle.pop() if self.idle else Document(Scorer())
        document.read(&self.model, text, hints)
        return document

    cdef Document run(self, str text, hints, int beam, bint entities, bint classes):
        if beam < 1:
            raise ValueError("the beam must hold at least one hypothesis")
        cdef Document document = self.acquire(text, hints)
        cdef Text view = view_text(text, &self.model.characters)
        cdef int status = 0
        document.lattice.beam = beam
        document.lattice.threshold = self.model.threshold
        document.lattice.score_all = False
        document.lattice.classifies = entities or classes
        with nogil:
            document.segment()
            if self.model.learned and self.model.clues & CACHE:
                status = document.settle_names()
            if entities and status == 0:
                status = self.label_entities(document, &view)
        if status < 0:
            raise MemoryError()
        return document

    cdef void release(self, Document document):
        if document.capacity <= MAX_IDLE_CAPACITY:
            self.idle.append(document)

    @property
    def classes(self):
        """The symbol of the trie's first node in the language model."""
        return self.model.classes

    def segment(
        self, str text not None, hints=None, int beam=20, bint entities=False,
        bint classes=True,
    ):
        """The words, white space included, as packed WORD_DTYPE records.

        Without `entities` or `classes`, only a person is sure to have its right class.
        """
        cdef Document document = self.run(text, hints, beam, entities, classes)
        if self.model.split_names:
            split_names(document)
        packed = PyBytes_FromStringAndSize(NULL, document.token_count * sizeof(Word))
        cdef Word* words = <Word*>PyBytes_AS_STRING(packed)
        cdef Text view = view_text(text, NULL)
        cdef const Unit* units = document.units
        cdef const Token* token
        cdef int i
        for i in range(document.token_count):
            token = &document.tokens[i]
            words[i] = Word(
                units[token.start].offset, units[token.end].offset, token.word_class, token.entity,
                is_blank(&view, units, token), 0,
            )
        self.release(document)
        return packed

    def explain(self, str text not None, hints=None, int beam=20):
        """A ScoredCandidate for everything in the lattice."""
        cdef Document document = self.run(text, hints, beam, False, True)
        cdef Lattice* lattice = document.lattice
        cdef const Candidate* word
        cdef const Candidate* before
        cdef Features features
        cdef int i, j, clause
        chosen = {
            (document.units[token.start].offset, document.units[token.end].offset, token.word_class)
            for token in document.tokens[: document.token_count]
        }
        rows = []
        lattice.score_all = True
        for clause in range(document.clause_count):
            document.solve(&document.clauses[clause])
            for i in range(lattice.count):
                word = &lattice.candidates[i]
                links = {}
                for j in range(i):
                    before = &lattice.candidates[j]
                    if before.end == word.start:
                        pair_features(lattice, before.symbol, word, &features)
                        key = (lattice.units[before.start].offset, before.word_class)
                        links[key] = document.scorer.weigh(&self.model, &features)
                span = (
                    lattice.units[word.start].offset, lattice.units[word.end].offset,
                    word.word_class,
                )
                rows.append(ScoredCandidate(*span, word.score, word.total, span in chosen, links))
        self.release(document)
        return rows

    def read_name(self, str text not None, int origin):
        """The NameReading of a whole string, or None."""
        cdef Document document = self.acquire(text, None)
        cdef Clause clause = Clause(0, document.unit_count, 0, False)
        if not 0 < clause.end <= MAX_SPAN:
            return None
        document.load(&clause)
        cdef Reading name = read_name(document.lattice, 0, clause.end, origin)
        split = document.units[name.surname_length].offset
        self.release(document)
        if name.form == NO_FORM:
            return None
        return NameReading(name.form, split, bool(name.female), name.cost)

    def numeric_class(self, str text not None):
        """NUMBER or DATE if the rules make one word of the whole string, else WORD."""
        cdef Document document = self.acquire(text, None)
        cdef int word_class = WORD
        if text:
            word_class = numeric_class(document.units, document.unit_count)
        self.release(document)
        return word_class
