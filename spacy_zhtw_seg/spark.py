"""Tokens, canonical forms and entities for a Spark DataFrame. Needs the `spark` extra."""

import os
from collections.abc import Iterable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from ._files import cut_text
from ._spacy import records
from ._spacy.pipeline import BUNDLED, Pipeline, Recipe
from ._spacy.user_words import UserWord, checked, read_words

if TYPE_CHECKING:
    from pyspark.sql import DataFrame

__all__ = ["annotate"]

_COLUMNS = ("tokens", "canonical", "entities")
_SCHEMA = (
    "tokens array<string>, canonical array<string>, entities array<struct<"
    "text: string, start: int, end: int, canonical: string, label: string, origin: string>>"
)


def annotate(
    frame: DataFrame,
    column: str = "text",
    *,
    prefix: str = "",
    model: str | Path = BUNDLED,
    user_words: Iterable[str] | Mapping[str, str | None] = (),
    user_dict: str | Path | None = None,
) -> DataFrame:
    """Add the columns `tokens`, `canonical` and `entities`, each with `prefix` before its name.

    They are null where the text is. `model` is a package or folder that every worker has.
    `user_words` is as for `Tokenizer.add_words`; the file `user_dict` is read on the driver.
    """
    try:
        from pyspark.sql import functions
    except ModuleNotFoundError as error:
        raise ImportError(
            "annotate needs PySpark. Install this package with its spark extra, "
            "or run: pip install pyspark"
        ) from error

    source = _text_column(frame, column)
    taken = {name.lower() for name in frame.columns}  # Spark ignores case by default
    if clashes := [prefix + name for name in _COLUMNS if (prefix + name).lower() in taken]:
        raise ValueError(
            f"The DataFrame already has the column {clashes[0]!r}. "
            "Rename it, or pass a prefix for the new columns, as prefix='zh_'."
        )
    recipe = Recipe(os.fspath(model), _words(user_words, user_dict))
    # Arrow would need pandas and pyarrow on every worker.
    analyse = functions.udf(_Analyser(recipe), _SCHEMA, useArrow=False)
    # Spark evaluates the call once a row, however many of its fields are taken.
    result = analyse(functions.col(f"`{source.replace('`', '``')}`"))
    return frame.select("*", *(result[name].alias(prefix + name) for name in _COLUMNS))


def _text_column(frame: DataFrame, column: str) -> str:
    from pyspark.sql.types import StringType, StructType

    if not isinstance(getattr(frame, "schema", None), StructType):
        raise TypeError(f"frame must be a Spark DataFrame, not {type(frame).__name__}.")
    if not isinstance(column, str):
        raise TypeError(f"column must be a column's name, not {type(column).__name__}.")
    fields = [field for field in frame.schema if field.name == column]
    fields = fields or [field for field in frame.schema if field.name.lower() == column.lower()]
    if len(fields) != 1:
        raise ValueError(
            f"The DataFrame has {'more than one' if fields else 'no'} column {column!r}. "
            f"Its columns are {frame.columns}."
        )
    [field] = fields
    if not isinstance(field.dataType, StringType):
        raise TypeError(
            f"The column {column!r} holds {field.dataType.simpleString()}, not strings. "
            "Name a string column, or cast this one."
        )
    return field.name


def _words(
    words: Iterable[str] | Mapping[str, str | None], path: str | Path | None
) -> tuple[UserWord, ...]:
    """Checked on the driver, so that a mistake is not buried in a failed task."""
    labels = words if isinstance(words, Mapping) else {}
    texts = [words] if isinstance(words, str) else words
    from_file = [] if path is None else read_words(Path(path), True, None)
    return (*from_file, *(checked(text, True, labels.get(text)) for text in texts))


# Spark sends the function anew with each task, but this module stays loaded in the worker.
@lru_cache(maxsize=4)
def _pipeline(recipe: Recipe) -> Pipeline:
    return Pipeline(recipe)


class _Analyser:
    def __init__(self, recipe: Recipe) -> None:
        self._recipe = recipe
        self._pipeline: Pipeline | None = None

    def __call__(
        self, text: str | None
    ) -> tuple[list[str], list[str], list[records.Record]] | None:
        if text is None:
            return None
        # Looking up a recipe hashes all its words, which is too slow for every row.
        self._pipeline = self._pipeline or _pipeline(self._recipe)
        nlp = self._pipeline.get()
        words, forms, entities = [], [], []
        for offset, piece in cut_text(text, nlp.max_length):
            doc = nlp(piece)
            for token in records.tokens(doc, offset):
                words.append(token["text"])
                forms.append(token["canonical"])
            entities += records.entities(doc, offset)
        return words, forms, entities
