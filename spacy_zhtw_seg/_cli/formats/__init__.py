"""The output formats."""

from argparse import Namespace
from pathlib import Path
from typing import cast

from .base import Format, LineFormat
from .conllu import Conllu
from .docbin import DocBinFormat
from .joined import Joined
from .jsonl import ExplanationJsonl, Jsonl
from .keywords import Keywords, KeywordsJsonl
from .page import Page
from .plain import Entities, Explanations, Normalized, Words

__all__ = ["FORMATS", "Format", "LineFormat", "create_format", "format_of"]

FORMATS = ("text", "jsonl", "conllu", "spacy", "html")
_OTHER_EXTENSIONS = {"json": "jsonl", "ndjson": "jsonl", "htm": "html"}


def format_of(path: str) -> str:
    extension = Path(path).suffix[1:].lower()
    return extension if extension in FORMATS else _OTHER_EXTENSIONS.get(extension, "text")


def create_format(name: str, options: Namespace) -> Format:
    form = _create(name, options)
    if options.unwrap and name in ("text", "html") and options.command != "explain":
        return Joined(cast(LineFormat, form))
    return form


def _create(name: str, options: Namespace) -> Format:
    command, delimiter = options.command, options.delimiter
    separator = "\t" if options.column is None else " "  # A spreadsheet does not show a tab.
    match name, command:
        case "text", "segment":
            return Words(delimiter)
        case "text", "entities":
            return Entities(separator)
        case "text", "normalize":
            return Normalized()
        case "text", "explain":
            return Explanations()
        case "jsonl", "explain":
            return ExplanationJsonl()
        case "text", "keywords":
            return Keywords(options.limit, separator)
        case "jsonl", "keywords":
            return KeywordsJsonl(options.limit)
        case _, "explain" | "keywords":
            raise ValueError(f"{command} writes text or jsonl, not {name}. Pass one to --format.")
        case "html", _:
            return Page(delimiter if command == "segment" else None, command == "normalize")
    formats: dict[str, Format] = {"jsonl": Jsonl(), "conllu": Conllu(), "spacy": DocBinFormat()}
    return formats[name]
