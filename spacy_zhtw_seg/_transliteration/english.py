"""The English language models: a list of words with frequencies and bigrams, and letter n-grams."""

from collections.abc import Callable
from typing import NamedTuple

from .ngrams import NgramModel
from .stack_decoder import WordList

NO_WORD = -1
SPELLING_ORDER = 5


class English(NamedTuple):
    words: WordList
    #: A function, because projection does without this model and should not wait for it.
    spelling_model: Callable[[], NgramModel]
