"""A segmenter's records as strings."""

from cpython.bytes cimport PyBytes_AS_STRING
from cpython.unicode cimport PyUnicode_Substring
from libc.stdint cimport uint32_t

from .._text.text cimport Text, code_at, view_text
from .segmenter cimport Word

cdef enum:
    BASIC_PLANE = 0x10000

# Nearly half of all words are one character, whose string is made only once.
cdef list characters = [None] * BASIC_PLANE


cdef inline str substring(str text, const Text* view, const Word* word):
    cdef uint32_t code = code_at(view, word.start)
    if word.end - word.start > 1 or code >= BASIC_PLANE:
        return PyUnicode_Substring(text, word.start, word.end)
    if characters[code] is None:
        characters[code] = chr(code)
    return <str>characters[code]


def words_of(str text not None, bytes packed not None, bint blanks):
    """With `blanks`, runs of white space are words too, and the words rejoin to the text."""
    cdef Text view = view_text(text, NULL)
    cdef const Word* words = <const Word*>PyBytes_AS_STRING(packed)
    cdef Py_ssize_t i, count = 0, total = len(packed) // sizeof(Word)
    cdef list strings = [None] * total
    for i in range(total):
        if blanks or not words[i].blank:
            strings[count] = substring(text, &view, &words[i])
            count += 1
    del strings[count:]
    return strings
