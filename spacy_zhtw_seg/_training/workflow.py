"""The steps of `spacy project run train`, and replacing the bundled pipeline."""

import shutil
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass, replace
from importlib.metadata import version
from pathlib import Path

import spacy
import srsly
from spacy.language import Language

from .._files.atomic import atomic_write
from .._lattice.segmenter import Segmenter
from .._model.archive import Archive
from .._model.model import MODEL_FILE, bundled_model
from . import assets as manifest
from .corpora.leaks import ENTITIES
from .corpora.material import SAMPLE_NOTICE, USERS_CORPUS, Material, UserFiles, gather
from .corpora.raw_text import raw_paragraphs
from .corpora.word_types import WordType, read_word_types
from .evaluation.entities import LAWS, evaluate_domains, persons_in_statutes
from .evaluation.measures import (
    AS_TENTH,
    evaluate_entities,
    evaluate_words,
    japanese_per_10000_words,
)
from .evaluation.scoring import format_table
from .learners.trainer import Trainer
from .profile import Profile
from .sources import MissingSourceError, Sources
from .tables import Tables, borrow_tables, build_tables
from .tables.self_training import add_self_training

ASSETS = Path("assets")
MANIFEST = ASSETS / "sources.json"
DOWNLOADS = ASSETS / "data"
_FIRST_MODEL_EPOCHS = 4
_FIRST_MODEL_CHARACTERS = 4_000_000


@dataclass(frozen=True)
class Run:
    """One profile's files. Paths are relative to the project folder."""

    profile: Profile
    sources: Sources

    @property
    def prepared(self) -> Path:
        return Path("corpus") / self.profile.name

    @property
    def pipeline(self) -> Path:
        return Path("training") / self.profile.name

    def _prepared_file(self, name: str) -> Path:
        if not (self.prepared / name).is_file():
            raise MissingSourceError(
                f"{self.prepared / name} is missing. Run `spacy project run prepare` first."
            )
        return self.prepared / name

    def material(self) -> Material:
        return Material.read(self._prepared_file("material.jsonl"))

    def stored_tables(self) -> Archive:
        return Archive.read(self._prepared_file("tables.bin"))

    def tables(self) -> Tables:
        return Tables.from_archive(self.stored_tables())

    def load(self) -> Language:
        if not self.pipeline.is_dir():
            raise MissingSourceError(
                f"{self.pipeline} is missing. Run `spacy project run train` first."
            )
        return spacy.load(self.pipeline)


def prepare(run: Run, user: UserFiles, download: bool) -> None:
    profile, sources = run.profile, run.sources
    if download:
        try:
            manifest.fetch(MANIFEST, sources.folder)
        except manifest.AssetError as error:  # a file that failed is not kept
            print(f"Going on without the files that could not be downloaded. {error}")
    manifest.verify(MANIFEST, sources.folder)
    learned = profile.system.learned
    material = gather(profile.data, sources, ASSETS, user, learned)
    words = sum(len(sentence.words) for corpus in material.corpora for sentence in corpus)
    print(f"Corpus: {words:,} words. Building tables…", flush=True)
    corpus_sources = set(sources.used)
    try:
        # Reading this first makes a missing source stop the work at its start.
        raw = raw_paragraphs(sources) if learned else []
        types = read_word_types(sources, ASSETS) if learned else []
        tables = build_tables(sources, ASSETS, types, raw)
        if learned:
            _self_train(tables, material, run.profile, types, raw)
    except MissingSourceError as error:
        print(f"The name, variant and lexicon tables come from the bundled model, because {error}")
        tables = borrow_tables()
        sources.used.intersection_update(corpus_sources)
        sources.used.update(bundled_model().meta["sources"])
    used = sorted(sources.used - {profile.data.test})
    if profile.data.commercial and (closed := closed_sources(set(used) - {USERS_CORPUS})):
        raise ValueError(
            f"The profile is for commercial use, but {MANIFEST} does not mark {closed[0]} for "
            "that. Take it out of the profile, or set commercial = false."
        )
    run.prepared.mkdir(parents=True, exist_ok=True)
    Archive({"sources": used}, tables.to_arrays()).write(run.prepared / "tables.bin")
    material.write(run.prepared / "material.jsonl")
    if material.sample_only:
        print(SAMPLE_NOTICE)


