"""Varied copies of examples: other people's names, Simplified spellings and stray spaces."""

import itertools
import random
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .._lattice.schema import Cut, Form
from .._lattice.segmenter import Segmenter
from .._variants.speller import Variants
from .examples import NOT_PERSON, ORIGINS, Example, is_person
from .raw_text import Span

_KEEP_ORIGIN = 0.6
_ORIGIN_SHARES = {"zh": 0.3, "ja": 0.5, "foreign": 0.2}
_KANA_SHARE = 0.05
_SPACED_SHARE = 0.04
_DOTTED_SHARE = 0.3
_KANA = ("アイウエオカキクケコサシスセソタチツテトナニハヒマミムメモヤユヨラリルレン", "あいうえおかきくけこさしすずたちつなのはひまみむめもやゆよらりるれん")


class Pool(NamedTuple):
    """Name parts to draw from, with their cumulative weights."""

    names: list[str]
    weights: list[float]

    @classmethod
    def of(cls, counts: dict[str, float], exponent: float) -> "Pool":
        return cls(list(counts), list(itertools.accumulate(n**exponent for n in counts.values())))

    def draw(self, rng: random.Random) -> str:
        return rng.choices(self.names, cum_weights=self.weights)[0]


class Name(NamedTuple):
    origin: str
    surname: str
    given: str
    full: str


class Augmenter:
    def __init__(
        self, segmenter: Segmenter, variants: Variants, pools: dict[str, Pool], seed: int
    ) -> None:
        self.segmenter = segmenter
        self.pools = pools
        self.rng = random.Random(seed)
        # Other variants are folded before any feature sees them.
        self.simplify = {
            ord(form): variant for variant, forms in variants.readings.items() for form in forms
        }

    def simplified(self, example: Example) -> Example:
        return replace(example, text=example.text.translate(self.simplify))

    def spaced(self, example: Example) -> Example:
        """Put spaces at some cuts, so that the one inside 山本 亨 has to earn its place."""
        cuts = np.flatnonzero(example.cuts[1:] == Cut.MUST) + 1
        places = [int(cut) for cut in cuts if self.rng.random() < 0.3]
        return _splice(replace(example, spans=None), [(at, at, " ", "") for at in places])

    def renamed(self, example: Example) -> Example:
        """Give each person a new name, the same wherever it or one of its parts recurs."""
        people = [(s, e, kind) for s, e, kind in example.spans or () if is_person(kind)]
        new: dict[str, tuple[str, str]] = {}
        for start, end, kind in sorted(people, key=lambda span: span[0] - span[1]):
            old = example.text[start:end]
            if old not in new and kind in ORIGINS:
                new = self._replacements(old, kind) | new
        return _splice(
            example, [(s, e, *new[old]) for s, e, _ in people if (old := example.text[s:e]) in new]
        )

    def _replacements(self, old: str, origin: str) -> dict[str, tuple[str, str]]:
        form, split, _, _ = self.segmenter.read_name(old, ORIGINS[origin]) or (Form.P, 0, 0, 0)
        if form == Form.P:
            return {}
        if self.rng.random() > _KEEP_ORIGIN and form not in (Form.NN, Form.JA_GIVEN):
            origin = self.rng.choices(list(_ORIGIN_SHARES), list(_ORIGIN_SHARES.values()))[0]
        name = self._draw(origin)
        if form in (Form.S, Form.DD, Form.JA_SURNAME):
            return {old: (name.surname, origin)}
        if form in (Form.NN, Form.JA_GIVEN):
            return {old: (name.given, origin)} if len(name.given) > 1 else {}
        parts = {old[:split]: (name.surname, origin), old: (name.full, origin)}
        if len(name.given) > 1 and name.given in name.full and name.given[0] > "ヿ":
            parts[old[split:]] = (name.given, origin)
        return parts

    def _draw(self, origin: str) -> Name:
        rng = self.rng
        if origin == "foreign":
            given, surname = (self.pools["foreign"].draw(rng) for _ in range(2))
            full = f"{given}·{surname}" if rng.random() < _DOTTED_SHARE else surname
            return Name(origin, surname, given, full)
        surname = self.pools[f"{origin}_surname"].draw(rng)
        given = self.pools[f"{origin}_given"].draw(rng)
        if rng.random() < 0.3:  # a given name that no list holds
            given = given[:-1] + self.pools[f"{origin}_given"].draw(rng)[-1]
        if origin == "zh":
            if rng.random() < 0.1:
                given = given[-1]
            elif rng.random() < 0.02 and len(surname) == 1:
                surname += self.pools["zh_surname"].draw(rng)[0]
                given = self.pools["zh_female"].draw(rng)
            return Name(origin, surname, given, surname + given)
        if rng.random() < _KANA_SHARE:
            given = "".join(rng.choices(rng.choice(_KANA), k=rng.randint(2, 4)))
        return Name(origin, surname, given, surname + " " * (rng.random() < _SPACED_SHARE) + given)


def _splice(example: Example, edits: Sequence[tuple[int, int, str, str]]) -> Example:
    """Replace each (start, end) by one word of the given origin, or of none."""
    texts, cuts, classes = [], [], []
    position = 0
    for start, end, word, origin in edits:
        texts += [example.text[position:start], word]
        cuts += [example.cuts[position:start], [Cut.MUST] + [Cut.NEVER] * (len(word) - 1)]
        bits = 1 << ORIGINS[origin] if origin else NOT_PERSON
        classes += [example.classes[position:start], [bits] * len(word)]
        position = end

    def moved(offset: int) -> int:
        return offset + sum(len(word) - (e - s) for s, e, word, _ in edits if e <= offset)

    spans: list[Span] | None = example.spans and [
        (moved(start), moved(end), kind) for start, end, kind in example.spans
    ]
    return replace(
        example,
        text="".join(texts) + example.text[position:],
        cuts=np.concatenate([*cuts, example.cuts[position:]]).astype(np.uint8),
        classes=np.concatenate([*classes, example.classes[position:]]).astype(np.uint16),
        spans=spans,
    )
