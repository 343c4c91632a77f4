"""The one place that decodes users' files: input text, dictionaries and corpora."""

from .lines import EncodingError, Piece, read_lines, read_pieces

__all__ = ["EncodingError", "Piece", "read_lines", "read_pieces"]
