"""Experiments on prepared data: cross-validation, the paper's ladder, ablation, learning curve."""

import itertools
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from tqdm import tqdm

from ..._lattice.segmenter import Segmenter
from ..._model.archive import Archive
from ..._model.ids import Clue
from ..corpora.material import Material, development_cut, load_corpus
from ..learners.settings import System
from ..learners.trainer import Trainer
from ..sources import MissingSourceError
from ..tables import Tables
from ..workflow import Run, pipeline_of
from .measures import AS_TENTH, Report, evaluate_persons, simplifier
from .scoring import WordCounts, count_words, cutter

FOLDS = 5
_SYS1A = System(learned=False, rules="none", names=(), given_names=(), format_probabilities=())
_SYS2B = replace(_SYS1A, rules="numbers")
_SYS3C = replace(_SYS2B, names=("zh",), given_names=("zh",), format_probabilities=("zh",))
# Each system with the F and BI of tables 10 to 15 of Lin et al.
_LADDER = {
    "Sys1a": (_SYS1A, 94.16, 96.96),
    "Sys1b": (replace(_SYS1A, rules="expressions"), 94.57, 97.20),
    "Sys2a": (replace(_SYS1A, rules="numbers_outright"), 94.76, 97.30),
    "Sys2b": (_SYS2B, 94.90, 97.38),
    "Sys3a": (replace(_SYS2B, names=("zh",)), 95.68, 97.90),
    "Sys3b": (replace(_SYS3C, format_probabilities=()), 95.95, 98.05),
    "Sys3c": (_SYS3C, 96.04, 98.10),
    "Sys4a": (replace(_SYS3C, names=("zh", "ja")), 96.04, 98.10),
    "Sys4b": (replace(_SYS3C, names=("zh", "ja"), format_probabilities=("zh", "ja")), 96.06, 98.10),
    "Sys5a": (replace(_SYS2B, homographs="max"), 94.80, 97.33),
    "Sys5b": (replace(_SYS2B, homographs="min"), 94.54, 97.21),
    "Sys5c": (replace(_SYS2B, homographs="sum"), 94.80, 97.33),
}
_CORPUS_STRIDES = (64, 16, 4, 2, 1)
_CURVE_WORDS = (0, 60_000, 240_000, 480_000)


def _train(run: Run, tables: Tables, system: System, material: Material) -> Archive:
    """The lattice alone, which is all that these experiments measure."""
    learning = replace(run.profile.learning, entity_epochs=0)
    return Trainer(tables.copy(), system, learning, quiet=True).train(material)


def _count(model: Archive, material: Material, respell: Callable[[str], str] = str) -> WordCounts:
    cut = cutter(Segmenter(model.arrays, model.meta["settings"]))
    return count_words(cut, material.test, material.vocabulary(), respell)


def _folds(material: Material) -> Iterator[Material]:
    """Contiguous fifths of the first corpus. Its word list would give the test words away."""
    first, *rest = material.corpora
    for start, end in itertools.pairwise(len(first) * i // FOLDS for i in range(FOLDS + 1)):
        corpora = [first[:start] + first[end:], *rest]
        yield replace(material, corpora=corpora, word_list=[], test=first[start:end])


def _cross_validate(
    run: Run,
    tables: Tables,
    system: System,
    material: Material,
    respell: Callable[[str], str] = str,
) -> dict[str, float]:
    counts = (_count(_train(run, tables, system, fold), fold, respell) for fold in _folds(material))
    return sum(counts, WordCounts()).scores()


def cross_validate(run: Run) -> Report:
    scores = _cross_validate(run, run.tables(), run.profile.system, run.material())
    return {f"{FOLDS}-fold cross-validation": scores}


def ladder(run: Run) -> Report:
    tables, material = run.tables(), Material(run.material().corpora[:1])
    report = {}
    for name, (system, f_score, bi_score) in tqdm(_LADDER.items(), "Systems"):
        try:
            respell = simplifier(run.sources) if name.startswith("Sys5") else str
        except MissingSourceError as error:
            print(f"{name} is left out: {error}")
            continue
        system = replace(
            system, backoff=run.profile.system.backoff, name_floor=run.profile.system.name_floor
        )
        scores = _cross_validate(run, tables, system, material, respell)
        report[name] = scores | {"paper F": f_score, "paper BI": bi_score}
    return report


def ablation(run: Run) -> Report:
    """F of the lattice's own persons, with each clue left out of training and tokenizing."""
    tables, material = run.tables(), run.material()
    report = {}
    for clue in tqdm([None, *(clue.name.lower() for clue in Clue)], "Clues"):
        system = replace(run.profile.system, without_clues=(clue,) if clue else ())
        scores = evaluate_persons(pipeline_of(_train(run, tables, system, material)), run.sources)
        report[f"without {clue}" if clue else "all clues"] = {
            name.removeprefix("persons, "): row["F"] for name, row in scores.items() if "F" in row
        }
    return report


def learning_curve(run: Run, plot: Path) -> Report:
    """What Balanced Corpus text adds to the profile's own data, on the development cut."""
    tables, material = run.tables(), run.material()
    training, development = development_cut(load_corpus(run.sources.file(AS_TENTH)))
    totals = list(itertools.accumulate(len(sentence.words) for sentence in training))
    report = {}
    for size in tqdm(_CURVE_WORDS, "Sizes"):
        added = [s for s, total in zip(training, totals, strict=True) if total <= size]
        part = replace(
            material, corpora=[added, *material.corpora], test=development, brought=int(size > 0)
        )
        report[str(size)] = _count(_train(run, tables, run.profile.system, part), part).scores()
    _plot(report, plot, "Thousand words of your own corpus, beside the profile's data")
    return report


def corpus_curve(run: Run, plot: Path) -> Report:
    """What the open corpus is worth, on the same development cut, in shares of each domain."""
    tables, material = run.tables(), run.material()
    _, development = development_cut(load_corpus(run.sources.file(AS_TENTH)))
    *others, ours = material.corpora
    report = {}
    for stride in tqdm(_CORPUS_STRIDES, "Sizes"):
        part = replace(material, corpora=[*others, ours[::stride]], test=development)
        size = sum(word != " " for sentence in ours[::stride] for word in sentence.words)
        report[str(size)] = _count(_train(run, tables, run.profile.system, part), part).scores()
    _plot(report, plot, "Thousand model-labelled words")
    return report


def _plot(report: Report, path: Path, label: str) -> None:
    from matplotlib.figure import Figure

    sizes, scores = [int(size) / 1000 for size in report], [row["F"] for row in report.values()]
    figure = Figure(figsize=(6.4, 3.4), dpi=110, layout="constrained")
    axes = figure.subplots()
    axes.plot(sizes, scores, marker="o")
    for size, score in zip(sizes, scores, strict=True):
        axes.annotate(f"{score:.2f}", (size, score), xytext=(5, -12), textcoords="offset points")
    axes.set(xlabel=label, ylabel="Word F")
    axes.margins(0.1)
    axes.grid(alpha=0.3)
    figure.savefig(path, metadata={"Software": None})
