"""Big5 of unknown make: code page 950 until a character shows that it is HKSCS."""

import re

from .missing_codes import handler
from .strict import StrictDecoder

# The two tables lay out C6A1 to C7FC differently. These are code page 950's characters there.
_DISPUTED = re.compile("[々ぁ-ヾЁ-ё①-⑽]+")
# How many characters a disputed one waits for an HKSCS character to settle it.
_MAX_HELD = 1 << 17


class Big5Decoder(StrictDecoder):
    def __init__(self) -> None:
        super().__init__("cp950")
        self._hkscs: StrictDecoder | None = None
        #: The text from the first disputed character on.
        self._held = ""
        #: Why the text has stopped for good, if nothing settled that character.
        self.dispute: str | None = None

    def decode(self, chunk: bytes, final: bool) -> tuple[str, UnicodeDecodeError | None]:
        if self._hkscs:
            return self._hkscs.decode(chunk, final)
        text, error = super().decode(chunk, final)
        text, self._held = self._held + text, ""
        if error:
            self._hkscs = StrictDecoder("big5hkscs")
            rest, error = self._hkscs.decode(error.object[error.start :], final)
            if rest or not error:
                return _DISPUTED.sub(lambda match: _as_hkscs(match[0]), text) + rest, error
        if match := _DISPUTED.search(text):
            text, self._held = text[: match.start()], text[match.start() :]
            if error or final or len(self._held) > _MAX_HELD:
                self.dispute = _describe(self._held[:12].splitlines()[0])
                return text, None
        return text, error


def _as_hkscs(text: str) -> str:
    return text.encode("cp950", "replace").decode("big5hkscs", handler("big5hkscs", "replace"))


def _describe(ours: str) -> str:
    return (
        "Big5 tables disagree on kana and circled numbers. "
        f"Pass --encoding cp950 for {ours!r} or --encoding big5hkscs for {_as_hkscs(ours)!r}."
    )
