"""Big5 of unknown make: code page 950 until a character shows that it is HKSCS."""

import codecs
import re

# The two tables lay out C6A1 to C7FC differently. These are code page 950's characters there.
_DISPUTED = re.compile("[々ぁ-ヾЁ-ё①-⑽]")


def _euro_sign(error: UnicodeError) -> tuple[str, int]:
    """Windows writes this one code into HKSCS files too, and Python's table lacks it."""
    if isinstance(error, UnicodeDecodeError) and error.object.startswith(b"\xa3\xe1", error.start):
        return "€", error.start + 2
    raise error


codecs.register_error("zh_tw_seg.euro_sign", _euro_sign)


class Big5Decoder(codecs.IncrementalDecoder):
    def __init__(self) -> None:
        super().__init__()
        self.codec = "cp950"
        self._decoder = codecs.getincrementaldecoder(self.codec)()

    def decode(self, input: bytes, final: bool = False) -> str:  # type: ignore[override]
        try:
            return self._decoder.decode(input, final)
        except UnicodeDecodeError as error:
            if self.codec != "cp950":
                raise
            self.codec = "big5hkscs"
            self._decoder = codecs.getincrementaldecoder(self.codec)("zh_tw_seg.euro_sign")
            return self._decoder.decode(error.object, final)

    def dispute(self, text: str) -> tuple[int, str] | None:
        """Where decoded text first depends on a table that nothing has confirmed, and why."""
        match = _DISPUTED.search(text) if self.codec == "cp950" else None
        if match is None:
            return None
        ours = text[match.start() :].splitlines()[0][:12]
        theirs = ours.encode("cp950").decode("big5hkscs", "replace")
        return match.start(), (
            "Big5 tables disagree on kana and circled numbers. "
            f"Pass --encoding cp950 for {ours!r} or --encoding big5hkscs for {theirs!r}."
        )
