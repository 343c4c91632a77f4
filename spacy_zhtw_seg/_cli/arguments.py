"""The commands, their options and their help."""

import argparse
import re
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any, NoReturn

from .._spacy.pipeline import BUNDLED
from . import names, text
from .formats import FORMATS
from .streams import PROGRAM, STANDARD, decode_argument

# Each command's summary, and what its help ends with.
_TEXT_COMMANDS = {
    "segment": (
        "split text into words",
        f"  echo 王小明在台北讀書。 | {PROGRAM} segment\n"
        f"  {PROGRAM} segment news.txt --user-dict words.txt --workers 2 -o news.jsonl\n"
        f"  {PROGRAM} segment reviews.csv --column text -o words.csv",
    ),
    "entities": (
        "list persons, organizations and places",
        f"  echo 王小明在台北讀書。 | {PROGRAM} entities\n"
        f"  {PROGRAM} entities news.txt -o news.html",
    ),
    "keywords": (
        "list the terms that best tell each line from other text",
        f"  echo 颱風逼近台灣，氣象署發布颱風警報。 | {PROGRAM} keywords --limit 3\n"
        f"  {PROGRAM} keywords news.csv --column body -o keywords.csv",
    ),
    "normalize": (
        "respell text in Taiwan's standard characters",
        f"  echo 他在体育馆裏面。 | {PROGRAM} normalize\n"
        f"  {PROGRAM} normalize old.txt --canonical 臺=台 -o new.txt",
    ),
    "explain": (
        "show the candidate words, their scores and the winning path",
        f"  echo 研究生命的起源 | {PROGRAM} explain",
    ),
}
_NAME_COMMANDS = {
    "name-origin": (
        "guess whether names in Latin letters are ja, zh, ko or other",
        f"  {PROGRAM} name-origin 'Shohei Ohtani' 'Tsai Ing-wen'",
    ),
    "romaji-to-kanji": (
        "spell romanized Japanese names in kanji, best first",
        f"  {PROGRAM} romaji-to-kanji koizumi\n"
        f"  {PROGRAM} romaji-to-kanji --context news.txt < names.txt",
    ),
    "back-transliterate": (
        "spell Chinese or katakana transliterations in Latin letters, best first",
        f"  {PROGRAM} back-transliterate --limit 3 柯林頓 クリントン",
    ),
}


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation that works today would break when an option is added.
        super().__init__(
            allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter, **settings
        )

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{PROGRAM}: error: {message}; see '{self.prog} --help'\n")


def parse(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = _Parser(
        prog=PROGRAM,
        description="Segment Traditional Chinese, find its names and standardize its characters.",
        epilog=f"'{PROGRAM} COMMAND --help' gives a command's options and examples.",
    )
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {version(BUNDLED)}")
    commands = parser.add_subparsers(dest="command", title="commands", metavar="COMMAND")
    for name, (summary, examples) in (_TEXT_COMMANDS | _NAME_COMMANDS).items():
        command = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"examples:\n{examples}",
        )
        (_add_text_options if name in _TEXT_COMMANDS else _add_name_options)(command, name)
    options, rest = parser.parse_known_args(argv)
    if options.command is None:
        choices = ", ".join(commands.choices)
        parser.error(f"unknown option {rest[0]}" if rest else f"choose a command: {choices}")
    # argparse leaves over the files or names that follow an option.
    if unknown := [item for item in rest if item.startswith("-") and item != STANDARD]:
        commands.choices[options.command].error(f"unknown option {unknown[0]}")
    options.inputs = [*options.inputs, *rest]
    return options


def _add_text_options(parser: argparse.ArgumentParser, command: str) -> None:
    parser.set_defaults(run=text.run, delimiter=" ")
    add = parser.add_argument
    add("inputs", nargs="*", metavar="FILE", help="text files; none, or -, is standard input")
    add(
        "-o",
        "--output",
        default=STANDARD,
        metavar="FILE",
        help="write here, and only if the run succeeds (default: standard output)",
    )
    add(
        "-f",
        "--format",
        choices=FORMATS[:2] if command in ("explain", "keywords") else FORMATS,
        help="default: by the extension of --output, or else text. With --column: of the cell",
    )
    add(
        "--column",
        type=_column,
        metavar="NAME",
        help="read this column of CSV or TSV, or field of JSONL, and write the table with one more",
    )
    add(
        "--unwrap",
        action="store_true",
        help="read through line breaks and spacing inside Han text, a paragraph at a time",
    )
    if command == "keywords":
        _add_limit(parser, "terms for each line, best first")
    if command == "segment":
        add(
            "-d",
            "--delimiter",
            type=_delimiter,
            metavar="TEXT",
            help=r"between words in text and html output; \t is a tab (default: a space)",
        )
    add(
        "-m",
        "--model",
        default=BUNDLED,
        help="a spaCy pipeline's package name or folder (default: %(default)s)",
    )
    add(
        "-u",
        "--user-dict",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="words to keep whole, as 'word [frequency] [tag]' on each line; may be repeated",
    )
    add(
        "--canonical",
        action="append",
        default=[],
        type=_canonical,
        metavar="FROM=TO",
        help="spell a character or a word your own way, as 臺=台; may be repeated",
    )
    _add_encoding(parser, "the input")
    add(
        "--dict-encoding",
        metavar="NAME",
        help="of the dictionaries (default: detected, or where that fails, --encoding)",
    )
    add(
        "-w",
        "--workers",
        type=_count,
        default=1,
        metavar="N",
        help="processes to work in; the output is the same (default: %(default)s)",
    )


def _add_name_options(parser: argparse.ArgumentParser, command: str) -> None:
    parser.set_defaults(run=names.run)
    add = parser.add_argument
    add(
        "inputs",
        nargs="*",
        metavar="NAME",
        help="quote a name with spaces; none, or -, reads a name a line from standard input",
    )
    if command != "name-origin":
        _add_limit(parser, "spellings for each name, on one line")
    if command == "romaji-to-kanji":
        add(
            "--context",
            action="append",
            default=[],
            type=Path,
            metavar="FILE",
            help="prefer spellings that this text holds; may be repeated",
        )
    _add_encoding(parser, "what is read")


def _add_limit(parser: argparse.ArgumentParser, subject: str) -> None:
    parser.add_argument(
        "-n",
        "--limit",
        type=_count,
        default=10,
        metavar="N",
        help=f"{subject} and split by tabs (default: %(default)s)",
    )


def _add_encoding(parser: argparse.ArgumentParser, subject: str) -> None:
    parser.add_argument(
        "-e",
        "--encoding",
        metavar="NAME",
        help=f"of {subject} (default: detected among UTF-8, UTF-16, Big5 and GB18030)",
    )


def _count(value: str) -> int:
    if not value.isdecimal() or int(value) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number from 1 up, not {value!r}")
    return int(value)


def _column(value: str) -> str:
    if not value.strip():
        raise argparse.ArgumentTypeError("expected a column's name, as its header gives it")
    return decode_argument(value)


def _canonical(value: str) -> tuple[str, str]:
    value = decode_argument(value)
    sides = [side.strip() for side in re.split("[=＝]", value)]
    if len(sides) != 2 or not all(sides) or len(value.splitlines()) > 1:
        raise argparse.ArgumentTypeError(f"expected one FROM=TO, such as 臺=台, not {value!r}")
    return sides[0], sides[1]


def _delimiter(value: str) -> str:
    if "\n" in value or "\r" in value:
        raise argparse.ArgumentTypeError("a line break cannot be the delimiter")
    return decode_argument(value).replace(r"\t", "\t")
