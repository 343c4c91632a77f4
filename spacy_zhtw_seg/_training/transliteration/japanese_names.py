"""Japanese names: dictionaries of parts, and lists of real people."""

import gzip
import json
import re
from collections import defaultdict
from functools import cache
from typing import NamedTuple

from ..._transliteration.romaji import loose_key, readings
from ..._transliteration.scripts import HAN, latin_words
from ..lexicons import edict, ipadic
from ..sources import Sources
from .kana import romanize
from .splits import DEV, TEST, TRAIN, bucket, split_of

KANJI = re.compile(f"[{HAN}][{HAN}々ヶノ]*")
OTHER_LISTS = "other_lists"
_PLAIN = re.compile("[a-z']+")
_ROLE_TAGS = {"surname": {"s"}, "given": {"g", "m", "f"}}


class Person(NamedTuple):
    """`words` are the surname and the given name, unless a source has them the other way."""

    kanji: str
    words: tuple[str, ...]
    label: str


@cache
def wikidata_people(sources: Sources) -> dict[str, list[Person]]:
    """People by split. OTHER_LISTS is a test set whose names other sources may still hold."""
    people = {}
    with gzip.open(sources.file("names/wikidata-nokana.jsonl.gz"), "rt", encoding="utf-8") as file:
        for row in map(json.loads, file):
            kanji = "".join(row.get("nativeName", "").split())
            words = latin_words(row["itemLabel"], keep_length=True)
            if KANJI.fullmatch(kanji) and len(words) == 2 and all(map(readings, words)):
                people[kanji] = Person(kanji, tuple(reversed(words)), row["itemLabel"])
    splits = defaultdict(list)
    for kanji, person in people.items():
        splits[OTHER_LISTS if bucket(kanji) >= 90 else split_of(kanji, 10)].append(person)
    return dict(splits)


def held_out_people(sources: Sources) -> list[Person]:
    return wikidata_people(sources)[DEV] + wikidata_people(sources)[TEST]


@cache
def people_with_readings(sources: Sources) -> list[Person]:
    """People from ENAMDICT and from Wikidata's training split."""
    people = list(wikidata_people(sources)[TRAIN])
    for entry in edict(sources, "enamdict"):
        if entry.reading and "h" in entry.tags and KANJI.fullmatch(entry.headword):
            words = latin_words(entry.glosses[0], keep_length=True)
            if len(words) == 2 and all(map(readings, words)):
                people.append(Person(entry.headword, tuple(words), entry.glosses[0]))
    return people


def people_without_readings(sources: Sources) -> list[str]:
    lines = sources.file("names/japanese_full_names.txt").read_text("utf-8").split()
    return [line for line in lines if KANJI.fullmatch(line)]


@cache
def name_dictionary(sources: Sources) -> dict[str, dict[tuple[str, str], int]]:
    """For each role, the (spelling, reading) entries and which dictionaries have them.

    1 is ENAMDICT, 2 is IPADIC, and 4 is ENAMDICT without saying which role.
    """
    entries: dict[str, dict[tuple[str, str], int]] = {role: defaultdict(int) for role in _ROLE_TAGS}

    def add(role: str, kanji: str, kana: str, flag: int) -> None:
        if KANJI.fullmatch(kanji) and _PLAIN.fullmatch(reading := romanize(kana)):
            entries[role][kanji, reading] |= flag

    for entry in edict(sources, "enamdict"):
        tags = entry.tags
        for role, wanted in _ROLE_TAGS.items():
            if tags & wanted or "u" in tags:
                add(role, entry.headword, entry.reading, 1 if tags & wanted else 4)
    for row in ipadic(sources, "Noun.name"):
        if row[7] in ("姓", "名"):
            add("surname" if row[7] == "姓" else "given", row[0], row[11], 2)
    return {role: dict(table) for role, table in entries.items()}


def word_keys(word: str) -> list[str]:
    return [loose_key(reading) for reading in readings(word)]
