"""Tells the entries of a main dictionary, such as jieba's dict.txt, from a user's own terms."""

from collections.abc import Collection
from functools import cached_property
from itertools import islice

import regex
from spacy.lang.zh.stop_words import STOP_WORDS

from .._expressions.numerals import EVERYDAY
from .._model.ids import Headword, Layout, Listed, Trait
from .._model.model import Model
from .stop_list import ADDED

_ONE_CHARACTER = regex.compile(r"\X")
_FUNCTION_WORDS = frozenset(
    word for word in (*STOP_WORDS, *ADDED, *EVERYDAY) if len(word) <= 2 and "一" <= word <= "鿿"
)
# A list of terms or idioms may have as many common words, but it has no function words.
_MAIN_COMMON_WORDS = 1000
_MAIN_FUNCTION_WORDS = 40


def is_one_character(word: str) -> bool:
    """A variation selector or a combining mark is part of its character."""
    if len(word) == 1:
        return True
    return not "一" <= word[1] <= "鿿" and _ONE_CHARACTER.fullmatch(word) is not None


def is_main_dictionary(words: Collection[str], model: Model) -> bool:
    """Whether a list holds the everyday words of the language, and not only those of a field."""
    if len(words) < _MAIN_COMMON_WORDS:
        return False
    if len(_FUNCTION_WORDS.intersection(words)) < _MAIN_FUNCTION_WORDS:
        return False
    common = (word for word in words if is_common_word(word, model))
    return len(list(islice(common, _MAIN_COMMON_WORDS))) == _MAIN_COMMON_WORDS


def is_common_word(word: str, model: Model) -> bool:
    """Whether a dictionary or the corpus has it as an ordinary word, and not just as a name."""
    if is_one_character(word):
        return True
    if (node := _node(word, model)) < 0:
        return False
    traits = model.arrays["traits"][node]
    if traits[Trait.DICTIONARY] & Headword.COMMON_WORD:
        return True
    named = (
        traits[Trait.DICTIONARY] & Headword.PROPER_NOUN or traits[Trait.LISTED] != Listed.UNLISTED
    )
    return not named and _in_corpus(node, model)


class NewWords:
    """The entries that could teach a model something.

    One cannot if the model knows the string, and so has learned whether to cut it, or if it is
    only a function word beside a known string (這個, 很高興).
    """

    def __init__(self, model: Model) -> None:
        self._model = model
        self._verdicts: dict[str, bool] = {}

    def __contains__(self, word: str) -> bool:
        if word not in self._verdicts:
            self._verdicts[word] = not (_is_known(word, self._model) or self._is_phrase(word))
        return self._verdicts[word]

    def _is_phrase(self, word: str) -> bool:
        splits = [(word[:n], word[n:]) for n in (1, 2)] + [(word[-n:], word[:-n]) for n in (1, 2)]
        return any(
            self._model.speller.fold(edge) in self._function_words and _is_known(rest, self._model)
            for edge, rest in splits
        )

    @cached_property
    def _function_words(self) -> frozenset[str]:
        speller = self._model.speller
        standard = [speller.standard(word, simplified=True) for word in _FUNCTION_WORDS]
        return frozenset([*map(speller.fold, _FUNCTION_WORDS), *standard])


def _is_known(word: str, model: Model) -> bool:
    if len(word) < 2:
        return True
    if (node := _node(word, model)) < 0:
        return False
    traits = model.arrays["traits"][node]
    return bool(traits[Trait.PHRASE] or traits[Trait.DICTIONARY]) or _in_corpus(node, model)


def _node(word: str, model: Model) -> int:
    return model.segmenter.trie.find(model.segmenter.scanner.key(word))


def _in_corpus(node: int, model: Model) -> bool:
    return bool(model.arrays["unigrams"][0, model.segmenter.classes + node] != Layout.IMPOSSIBLE)
