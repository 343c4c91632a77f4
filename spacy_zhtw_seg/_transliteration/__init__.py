"""Names across scripts: Latin letters, Han characters and katakana."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

# These stay out of spacy.load.
lazy from .models import bundled_models
lazy from .scripts import latin_words, name_parts

if TYPE_CHECKING:
    from spacy.tokens import Doc, Span

__all__ = ["back_transliterate", "name_origin", "romaji_to_kanji"]

MAX_NAME_LENGTH = 100


def name_origin(name: str) -> str:
    """Guess whether a name in Latin letters is "ja", "zh", "ko" or "other".

    Raises ValueError if the name has no letters, or has letters of another script.
    """
    _check_text("name", name)
    words = latin_words(name.strip()[:MAX_NAME_LENGTH])
    if not words:
        raise ValueError(
            f"name_origin reads names in Latin letters, but got {name[:40]!r}. "
            "Pass a romanized name such as 'Shohei Ohtani'."
        )
    return bundled_models().origin.classify(words)


def romaji_to_kanji(
    name: str,
    limit: int = 10,
    *,
    context: str | Doc | Span | Iterable[str | Doc | Span] | None = None,
) -> list[str]:
    """Kanji spellings of a romanized Japanese name, best first and surname first.

    Spellings that `context` holds, in any variant, move up. The list is empty if the
    name is not romaji.
    """
    _check_text("name", name)
    _check_limit(limit)
    texts = _texts(context)
    name = name.strip()
    words = latin_words(name, keep_length=True) if len(name) <= MAX_NAME_LENGTH else []
    if not words or not limit:
        return []
    return bundled_models().kanji.spell(words, limit, texts)


def back_transliterate(word: str, limit: int = 10) -> list[str]:
    """Latin spellings of a Chinese or katakana transliteration, capitalized and best first.

    Dots and spaces separate the parts of a name. The list is empty for any other script.
    """
    _check_text("word", word)
    _check_limit(limit)
    word = word.strip()
    parts = name_parts(word) if len(word) <= MAX_NAME_LENGTH else []
    if not parts or not limit:
        return []
    return bundled_models().back_transliterator.spell(parts, limit)


def _check_text(argument: str, value: object) -> None:
    if not isinstance(value, str):
        raise TypeError(
            f"{argument} must be a str, not {type(value).__name__}. "
            "For a Token, Span or Doc, pass its .text."
        )


def _check_limit(limit: int) -> None:
    if not hasattr(limit, "__index__"):
        raise TypeError(f"limit must be an int, not {type(limit).__name__}.")
    if limit < 0:
        raise ValueError(f"limit must be 0 or more, not {limit}.")


def _texts(context: object) -> list[str]:
    if context is None:
        return []
    # A Doc iterates over tokens, which would cut names apart.
    many = isinstance(context, Iterable) and not hasattr(context, "text")
    items = context if many and not isinstance(context, str) else [context]
    texts = [getattr(item, "text", item) for item in items]  # type: ignore[attr-defined]
    for text in texts:
        if not isinstance(text, str):
            raise TypeError(
                "context must be a str, a Doc, or an iterable of them, "
                f"but it holds {type(text).__name__}."
            )
    return texts
