"""Normalization of the three scripts that names arrive in."""

import re
import unicodedata

from .._model.archive import Archive

HAN = "\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"
HAN_RUN = re.compile(f"[{HAN}]+")
KATAKANA_RUN = re.compile("[ァ-ヺー]+")

_SYLLABLE = re.compile("ッ*[^ッ][ァィゥェォャュョヮ]*ー*|ッ+")
_SEPARATORS = re.compile(r"[\s·・‧•∙⋅.=゠\-‐‑–—]+")
SELECTORS = re.compile("[\ufe00-\ufe0f\U000e0100-\U000e01ef]")
_LATIN_WORD = re.compile("[a-z]+(?:['-][a-z]+)*")
_LONG_VOWEL = re.compile("([aeiou])[\u0302\u0304]")
# Letters and marks that Unicode does not decompose to ASCII.
_ASCII = str.maketrans(
    dict(zip("øłđðħıŋəʻʼ’‘`‐‑–", "olddhine'''''---", strict=True))
    | {"æ": "ae", "œ": "oe", "þ": "th"}
)


def latin_words(name: str, keep_length: bool = False) -> list[str]:
    """Lower-case ASCII words, or [] if the name has letters of another script.

    With `keep_length`, a vowel under a macron or circumflex is doubled.
    """
    text = unicodedata.normalize("NFKD", name).casefold().translate(_ASCII)
    if keep_length:
        text = _LONG_VOWEL.sub(r"\1\1", text)
    if not text.isascii():
        text = "".join(c for c in text if not unicodedata.combining(c))
        if any(c.isalpha() and not unicodedata.name(c, "").startswith("LATIN") for c in text):
            return []
    return _LATIN_WORD.findall(text)


def name_parts(name: str) -> list[str]:
    """The Han, katakana and initial parts of a dotted name, or [] if it holds anything else."""
    text = SELECTORS.sub("", unicodedata.normalize("NFKC", name))
    parts = [part for part in _SEPARATORS.split(text) if part]
    spelled = [part for part in parts if not is_initial(part)]
    if spelled and all(HAN_RUN.fullmatch(p) or KATAKANA_RUN.fullmatch(p) for p in spelled):
        return parts
    return []


def is_initial(part: str) -> bool:
    return len(part) == 1 and part.isascii() and part.isalpha()


def syllables(katakana: str) -> list[str]:
    """Cut katakana wherever a word could end: not after ッ, nor before ー or a small kana."""
    return _SYLLABLE.findall(katakana)


class VariantFolder:
    """Maps the spellings of a Han character to one of them. For matching, not for display."""

    def __init__(self, archive: Archive) -> None:
        self._table = str.maketrans(archive.meta["variants"], archive.meta["folded"])

    def __call__(self, text: str) -> str:
        """The folded text, which has the same length."""
        folded = text.translate(self._table)
        return re.sub("(.)々", r"\1\1", folded) if "々" in folded else folded
