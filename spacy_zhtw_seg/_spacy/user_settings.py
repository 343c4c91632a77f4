"""The stored form of user words and canonical overrides."""

import json
from collections.abc import Iterable, Mapping

from .._model.archive import ModelError, damaged
from .._text.speller import Speller
from .user_words import UserWord, checked

USER_FILE = "user.json"
_FORMAT_VERSION = 1


def checked_overrides(forms: Mapping[str, str | None], speller: Speller) -> dict[str, str | None]:
    """Keyed by the standard form, so that an override holds for every spelling."""
    if not isinstance(forms, Mapping) or not all(
        isinstance(key, str) and key and (form is None or (isinstance(form, str) and form))
        for key, form in forms.items()
    ):
        raise ValueError('Canonical forms must map strings to strings, as {"臺": "台"} does.')
    return {speller.standard(key): form for key, form in forms.items()}


def dump_settings(words: Iterable[UserWord], overrides: dict[str, str]) -> bytes:
    words = list(words)
    rows = [(word.text, word.force, word.label) for word in words]
    settings = {"format": _FORMAT_VERSION, "words": rows, "canonical": overrides}
    # A key of its own, so that a release that lacks it still reads the words, as suggestions.
    if any(word.general for word in words):
        settings["general"] = [int(word.general) for word in words]
    return json.dumps(settings, ensure_ascii=False).encode()


def load_settings(data: bytes) -> tuple[list[UserWord], dict[str, str]]:
    try:
        settings = json.loads(data)
        if settings["format"] <= _FORMAT_VERSION:
            overrides = dict(settings["canonical"])
            if not all(isinstance(form, str) and form for form in overrides.values()):
                raise ValueError("a canonical form is not a string")
            words = [checked(*word) for word in settings["words"]]
            if "general" in settings:
                marked = zip(words, settings["general"], strict=True)
                words = [UserWord(w.text, w.force, w.label, bool(mark)) for w, mark in marked]
            return words, overrides
    except (KeyError, TypeError, ValueError, RecursionError) as error:
        raise damaged(f"{USER_FILE} cannot be read ({error})") from error
    raise ModelError(
        f"{USER_FILE} has format version {settings['format']}, newer than this zh_tw_seg reads. "
        "Upgrade zh_tw_seg."
    )
