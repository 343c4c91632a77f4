"""A Traditional Chinese tokenizer for spaCy. Only the names in `__all__` are public."""

from . import _attributes, _tagger  # noqa: F401  (registers the component)
from ._search import index_terms
from ._tokenizer import Tokenizer
from ._transliteration import back_transliterate, name_origin, romaji_to_kanji

__all__ = ["Tokenizer", "back_transliterate", "index_terms", "name_origin", "romaji_to_kanji"]

_attributes.register()
