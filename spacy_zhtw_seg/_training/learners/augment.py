"""Varied copies of lessons: other people's names, Simplified spellings and stray spaces."""

import bisect
import itertools
import random
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from ..._model.ids import Form
from ..._text.speller import Variants
from ..._text.units import Cut
from ..corpora.name_lists import NameLists
from ..corpora.raw_text import LabelledSpan
from .lessons import NOT_PERSON, ORIGINS, Labeller, Lesson, is_person
from .new_names import Namer, Replacements
from .pools import Pool

_CLAN = re.compile("..(?=[氏家派藩]|內閣)")
_TRANSLITERATED_COST = 520  # for each character
_TITLED_SHARE = 0.06
_STOP = re.compile("[，。！？；]")


#: Start, end, the new text, and its origin if it is a person.
Edit = tuple[int, int, str, str]


class Augmenter:
    def __init__(
        self,
        labeller: Labeller,
        variants: Variants,
        pools: dict[str, Pool],
        lists: NameLists,
        seed: int,
    ) -> None:
        self.segmenter = segmenter = labeller.segmenter
        self.pools, self.labeller = pools, labeller
        self.rng = random.Random(seed)
        self.surnames = set(map(segmenter.scanner.key, pools["ja_surname"].names))
        self.is_familiar = cache(labeller.is_familiar)
        self.namer = Namer(segmenter, pools, lists, self.is_familiar, self.rng)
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
        return self._splice(replace(lesson, spans=None), [(at, at, " ", "") for at in places])

    def renamed(self, lesson: Lesson) -> Lesson:
        """Give each person a new name, the same wherever it or one of its parts recurs.

        Places and clans that look like persons get new names too, so that only their
        context can tell them apart.
        """
        people = [(s, e, kind) for s, e, kind in lesson.spans or () if is_person(kind)]
        new: Replacements = {}
        for start, end, kind in sorted(people, key=lambda span: span[0] - span[1]):
            old = lesson.text[start:end]
            if old not in new and kind in ORIGINS:
                new = self.namer.person(old, kind, lesson.text[end : end + 1]) | new
        edits = [
            edit
            for start, end, _ in people
            if (old := lesson.text[start:end]) in new
            for edit in self._mention(start, end, *new[old])
        ]
        edits += self._swapped(lesson)
        taken = {i for start, end, _, _ in edits for i in range(start, end)}
        if lesson.text not in self._decoys:
            self._decoys[lesson.text] = list(self._find_decoys(lesson))
        for start, end, pool in self._decoys[lesson.text]:
            if not taken.isdisjoint(range(start, end)):
                continue
            name, _ = new.setdefault(
                f" {lesson.text[start:end]}", (self.pools[pool].draw(self.rng), "")
            )
            edits.append((start, end, name, ""))
        return self._splice(lesson, sorted(edits))

    def _mention(self, start: int, end: int, name: str, origin: str) -> list[Edit]:
        """At times a full name gives way to its surname and a title, as in 佐藤社長."""
        if self.rng.random() < _TITLED_SHARE:
            reading = self.segmenter.read_name(name, ORIGINS[origin])
            if reading and reading.form in (Form.SNN, Form.JA_FULL):
                title = self.pools["title"].draw(self.rng)
                return [(start, end, name[: reading.surname_length], origin), (end, end, title, "")]
        return [(start, end, name, origin)]

    def _swapped(self, lesson: Lesson) -> Iterator[Edit]:
        """Other teams for teams, other cities for cities; in longer forms too, as with 隊."""
        spans = [(s, e, kind) for s, e, kind in lesson.spans or () if kind in ("ORG", "LOC")]
        new: dict[str, str] = {}
        for start, end, kind in sorted(spans, key=lambda span: span[1] - span[0]):
            old = lesson.text[start:end]
            stem = next((s for s in new if old.startswith(s) and len(old) <= len(s) + 2), None)
            if stem is None:
                new[stem := old] = self.namer.peer(old)
                ending = self.namer.ending(old, new[old]) if kind == "ORG" else ""
            else:
                ending = old[len(stem) :]
            if new[stem] != stem:
                yield start, end, new[stem] + ending, ""

    def excerpt(self, lesson: Lesson) -> Lesson:
        """A few clauses alone, as people also pass them."""
        inside = {i for start, end, _ in lesson.spans or () for i in range(start, end)}
        stops = (match.end() for match in _STOP.finditer(lesson.text))
        edges = sorted({0, len(lesson.text), *stops} - (inside - {0}))
        first = self.rng.randrange(len(edges) - 1)
        start, end = edges[first], edges[min(len(edges) - 1, first + self.rng.randint(1, 3))]
        spans = [
            (s - start, e - start, kind) for s, e, kind in lesson.spans or () if start <= s < end
        ]
        part = slice(start, end)
        return replace(
            lesson,
            text=lesson.text[part],
            cuts=lesson.cuts[part],
            classes=lesson.classes[part],
            spans=spans,
        )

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

    def _splice(self, lesson: Lesson, edits: Sequence[Edit]) -> Lesson:
        """Replace each (start, end) by a person of the given origin, or by text that is none."""
        texts: list[str] = []
        cuts: list[ArrayLike] = []
        classes: list[ArrayLike] = []
        position = 0
        for start, end, word, origin in edits:
            texts += [lesson.text[position:start], word]
            whole = origin or start == end
            cuts.append(lesson.cuts[position:start])
            cuts.append(
                [Cut.MUST] + [Cut.NEVER] * (len(word) - 1) if whole else [Cut.FREE] * len(word)
            )
            bits = self.labeller.person_classes(word, origin) if origin else NOT_PERSON
            classes += [lesson.classes[position:start], [bits] * len(word)]
            position = end

        ends = [end for _, end, _, _ in edits]
        shifts = [
            0,
            *itertools.accumulate(len(word) - (end - start) for start, end, word, _ in edits),
        ]

        def moved(offset: int) -> int:
            return offset + shifts[bisect.bisect(ends, offset)]

        people = {start: (len(word), origin) for start, _, word, origin in edits if origin}

        def moved_span(start: int, end: int, kind: str) -> LabelledSpan:
            size, kind = people.get(start, (moved(end) - moved(start), kind))
            return moved(start), moved(start) + size, kind

        spans = lesson.spans and [moved_span(*span) for span in lesson.spans]
        return replace(
            lesson,
            text="".join(texts) + lesson.text[position:],
            cuts=np.concatenate([*cuts, lesson.cuts[position:]]).astype(np.uint8),
            classes=np.concatenate([*classes, lesson.classes[position:]]).astype(np.uint16),
            spans=spans,
        )
