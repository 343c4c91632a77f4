"""A guess at a person's sex from the characters of the given name."""

from typing import NamedTuple

import numpy as np

# Row 0 belongs to no Han character, so it holds the intercept.
_INTERCEPT = 0
_FIRST_COLUMN = {"zh": 0, "ja": 2}


def gender_cells(given_name: str, origin: str, code_points: np.ndarray) -> list[tuple[int, int]]:
    """The (character id, column) of each weight: last characters have a column of their own."""
    first = _FIRST_COLUMN[origin]
    return [(_INTERCEPT, first)] + [
        (int(code_points[ord(character)]) & 0xFFFF, first + (position == len(given_name)))
        for position, character in enumerate(given_name, 1)
    ]


class GenderWeights(NamedTuple):
    """Log-odds of a woman, for each character."""

    weights: np.ndarray
    code_points: np.ndarray

    def guess(self, given_name: str, origin: str) -> str | None:
        intercept, *odds = (
            int(self.weights[cell]) for cell in gender_cells(given_name, origin, self.code_points)
        )
        if not any(odds):
            return None
        return "F" if intercept + sum(odds) > 0 else "M"
