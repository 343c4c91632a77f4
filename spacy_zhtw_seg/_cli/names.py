"""The commands that take names: name-origin, romaji-to-kanji and back-transliterate."""

from argparse import Namespace
from collections.abc import Callable, Iterator
from itertools import chain

from .._files import read_lines
from .._transliteration import back_transliterate, name_origin, romaji_to_kanji
from .streams import STANDARD, Inputs, check_output, decode_argument, open_output


def run(options: Namespace) -> None:
    answer = _answerer(options)
    with open_output(STANDARD) as stream:
        for place, name in _names(options):
            try:
                answers = answer(name) if name.strip() else []
            except ValueError as error:
                raise ValueError(f"{place}{error}") from None
            stream.write("\t".join(answers).encode() + b"\n")
            stream.flush()


def _answerer(options: Namespace) -> Callable[[str], list[str]]:
    if options.command == "name-origin":
        return lambda name: [name_origin(name)]
    if options.command == "back-transliterate":
        return lambda name: back_transliterate(name, options.limit)
    context = ["\n".join(read_lines(path, options.encoding)) for path in options.context]
    return lambda name: romaji_to_kanji(name, options.limit, context=context)


def _names(options: Namespace) -> Iterator[tuple[str, str]]:
    """Each name, after the words that say where it is in an error."""
    for argument in options.inputs or [STANDARD]:
        if argument != STANDARD:
            yield "", decode_argument(argument)
            continue
        inputs = Inputs([STANDARD], options.encoding)
        check_output(STANDARD, inputs.statuses)
        for block in chain.from_iterable(inputs.files()):
            if not block.offset:  # the start of so long a line is enough to answer it
                for number, name in enumerate(block.texts, block.line):
                    yield f"standard input, line {number}: ", name
