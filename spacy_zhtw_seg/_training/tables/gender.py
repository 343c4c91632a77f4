"""Weights that guess a person's sex from the characters of the given name."""

import zlib
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from ..._entities.gender import GenderWeights, gender_cells
from .. import lexicons
from ..sources import Sources

Name = tuple[str, str, int]


def build_gender(alphabet: Mapping[str, np.ndarray], sources: Sources, assets: Path) -> np.ndarray:
    chinese = lexicons.given_names(assets / "given_gender_count.tsv")
    for row in lexicons.table(sources.file("names/taiwan_given_names_112.csv")):
        chinese.append((row["given_name"], row["gender"][0].upper(), 3))
    japanese = [
        (name, sex.upper(), 1)
        for name, types in lexicons.enamdict(sources)
        for sex in "mf"
        if sex in types
    ]
    # ENAMDICT marks the sex of few men's names; most of its unmarked ones are men's.
    japanese += [(name, "M", 1) for name, types in lexicons.enamdict(sources) if types == {"g"}]
    weights = _fit(chinese, "zh", alphabet) + _fit(japanese, "ja", alphabet)
    return np.rint(100 * weights).astype(np.int16)


def held_out_accuracy(alphabet: Mapping[str, np.ndarray], assets: Path, folds: int = 5) -> float:
    """Mean of men's and women's accuracy, where no test name is in training for either sex."""
    names = lexicons.given_names(assets / "given_gender_count.tsv")
    right, total = {"M": 0, "F": 0}, {"M": 0, "F": 0}
    for fold in range(folds):
        test = [name for name in names if zlib.crc32(name[0].encode()) % folds == fold]
        weights = _fit(sorted(set(names) - set(test)), "zh", alphabet)
        model = GenderWeights(np.rint(100 * weights), alphabet["code_points"])
        for name, sex, count in test:
            total[sex] += count
            right[sex] += count * (model.guess(name, "zh") == sex)
    return 100 * sum(right[sex] / total[sex] for sex in total) / 2


def _fit(names: list[Name], origin: str, alphabet: Mapping[str, np.ndarray]) -> np.ndarray:
    """Logistic regression in which both sexes weigh the same, and positions share strength."""
    from scipy.sparse import csr_matrix, hstack
    from sklearn.linear_model import LogisticRegression

    size = len(alphabet["glyphs"])
    cells = [
        (row, character, column)
        for row, (name, _, _) in enumerate(names)
        for character, column in gender_cells(name, origin, alphabet["code_points"])
    ]
    rows, characters, columns = np.array(cells).T
    ones = np.ones(len(rows))
    placed = csr_matrix((ones, (rows, characters * 4 + columns)), (len(names), size * 4))
    anywhere = csr_matrix((ones, (rows, characters)), (len(names), size))
    female = np.array([sex == "F" for _, sex, _ in names])
    counts = np.array([count for _, _, count in names], float)
    for sex in (female, ~female):
        counts[sex] *= len(names) / 2 / counts[sex].sum()
    fitted = LogisticRegression(alpha=2, fit_intercept=False, max_iter=500)
    coefficients = fitted.fit(hstack([placed, anywhere]).tocsr(), female, counts).coef_[0]
    weights = coefficients[: size * 4].reshape(size, 4)
    used = np.unique(columns)
    weights[:, used] += coefficients[size * 4 :, None]
    return weights
