"""Turns what goes wrong in reading a table into an error that says what to do."""

from collections.abc import Iterator
from contextlib import contextmanager

from .._model.archive import ModelError, damaged


@contextmanager
def checking(table: str) -> Iterator[None]:
    try:
        yield
    except ModelError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError) as error:
        raise damaged(f"{table}.bin is invalid ({error})") from error
