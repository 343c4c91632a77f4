"""Everything in a model that comes from lexicons and raw text, and needs no corpus."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..._model.archive import Archive
from ..._model.ids import Kind
from ..._model.model import bundled_model, pack_variants
from ..._text.scanner import Scanner
from .. import lexicons
from ..corpora.name_lists import read_name_lists
from ..corpora.word_types import WordType
from ..sources import Sources
from .alphabet import build_alphabet
from .dictionary import add_dictionaries
from .gazetteer import add_listed, build_gazetteer
from .gender import build_gender
from .names import add_names
from .statistics import add_statistics
from .strings import Strings
from .variants import build_variants

_CHARACTER_ARRAYS = (
    "code_points",
    "glyphs",
    "clusters",
    "costs",
    "gender",
    "variants",
    "gazetteer",
)


@dataclass
class Tables:
    #: The arrays that the trie has no part in.
    characters: dict[str, np.ndarray]
    strings: Strings

    def __post_init__(self) -> None:
        self.scanner = Scanner(*(self.characters[name] for name in _CHARACTER_ARRAYS[:3]))

    @classmethod
    def from_archive(cls, archive: Archive) -> Tables:
        characters = {name: archive.arrays[name] for name in _CHARACTER_ARRAYS}
        return cls(characters, Strings.from_arrays(archive.arrays))

    def to_arrays(self) -> dict[str, np.ndarray]:
        return self.characters | self.strings.to_arrays()

    def copy(self) -> Tables:
        return Tables(self.characters, self.strings.copy())

    def is_han(self) -> np.ndarray:
        """For each cluster id."""
        kinds = self.characters["code_points"][self.characters["glyphs"]] >> 24
        return np.isin(kinds, [Kind.HAN, Kind.NUMERAL])

    def encode(self, text: str) -> np.ndarray:
        """The cluster id of each code point, with a stop for each line break."""
        codes = np.frombuffer(text.replace("\n", "。").encode("utf-32-le"), np.uint32)
        return self.characters["clusters"][self.characters["code_points"] & 0xFFFF][codes]


def build_tables(sources: Sources, assets: Path, types: list[WordType], raw: list[str]) -> Tables:
    """Without `raw` paragraphs, the traits that are counted in them stay unknown."""
    variants = build_variants(sources, assets, raw)
    uses = Counter({word: count for word, count in lexicons.phrases(sources) if len(word) == 1})
    characters = build_alphabet(variants, uses)
    tables = Tables(characters, Strings(int(characters["clusters"].max()) + 1))
    strings, key = tables.strings, tables.scanner.key
    add_dictionaries(strings, key, sources, assets, types)
    characters["costs"] = add_names(strings, key, characters, variants.readings, sources, assets)
    characters["gender"] = build_gender(characters, sources, assets)
    characters["variants"] = pack_variants(variants)
    lists = read_name_lists(assets)
    add_listed(strings, tables.scanner, lists, types)
    characters["gazetteer"] = build_gazetteer(tables.scanner, sources, lists, types)
    if raw:
        add_statistics(strings, tables.encode("\n".join(raw)), tables.is_han())
    return tables


def borrow_tables() -> Tables:
    """The bundled model's tables, for users who bring only a corpus."""
    return Tables.from_archive(Archive({}, bundled_model().arrays))
