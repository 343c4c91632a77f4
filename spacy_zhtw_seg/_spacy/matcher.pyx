"""Finds user words in a text, in any spelling that shares their variant clusters."""

from libc.stdint cimport uint32_t

from .._lattice.arcs cimport Arc, ArcTable, find_arc
from .._model.ids cimport *
from .._text.scanner cimport Scanner
from .._text.text cimport *

import numpy as np

cdef enum:
    ROOT = 0
    SKIPPED = 0
    WORD_END = 1


cdef inline uint32_t label_at(const Text* text, int i, uint32_t previous) noexcept:
    cdef uint32_t code = code_at(text, i), entry = entry_at(text, i)
    if 0xFE00 <= code <= 0xFE0F or 0xE0100 <= code <= 0xE01EF:
        return SKIPPED
    if <Py_UCS4>code == "々" and previous != SKIPPED:
        return previous
    if kind_of(entry) in (HAN, NUMERAL, DOT) and character_of(entry) >= FIRST_CHARACTER_ID:
        return text.characters.clusters[character_of(entry)]
    return 0x10000 + (32 if code == 0x3000 else narrow(code))


cdef class Matcher:
    cdef Scanner scanner
    cdef ArcTable trie

    def __cinit__(self, Scanner scanner not None):
        self.scanner = scanner
        self.trie = ArcTable(np.zeros(0, np.uint32), np.zeros(0, np.uint32), ROOT + 1)

    def add(self, str word not None):
        """The node that stands for the word, and for its other spellings."""
        cdef Text text = view_text(word, &self.scanner.characters)
        cdef uint32_t label, previous = SKIPPED, parent = ROOT, node = ROOT
        cdef int i
        for i in range(text.length):
            label = label_at(&text, i, previous)
            if label != SKIPPED:
                parent, previous = node, label
                node = self.trie.add(parent, label)
        if node != ROOT:
            find_arc(&self.trie.arcs, parent, previous).mark = WORD_END
        return node

    def find(self, str string not None):
        """(start, end, node) of every occurrence."""
        cdef Text text = view_text(string, &self.scanner.characters)
        cdef const Arc* arc
        cdef uint32_t label, node
        cdef int start, end
        found = []
        for start in range(text.length):
            node, label, end = ROOT, SKIPPED, start
            while end < text.length:
                label = label_at(&text, end, label)
                arc = find_arc(&self.trie.arcs, node, label)
                if arc.node < 0:
                    break
                node = arc.node
                end += 1
                while end < text.length and label_at(&text, end, label) == SKIPPED:
                    end += 1
                if arc.mark == WORD_END:
                    found.append((start, end, node))
        return found
