"""Makes the lexemes of ordinary Han words without spaCy's two dozen getters in Python.

Most of those say the same of every such word. So for one call the Vocab is lent a few compiled
getters whose answers are ready. No Python code runs meanwhile, so no other thread sees them.
"""

from operator import itemgetter

from spacy.attrs import IS_ALPHA, IS_STOP, LANG, LIKE_NUM, LOWER, NORM, PREFIX, SHAPE, SUFFIX
from spacy.lang.lex_attrs import LEX_ATTRS, get_lang, word_shape

from .binding import Binding
from .like_num import NUMBER_OPENERS, LikeNum
from .stop_words import IsStop

cdef enum:
    LONGEST_SUFFIX = 3
    LONGEST_SHAPE = 4


cdef class Answer:
    """A getter that gives what it was told to."""

    def __cinit__(self, value=None):
        self.value = value

    def __call__(self, word):
        return self.value


cdef bint are_standard(dict getters) except -1:
    """Whether the user has added no getter, and changed none."""
    rest = dict(getters)
    return (
        isinstance(rest.pop(NORM, None), Binding)
        and isinstance(rest.pop(IS_STOP, None), IsStop)
        and isinstance(rest.pop(LIKE_NUM, None), LikeNum)
        and getattr(rest.pop(LANG, None), "func", None) is get_lang
        and rest == {k: v for k, v in LEX_ATTRS.items() if k not in (NORM, IS_STOP, LIKE_NUM)}
    )


cdef class LexemeMaker:
    def __cinit__(self, vocab):
        self.vocab = vocab
        self.itself, self.suffix, self.shape = Answer(), Answer(), Answer()
        self.stops, self.counts = Answer(), Answer()

    cdef int prepare(self) except -1:
        """Follow the Vocab's getters. Binding a model or overrides puts in a new one too."""
        getters, add = dict(self.vocab.lex_attr_getters), self.vocab.strings.add
        self.known = self.ordinary = None
        if are_standard(getters) and not (speller := getters[NORM].speller).overrides:
            self.is_stop, self.like_num = getters[IS_STOP].holds, getters[LIKE_NUM]
            self.shapes = tuple(
                [add(word_shape("字" * n), allow_transient=False) for n in range(LONGEST_SHAPE + 1)]
            )
            self.quick = {
                LOWER: self.itself,
                NORM: self.itself,
                PREFIX: itemgetter(0),
                SUFFIX: self.suffix,
                SHAPE: self.shape,
                LANG: Answer(add(self.vocab.lang, allow_transient=False)),
                IS_ALPHA: Answer(True),
                IS_STOP: self.stops,
                LIKE_NUM: self.counts,
            }
            self.ordinary = speller.ordinary
        self.known = getters
        return 0

    cdef int make(self, str word, orth) except -1:
        """Any other word is left for spaCy to make."""
        vocab = self.vocab
        if orth in vocab:
            return 0
        getters = vocab.lex_attr_getters
        if getters != self.known:
            self.prepare()
        key = None if self.ordinary is None else self.ordinary.cluster_key(word)
        if key is None:
            return 0
        counts = word[0] in NUMBER_OPENERS and self.like_num(word)
        stops = self.is_stop(word, key)
        self.itself.value, self.counts.value, self.stops.value = orth, counts, stops
        self.suffix.value = orth if len(word) <= LONGEST_SUFFIX else word[-LONGEST_SUFFIX:]
        self.shape.value = self.shapes[min(len(word), <int>LONGEST_SHAPE)]
        vocab.lex_attr_getters = self.quick
        try:
            vocab[orth]
        finally:
            vocab.lex_attr_getters = getters
        return 0
