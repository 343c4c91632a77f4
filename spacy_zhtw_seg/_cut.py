"""Words as plain strings, for those who need no Doc."""

from ._lattice.words import words_of
from ._model.model import bundled_model
from ._spacy.tokenizer import checked_text
from ._transliteration.hints import katakana_hints


def cut(text: str) -> list[str]:
    """The bundled model's words. A run of white space is one too, so they rejoin to the text."""
    text = checked_text(text)
    packed = bundled_model().segmenter.segment(text, katakana_hints(text, True), classes=False)
    return words_of(text, packed, True)
