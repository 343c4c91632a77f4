"""Tools for adding to the open corpus. They run in the project folder; see docs/corpus.md."""

import argparse
import os
import random
import re
import sys
from pathlib import Path

import spacy
from spacy.language import Language

from ..._files import read_lines
from ..._files.atomic import atomic_write
from ..assets import may_bundle
from ..readers.common import LineError
from ..sources import Sources
from ..workflow import ASSETS, DOWNLOADS, MANIFEST
from . import notation
from .consistency import divided_strings
from .corrections import correct
from .drafts import choose_drafts
from .leaks import LeakFilter
from .open_corpus import corpus_files, labelled_lines, read_domain
from .raw_text import find_raw, paragraphs_of
from .word_types import read_word_types

_NUMBERED = re.compile(r"\s*(\d+)\s*[:：] ?(.*)")
# The notation can write no other white space, and | splits corrections.
_UNWRITABLE = re.compile(rf"[^\S ]|[|{notation.BLANK}]")
# Drafts are chosen from this many times the text that is asked for.
_POOL = 4


def _labels_path(domain: str) -> Path:
    return ASSETS / "corpus" / f"{domain}.labels"


def _paragraphs(sources: Sources, domain: str) -> list[str]:
    name = find_raw(sources, domain)
    if name is None:
        raise ValueError(f"Put the text in {sources.folder}/raw/{domain}.txt, a paragraph a line.")
    return paragraphs_of(sources, name)


def _drafter(name: str) -> Language:
    nlp = spacy.load(name)
    closed = [s["name"] for s in nlp.meta.get("sources", ()) if not may_bundle(MANIFEST, s["name"])]
    if closed:
        raise ValueError(
            f"{name} learned from {closed[0]}, whose terms would pass to its drafts. "
            "Use the bundled model, or one of the bundle profile."
        )
    return nlp


def _draft(options: argparse.Namespace, sources: Sources) -> None:
    path, leaks = _labels_path(options.domain), LeakFilter.of_folder(sources.folder)
    done = {sentence.text for sentence in read_domain(path, sources)} if path.is_file() else set()
    texts = sorted(set(_paragraphs(sources, options.domain)) - done)
    random.Random(0).shuffle(texts)
    usable = (text for text in texts if leaks.allows(text) and not _UNWRITABLE.search(text))
    nlp, rival = _drafter(options.model), _drafter(options.rival) if options.rival else None
    if options.tags:
        nlp.enable_pipe("tagger")
    pool = (s.text for s in choose_drafts(usable, nlp, None, _POOL * options.characters))
    drafts = choose_drafts(pool, nlp, rival, options.characters)
    with atomic_write(options.drafts) as stream:
        for number, sentence in enumerate(drafts, 1):
            stream.write(f"{number}: {notation.write(sentence)}\n".encode())


def _numbered(path: Path) -> list[tuple[int, str, str]]:
    """Each line's own number, the paragraph's number, and the rest."""
    rows = []
    for number, line in enumerate(read_lines(path), 1):
        if match := _NUMBERED.fullmatch(line):
            rows.append((number, match[1], match[2]))
        elif line.strip():
            raise ValueError(f"{path}, line {number}: begin it with a paragraph's number and `:`.")
    return rows


def _apply(options: argparse.Namespace, sources: Sources) -> None:
    drafts, dropped = {}, set()
    for path in (options.drafts, options.corrections):
        for number, key, line in _numbered(path):
            try:
                if path is options.drafts:
                    drafts[key] = notation.parse(line, number)
                elif key not in drafts:
                    raise LineError(number, f"{options.drafts} has no paragraph {key}.")
                elif line.strip() == "DROP":
                    dropped.add(key)
                else:
                    for stretch in line.split("|"):
                        drafts[key] = correct(drafts[key], stretch.strip(), number)
            except LineError as error:
                raise ValueError(f"{path}, {error}") from None
    texts = set(_paragraphs(sources, options.domain))
    if changed := [key for key, sentence in drafts.items() if sentence.text not in texts]:
        raise ValueError(f"Paragraph {changed[0]} is not in {options.domain}. Draft it again.")
    path = _labels_path(options.domain)
    lines = path.read_text(encoding="utf-8").splitlines() if path.is_file() else []
    lines += [notation.write_stand_off(s) for key, s in drafts.items() if key not in dropped]
    latest = {line.partition("\t")[0]: line for line in lines}
    path.parent.mkdir(exist_ok=True)
    with atomic_write(path) as stream:
        stream.write("".join(f"{line}\n" for line in latest.values()).encode())
    print(f"Wrote {len(drafts) - len(dropped)} paragraphs to {path}.")


def _show(options: argparse.Namespace, sources: Sources) -> None:
    paths = {path.stem: path for path in corpus_files(ASSETS)}
    if options.domain == "types":
        lines = [f"{' '.join(t.words)}\t{t.label}" for t in read_word_types(sources, ASSETS)]
    elif options.domain in paths:
        lines = list(map(notation.write, read_domain(paths[options.domain], sources)))
    else:
        raise ValueError(f"There is no domain {options.domain}. Choose types, {', '.join(paths)}.")
    print(*lines, sep="\n")


def _check(options: argparse.Namespace, sources: Sources) -> None:
    everything = []
    print(f"{'':<20}{'words':>9}{'tagged':>9}{'entities':>9}{'no text':>9}")
    for path in corpus_files(ASSETS):
        sentences = read_domain(path, sources)
        everything += sentences
        counts = (
            sum(word != " " for s in sentences for word in s.words),
            sum(word != " " for s in sentences if s.tags for word in s.words),
            sum(len(s.entities or ()) for s in sentences),
            len(labelled_lines(path)) - len(sentences),
        )
        print(f"{path.stem:<20}" + "".join(f"{count:>9,}" for count in counts))
    print("\nCut in more than one way:")
    for ways in divided_strings(everything)[: options.most]:
        print(", ".join(f"{way} {count}" for way, count in ways.most_common()))


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", default=os.environ.get("ZH_TW_SEG_DATA") or DOWNLOADS)
    commands = parser.add_subparsers(required=True)
    draft = commands.add_parser("draft", help="write drafts of paragraphs that have no labels")
    apply = commands.add_parser("apply", help="correct drafts, and add them to the corpus")
    show = commands.add_parser("show", help="print a domain's labels with their text")
    check = commands.add_parser("check", help="count the labels, and list what is cut two ways")
    for command, run in ((draft, _draft), (apply, _apply), (show, _show), (check, _check)):
        command.set_defaults(run=run)
    for command in (draft, apply, show):
        command.add_argument("domain", help="a file of raw/, without its ending")
    for command in (draft, apply):
        command.add_argument("drafts", type=Path)
    draft.add_argument("--model", default="zh_tw_seg")
    draft.add_argument("--rival", help="a second model; paragraphs where they differ come first")
    draft.add_argument("--characters", type=int, default=5000)
    draft.add_argument("--tags", action="store_true", help="draft parts of speech too")
    apply.add_argument("corrections", type=Path)
    check.add_argument("--most", type=int, default=30, help="how many strings to list")
    options = parser.parse_args(arguments)
    try:
        options.run(options, Sources(Path(options.data)))
    except (OSError, ValueError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
