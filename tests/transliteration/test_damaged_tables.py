"""Tables with a right checksum and wrong contents."""

import numpy as np
import pytest

from spacy_zhtw_seg._model.archive import Archive, ModelError
from spacy_zhtw_seg._transliteration.models import NameModels, bundled_models

DAMAGES = {
    "missing": lambda array: None,
    "short": lambda array: array[..., : array.shape[-1] // 2],
    "empty": lambda array: array[..., :0],
}
ARRAYS = {
    "english": "shared suffixes word_zipf name_zipf languages bigrams associations",
    "spelling": "letters.keys letters.counts",
    "katakana": "units.keys units.counts sounds letters counts",
    "katakana_splits": "words dictionaries zipf features weights",
}


def load_damaged(table, name, damage):
    good = bundled_models().read(table)
    arrays = dict(good.arrays)
    if (array := damage(arrays.pop(name))) is not None:
        arrays[name] = np.ascontiguousarray(array)
    models = NameModels(bundled_models().folder)
    models.read = lambda _: Archive(good.meta, arrays)
    if table != "english":
        models.english = bundled_models().english
    getattr(models, "katakana_splitter" if table == "katakana_splits" else table)


@pytest.mark.parametrize("damage", DAMAGES)
@pytest.mark.parametrize(
    ("table", "name"), [(table, name) for table, names in ARRAYS.items() for name in names.split()]
)
def test_an_array_of_the_wrong_size_is_refused(table, name, damage):
    with pytest.raises(ModelError, match=f"{table}.bin is invalid"):
        load_damaged(table, name, DAMAGES[damage])


@pytest.mark.parametrize(
    ("table", "name", "value"),
    [
        ("english", "shared", 200),
        ("english", "shared", 0),
        ("english", "suffixes", ord("a")),
        ("english", "suffixes", ord("\n")),
        ("english", "bigrams", 255),
        ("katakana", "units.keys", 255),
        ("katakana", "units.counts", 0),
        ("katakana", "counts", 0),
        ("katakana_splits", "words", 255),
        ("katakana_splits", "weights", np.nan),
    ],
)
def test_impossible_values_are_refused(table, name, value):
    with pytest.raises(ModelError, match="Reinstall"):
        load_damaged(table, name, lambda array: np.full_like(array, value))
