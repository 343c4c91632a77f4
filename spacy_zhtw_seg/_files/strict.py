"""Decoding in one known encoding, up to the first bytes that it lacks."""

import codecs

from .missing_codes import handler


class StrictDecoder:
    def __init__(self, codec: str) -> None:
        self._codec = codec
        self._decoder = codecs.getincrementaldecoder(codec)(handler(codec))

    def decode(self, chunk: bytes, final: bool) -> tuple[str, UnicodeDecodeError | None]:
        """The text, and the error that cut it short if one did."""
        try:
            return self._decoder.decode(chunk, final), None
        except UnicodeDecodeError as error:
            valid = error.object[: error.start]
            return valid.decode(self._codec, handler(self._codec, "replace")), error
