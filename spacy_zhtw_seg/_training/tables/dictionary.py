"""Traits from dictionaries: what is a word, what is a name, and what is a title or keyword."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import regex

from ..._model.ids import Headword, Listed, Role, Trait
from .. import lexicons
from ..corpora.notation import cuts_of
from ..corpora.word_types import FRAGMENT, WordType
from ..lexicons import Entry
from ..sources import Sources
from .strings import Strings

Key = Callable[[str], str]

_WORD = regex.compile(r"[A-Za-z]?[\p{Han}·]+[A-Za-z]?")
_PLACE = re.compile(
    r"\b(county|city|district|province|river|capital|towns?|township|islands?|mountains?|"
    r"prefecture|lake|state|country|region|village|peninsula|sea|gulf|bay|strait|desert|"
    r"republic|kingdom|place|banner|mt|mount|valley|plateau|plain|airport|temple|ocean)\b|\(in ",
    re.IGNORECASE,
)
_ORGANISATION = re.compile(
    r"\b(university|party|company|corporation|bank|college|institute|association|agency|"
    r"ministry|council|committee|commission|organi[sz]ation|airlines|army|manufacturer|club|"
    r"academy|group|team|inc|ltd|bureau|foundation|federation|league|newspaper)\b",
    re.IGNORECASE,
)
_PERSON = re.compile(r"\((c\. ?)?-?\d{2,4}( BC)?-|\((sur)?name\b|\(person\)|surname [A-Z]")
_OF_JAPAN = re.compile(r"^(?!.*(loanword|borrow|variant|from Japanese|Japanese:)).*Japan")
# Values of the PHRASE_CUTS trait. Those between are patterns of cuts.
_ONE_WORD, _EITHER, _FRAGMENT = 1, 2, 10
_OCCUPATION_ENDINGS = "長員師官士手生"


def add_dictionaries(
    strings: Strings, key: Key, sources: Sources, assets: Path, types: list[WordType]
) -> None:
    phrases = lexicons.phrases(sources)
    counts: Counter[str] = Counter()
    for word, count in phrases:
        if _WORD.fullmatch(word):
            counts[key(word)] += count
    strings.set_trait(Trait.PHRASE, {k: 1 + int(math.log(1 + n, 3)) for k, n in counts.items()})
    strings.set_trait(Trait.PHRASE_CUTS, _phrase_cuts(phrases, types, key, assets))

    cedict = [entry for entry in lexicons.cedict(sources) if _WORD.fullmatch(entry.headword)]
    cedpane = [entry for entry in lexicons.cedpane(sources) if _WORD.fullmatch(entry.headword)]
    bits: Counter[str] = Counter()
    for entry in cedict:
        bits[key(entry.headword)] |= (
            Headword.PROPER_NOUN if entry.reading[0].isupper() else Headword.COMMON_WORD
        )
        if entry.reading[0].isupper() and len(entry.headword) > 1 and _PERSON.search(entry.senses):
            bits[key(entry.headword)] |= Headword.NAMED_PERSON
    for entry in cedpane:
        if "_" in entry.reading:
            bits[key(entry.headword)] |= Headword.CEDPANE_PHRASE
        elif entry.reading[0].islower():
            bits[key(entry.headword)] |= Headword.CEDPANE_WORD
    strings.set_trait(Trait.DICTIONARY, bits)

    strings.set_trait(Trait.SUFFIX_WORDS, _suffix_words(bits.keys() | counts.keys()))

    listed = _listed_names(sources, cedict, cedpane)
    strings.set_trait(Trait.LISTED, {key(word): kind for word, kind in listed}, limit=16)
    strings.set_trait(Trait.ROLE, {key(word): role for word, role in _roles(cedict, assets)})


def _suffix_words(words: set[str]) -> dict[str, int]:
    """How readily a character ends, and begins, words that are another word plus it."""
    suffixes = Counter(word[-1] for word in words if len(word) == 3 and word[:2] in words)
    prefixes = Counter(word[0] for word in words if len(word) == 3 and word[1:] in words)
    return {
        c: 1
        + min(7, (suffixes[c] // 2).bit_length())
        + 8 * min(3, (prefixes[c] // 12).bit_length())
        for c in sorted(suffixes | prefixes)
    }


def _cut_pattern(cuts: Iterable[int]) -> int:
    """_EITHER plus a bit for each of the first three cuts."""
    return _EITHER + sum({1 << min(cut - 1, 2) for cut in cuts})


def _phrase_cuts(
    phrases: list[tuple[str, int]], types: list[WordType], key: Key, assets: Path
) -> dict[str, int]:
    values = {}
    for row in lexicons.lines(assets / "labels/phrase_cuts.tsv"):
        number, label = row.split("\t")
        word = key(phrases[int(number) - 1][0])
        if label in "0?":
            values[word] = _ONE_WORD if label == "0" else _EITHER
        else:
            values[word] = _cut_pattern(map(int, label.split(",")))
    for word_type in types:
        word = key(word_type.text)
        if len(word) == 1:
            continue
        if word_type.label == FRAGMENT:
            value = _FRAGMENT
        else:
            value = _ONE_WORD if word_type.is_word else _cut_pattern(cuts_of(word_type.words)[1:-1])
        disputed = word in values and (values[word] == _ONE_WORD) != (value == _ONE_WORD)
        values[word] = _EITHER if disputed else value
    return values


def _listed_names(
    sources: Sources, cedict: list[Entry], cedpane: list[Entry]
) -> Iterator[tuple[str, Listed]]:
    """A later source overrides an earlier one."""
    surnames = lexicons.surnames(sources)
    yield from (
        (name, Listed.LISTED_FOREIGN)
        for name in lexicons.transliterations(sources)
        if len(name) <= 3
    )
    yield from ((name, Listed.LISTED_JAPANESE) for name in lexicons.wikidata_japanese(sources))
    rows = [
        line.split("\t") for line in lexicons.lines(sources.file("lexicons/city_district_road.tsv"))
    ]
    yield from ((road, Listed.LISTED_ROAD) for _, _, road in rows if road[-1] in "路街道")
    for entry in cedpane + cedict:
        if entry.reading[0].isupper() and len(entry.headword) > 1:
            yield entry.headword, _classify(entry, entry.headword[0] in surnames)
    for market in ("twse", "tpex"):
        for row in lexicons.table(sources.python("twstock", f"codes/{market}_equities.csv")):
            name = re.sub(r"[-*].*", "", row["name"])
            if row["type"] == "股票" and lexicons.HAN_WORD.fullmatch(name):
                yield name, Listed.LISTED_COMPANY
    for place in sorted({place for row in rows for place in row[:2]}):
        yield place, Listed.LISTED_PLACE
        if len(place) > 2:
            yield place[:-1], Listed.LISTED_PLACE
    for name in lexicons.lines(sources.file("lexicons/government_organisations.txt")):
        if lexicons.HAN_WORD.fullmatch(name):
            yield name, Listed.LISTED_ORGANISATION


def _classify(entry: Entry, has_surname: bool) -> Listed:
    """The kind of a proper noun, from its English gloss and its pinyin."""
    gloss, japanese = entry.senses, "Japan" in entry.senses
    capitals = sum(syllable[0].isupper() for syllable in re.split("[ _]+", entry.reading))
    chinese = has_surname and len(entry.headword) <= 3 and (capitals == 2 or "Chinese" in gloss)
    chinese |= "two-character surname" in gloss
    if _PERSON.search(gloss):
        if japanese:
            return Listed.LISTED_JAPANESE
        return Listed.LISTED_CHINESE if chinese else Listed.LISTED_FOREIGN
    if _ORGANISATION.search(gloss):
        return Listed.LISTED_ORGANISATION
    if _PLACE.search(gloss) or gloss == "Japan":
        return Listed.LISTED_JAPAN if japanese else Listed.LISTED_PLACE
    if re.fullmatch(r"[A-Z][\w'-]+(/[A-Z][\w'-]+)*", gloss) and capitals == 1:
        return Listed.LISTED_FOREIGN
    return Listed.LISTED_OTHER


def _roles(cedict: list[Entry], assets: Path) -> Iterator[tuple[str, Role]]:
    for entry in cedict:
        if (
            len(entry.headword) > 1
            and entry.headword[-1] in _OCCUPATION_ENDINGS
            and not entry.senses.startswith("to ")
        ):
            yield entry.headword, Role.OCCUPATION
        elif len(entry.headword) > 1 and _OF_JAPAN.search(entry.senses):
            yield entry.headword, Role.JAPANESE_TERM
    role = Role.NO_ROLE
    for line in lexicons.lines(assets / "roles.txt"):
        if line.startswith("["):
            role = Role[line.strip("[]").upper()]
            continue
        for word in line.split():
            yield word, role
            if role in (Role.TITLE, Role.JAPANESE_TITLE) and len(word) > 1:
                yield from ((prefix + word, role) for prefix in ("副", "前", "前副", "代"))
