"""Weighing the encodings that a sample of bytes could be in."""

import codecs
from typing import NamedTuple

from .plausibility import noise_bits, text_bits

# Bits by which the best reading must beat the next one.
MARGIN = 8
# While more input may come, and to overrule the rest of a file, only a wide lead will do.
WIDE_MARGIN = 40
UNKNOWN = "unknown"
UTF_16 = ("utf-16-le", "utf-16-be")
_DECLARED_BITS = -16


class _Candidate(NamedTuple):
    language: str
    prior_bits: int
    trusted: bool


# The untrusted ones are here so that their files are refused, not read as Chinese.
_CANDIDATES = {
    "utf-8": _Candidate("zh", -16, True),
    "big5": _Candidate("zh", 0, True),
    "gb18030": _Candidate("zh", 2, True),
    "utf-16-le": _Candidate("zh", 4, True),
    "utf-16-be": _Candidate("zh", 6, True),
    "cp932": _Candidate("ja", 6, False),
    "euc_jp": _Candidate("ja", 8, False),
    "euc_kr": _Candidate("ko", 8, False),
    "cp874": _Candidate("th", 12, False),
    "cp1252": _Candidate("en", 2, False),
}


class Reading(NamedTuple):
    bits: int
    encoding: str
    trusted: bool
    text: str


def rank(sample: bytes, *, declared: str | None = None, final: bool = True) -> list[Reading]:
    """Every reading of the sample, best first. Unless `final`, it may end inside a character."""
    candidates = dict(_CANDIDATES)
    if declared:
        # Only a prior, because editors convert a file and leave its declaration as it was.
        language = candidates[declared].language if declared in candidates else "zh"
        candidates[declared] = _Candidate(language, _DECLARED_BITS, True)
        if declared in ("cp950", "big5hkscs"):
            del candidates["big5"]
    readings = [Reading(noise_bits(sample) + MARGIN, UNKNOWN, False, "")]
    for encoding, (language, prior_bits, trusted) in candidates.items():
        # Invalid bytes are costly but not fatal: a damaged file is still in its own encoding.
        texts = {
            codecs.getincrementaldecoder(codec)("replace").decode(sample, final)
            for codec in (("cp950", "big5hkscs") if encoding == "big5" else (encoding,))
        }
        bits, text = min((text_bits(text, language), text) for text in texts)
        readings.append(Reading(bits + prior_bits, encoding, trusted, text))
    return sorted(readings)


def choose(readings: list[Reading], margin: int = MARGIN) -> str | None:
    """The encoding that clearly wins, if one does."""
    best = readings[0]
    utf_8 = next(reading for reading in readings if reading.encoding == "utf-8")
    multibyte = sum(char > "\x7f" for char in utf_8.text)
    if multibyte and "\ufffd" not in utf_8.text and best.encoding not in UTF_16:
        # Valid UTF-8 may be in any script, however little the model knows of it. It is in doubt
        # only when short, since a few Big5 or GB18030 characters can be valid UTF-8 by chance.
        rivals = (r for r in readings if r.trusted and r.text != utf_8.text)
        clear = multibyte >= 8 or all(rival.bits - utf_8.bits >= MARGIN for rival in rivals)
        return "utf-8" if clear else None
    rival = next(reading for reading in readings if reading.text != best.text)
    return best.encoding if best.trusted and rival.bits - best.bits >= margin else None


def suggestions(readings: list[Reading]) -> str:
    """The likeliest options, each with a few words as it would read them."""
    options = []
    for reading in readings:
        start = next((i for i, char in enumerate(reading.text) if char > "\x7f"), 0)
        if reading.text and "\ufffd" not in reading.text:
            options.append(f"--encoding {reading.encoding} for {reading.text[start:][:12]!r}")
    return " or ".join(options[:3]) or "--encoding with the name of its encoding"
