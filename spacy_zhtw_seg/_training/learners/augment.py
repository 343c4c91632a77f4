"""Varied copies of lessons: other people's names, Simplified spellings and stray spaces."""

import bisect
import itertools
import random
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..._model.ids import Form
from ..._text.speller import Variants
from ..._text.units import Cut
from ..corpora.raw_text import LabelledSpan
from .lessons import NOT_PERSON, ORIGINS, Labeller, Lesson, is_person
from .pools import Pool

_CLAN = re.compile("..(?=[氏家派藩]|內閣)")
_TRANSLITERATED_COST = 520  # for each character
_KEEP_ORIGIN = 0.6
_ORIGIN_SHARES = {"zh": 0.3, "ja": 0.5, "foreign": 0.2}
_KANA_SHARE = 0.05
_SPACED_SHARE = 0.04
_DOTTED_SHARE = 0.3
_ORPHAN_SHARE = 0.1
_FAMOUS_SHARE = 0.4
_COMPOUND_SHARE = 0.04
_KANA = (
    "アイウエオカキクケコサシスセソタチツテトナニハヒマミムメモヤユヨラリルレン",
    "あいうえおかきくけこさしすずたちつなのはひまみむめもやゆよらりるれん",
)


class Name(NamedTuple):
    origin: str
    surname: str
    given: str
    full: str


class Augmenter:
    def __init__(
        self, labeller: Labeller, variants: Variants, pools: dict[str, Pool], seed: int
    ) -> None:
        self.segmenter = segmenter = labeller.segmenter
        self.pools = pools
        self.rng = random.Random(seed)
        self.surnames = set(map(segmenter.scanner.key, pools["ja_surname"].names))
        self.is_familiar = labeller.is_familiar
        self._decoys: dict[str, list[tuple[int, int, str]]] = {}
        # Other variants are folded before any feature sees them.
        self.simplify = {
            ord(form): variant for variant, forms in variants.readings.items() for form in forms
        }

    def simplified(self, lesson: Lesson) -> Lesson:
        return replace(lesson, text=lesson.text.translate(self.simplify))

    def spaced(self, lesson: Lesson) -> Lesson:
        """Put spaces at some cuts, so that the one inside 山本 亨 has to earn its place."""
        cuts = np.flatnonzero(lesson.cuts[1:] == Cut.MUST) + 1
        places = [int(cut) for cut in cuts if self.rng.random() < 0.3]
        return _splice(replace(lesson, spans=None), [(at, at, " ", "") for at in places])

    def renamed(self, lesson: Lesson) -> Lesson:
        """Give each person a new name, the same wherever it or one of its parts recurs.

        Places and clans that look like persons get new names too, so that only their
        context can tell them apart.
        """
        people = [(s, e, kind) for s, e, kind in lesson.spans or () if is_person(kind)]
        new: dict[str, tuple[str, str]] = {}
        for start, end, kind in sorted(people, key=lambda span: span[0] - span[1]):
            old = lesson.text[start:end]
            if old not in new and kind in ORIGINS:
                new = self._replacements(old, kind) | new
        edits = [(s, e, *new[old]) for s, e, _ in people if (old := lesson.text[s:e]) in new]
        if lesson.text not in self._decoys:
            self._decoys[lesson.text] = list(self._find_decoys(lesson))
        for start, end, pool in self._decoys[lesson.text]:
            name, _ = new.setdefault(
                f" {lesson.text[start:end]}", (self.pools[pool].draw(self.rng), "")
            )
            edits.append((start, end, name, ""))
        return _splice(lesson, sorted(edits))

    def _find_decoys(self, lesson: Lesson) -> Iterator[tuple[int, int, str]]:
        text = lesson.text
        taken = {i for start, end, _ in lesson.spans or () for i in range(start, end)}
        for match in _CLAN.finditer(text):
            if taken.isdisjoint(range(*match.span())) and self._is_surname(match[0]):
                yield *match.span(), "ja_surname"
        for start, end, kind in lesson.spans or ():
            if kind not in ("LOC", "ORG") or self.is_familiar(text[start:end]):
                continue
            reading = self.segmenter.read_name(text[start:end], ORIGINS["foreign"])
            if reading and reading.cost < _TRANSLITERATED_COST * (end - start):
                yield start, end, "foreign"
            elif end - start >= 2 and self._is_surname(text[start : start + 2]):
                yield start, start + 2, "ja_surname"

    def _is_surname(self, text: str) -> bool:
        return self.segmenter.scanner.key(text) in self.surnames and not self.is_familiar(text)

    def _replacements(self, old: str, origin: str) -> dict[str, tuple[str, str]]:
        reading = self.segmenter.read_name(old, ORIGINS[origin])
        if reading is None or reading.form == Form.P:
            return {}
        form, split = reading.form, reading.surname_length
        if self.rng.random() > _KEEP_ORIGIN and form not in (Form.NN, Form.JA_GIVEN):
            origin = self.rng.choices(list(_ORIGIN_SHARES), list(_ORIGIN_SHARES.values()))[0]
        name = self._draw(origin)
        if form in (Form.S, Form.DD, Form.JA_SURNAME):
            return {old: (name.surname, origin)}
        if form in (Form.NN, Form.JA_GIVEN):
            return {old: (name.given, origin)} if len(name.given) > 1 else {}
        if origin == "ja" and _stands_alone(name.given) and self.rng.random() < _ORPHAN_SHARE:
            # Princes and writers go by a given name alone.
            return dict.fromkeys((old, old[:split], old[split:]), (name.given, origin))
        parts = {old[:split]: (name.surname, origin), old: (name.full, origin)}
        if _stands_alone(name.given) and name.given in name.full:
            parts[old[split:]] = (name.given, origin)
        return parts

    def _draw(self, origin: str) -> Name:
        rng = self.rng
        if origin == "foreign":
            given = self.pools["foreign"].draw(rng)
            surname = self.pools[
                "foreign_famous" if rng.random() < _FAMOUS_SHARE else "foreign"
            ].draw(rng)
            full = f"{given}·{surname}" if rng.random() < _DOTTED_SHARE else surname
            return Name(origin, surname, given, full)
        surname = self.pools[f"{origin}_surname"].draw(rng)
        given = self.pools[f"{origin}_given"].draw(rng)
        if rng.random() < 0.3:  # a given name that no list holds
            given = given[:-1] + self.pools[f"{origin}_given"].draw(rng)[-1]
        if origin == "zh":
            if rng.random() < _FAMOUS_SHARE / 2:
                famous = self.pools["zh_famous"].draw(rng)
                return Name(origin, famous[0], famous[1:], famous)
            if rng.random() < _COMPOUND_SHARE:
                surname = self.pools["zh_compound"].draw(rng)
            if rng.random() < 0.1:
                given = given[-1]
            elif rng.random() < 0.02 and len(surname) == 1:
                surname += self.pools["zh_surname"].draw(rng)[0]
                given = self.pools["zh_female"].draw(rng)
            return Name(origin, surname, given, surname + given)
        if rng.random() < _KANA_SHARE:
            given = "".join(rng.choices(rng.choice(_KANA), k=rng.randint(2, 4)))
        return Name(origin, surname, given, surname + " " * (rng.random() < _SPACED_SHARE) + given)


