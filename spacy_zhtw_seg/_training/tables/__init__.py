"""Everything in a model that comes from lexicons and raw text, and needs no corpus."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..._model.archive import Archive
from ..._model.ids import Kind, Listed, Trait
from ..._model.model import bundled_model, pack_variants
from ..._text.scanner import Scanner
from .. import lexicons
from ..raw_text import raw_paragraphs
from ..sources import Sources
from .alphabet import build_alphabet
from .dictionary import add_dictionaries
from .gender import build_gender
from .names import add_names
from .statistics import add_statistics
from .strings import Strings
from .variants import build_variants

_CHARACTER_ARRAYS = ("code_points", "glyphs", "clusters", "costs", "gender", "variants")
# These were counted in the press releases, or learned from the Treebank.
_FROM_RESTRICTED_SOURCES = [
    Trait.LEFT_VARIETY,
    Trait.RIGHT_VARIETY,
    Trait.ASSOCIATION,
    Trait.WORDHOOD,
    Trait.GROUP,
    Trait.GUESSED_TAG,
]


@dataclass
class Tables:
    characters: dict[str, np.ndarray]
    strings: Strings

    def __post_init__(self) -> None:
        self.scanner = Scanner(*(self.characters[name] for name in _CHARACTER_ARRAYS[:3]))

    @classmethod
    def from_archive(cls, archive: Archive) -> "Tables":
        characters = {name: archive.arrays[name] for name in _CHARACTER_ARRAYS}
        return cls(characters, Strings.from_arrays(archive.arrays))

    def to_arrays(self) -> dict[str, np.ndarray]:
        return self.characters | self.strings.to_arrays()

    def copy(self) -> "Tables":
        return Tables(self.characters, self.strings.copy())

    def is_han(self) -> np.ndarray:
        """For each cluster id."""
        kinds = self.characters["code_points"][self.characters["glyphs"]] >> 24
        return np.isin(kinds, [Kind.HAN, Kind.NUMERAL])

    def encode(self, text: str) -> np.ndarray:
        """The cluster id of each code point, with a stop for each line break."""
        codes = np.frombuffer(text.replace("\n", "。").encode("utf-32-le"), np.uint32)
        return self.characters["clusters"][self.characters["code_points"] & 0xFFFF][codes]


def build_tables(
    sources: Sources, assets: Path, *, commercial: bool, statistics: bool = True
) -> Tables:
    """`commercial` leaves out the sources that state no terms."""
    # Reading these first makes a missing source stop the work at its start.
    raw_text = "\n".join(raw_paragraphs(sources, commercial)) if statistics else ""
    variants = build_variants(sources, assets)
    uses = Counter({word: count for word, count in lexicons.phrases(sources) if len(word) == 1})
    characters = build_alphabet(variants, uses)
    tables = Tables(characters, Strings(int(characters["clusters"].max()) + 1))
    strings, key = tables.strings, tables.scanner.key
    add_dictionaries(strings, key, sources, assets, commercial)
    characters["costs"] = add_names(strings, key, characters, variants.readings, sources, assets)
    characters["gender"] = build_gender(characters, sources, assets)
    characters["variants"] = pack_variants(variants)
    if statistics:
        add_statistics(strings, tables.encode(raw_text), tables.is_han())
    return tables


def borrow_tables(*, commercial: bool) -> Tables:
    """The bundled model's tables, for users who bring only a corpus."""
    tables = Tables.from_archive(Archive({}, bundled_model().arrays))
    if commercial:
        traits = tables.strings.traits
        traits[:, _FROM_RESTRICTED_SOURCES] = 0
        traits[traits[:, Trait.LISTED] == Listed.LISTED_ORGANISATION, Trait.LISTED] = 0
    return tables
