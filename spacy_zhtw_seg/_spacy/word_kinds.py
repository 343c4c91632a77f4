"""Tells the entries of a general dictionary from a user's own terms."""

import regex

from .._model.ids import Headword, Layout, Trait
from .._model.model import Model

_ONE_CHARACTER = regex.compile(r"\X")


def is_one_character(word: str) -> bool:
    """A variation selector or a combining mark is part of its character."""
    if len(word) == 1:
        return True
    return not "一" <= word[1] <= "鿿" and _ONE_CHARACTER.fullmatch(word) is not None


def is_common_word(word: str, model: Model) -> bool:
    """Whether the corpus or a dictionary has it as an ordinary word."""
    if is_one_character(word):
        return True
    node = model.segmenter.trie.find(model.segmenter.scanner.key(word))
    return node >= 0 and bool(
        model.arrays["traits"][node, Trait.DICTIONARY] & Headword.COMMON_WORD
        or model.arrays["unigrams"][0, model.segmenter.classes + node] != Layout.IMPOSSIBLE
    )
