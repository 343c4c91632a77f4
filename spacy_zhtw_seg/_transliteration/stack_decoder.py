"""Stack decoding of the joint model: one stack of hypotheses for each symbol read."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .english import NO_WORD, English, hash_letters
from .joint_model import JointModel
from .ngrams import BOUNDARY

_FREE_WIDTH = 40
_LISTED_WIDTH = 120
_PROJECTION_WIDTH = 16


class Projection(NamedTuple):
    """The best English word for the symbols from `start` to `end`."""

    start: int
    end: int
    word: int
    fit: float  # log P(symbols, word), less the symbols' unigram scores
    prior: float


class _Stack(NamedTuple):
    starts: np.ndarray
    histories: np.ndarray
    hashes: np.ndarray
    scores: np.ndarray


_EMPTY = _Stack(np.zeros(0, int), np.zeros(0, np.int64), np.zeros(0, np.uint64), np.zeros(0))


def _begin(stack: _Stack, start: int) -> _Stack:
    """Add an empty hypothesis."""
    firsts = (start, BOUNDARY, 0, 0)
    return _Stack(*(np.append(a, a.dtype.type(x)) for a, x in zip(stack, firsts, strict=True)))


class StackDecoder:
    def __init__(self, model: JointModel, english: English) -> None:
        self.model = model
        self.english = english

    def rank(self, symbols: Sequence[str]) -> tuple[list[str], np.ndarray, np.ndarray]:
        """Spellings, their scores, and their English words."""
        spellings, features, words = self.candidates(symbols)
        return spellings, features @ self.model.ranking_weights, words

    def candidates(self, symbols: Sequence[str]) -> tuple[list[str], np.ndarray, np.ndarray]:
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
        _, words = self.english.look_up(np.array([hash_letters(s) for s in spellings], np.uint64))
        # For a listed word, its frequency should replace what its letters alone suggest.
        letters = self.english.spelling_model.score_words(spellings)
        columns = (
            [joint for joint, _ in found.values()],
            self.english.features(words),
            letters,
            letters * (words != NO_WORD),
            [len(spelling) for spelling in spellings],
            self.model.alignment_features(paths),
        )
        return spellings, np.column_stack(columns), words

    def _prior(self, words: np.ndarray) -> np.ndarray:
        return self.english.features(words) @ self.model.english_weights

    def project(self, symbols: Sequence[str], max_length: int) -> list[Projection]:
        """Back-transliterate every stretch that can spell a listed word, in one pass."""
        unigrams = np.cumsum([0.0, *map(self.model.unigram, symbols)])
        stack = _EMPTY
        projections = []
        for end, symbol in enumerate(symbols, 1):
            stack, _, _ = self._advance(_begin(stack, end - 1), symbol, _PROJECTION_WIDTH, True)
            _, words = self.english.look_up(stack.hashes)
            joint, prior = self._finish(stack), self._prior(words)
            done = np.flatnonzero((words != NO_WORD) & (end - stack.starts <= max_length))
            best = {int(stack.starts[i]): i for i in done[(joint + prior)[done].argsort()]}
            for start, i in sorted(best.items()):
                fit = joint[i] - unigrams[end] + unigrams[start]
                projections.append(Projection(start, end, int(words[i]), fit, prior[i]))
        return projections

    def _search(
        self, symbols: Sequence[str], width: int, listed: bool
    ) -> dict[str, tuple[float, list[int]]]:
        """Each spelling's score over all its alignments, and the units of the best."""
        stack, paths = _begin(_EMPTY, 0), np.zeros((1, 0), int)
        for symbol in symbols:
            stack, parents, units = self._advance(stack, symbol, width, listed)
            paths = np.column_stack([paths[parents], units])
        wanted = (self.english.look_up(stack.hashes)[1] != NO_WORD) | (not listed)
        found: dict[str, tuple[float, list[int]]] = {}
        for score, path in zip(self._finish(stack)[wanted], paths[wanted].tolist(), strict=True):
            if spelling := "".join([self.model.letters[unit] for unit in path]):
                total, best = found.get(spelling, (-np.inf, path))
                found[spelling] = np.logaddexp(total, score), best
        return found

    def _advance(
        self, stack: _Stack, symbol: str, width: int, listed: bool
    ) -> tuple[_Stack, np.ndarray, np.ndarray]:
        """The next stack, with `width` hypotheses a start, and each one's parent and unit."""
        model = self.model
        options, emissions = model.options(symbol)
        hashes = stack.hashes[:, None] * model.shifts[options] + model.hashes[options]
        allowed = self.english.look_up(hashes)[0] if listed else np.ones(hashes.shape, bool)
        parents, columns = np.nonzero(allowed | (hashes == 0))
        units, starts, histories = options[columns], stack.starts[parents], stack.histories[parents]
        scores = stack.scores[parents] + model.ngrams.score(histories, units) + emissions[columns]
        order = np.lexsort((-scores, starts))
        ranks = np.arange(len(order)) - starts[order].searchsorted(starts[order])
        kept = order[ranks < width]
        histories = model.ngrams.extend(histories[kept], units[kept])
        stack = _Stack(starts[kept], histories, hashes[parents[kept], columns[kept]], scores[kept])
        return stack, parents[kept], units[kept]

    def _finish(self, stack: _Stack) -> np.ndarray:
        return stack.scores + self.model.ngrams.score(stack.histories, np.array(BOUNDARY))
