"""The models of one folder, each read when it is first used."""

from functools import cache, cached_property
from pathlib import Path

from .._model.archive import Archive, ModelError, bundled_folder
from .back_transliterator import BackTransliterator
from .english import English
from .han_parts import HanPartFinder
from .joint_model import JointModel
from .kanji_speller import KanjiSpeller
from .katakana_splitter import KatakanaSplitter
from .origin import OriginClassifier
from .scripts import VariantFolder
from .stack_decoder import StackDecoder


class NameModels:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def read(self, feature: str) -> Archive:
        path = self.folder / f"{feature}.bin"
        if not path.is_file():
            raise ModelError(
                f"The table {path} is missing. Reinstall zh_tw_seg, "
                "or build it with `spacy project run transliteration`."
            )
        return Archive.read(path)

    @cached_property
    def variants(self) -> VariantFolder:
        return VariantFolder(self.read("variants"))

    @cached_property
    def origin(self) -> OriginClassifier:
        return OriginClassifier(self.read("origin"))

    @cached_property
    def kanji(self) -> KanjiSpeller:
        return KanjiSpeller(self.read("kanji"), self.variants)

    @cached_property
    def english(self) -> English:
        return English(self.read("english"))

    @cached_property
    def han(self) -> StackDecoder:
        return StackDecoder(JointModel(self.read("han")), self.english)

    @cached_property
    def katakana(self) -> StackDecoder:
        return StackDecoder(JointModel(self.read("katakana")), self.english)

    @cached_property
    def back_transliterator(self) -> BackTransliterator:
        return BackTransliterator(lambda: self.han, lambda: self.katakana, self.variants)

    @cached_property
    def katakana_splitter(self) -> KatakanaSplitter:
        return KatakanaSplitter(self.read("katakana_splits"), lambda: self.katakana)

    @cached_property
    def han_parts(self) -> HanPartFinder:
        return HanPartFinder(self.read("han_parts"), self.han, self.variants)


@cache
def bundled_models() -> NameModels:
    return NameModels(bundled_folder() / "transliteration")
