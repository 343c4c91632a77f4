"""A Traditional Chinese tokenizer for spaCy. Only the names in `__all__` are public."""

from importlib.util import find_spec

if find_spec(f"{__name__}._lattice.segmenter") is None:
    raise ImportError(
        f"spacy_zhtw_seg was imported from {__path__[0]}, which is not compiled. In a checkout, "
        "run `pip install -e .`; to use a copy that is installed, leave the checkout's folder."
    )

from . import _released
from ._cut import cut
from ._spacy import attributes as _attributes
from ._spacy import tagger as _tagger  # noqa: F401  (registers the component)
from ._spacy.keywords import keywords
from ._spacy.search import index_terms
from ._spacy.tokenizer import Tokenizer
from ._transliteration import back_transliterate, name_origin, romaji_to_kanji

__all__ = [
    "Tokenizer",
    "back_transliterate",
    "cut",
    "index_terms",
    "keywords",
    "name_origin",
    "romaji_to_kanji",
]

_attributes.register()
_released.register()
