"""The commands behind project.yml. They run in the project folder."""

import argparse
import io
import os
import sys
from collections.abc import Callable
from pathlib import Path

from . import assets, bundling, keywords, transliteration, wheels, workflow
from .corpora.leaks import LeakFilter
from .corpora.material import USERS_CORPUS, UserFiles, load_corpus
from .corpora.open_corpus import read_open_corpus
from .corpora.word_types import read_word_types
from .evaluation import experiments
from .evaluation.measures import Report
from .evaluation.scoring import format_table
from .learners.tagger import train_tagger
from .profile import read_profile
from .sources import Sources
from .tables.gender import held_out_accuracy
from .workflow import ASSETS, Run

_TREEBANK = "corpora/sinica_treebank.zip"
# spaCy reads the \t of data\train.txt as a tab. No Windows path holds such characters.
_ESCAPES = str.maketrans({"\b": r"\b", "\f": r"\f", "\n": r"\n", "\r": r"\r", "\t": r"\t"})


def _fetch(run: Run, options: argparse.Namespace) -> None:
    folder = run.sources.folder
    assets.fetch(
        workflow.MANIFEST,
        folder,
        research=bool(run.profile.data.research),
        evaluation=options.command != "fetch",
    )
    missing = assets.verify(workflow.MANIFEST, folder)
    print(f"The files in {folder} were checked.")
    if missing:
        print(f"Not there (see {workflow.MANIFEST}): {', '.join(missing)}")


def _prepare(run: Run, options: argparse.Namespace) -> None:
    paths = (Path(path) if path else None for path in (options.corpus, options.words, options.test))
    user = UserFiles(*paths, encoding=options.encoding or None)  # type: ignore[misc, arg-type]
    workflow.prepare(run, user, download=not options.data)


def _tagger(run: Run, options: argparse.Namespace) -> Report:
    """A profile for commercial use learns from the open corpus, and the Treebank only measures."""
    sources, config, output = run.sources, Path("configs/tagger.cfg"), bundling.TRAINED_TAGGER
    if options.corpus or not run.profile.data.commercial:
        path = Path(options.corpus) if options.corpus else sources.file(_TREEBANK)
        scores = train_tagger(load_corpus(path, options.encoding or None), config, output)
        used = {USERS_CORPUS} if options.corpus else sources.used
    else:
        leaks = LeakFilter.of_folder(sources.folder)
        sentences = [s for s in read_open_corpus(sources, ASSETS) if leaks.allows(s.text)]
        types = read_word_types(sources, ASSETS)
        used = set(sources.used)
        benchmark = load_corpus(sources.file(_TREEBANK)) if sources.has(_TREEBANK) else None
        scores = train_tagger(sentences, config, output, types=types, benchmark=benchmark)
    bundling.record_sources(output, used)
    return _column(scores)


def _keywords(run: Run, options: argparse.Namespace) -> None:
    keywords.build(run.load(), run.sources, bundling.KEYWORDS)
    print(f"Replaced the table in {bundling.KEYWORDS}.")


def _transliteration(run: Run, options: argparse.Namespace) -> None:
    transliteration.build(run.sources, ASSETS, bundling.TRANSLITERATION)
    bundling.record_sources(bundling.TRANSLITERATION, run.sources.used)


def _ablation(run: Run, options: argparse.Namespace) -> Report:
    gender = held_out_accuracy(run.tables().characters, ASSETS)
    print(f"Gender of held-out given names, both sexes weighted equally: {gender:.2f}")
    return experiments.ablation(run)


def _column(scores: dict[str, float]) -> Report:
    """Shares are shown as percentages, and counts as they are."""
    return {
        name: {"count": value} if isinstance(value, int) else {"percent": 100 * value}
        for name, value in scores.items()
    }


_COMMANDS: dict[str, Callable[[Run, argparse.Namespace], Report | None]] = {
    "fetch": _fetch,
    "fetch-evaluation": _fetch,
    "prepare": _prepare,
    "fit": lambda run, _: workflow.fit(run),
    "evaluate": lambda run, _: workflow.evaluate(run),
    "bundle": lambda run, _: bundling.bundle(run),
    "tagger": _tagger,
    "keywords": _keywords,
    "cross-validate": lambda run, _: experiments.cross_validate(run),
    "ladder": lambda run, _: experiments.ladder(run),
    "ablation": _ablation,
    "corpus-curve": lambda run, _: experiments.corpus_curve(run, Path("docs/corpus-curve.png")),
    "learning-curve": lambda run, _: experiments.learning_curve(
        run, Path("docs/learning-curve.png")
    ),
    "transliteration": _transliteration,
    "evaluate-transliteration": lambda run, _: _column(transliteration.evaluate(run.sources)),
}


def _variable(value: str) -> str:
    """On Windows, spaCy passes on the quotes that project.yml puts around a variable."""
    if len(value) > 1 and value[0] == value[-1] == '"':
        return value[1:-1].translate(_ESCAPES)
    return value


def _run(options: argparse.Namespace) -> Report | None:
    if options.command == "package":  # It needs neither the profile's file nor data.
        wheel = wheels.build_wheel(Path("training") / options.profile, Path("packages"))
        print(f"Saved {wheel}; install it with pip.")
        return None
    if options.data and not Path(options.data).is_dir() and not options.command.startswith("fetch"):
        raise ValueError(f"The data folder {options.data} does not exist. Correct --vars.data.")
    profile = read_profile(Path("configs") / f"{options.profile}.cfg")
    run = Run(profile, Sources(Path(options.data or workflow.DOWNLOADS)))
    return _COMMANDS[options.command](run, options)


def main(arguments: list[str] | None = None) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Redirected output on Windows is in a code page, which may lack a path's characters.
        sys.stdout.reconfigure(errors="backslashreplace")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", choices=[*_COMMANDS, "package"])
    parser.add_argument("--profile", default="default", type=_variable)
    for name in ("data", "corpus", "words", "test", "encoding"):
        parser.add_argument(f"--{name}", default="", type=_variable)
    options = parser.parse_args(arguments)
    options.data = options.data or os.environ.get("ZH_TW_SEG_DATA", "")
    try:
        report = _run(options)
    except (OSError, ValueError, assets.AssetError) as error:
        sys.exit(f"error: {str(error).replace('--encoding', '--vars.encoding')}")
    if report:
        print(format_table(report))
        workflow.write_report(f"{options.command}.json", report)


if __name__ == "__main__":
    main()
