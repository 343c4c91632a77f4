"""Quick forms of spaCy's lexeme getters, which it calls for each new word and writes in Python."""

from .._text.text cimport Text, code_at, view_text

import operator

from spacy.lang import lex_attrs

cdef enum:
    LONGEST_SHAPED = 99  # spaCy gives longer words another shape

# These do just what spaCy's functions do, for any word.
EQUIVALENTS = {
    lex_attrs.lower: str.lower,
    lex_attrs.prefix: operator.itemgetter(0),
    lex_attrs.suffix: operator.itemgetter(slice(-3, None)),
    lex_attrs.is_alpha: str.isalpha,
    lex_attrs.is_ascii: str.isascii,
    lex_attrs.is_digit: str.isdigit,
    lex_attrs.is_lower: str.islower,
    lex_attrs.is_space: str.isspace,
    lex_attrs.is_title: str.istitle,
    lex_attrs.is_upper: str.isupper,
}
# What these say of a Han word depends on its length at most, and only up to four.
BY_LENGTH = (
    lex_attrs.word_shape, lex_attrs.like_email, lex_attrs.like_url, lex_attrs.is_punct,
    lex_attrs.is_bracket, lex_attrs.is_quote, lex_attrs.is_left_punct, lex_attrs.is_right_punct,
    lex_attrs.is_currency,
)


cdef bint is_han_word(str word):
    cdef Text text = view_text(word, NULL)
    cdef int i
    if not 0 < text.length <= LONGEST_SHAPED:
        return False
    for i in range(text.length):
        if not 0x4E00 <= code_at(&text, i) <= 0x9FA5:
            return False
    return True


cdef class HanShortcut:
    """Stands in for a getter, whose answers for Han words it has asked for beforehand."""

    cdef object getter
    cdef tuple answers  # by length

    def __cinit__(self, getter):
        self.getter = getter
        self.answers = tuple([getter("字" * length) for length in range(1, 5)])

    def __call__(self, word):
        if type(word) is str and is_han_word(word):
            return self.answers[min(len(word), 4) - 1]
        return self.getter(word)

    def __reduce__(self):
        """A pickle holds spaCy's own getter, and so does not depend on this class."""
        return operator.getitem, ((self.getter,), 0)


def add_shortcuts(getters):
    """A getter that the user has set stays as it is."""
    for attribute, getter in list(getters.items()):
        if getter in BY_LENGTH or getattr(getter, "func", None) is lex_attrs.get_lang:
            getters[attribute] = HanShortcut(getter)
        elif getter in list(EQUIVALENTS):  # a user's getter may have no hash
            getters[attribute] = EQUIVALENTS[getter]
