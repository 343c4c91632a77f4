"""How much a decoding looks like text, as the bits a character model needs to spell it.

Nearly any bytes are valid Big5 or GB18030, so validity cannot tell them apart. A wrong decoding
scatters over rare characters, and so costs more bits than the right one.
"""

import string
from collections import Counter
from collections.abc import Iterable
from functools import cache

from .frequent import FREQUENT, VERY_FREQUENT

_UNLISTED_BITS = 24
_INVALID_BITS = 40


def text_bits(text: str, language: str = "zh") -> int:
    bits = _model(language)
    return sum(bits.get(char, _UNLISTED_BITS) * n for char, n in Counter(text).items())


def noise_bits(data: bytes) -> int:
    """The cost of binary data, or of ASCII mixed with an encoding that we do not know."""
    low = data.decode("ascii", "ignore")
    return min(text_bits(low) + 8 * (len(data) - len(low)), 8 * len(data))


@cache
def ordinary_characters() -> frozenset[str]:
    return frozenset(char for char, bits in _model("zh").items() if bits <= 16)


def _span(first: str, last: str) -> Iterable[str]:
    return map(chr, range(ord(first), ord(last) + 1))


@cache
def _block(codec: str, first: int, last: int) -> str:
    """A range of a two-byte character set. The standards put everyday characters first."""
    codes = (code.to_bytes(2, "big") for code in range(first, last + 1))
    return "".join(code.decode(codec, "ignore") for code in codes if code[1] >= 0x40)


@cache
def _model(language: str) -> dict[str, int]:
    # Later rows override earlier ones.
    rows: list[tuple[Iterable[str], int]] = [(_span("\xa0", "\u017f"), 15)]
    if language in ("zh", "ja"):
        rows += [
            (_block("cp950", 0xA140, 0xA3BF), 18),
            (_span("Ѐ", "џ"), 18),
            (_span("\ue000", "\uf8ff"), 32),
            (_block("cp950", 0xC940, 0xF9DC), 20),
            (_block("euc_jp", 0xB0A1, 0xCFD3), 18 if language == "zh" else 14),
            (_block("cp950", 0xA440, 0xC67E) + _block("gb2312", 0xB0A1, 0xD7F9), 15),
            (_span("！", "～"), 13),
            (_span("ぁ", "ー"), 14 if language == "zh" else 10),
            (FREQUENT + "！？：；（）「」『』《》〈〉‧·０１２３４５６７８９", 11),
            (VERY_FREQUENT, 9),
            ("，。、\u3000", 6),
        ]
    if language == "ja":
        rows.append(("のにはをたがでてとしいかなるすまれっんりもらくうこー", 6))
    if language == "ko":
        rows.append((_block("euc_kr", 0xB0A1, 0xC8FE), 11))
        rows.append(("이다는에의을하고가지한로기서은를도사리자어니요습대인시아나수", 6))
    if language == "th":
        rows += [(_span("ก", "๎"), 9), ("านรอกเงมยลวดทสตะปบคหแไ\u0e31\u0e34\u0e35\u0e48\u0e49", 5)]
    rows += [
        ("àáâãäåçèéêëíîïñóôöøúüßÀÉÇÄÖÜ‘’“”–—…°£€«»©®¿¡µ±²½×", 10 if language != "en" else 8),
        (string.punctuation, 8),
        (string.ascii_uppercase, 7),
        (string.ascii_lowercase + string.digits + " \t\r\n.,", 5),
        ("\ufeff", 0),
        ("\ufffd", _INVALID_BITS),
    ]
    return {char: bits for chars, bits in rows for char in chars}
