"""Replaces the bundled pipeline, and states what it was built from and on what terms."""

from collections.abc import Iterable
from pathlib import Path

import srsly

from .._files.atomic import atomic_write
from . import assets as manifest
from .learners.tagger import attach_tagger
from .sources import MissingSourceError
from .workflow import ASSETS, MANIFEST, Run, closed_sources, save

BUNDLED = ASSETS / "zh_tw_seg"
TRANSLITERATION = BUNDLED / "transliteration"
KEYWORDS = BUNDLED / "keywords"
TRAINED_TAGGER = Path("training/tagger")
_SOURCES = "sources.json"


def record_sources(folder: Path, names: Iterable[str]) -> None:
    """Note beside a part of the pipeline what its build read."""
    with atomic_write(folder / _SOURCES) as stream:
        stream.write(f"{srsly.json_dumps(sorted(names), indent=2)}\n".encode())


def recorded_sources(folder: Path, command: str) -> list[str]:
    if not (folder / _SOURCES).is_file():
        raise MissingSourceError(
            f"{folder / _SOURCES} is missing. Run `spacy project run {command}` first."
        )
    return srsly.read_json(folder / _SOURCES)


def bundle(run: Run) -> None:
    nlp = run.load()
    names = {source["name"] for source in nlp.meta["sources"]}
    if run.material().sample_only or any(name.startswith("research/") for name in names):
        raise ValueError(
            "A model trained without a corpus, or on research/ data, may not be bundled. "
            "Train the bundle profile with the data folder."
        )
    names.update(tagger_sources := recorded_sources(TRAINED_TAGGER, "tagger"))
    names.update(recorded_sources(TRANSLITERATION, "transliteration"))
    names.update(recorded_sources(KEYWORDS, "keywords"))
    attach_tagger(nlp, TRAINED_TAGGER)
    nlp.meta.update(
        name="tw_seg", requirements=[], sources=manifest.describe(MANIFEST, sorted(names))
    )
    if closed := closed_sources(names):
        nlp.meta["license"] = f"Not for distribution: it learned from {', '.join(closed)}"
        print(f"{nlp.meta['license']}. The project's own bundle needs --vars.profile bundle.")
    save(nlp, BUNDLED)
    record_sources(BUNDLED / "tagger", tagger_sources)
    print(f"Replaced the pipeline in {BUNDLED}.")
