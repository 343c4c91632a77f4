"""Romanization of kana, and the readings of kanji."""

import gzip
import re
import unicodedata
from collections import defaultdict
from functools import cache
from xml.etree import ElementTree

from ..._transliteration.romaji import to_kunrei
from ..lexicons import unihan
from ..sources import Sources

_VOICED = {"k": "g", "s": "z", "t": "dz", "h": "bp"}


@cache
def _kana_table() -> dict[int, str]:
    """Unicode names kana by their Nihon-shiki spelling. Small kana become capitals."""
    table = {ord("ー"): "-"}
    for code in (*range(0x3041, 0x3097), *range(0x30A1, 0x30F7)):
        *kind, sound = unicodedata.name(chr(code)).split()
        table[code] = sound if "SMALL" in kind else {"N": "n'"}.get(sound, sound.lower())
    return table


def romanize(kana: str) -> str:
    """Kunrei romaji with long vowels written out, and n' for every ん."""
    text = re.sub("iY([AUO])", r"y\1", kana.translate(_kana_table()))
    text = re.sub("TU(.)", r"\1\1", text).lower()
    return to_kunrei(re.sub("([aeiou])-", r"\1\1", re.sub("w([ie])", r"\1", text)))


def kanji_readings(sources: Sources) -> dict[str, set[str]]:
    """On, kun and name readings from KANJIDIC and Unihan, with their sound changes."""
    readings: dict[str, set[str]] = defaultdict(set)
    with gzip.open(sources.debian("kanjidic-xml", "edict/kanjidic2.xml.gz")) as stream:
        for entry in ElementTree.parse(stream).iter("character"):
            kana = [e.text for e in entry.iter("reading") if e.get("r_type", "").startswith("ja")]
            for reading in filter(None, kana + [e.text for e in entry.iter("nanori")]):
                stem, _, ending = reading.strip("-").partition(".")
                whole = romanize(stem + ending)
                noun = re.sub("u$", "i", whole) if ending else whole
                readings[entry.findtext("literal", "")] |= {romanize(stem), whole, noun}
    for field in ("kJapaneseOn", "kJapaneseKun"):
        for kanji, values in unihan(sources, "Readings")[field].items():
            readings[kanji].update(to_kunrei(value.lower()) for value in values)
    readings["ヶ"], readings["ノ"] = {"ka"}, {"no"}
    for forms in readings.values():
        forms.discard("")
        forms |= {voiced + r[1:] for r in forms for voiced in _VOICED.get(r[0], "")}
        forms |= {r[:-2] + c for r in forms if re.search(".[tk][ui]$", r) for c in "kstp"}
    return dict(readings)
