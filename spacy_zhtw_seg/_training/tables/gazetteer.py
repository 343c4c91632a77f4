"""The gazetteer: the project's lists and labels, beside what other lists record."""

from collections.abc import Iterator

import numpy as np

from ..._entities.gazetteer import name_hash, pack_gazetteer
from ..._model.ids import Category, Listed, Trait
from ..._text.scanner import Scanner
from .. import lexicons
from ..corpora.name_lists import PERSON_CATEGORIES, NameLists, entity_kind
from ..corpora.word_types import WordType
from ..sources import Sources
from .records import records
from .strings import Strings

_TYPE_CATEGORIES = PERSON_CATEGORIES | {
    "ORG": Category.OTHER_ORGANISATION,
    "LOC": Category.OTHER_PLACE,
    "Nb": Category.OTHER_PROPER_NOUN,
}
_LISTED = {
    "zh": Listed.LISTED_CHINESE,
    "ja": Listed.LISTED_JAPANESE,
    "foreign": Listed.LISTED_FOREIGN,
    "ORG": Listed.LISTED_ORGANISATION,
    "LOC": Listed.LISTED_PLACE,
}


def _categorised(lists: NameLists, types: list[WordType]) -> Iterator[tuple[str, Category]]:
    """The first category of a name is its own."""
    for category, names in sorted(lists.items(), key=lambda item: entity_kind(item[0]) != "LOC"):
        yield from ((name, category) for name in names)
    for word_type in types:
        if word_type.label in _TYPE_CATEGORIES and len(word_type.text) > 1:
            yield word_type.text, _TYPE_CATEGORIES[word_type.label]


def build_gazetteer(
    scanner: Scanner, sources: Sources, lists: NameLists, types: list[WordType]
) -> np.ndarray:
    categories: dict[int, int] = {}
    for name, category in _categorised(lists, types):
        hashed = name_hash(scanner, name)
        first = categories.setdefault(hashed, category) % Category.DISPUTED
        if entity_kind(first) != entity_kind(category):
            categories[hashed] |= Category.DISPUTED
    recorded = {name_hash(scanner, name): int(r) for name, r in records(sources) if len(name) > 1}
    return pack_gazetteer(categories, recorded)


def add_listed(strings: Strings, scanner: Scanner, lists: NameLists, types: list[WordType]) -> None:
    """Put the entities in the trie too, so that the lattice does not prune them."""
    listed: dict[str, int] = {}
    for name, category in _categorised(lists, types):
        if (kind := entity_kind(category)) and lexicons.HAN_WORD.fullmatch(name):
            listed.setdefault(scanner.key(name), _LISTED[kind])
    japan = strings.traits[:, Trait.LISTED] == Listed.LISTED_JAPAN
    strings.set_trait(Trait.LISTED, listed)
    strings.traits[np.flatnonzero(japan), Trait.LISTED] = Listed.LISTED_JAPAN
