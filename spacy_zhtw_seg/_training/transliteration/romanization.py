"""The ways in which Chinese and Korean syllables are spelled in passports and the press."""

import random
import re

_WADE_GILES_SYLLABLES = {
    "zhi": "chih", "chi": "chih", "shi": "shih", "ri": "jih", "zi": "tzu", "ci": "tzu",
    "si": "ssu", "er": "erh", "you": "yu", "yan": "yen", "ye": "yeh", "yong": "yung",
    "ge": "ko", "ke": "ko", "he": "ho", "gui": "kuei", "kui": "kuei",
}  # fmt: skip
_WADE_GILES_INITIALS = {
    "b": "p", "d": "t", "g": "k", "j": "ch", "q": "ch", "x": "hs", "zh": "ch", "r": "j",
    "z": "ts", "c": "ts",
}  # fmt: skip
_WADE_GILES_FINALS = {
    "ong": "ung",
    "iong": "iung",
    "ian": "ien",
    "ie": "ieh",
    "ue": "ueh",
    "ve": "ueh",
}
_TONGYONG = {
    "^zh": "jh", "^q": "c", "^x": "s", "iu$": "iou", "ui$": "uei", "^wen$": "wun", "^feng$": "fong",
}  # fmt: skip

# In Unicode's order of jamo. The Revised Romanization comes first, then customary spellings.
_INITIALS = "g/k kk n d/t tt r/l m b/p pp s ss - j/j/ch jj ch k t p h"
_VOWELS = (
    "a ae ya yae eo/u/u/o e yeo/yu/you/yo ye o wa wae oe/oi yo u/oo wo we wi yu/yoo eu/eu/u "
    "ui/ee i/i/i/ee"
)
_FINALS = "- k k k n n n t l k m l l l p l m p p t t ng t t k t p t"
_KOREAN_SURNAMES = {
    "김": "kim", "이": "lee/lee/lee/yi/rhee/ri", "박": "park/park/pak", "최": "choi/choi/choe",
    "노": "noh/roh", "오": "oh", "임": "lim/im", "안": "ahn/an", "신": "shin", "심": "shim/sim",
    "조": "cho/jo", "우": "woo", "서": "seo/suh", "허": "heo/huh/hur", "류": "ryu/ryoo",
}  # fmt: skip


def wade_giles(pinyin: str) -> str:
    """Without apostrophes and diaereses, as Taiwan's passports have it."""
    if pinyin in _WADE_GILES_SYLLABLES:
        return _WADE_GILES_SYLLABLES[pinyin]
    final = re.sub("^(?:[zcs]h|[^aeiouv])", "", pinyin)
    initial = pinyin[: len(pinyin) - len(final)]
    if final == "uo" and initial not in ("g", "k", "h", "sh"):
        final = "o"
    final = _WADE_GILES_FINALS.get(final, final).replace("v", "u")
    return _WADE_GILES_INITIALS.get(initial, initial) + final


def hanyu(pinyin: str) -> str:
    return pinyin.replace("v", "u")


def tongyong(pinyin: str) -> str:
    for pattern, replacement in _TONGYONG.items():
        pinyin = re.sub(pattern, replacement, pinyin)
    return re.sub("^(jh|ch|sh|r|z)i$", r"\1ih", pinyin).replace("v", "yu")


def korean(syllable: str, rng: random.Random) -> str:
    """One of the spellings of a Hangul syllable."""
    initial, rest = divmod(ord(syllable) - ord("가"), 21 * 28)
    jamo = zip((_INITIALS, _VOWELS, _FINALS), (initial, *divmod(rest, 28)), strict=True)
    text = "".join(rng.choice(table.split()[i].split("/")) for table, i in jamo).replace("-", "")
    text = re.sub("^oo", "woo", text)
    return text.replace("si", "shi") if rng.random() < 0.3 else text


def korean_surname(surname: str, rng: random.Random) -> str:
    if surname in _KOREAN_SURNAMES:
        return rng.choice(_KOREAN_SURNAMES[surname].split("/"))
    return "".join(korean(syllable, rng) for syllable in surname)
