"""Gives every code point its id, kind and grapheme class, and every id its cluster."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
import regex

from ..._expressions.numerals import NUMERALS
from ..._model.ids import Grapheme, Kind, Layout, RunId
from ..._model.model import with_radicals
from ..._text.speller import Variants, clusters

_STOPS = "，。！？；：,!?;:｡﹐﹔﹕﹖﹗︰"
_DOTS = "·‧・•．.･∙⋅﹒"
# Marks that are written for one another share an id.
_ALIKE = [
    _DOTS,
    "〇○",
    "%％﹪",
    "ヶケヵ",
    "、､﹑",
    "「“『‘｢",
    "」”』’｣",
    "(（﹙",
    ")）﹚",
    "—─－-–",
]
_SCRIPTS = ["Latin", "Greek", "Cyrillic", "Hangul", "Bopomofo", "Arabic", "Hebrew", "Thai"]
_GRAPHEMES = {
    Grapheme.PICTOGRAPH: r"\p{Extended_Pictographic}",
    Grapheme.CONSONANT: r"\p{InCB=Consonant}",
    Grapheme.CONTROL: r"[\p{GCB=Control}\r\n\ud800-\udfff]",
    Grapheme.PREPEND: r"\p{GCB=Prepend}",
    Grapheme.REGIONAL: r"\p{GCB=Regional_Indicator}",
    Grapheme.JAMO_L: r"\p{GCB=L}",
    Grapheme.JAMO_V: r"\p{GCB=V}",
    Grapheme.JAMO_T: r"\p{GCB=T}",
    Grapheme.HANGUL_LV: r"\p{GCB=LV}",
    Grapheme.HANGUL_LVT: r"\p{GCB=LVT}",
    Grapheme.SPACING_MARK: r"\p{GCB=SpacingMark}",
    Grapheme.EXTEND: r"\p{GCB=Extend}",
    Grapheme.CONJUNCT_EXTEND: r"\p{InCB=Extend}",
    Grapheme.LINKER: r"(?=\p{GCB=Extend})\p{InCB=Linker}",
    Grapheme.JOINER: r"\u200d",
}
# A later pattern overrides an earlier one.
_KINDS = {
    Kind.STRING: r"\p{L}",
    Kind.HAN: r"[\p{Han}\U00020000-\U0003FFFF]",
    Kind.NUMERAL: f"[{NUMERALS}○]",
    Kind.HIRAGANA: r"(?=\p{L})\p{Hiragana}",
    Kind.KATAKANA: r"(?=\p{L})[\p{Katakana}ーｰ]",
    Kind.LETTER: "[A-Za-zＡ-Ｚａ-ｚ]",
    Kind.DIGITS: "[0-9０-９]",
    Kind.PERCENT: "[%％﹪‰]",
    Kind.DOT: f"[{_DOTS}]",
    Kind.STOP: f"[{_STOPS}]",
    Kind.SPACE: r"[\s\x1c-\x1f]",
}


def build_alphabet(variants: Variants, uses: Counter[str]) -> dict[str, np.ndarray]:
    everything = "".join(map(chr, range(Layout.CODE_POINTS)))

    def ranges(pattern: str) -> Iterator[slice]:
        return (slice(*match.span()) for match in regex.finditer(f"(?:{pattern})+", everything))

    kinds, graphemes = np.zeros((2, Layout.CODE_POINTS), np.uint32)
    for column, patterns in ((kinds, _KINDS), (graphemes, _GRAPHEMES)):
        for value, pattern in patterns.items():  # type: ignore[attr-defined]
            for span in ranges(pattern):
                column[span] = value

    ids = kinds.copy()
    for number, script in enumerate(_SCRIPTS):
        for span in ranges(rf"(?=\p{{L}})\p{{Script_Extensions={script}}}"):
            ids[span] = np.where(
                kinds[span] == Kind.STRING, RunId.FIRST_SCRIPT_ID + number, ids[span]
            )
    for mark in "ˊˇˋ":
        ids[ord(mark)] = ids[ord("ㄅ")]

    same = _same_characters(variants)
    listed = {*uses, *same.values(), *variants.readings, *"".join(variants.readings.values())}
    listed |= {*NUMERALS, *"ノツ《》〈〉【】[]/~…*+=&#@$\"'", *map(chr, range(0x4E00, 0x9FA6))}
    glyphs = [c for c in sorted(listed, key=lambda c: (-uses[c], c)) if c not in same]
    glyphs = [c for c in glyphs if kinds[ord(c)] not in (Kind.STRING, Kind.STOP, Kind.DIGITS)]
    for number, glyph in enumerate(glyphs, RunId.FIRST_CHARACTER_ID):
        ids[ord(glyph)] = number
    for variant, standard in same.items():
        ids[ord(variant)] = ids[ord(standard)]
        if variant in variants.folds:
            kinds[ord(variant)] = kinds[ord(standard)]

    cluster_ids = np.arange(RunId.FIRST_CHARACTER_ID + len(glyphs), dtype=np.uint16)
    for member, head in clusters(variants.readings).items():
        cluster_ids[ids[ord(member)]] = ids[ord(head)]
    # 台 and 臺 are one character even to the name models.
    for variant, forms in variants.readings.items():
        if variant in forms[1:]:
            ids[ord(variant)] = ids[ord(forms[0])]
    return {
        "code_points": with_radicals(ids | graphemes << 16 | kinds << 24),
        "glyphs": np.array([0] * RunId.FIRST_CHARACTER_ID + [*map(ord, glyphs)], np.uint32),
        "clusters": cluster_ids,
    }


def _same_characters(variants: Variants) -> dict[str, str]:
    same = dict(variants.folds)
    for code in range(0x21, 0x7F):
        for form in (chr(code), chr(code + 0xFEE0)):
            if not form.isdigit() and form not in _STOPS and form != chr(code).lower():
                same[form] = chr(code).lower()
    for group in _ALIKE:
        same.pop(group[0], None)
        same.update(dict.fromkeys(group[1:], group[0]))
    return same
