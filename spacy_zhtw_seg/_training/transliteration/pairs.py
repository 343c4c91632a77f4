"""Pairs of a transliteration and its Latin word, and katakana compounds with their splits."""

import re
from collections import Counter
from functools import cache

from ..._transliteration.scripts import HAN_RUN, KATAKANA_RUN, latin_words
from ..lexicons import Entry, cedict, cedpane, edict
from ..sources import Sources

Pairs = Counter[tuple[str, str]]


def single_word(gloss: str) -> str | None:
    words = latin_words(gloss)
    if len(words) != 1 or " " in gloss or "-" in gloss:
        return None
    word = words[0].replace("'", "")
    return word if 2 <= len(word) <= 20 else None


@cache
def han_pairs(sources: Sources) -> Pairs:
    """Counted by people in Wikidata and by dictionary entries. Some are translations."""
    pairs: Pairs = Counter()
    path = sources.file("names/wd_chinese.normalized.aligned.tokens")
    for line in path.read_text("utf-8").splitlines():
        latin, spaced, count = line.split("\t")
        if (word := single_word(latin)) and HAN_RUN.fullmatch(han := spaced.replace(" ", "")):
            pairs[han, word] += int(count)
    for entry in (*cedpane(sources), *cedict(sources)):
        if is_foreign_name(entry):
            words = (single_word(gloss) for gloss in entry.glosses if gloss[0].isupper())
            pairs.update((entry.headword, word) for word in dict.fromkeys(words) if word)
    return pairs


def is_foreign_name(entry: Entry) -> bool:
    """One capitalized word, and not a Chinese place that is glossed with its own pinyin."""
    if not HAN_RUN.fullmatch(entry.headword) or not re.fullmatch("[A-Z][^A-Z_]*", entry.reading):
        return False
    pinyin = re.findall("[a-z]+", entry.reading.lower().replace("u:", "u"))
    latin = "".join(latin_words(entry.senses.split("/")[0])[:1]).replace("'", "")
    return len(pinyin) > 1 and latin not in ("".join(pinyin[:2]), "".join(pinyin[:-1]))


@cache
def katakana_pairs(sources: Sources, dictionary: str) -> Pairs:
    """The names of `enamdict` or the loanwords of `edict`, less any known compound."""
    compounds = katakana_compounds(sources)
    pairs: Pairs = Counter()
    for entry in edict(sources, dictionary):
        if KATAKANA_RUN.fullmatch(entry.headword) and entry.headword not in compounds:
            glosses = entry.glosses[:1] if dictionary == "edict" else entry.glosses
            pairs.update((entry.headword, word) for word in map(single_word, glosses) if word)
    return pairs


@cache
def katakana_compounds(sources: Sources) -> dict[str, list[str]]:
    """EDICT's entries with a middle dot, keyed by their spelling without it."""
    compounds: dict[str, list[str]] = {}
    for entry in edict(sources, "edict"):
        parts = entry.headword.split("・")
        if len(parts) > 1 and all(map(KATAKANA_RUN.fullmatch, parts)):
            key = "".join(parts)
            compounds[key] = max(parts, compounds.get(key, []), key=len)
    return compounds


def foreign_full_names(sources: Sources) -> list[list[str]]:
    """The Latin words of the people whom ENAMDICT writes in katakana."""
    names = {
        tuple(latin_words(entry.glosses[0]))
        for entry in edict(sources, "enamdict")
        if KATAKANA_RUN.fullmatch(entry.headword.replace("・", "")) and "h" in entry.tags
    }
    return [list(name) for name in sorted(names) if len(name) > 1]