def closed_sources(names: Iterable[str]) -> list[str]:
    """Those that the bundled model may not learn from."""
    return sorted(name for name in names if not manifest.may_bundle(MANIFEST, name))


def _self_train(
    tables: Tables, material: Material, profile: Profile, types: list[WordType], raw: list[str]
) -> None:
    print("Segmenting the raw text with a first model…", flush=True)
    learning = replace(
        profile.learning,
        epochs=_FIRST_MODEL_EPOCHS,
        max_characters=_FIRST_MODEL_CHARACTERS,
        entity_epochs=0,
    )
    first = Trainer(tables.copy(), profile.system, learning).train(
        Material(material.corpora, material.word_list, brought=material.brought)
    )
    add_self_training(
        tables,
        Segmenter(first.arrays, first.meta["settings"]),
        raw,
        [sentence for corpus in material.corpora for sentence in corpus if sentence.tags],
        types,
        learning.seed,
    )


def pipeline_of(model: Archive) -> Language:
    nlp = spacy.blank(
        "zh", config={"nlp": {"tokenizer": {"@tokenizers": "zh_tw_seg.Tokenizer.v1"}}}
    )
    nlp.tokenizer.from_bytes(srsly.msgpack_dumps({MODEL_FILE: model.to_bytes()}))  # type: ignore[union-attr]
    return nlp


def fit(run: Run) -> None:
    profile, stored = run.profile, run.stored_tables()
    trainer = Trainer(Tables.from_archive(stored), profile.system, profile.learning)
    model = trainer.train(run.material())
    model.meta["sources"] = stored.meta["sources"]
    nlp = pipeline_of(model)
    release = version("zh_tw_seg")
    nlp.meta.update(
        name=f"tw_seg_{profile.name}",
        version=release,
        spacy_version=">=3.8.21,<3.9.0",
        description=profile.description,
        license=profile.license,
        requirements=[f"zh_tw_seg>={release}"],
        sources=manifest.describe(MANIFEST, stored.meta["sources"]),
    )
    save(nlp, run.pipeline)
    print(f"Saved {run.pipeline}; open it with spacy.load({str(run.pipeline)!r}).")


def save(nlp: Language, folder: Path) -> None:
    """Write elsewhere first, so that a failure leaves an earlier pipeline whole."""
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        draft = Path(scratch) / "draft"
        nlp.to_disk(draft)
        for part in draft.iterdir():
            if part.is_dir() and (folder / part.name).exists():
                shutil.move(folder / part.name, Path(scratch) / part.name)
            part.replace(folder / part.name)


def evaluate(run: Run) -> None:
    nlp, material, sources = run.load(), run.material(), run.sources
    report = evaluate_words(nlp, sources, material.test, material.test_name, material.vocabulary())
    print(format_table(report))
    if entities := evaluate_entities(nlp, sources, ASSETS):
        print(f"\n{format_table(entities)}")
    report |= entities
    if sources.has(ENTITIES):
        report |= (domains := evaluate_domains(nlp, sources))
        print(f"\n{format_table(domains)}")
    if sources.has(LAWS):
        rate = persons_in_statutes(nlp, sources, ASSETS)
        report["Persons in statutes"] = {"per 10,000 characters": round(rate, 2)}
        print(f"\nPersons per 10,000 characters of statutes: {rate:.2f}")
    if sources.has(AS_TENTH) and not run.profile.data.research:
        rate = japanese_per_10000_words(nlp, sources)
        report["Japanese persons in AS development text"] = {"per 10,000 words": round(rate, 2)}
        print(f"\nJapanese persons per 10,000 words of AS development text: {rate:.2f}")
    write_report(f"{run.profile.name}.json", report)
    if material.sample_only:
        print(f"\n{SAMPLE_NOTICE}")


def write_report(name: str, report: dict[str, dict[str, float]]) -> None:
    Path("metrics").mkdir(exist_ok=True)
    with atomic_write(Path("metrics") / name) as stream:
        stream.write(srsly.json_dumps(report, indent=2).encode())
