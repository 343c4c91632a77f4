"""Finding text that decoded without an error but is not what was written."""

import re
from itertools import islice

from .detect import UNKNOWN, UTF_16, WIDE_MARGIN, rank
from .plausibility import ordinary_characters, text_bits

# An offset into the text, and what is wrong there.
Fault = tuple[int, str]

# NUL, a swapped byte-order mark, and the escapes of ISO 2022, which is all ASCII bytes.
_NOT_TEXT = re.compile("\0|\ufffe|\x1b\\$[@B()]")
_STRETCH = re.compile(r"[^\r\n]{1,256}")
_SLIP_MARGIN = 32


def find_binary(text: str, codec: str) -> Fault | None:
    if match := _NOT_TEXT.search(text):
        return match.start(), (
            f"{match[0]!r} does not belong in {codec} text; the file may be binary or in another "
            "encoding. If it is text, name its encoding with --encoding."
        )
    return None


def find_garbled_line(text: str, codec: str) -> Fault | None:
    """Find a line whose bytes read far better in another way."""
    if codec not in ("big5", "gb18030", *UTF_16):
        return None  # In the others, stray bytes are simply invalid.
    for match in _STRETCH.finditer(text):
        line = match[0]
        rare = set(line) - ordinary_characters()
        if not rare:
            continue
        table = _table(line, codec)
        if len(rare) >= 3 and (other := _better_encoding(line.encode(table, "ignore"), codec)):
            return match.start(), (
                f"the file is {codec}, but this line looks like {other}. Convert its parts to "
                f"one encoding, or pass --encoding {codec} to read it all as that."
            )
        if codec not in UTF_16 and (garbled := _slipped(line, rare, table)):
            return match.start(), (
                f"a byte seems to be missing before {garbled!r}. Repair the line, "
                f"or pass --encoding {codec} to read it as it is."
            )
    return None


def _table(line: str, codec: str) -> str:
    if codec != "big5":
        return codec
    return "cp950" if line.encode("cp950", "ignore").decode("cp950") == line else "big5hkscs"


def _better_encoding(data: bytes, codec: str) -> str | None:
    """Files in different encodings may have been joined."""
    decodings = rank(data, final=False)
    ours = next(decoding for decoding in decodings if decoding.encoding == codec)
    best = decodings[0]
    # Rare characters are costly in any encoding, so the lead must grow with the line.
    if best.encoding != UNKNOWN and ours.bits - best.bits >= WIDE_MARGIN + len(data):
        return best.encoding
    return None


def _slipped(line: str, rare: set[str], table: str) -> str | None:
    """After a lost byte, each character is half of one and half of the next."""
    for position in islice((i for i, char in enumerate(line) if char in rare), 4):
        for start in range(max(0, position - 3), position + 1):
            ours = line[start : start + 16]
            shifted = (
                ours.encode(table, "ignore")[1:].decode(table, "replace").removesuffix("\ufffd")
            )
            # One character is charged for the half that was skipped.
            gain = text_bits(ours) - text_bits(shifted) - 16
            if gain >= _SLIP_MARGIN and ordinary_characters().issuperset(shifted):
                return ours
    return None