def _stands_alone(given: str) -> bool:
    """A given name of one character, or in kana, is not used without its surname."""
    return len(given) > 1 and given[0] > "ヿ"


def _splice(lesson: Lesson, edits: Sequence[tuple[int, int, str, str]]) -> Lesson:
    """Replace each (start, end) by a person of the given origin, or by text that is none."""
    texts: list[str] = []
    cuts: list[ArrayLike] = []
    classes: list[ArrayLike] = []
    position = 0
    for start, end, word, origin in edits:
        texts += [lesson.text[position:start], word]
        whole = origin or word == " "
        cuts.append(lesson.cuts[position:start])
        cuts.append([Cut.MUST] + [Cut.NEVER] * (len(word) - 1) if whole else [Cut.FREE] * len(word))
        bits = 1 << ORIGINS[origin] if origin else NOT_PERSON
        classes += [lesson.classes[position:start], [bits] * len(word)]
        position = end

    ends = [end for _, end, _, _ in edits]
    shifts = [0, *itertools.accumulate(len(word) - (end - start) for start, end, word, _ in edits)]

    def moved(offset: int) -> int:
        return offset + shifts[bisect.bisect(ends, offset)]

    spans: list[LabelledSpan] | None = lesson.spans and [
        (moved(start), moved(end), kind) for start, end, kind in lesson.spans
    ]
    return replace(
        lesson,
        text="".join(texts) + lesson.text[position:],
        cuts=np.concatenate([*cuts, lesson.cuts[position:]]).astype(np.uint8),
        classes=np.concatenate([*classes, lesson.classes[position:]]).astype(np.uint16),
        spans=spans,
    )
