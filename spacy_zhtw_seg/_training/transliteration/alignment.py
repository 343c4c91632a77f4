"""EM alignment of sounds with letters.

The pairs are noisy, so each is explained either by units or, as in transliteration mining,
by unrelated sounds and letters. Pairs of the second kind are dropped.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

MAX_LETTERS = 6
_ITERATIONS = 8
_MIN_ODDS = 5.0
_BASE = 27
_Pair = tuple[Sequence[str], str]


def align(pairs: Sequence[_Pair], silent: float) -> list[list[str] | None]:
    """For each pair of sounds and a word, the letters of each sound, or None for noise.

    `silent` scales down units without letters, which EM would use to explain anything.
    """
    sounds = Counter(sound for source, _ in pairs for sound in source)
    letters = Counter(letter for _, word in pairs for letter in word)
    sound_ids = {sound: i for i, sound in enumerate(sounds)}
    shapes = defaultdict(list)
    for i, (source, word) in enumerate(pairs):
        shapes[len(source), len(word)].append(i)
    # Pairs of one shape are aligned together, as one array.
    codes = [_unit_codes([pairs[i] for i in group], sound_ids) for group in shapes.values()]
    inventory = np.unique(np.concatenate([np.unique(code) for code in codes]))
    batches = [inventory.searchsorted(code).astype(np.int32) for code in codes]
    chance = {letter: n / letters.total() for letter, n in letters.items()}
    sound_chance = {sound: n / sounds.total() for sound, n in sounds.items()}
    unrelated = np.array(
        [np.prod([sound_chance[s] for s in a] + [chance[c] for c in b]) for a, b in pairs]
    )
    handicap = np.where(inventory % _BASE**MAX_LETTERS, 1.0, silent) * (inventory >= 0)
    probabilities = handicap
    for iteration in range(_ITERATIONS):
        counts = np.zeros(len(inventory))
        for group, units in zip(shapes.values(), batches, strict=True):
            noise = unrelated[group] * (iteration > 1)
            np.add.at(counts, units.ravel(), _posteriors(probabilities[units], noise).ravel())
        if iteration > 1:  # The discount stops a noisy pair from vouching for its own units.
            counts = np.maximum(counts - 0.9, 0.01 * counts)
        probabilities = handicap * counts / counts.sum()
    alignments: list[list[str] | None] = [None] * len(pairs)
    for group, units in zip(shapes.values(), batches, strict=True):
        best, cuts = _viterbi(probabilities[units])
        for i, probability, row in zip(group, best, cuts.tolist(), strict=True):
            if probability > _MIN_ODDS * unrelated[i]:
                alignments[i] = [pairs[i][1][a:b] for a, b in pairwise(row)]
    return alignments


def _unit_codes(pairs: Sequence[_Pair], sound_ids: dict[str, int]) -> np.ndarray:
    """Units indexed by sound position, letter count, pair and first letter; -1 past the end."""
    sounds = np.array([[sound_ids[sound] for sound in source] for source, _ in pairs], np.int64)
    letters = np.array([list(word.encode()) for _, word in pairs], np.int64) - ord("a") + 1
    length = letters.shape[1]
    pieces = np.full((MAX_LETTERS + 1, len(pairs), length + 1), -1, np.int64)
    pieces[0] = 0
    for k in range(1, min(MAX_LETTERS, length) + 1):
        pieces[k, :, :-k] = pieces[k - 1, :, :-k] * _BASE + letters[:, k - 1 :]
    return np.where(pieces < 0, -1, pieces + sounds.T[:, None, :, None] * _BASE**MAX_LETTERS)


def _posteriors(edges: np.ndarray, noise: np.ndarray) -> np.ndarray:
    """The expected count of each unit, by the forward-backward algorithm."""
    steps, _, size, width = edges.shape
    lengths = range(min(MAX_LETTERS + 1, width))
    forward, backward = np.zeros((2, steps + 1, size, width))
    forward[0, :, 0] = backward[steps, :, -1] = 1
    for i in range(steps):
        for k in lengths:
            forward[i + 1, :, k:] += (forward[i] * edges[i, k])[:, : width - k]
    onward = np.zeros_like(edges)
    for i in reversed(range(steps)):
        for k in lengths:
            onward[i, k, :, : width - k] = edges[i, k, :, : width - k] * backward[i + 1, :, k:]
        backward[i] = onward[i].sum(axis=0)
    return forward[:-1, None] * onward / (forward[steps, :, -1] + noise + 1e-300)[:, None]


def _viterbi(edges: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The probability of each pair's best alignment, and where it cuts the word."""
    steps, _, size, width = edges.shape
    best = np.zeros((size, width))
    best[:, 0] = 1
    choices: list[np.ndarray] = []
    for i in range(steps):
        options: np.ndarray = np.zeros(edges.shape[1:])
        for k in range(min(MAX_LETTERS + 1, width)):
            options[k, :, k:] = (best * edges[i, k])[:, : width - k]
        choices.append(options.argmax(axis=0))
        best = options.max(axis=0)
    cuts = np.full((size, steps + 1), width - 1)
    for i in reversed(range(steps)):
        cuts[:, i] = cuts[:, i + 1] - choices[i][np.arange(size), cuts[:, i + 1]]
    return best[:, -1], cuts
