"""The Latin spellings of one word, from the stack decoder, and their ranking."""

from collections.abc import Sequence

import numpy as np

from .english import NO_WORD, English
from .joint_model import WORD_FEATURES, JointModel
from .stack_decoder import StackDecoder

_FREE_WIDTH = 40
_LISTED_WIDTH = 120


class LatinSpeller:
    def __init__(self, model: JointModel, english: English) -> None:
        self.model = model
        self.english = english
        self.decoder = StackDecoder(model, english.words)

    def rank(self, symbols: Sequence[str]) -> tuple[list[str], np.ndarray, list[int]]:
        """Spellings, their scores, and their English words."""
        spellings, features, words = self.candidates(symbols)
        return spellings, features @ self.model.ranking_weights, words

    def candidates(self, symbols: Sequence[str]) -> tuple[list[str], np.ndarray, list[int]]:
        """Spellings, their features with the joint score first, and their English words.

        A second search keeps to listed words, which likelier non-words would crowd out.
        """
        found = self._search(symbols, _FREE_WIDTH, listed=False)
        for spelling, result in self._search(symbols, _LISTED_WIDTH, listed=True).items():
            found[spelling] = max(result, found.get(spelling, result))
        spellings = list(found)
        paths = np.array([path for _, path in found.values()], int).reshape(
            len(found), len(symbols)
        )
        words = [self.english.words.find(spelling) for spelling in spellings]
        # For a listed word, its frequency should replace what its letters alone suggest.
        letters = self.english.spelling_model().score_words(spellings)
        columns = (
            [joint for joint, _ in found.values()],
            np.reshape([self.english.words.features(w) for w in words], (-1, WORD_FEATURES)),
            letters,
            letters * np.not_equal(words, NO_WORD),
            [len(spelling) for spelling in spellings],
            self.model.alignment_features(paths),
        )
        return spellings, np.column_stack(columns), words

    def _search(
        self, symbols: Sequence[str], width: int, listed: bool
    ) -> dict[str, tuple[float, list[int]]]:
        """Each spelling's score over all its alignments, and the units of the best."""
        found: dict[str, tuple[float, list[int]]] = {}
        for score, path in self.decoder.search(symbols, width, listed):
            if spelling := "".join([self.model.letters[unit] for unit in path]):
                total, best = found.get(spelling, (-np.inf, path))
                found[spelling] = np.logaddexp(total, score), best
        return found
