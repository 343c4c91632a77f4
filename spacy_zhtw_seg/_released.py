"""Keeps the module names that released pickles hold resolving."""

import sys
from importlib import import_module

_MOVED = {
    "_binding": "_spacy.binding",
    "_tagger": "_spacy.tagger",
    "_tokenizer": "_spacy.tokenizer",
    "_variants": "_text",
    "_variants.speller": "_text.speller",
}


def register() -> None:
    for old, new in _MOVED.items():
        sys.modules[f"{__package__}.{old}"] = import_module(f"{__package__}.{new}")
