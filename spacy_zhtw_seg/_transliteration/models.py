"""The models of one folder, each read when it is first used."""

from functools import cache, cached_property
from pathlib import Path

from .._model.archive import Archive, ModelError, bundled_folder
from .checking import checking
from .english import SPELLING_ORDER, English
from .joint_model import JointModel
from .katakana_splitter import KatakanaSplitter
from .latin_speller import LatinSpeller
from .ngrams import LETTERS, NgramModel
from .scripts import VariantFolder
from .stack_decoder import WordList
lazy from .back_transliterator import BackTransliterator
lazy from .han_parts import HanPartFinder
lazy from .kanji_speller import KanjiSpeller
lazy from .origin import OriginClassifier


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
    @checking("variants")
    def variants(self) -> VariantFolder:
        return VariantFolder(self.read("variants"))

    @cached_property
    @checking("origin")
    def origin(self) -> OriginClassifier:
        return OriginClassifier(self.read("origin"))

    @cached_property
    @checking("kanji")
    def kanji(self) -> KanjiSpeller:
        return KanjiSpeller(self.read("kanji"), self.variants)

    @cached_property
    @checking("english")
    def english(self) -> English:
        return English(WordList(self.read("english").arrays), lambda: self.spelling)

    @cached_property
    @checking("spelling")
    def spelling(self) -> NgramModel:
        return NgramModel(self.read("spelling").arrays, LETTERS, SPELLING_ORDER, "letters")

    @cached_property
    @checking("han")
    def han(self) -> LatinSpeller:
        return LatinSpeller(JointModel(self.read("han")), self.english)

    @cached_property
    @checking("katakana")
    def katakana(self) -> LatinSpeller:
        return LatinSpeller(JointModel(self.read("katakana")), self.english)

    @cached_property
    def back_transliterator(self) -> BackTransliterator:
        return BackTransliterator(lambda: self.han, lambda: self.katakana, self.variants)

    @cached_property
    @checking("katakana_splits")
    def katakana_splitter(self) -> KatakanaSplitter:
        return KatakanaSplitter(self.read("katakana_splits").arrays, lambda: self.katakana.decoder)

    @cached_property
    @checking("han_parts")
    def han_parts(self) -> HanPartFinder:
        return HanPartFinder(self.read("han_parts"), self.han, self.variants)


@cache
def bundled_models() -> NameModels:
    return NameModels(bundled_folder() / "transliteration")
