"""The one place that decodes users' files: input text, dictionaries and corpora."""

lazy from .lines import (
    EncodingError,
    Piece,
    cut_text,
    read_blocks,
    read_lines,
    read_pieces,
    read_text,
)

__all__ = [
    "EncodingError",
    "Piece",
    "cut_text",
    "read_blocks",
    "read_lines",
    "read_pieces",
    "read_text",
]
