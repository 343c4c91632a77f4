"""The table that folds Traditional, Simplified and Japanese forms of a character together."""

import unicodedata

from ..._model.archive import Archive
from ..._transliteration.scripts import HAN_RUN
from ..lexicons import opencc, unihan
from ..sources import Sources


def build_variants(sources: Sources) -> Archive:
    """Fold towards Simplified, where the mapping is many to one."""
    standard = set(sources.file("characters/edu_standard_1.txt").read_text("utf-8"))
    simplified = _opencc(sources, "TSCharacters")
    known = standard | set(simplified) | set(simplified.values())
    # These replace only non-standard characters: 芸 is 藝 in Japan, but itself in Taiwan.
    regional: dict[str, str] = {}
    for field in ("kSpoofingVariant", "kSemanticVariant", "kZVariant"):
        for char, values in unihan(sources, "Variants")[field].items():
            targets = [chr(int(value.split("<")[0][2:], 16)) for value in values]
            if char not in known and (usual := [c for c in targets if c in standard]):
                regional[char] = usual[0]
    for name in ("HKVariantsRev", "JPShinjitaiCharacters"):
        regional |= {a: b for a, b in _opencc(sources, name).items() if a not in standard}
    taiwan = _opencc(sources, "TWVariants")
    folded = {}
    for char in map(chr, [*range(0x3400, 0xFB00), *range(0x20000, 0x32000)]):
        form = unicodedata.normalize("NFKC", char) if HAN_RUN.match(char) else char
        for table in (regional, regional, taiwan, simplified, simplified):
            form = table.get(form, form)
        if form != char:
            folded[char] = form
    return Archive({"variants": "".join(folded), "folded": "".join(folded.values())}, {})


def _opencc(sources: Sources, name: str) -> dict[str, str]:
    return {key: forms[0] for key, forms in opencc(sources, name).items()}
