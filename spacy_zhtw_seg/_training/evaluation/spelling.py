"""Measures canonical forms: what they change in right text, and how they restore Simplified.

python -m spacy_zhtw_seg._training.evaluation.spelling changes FILE...
python -m spacy_zhtw_seg._training.evaluation.spelling round-trip CORPUS
"""

import argparse
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import spacy
from spacy.language import Language

from ..._spacy.binding import binding_of
from ..._text.speller import Speller
from .. import lexicons
from ..readers import read_corpus


class Change(NamedTuple):
    written: str
    canonical: str


def list_changes(nlp: Language, texts: Iterable[str]) -> Counter[Change]:
    """Each token whose canonical form differs from it."""
    return Counter(
        Change(token.text, token.norm_)
        for text in texts
        for token in nlp.make_doc(text)
        if token.orth != token.norm
    )


def changed_characters(change: Change) -> Iterator[tuple[str, str]]:
    if len(change.written) != len(change.canonical):
        yield change
    else:
        yield from ((a, b) for a, b in zip(*change, strict=True) if a != b)


def wrong_characters(
    originals: Sequence[str], restored: Iterable[str], speller: Speller, strict: bool = False
) -> Counter[tuple[str, str]]:
    """Unless `strict`, forms of one character (台 and 臺, 裏 and 裡, Ａ and A) count as equal."""

    def standard(character: str) -> str:
        folded = speller.fold(character)
        return speller.variants.readings.get(folded, folded)[:1]

    return Counter(
        (a, b)
        for original, text in zip(originals, restored, strict=True)
        for a, b in zip(original, text, strict=False)
        if a != b and lexicons.HAN_WORD.match(a) and (strict or standard(a) != standard(b))
    )


def restore(nlp: Language, text: str) -> str:
    return "".join(token.norm_ + token.whitespace_ for token in nlp.make_doc(text))


def _print_changes(nlp: Language, paths: Sequence[Path]) -> None:
    texts = [line for path in paths for line in lexicons.lines(path)]
    words: dict[tuple[str, str], Counter[str]] = {}
    for change, count in list_changes(nlp, texts).items():
        for pair in changed_characters(change):
            words.setdefault(pair, Counter())[change.written] += count
    print(f"{sum(map(len, texts))} characters")
    for (written, canonical), counts in sorted(words.items(), key=lambda row: -row[1].total()):
        listed = " ".join(f"{word}:{count}" for word, count in counts.most_common())
        print(f"{written}\t{canonical}\t{counts.total()}\t{listed}")


def _print_round_trip(nlp: Language, paths: Sequence[Path]) -> None:
    try:
        from opencc import OpenCC
    except ImportError:
        raise SystemExit("The round trip needs OpenCC. Run `pip install opencc`.") from None
    lines = ["".join(sentence.words) for path in paths for sentence in read_corpus(path)]
    simplified = list(map(OpenCC("t2s").convert, lines))
    systems = {
        "zh_tw_seg": [restore(nlp, line) for line in simplified],
        "OpenCC s2tw": list(map(OpenCC("s2tw").convert, simplified)),
    }
    speller = binding_of(nlp.vocab).speller
    print(f"{sum(map(len, lines))} characters")
    for name, restored in systems.items():
        wrong = wrong_characters(lines, restored, speller)
        different = wrong_characters(lines, restored, speller, strict=True)
        commonest = " ".join(f"{a}→{b}:{n}" for (a, b), n in wrong.most_common(30))
        print(f"{name}\t{wrong.total()} wrong\t{different.total()} different\t{commonest}")


def main() -> None:
    measures = {"changes": _print_changes, "round-trip": _print_round_trip}
    parser = argparse.ArgumentParser(description="Measures canonical forms.")
    parser.add_argument("measure", choices=measures)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--model", default="zh_tw_seg", help="a pipeline's name or folder")
    arguments = parser.parse_args()
    if missing := [path for path in arguments.files if not path.exists()]:
        parser.error(f"{missing[0]} does not exist")
    measures[arguments.measure](spacy.load(arguments.model), arguments.files)


if __name__ == "__main__":
    main()
