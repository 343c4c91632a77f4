"""A trained model: its arrays, checked, with the segmenter and speller built on them."""

import json
from dataclasses import asdict
from functools import cache
from typing import Any
from weakref import WeakValueDictionary

import numpy as np
import srsly

from .._lattice.segmenter import Segmenter
from .._text.lookalikes import RADICALS
from .._text.speller import Speller, Variants
from .archive import Archive, bundled_folder, damaged
from .ids import Headword, Layout, Listed, Revision, Trait

MODEL_FILE = "model.bin"


class Model:
    def __init__(self, data: bytes) -> None:
        self.data = data
        archive = Archive.from_bytes(data, newest=Revision.LATEST_REVISION)
        self.meta = archive.meta
        self.arrays = archive.arrays
        try:
            self.arrays["code_points"] = with_radicals(self.arrays["code_points"])
            self.segmenter = Segmenter(archive.arrays, archive.meta["settings"])
            self.variants = unpack_variants(archive.arrays["variants"])
            self.gender = _checked_gender(archive.arrays["gender"], archive.arrays["glyphs"])
        except (LookupError, TypeError, ValueError, OverflowError, BufferError) as error:
            raise damaged(f"its tables are invalid ({error})") from error
        self.speller = Speller(self.variants)

    def is_word(self, text: str) -> bool:
        """Whether the corpus or a dictionary has a string as a word or a place."""
        node = self.segmenter.trie.find(self.segmenter.scanner.key(text))
        if node < 0:
            return False
        traits = self.arrays["traits"][node]
        return bool(
            self.arrays["unigrams"][0, self.segmenter.classes + node] != Layout.IMPOSSIBLE
            or traits[Trait.DICTIONARY] & Headword.COMMON_WORD
            or traits[Trait.LISTED] >= Listed.LISTED_PLACE
        )


_loaded: WeakValueDictionary[bytes, Model] = WeakValueDictionary()


def shared_model(data: bytes) -> Model:
    """Models are read-only, so pipelines that load the same one share its memory."""
    head = data[:64]  # holds the checksum
    model = _loaded.get(head)
    if model is None or model.data != data:
        model = _loaded[head] = Model(data)
    return model


@cache
def bundled_model() -> Model:
    return shared_model((bundled_folder() / "tokenizer" / MODEL_FILE).read_bytes())


def model_archive(arrays: dict[str, np.ndarray], settings: dict[str, Any]) -> Archive:
    """A model's format version is its revision, so a release that lacks its features refuses it."""
    return Archive({"settings": settings}, arrays, settings["revision"])


def with_radicals(code_points: np.ndarray) -> np.ndarray:
    """The table with each radical read as its character, which older models lack."""
    radicals, characters = [*map(ord, RADICALS)], [*map(ord, RADICALS.values())]
    if np.array_equal(code_points[radicals], code_points[characters]):
        return code_points
    folded = code_points.copy()
    folded[radicals] = folded[characters]
    folded.flags.writeable = False
    return folded


def pack_variants(variants: Variants) -> np.ndarray:
    # Unescaped, it is half the size.
    packed = json.dumps(asdict(variants), ensure_ascii=False, separators=(",", ":"))
    return np.frombuffer(packed.encode(), np.uint8)


def unpack_variants(array: np.ndarray) -> Variants:
    variants = Variants(**srsly.json_loads(array.tobytes().decode()))  # type: ignore[arg-type]
    maps = (
        variants.folds,
        variants.readings,
        variants.simplified_readings,
        variants.surname_readings,
    )
    strings = (
        variants.simplified,
        variants.traditional,
        variants.words,
        variants.kept,
        variants.own,
        variants.name_characters,
        variants.surnames,
        variants.given_readings,
        variants.corrections or "",
        variants.restorations,
        variants.contexts,
    )
    if not (
        all(isinstance(string, str) for string in strings)
        and all(isinstance(table, dict) for table in maps)
        and all(len(k) == 1 and isinstance(v, str) and v for t in maps for k, v in t.items())
    ):
        raise ValueError("a variant table is malformed")
    return variants


def _checked_gender(weights: np.ndarray, glyphs: np.ndarray) -> np.ndarray:
    if weights.shape != (len(glyphs), 4):
        raise ValueError("the gender weights have the wrong size")
    return weights
