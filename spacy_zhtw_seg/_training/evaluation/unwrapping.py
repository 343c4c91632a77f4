"""Measures how much of a clean text's analysis survives wrapping and spacing.

Run it as `python -m spacy_zhtw_seg._training.evaluation.unwrapping DATA_FOLDER`.
"""

import argparse
import json
import random
import textwrap
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from pathlib import Path

import regex
import spacy
from spacy.language import Language
from spacy.tokens import Doc, Span

from .. import lexicons
from ..corpora.leaks import ENTITIES
from ..corpora.raw_text import paragraphs_of
from ..sources import Sources

_RAW = ("president_news", "laws", "transcripts", "taiwan_md")
_PARAGRAPHS = 300
_WIDTH = 28
_STRAY_RATE = 0.1
_BETWEEN_HAN = regex.compile(r"(?<=\p{Han})(?=\p{Han})")
_KINDS = ("words", "entities", "expressions", "sentences")

#: The number of a paragraph, offsets that count no white space, and a label.
Item = tuple[int, int, int, str]


def _wrapped(text: str, line_break: str = "\n") -> str:
    return line_break.join(text[i : i + _WIDTH] for i in range(0, len(text), _WIDTH))


def _with_stray_spaces(text: str) -> str:
    rng = random.Random(text)
    return _BETWEEN_HAN.sub(lambda _: " " * (rng.random() < _STRAY_RATE), text)


LAYOUTS: dict[str, Callable[[str], str]] = {
    "clean": str,
    "wrapped": _wrapped,
    "wrapped, CRLF and indented": lambda text: _wrapped(text, "\r\n    "),
    "wrapped between Latin words": lambda text: textwrap.fill(text, _WIDTH),
    "spaced": " ".join,
    "spaced with U+3000, Han only": lambda text: _BETWEEN_HAN.sub("\u3000", text),
    "spaced and wrapped": lambda text: _wrapped(" ".join(text)),
    "stray spaces": _with_stray_spaces,
}


def _items(number: int, doc: Doc) -> dict[str, set[Item]]:
    solid = [0, *accumulate(not character.isspace() for character in doc.text)]

    def of(spans: Iterable[Span]) -> set[Item]:
        return {(number, solid[s.start_char], solid[s.end_char], s.label_) for s in spans}

    words = (doc[token.i : token.i + 1] for token in doc if not token.is_space)
    groups = (words, doc.ents, doc.spans["expressions"], doc.sents)
    return {kind: of(spans) for kind, spans in zip(_KINDS, groups, strict=True)}


def analyse(nlp: Language, texts: Iterable[str]) -> dict[str, set[Item]]:
    found = [_items(number, nlp.make_doc(text)) for number, text in enumerate(texts)]
    return {kind: set().union(*(items[kind] for items in found)) for kind in _KINDS}


def kept(clean: dict[str, set[Item]], found: dict[str, set[Item]]) -> dict[str, float]:
    """The percentage of each kind of the clean text's items that is found again."""
    return {kind: 100 * len(clean[kind] & found[kind]) / max(1, len(clean[kind])) for kind in clean}


def samples(sources: Sources) -> dict[str, Sequence[str]]:
    texts: dict[str, Sequence[str]] = {}
    for stem in _RAW:
        paragraphs = [
            text for text in paragraphs_of(sources, f"raw/{stem}.txt.xz") if text[_WIDTH:]
        ]
        texts[stem] = paragraphs[:: len(paragraphs) // _PARAGRAPHS][:_PARAGRAPHS]
    if sources.has(ENTITIES):
        passages = (json.loads(line)["text"] for line in lexicons.lines(sources.file(ENTITIES)))
        texts["news and forums"] = [line for text in passages for line in text.split("\n") if line]
    return texts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument("--model", default="zh_tw_seg")
    arguments = parser.parse_args()
    plain, unwrapping = (
        spacy.load(arguments.model, config={"nlp": {"tokenizer": {"unwrap": unwrap}}})
        for unwrap in (False, True)
    )
    texts = samples(Sources(arguments.data))
    texts["all"] = [text for sample in texts.values() for text in sample]
    for name, sample in texts.items():
        clean = analyse(plain, sample)
        print(f"\n{name}: " + ", ".join(f"{len(clean[kind])} {kind}" for kind in _KINDS))
        for layout, lay_out in LAYOUTS.items():
            laid_out = [lay_out(text) for text in sample]
            pipelines = (unwrapping, plain) if name == "all" else (unwrapping,)
            scores = (kept(clean, analyse(nlp, laid_out)).values() for nlp in pipelines)
            columns = ("".join(f"{score:7.1f}" for score in row) for row in scores)
            print(f"  {layout:<30}" + "   without unwrap:".join(columns))


if __name__ == "__main__":
    main()
