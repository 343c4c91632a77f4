"""Building and measuring the tables for names across scripts."""

from pathlib import Path

from ..._transliteration.models import NameModels, bundled_models
from ..sources import Sources
from ..tables.variants import build_variants
from .english import build_english, build_spelling
from .han_parts import build_han_parts, evaluate_han_parts
from .joint_model import build_han, build_katakana, evaluate_back_transliteration
from .kanji import build_kanji
from .kanji_evaluation import evaluate_kanji
from .katakana_splits import build_katakana_splits, evaluate_katakana_splits
from .origin import build_origin, evaluate_origin
from .splits import DEV, TEST
from .variants import variant_folds

__all__ = ["build", "evaluate"]


def build(sources: Sources, assets: Path, output: Path) -> None:
    """Write every table into the folder `output`, leaving the test splits out."""
    output.mkdir(parents=True, exist_ok=True)
    models = NameModels(output)  # later tables read earlier ones
    variant_folds(build_variants(sources, assets)).write(output / "variants.bin")
    build_origin(sources).write(output / "origin.bin")
    build_kanji(sources, models).write(output / "kanji.bin")
    build_english(sources).write(output / "english.bin")
    build_spelling(sources).write(output / "spelling.bin")
    build_han(sources, models).write(output / "han.bin")
    build_katakana(sources, models).write(output / "katakana.bin")
    build_katakana_splits(sources, models).write(output / "katakana_splits.bin")
    build_han_parts(sources, models).write(output / "han_parts.bin")


def evaluate(sources: Sources, folder: Path | None = None, split: str = TEST) -> dict[str, float]:
    """Measure the bundled tables, or those in `folder`. Tune on the split "dev"."""
    if split not in (DEV, TEST):
        raise ValueError(f"split must be {DEV!r} or {TEST!r}, not {split!r}.")
    models = NameModels(folder) if folder else bundled_models()
    return (
        evaluate_origin(sources, models, split)
        | evaluate_kanji(sources, models, split)
        | evaluate_back_transliteration(sources, models, split)
        | evaluate_katakana_splits(sources, models, split)
        | evaluate_han_parts(sources, models, split)
    )
