"""Weighing the encodings that a sample of bytes could be in."""

import codecs
from typing import NamedTuple

from .missing_codes import handler
from .plausibility import noise_bits, text_bits

# Bits by which the best decoding must beat the next one.
MARGIN = 8
# While more input may come, and to overrule the rest of a file, only a wide lead will do.
WIDE_MARGIN = 40
UNKNOWN = "unknown"
UTF_16 = ("utf-16-le", "utf-16-be")
_DECLARED_BITS = -16


class _Contender(NamedTuple):
    language: str
    prior_bits: int
    trusted: bool


# The untrusted ones are here so that their files are refused, not read as Chinese.
_CONTENDERS = {
    "utf-8": _Contender("zh", -16, True),
    "big5": _Contender("zh", 0, True),
    "gb18030": _Contender("zh", 2, True),
    "utf-16-le": _Contender("zh", 4, True),
    "utf-16-be": _Contender("zh", 6, True),
    "cp932": _Contender("ja", 6, False),
    "euc_jp": _Contender("ja", 8, False),
    "euc_kr": _Contender("ko", 8, False),
    "cp874": _Contender("th", 12, False),
    "cp1252": _Contender("en", 2, False),
}


class Decoding(NamedTuple):
    bits: int
    encoding: str
    trusted: bool
    text: str


def rank(sample: bytes, *, declared: str | None = None, final: bool = True) -> list[Decoding]:
    """Every decoding of the sample, best first. Unless `final`, it may end inside a character."""
    contenders = dict(_CONTENDERS)
    if declared:
        # Only a prior, because editors convert a file and leave its declaration as it was.
        language = contenders[declared].language if declared in contenders else "zh"
        contenders[declared] = _Contender(language, _DECLARED_BITS, True)
        if declared in ("cp950", "big5hkscs"):
            del contenders["big5"]
    decodings = [Decoding(noise_bits(sample) + MARGIN, UNKNOWN, False, "")]
    for encoding, (language, prior_bits, trusted) in contenders.items():
        # Invalid bytes are costly but not fatal: a damaged file is still in its own encoding.
        texts = {
            codecs.getincrementaldecoder(codec)(handler(codec, "replace")).decode(sample, final)
            for codec in (("cp950", "big5hkscs") if encoding == "big5" else (encoding,))
        }
        bits, text = min((text_bits(text, language), text) for text in texts)
        decodings.append(Decoding(bits + prior_bits, encoding, trusted, text))
    return sorted(decodings)


def choose(decodings: list[Decoding], margin: int = MARGIN) -> str | None:
    """The encoding that clearly wins, if one does."""
    best = decodings[0]
    utf_8 = next(decoding for decoding in decodings if decoding.encoding == "utf-8")
    multibyte = sum(char > "\x7f" for char in utf_8.text)
    if multibyte and "\ufffd" not in utf_8.text and best.encoding not in UTF_16:
        # Valid UTF-8 may be in any script, however little the model knows of it. It is in doubt
        # only when short, since a few Big5 or GB18030 characters can be valid UTF-8 by chance.
        rivals = (r for r in decodings if r.trusted and r.text != utf_8.text)
        clear = multibyte >= 8 or all(rival.bits - utf_8.bits >= MARGIN for rival in rivals)
        return "utf-8" if clear else None
    rival = next(decoding for decoding in decodings if decoding.text != best.text)
    return best.encoding if best.trusted and rival.bits - best.bits >= margin else None


def suggestions(decodings: list[Decoding]) -> str:
    """The likeliest options, each with a few words as it would read them."""
    options = []
    for decoding in decodings:
        start = next((i for i, char in enumerate(decoding.text) if char > "\x7f"), 0)
        if decoding.text and "\ufffd" not in decoding.text:
            options.append(f"--encoding {decoding.encoding} for {decoding.text[start:][:12]!r}")
    return " or ".join(options[:3]) or "--encoding with the name of its encoding"
