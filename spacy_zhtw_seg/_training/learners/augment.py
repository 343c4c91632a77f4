"""Varied copies of lessons: other people's names, Simplified spellings and stray spaces."""

import bisect
import itertools
import random
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..._model.ids import Category, Form
from ..._text.speller import Variants
from ..._text.units import Cut
from ..corpora.name_lists import PERSON_CATEGORIES, NameLists, entity_kind
from ..corpora.raw_text import LabelledSpan
from ..lexicons import HAN_WORD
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
_SWAPPED_SHARE = 0.5
_OVERLAP_SHARE = 0.25
_OVERLAP_TRIES = 25
_WORDLIKE_GIVEN_SHARE = 0.15
_TITLED_SHARE = 0.06
_WORD_SHARE = 0.1
_WELL_KNOWN_SHARE = 0.15
_LATIN_SHARE = 0.08
_INFORMAL_SHARE = 0.09
_AFTER_SURNAME = "男女嫌婦翁某姓"
_MASKS = "○〇OＯoXＸx*＊"
_STOP = re.compile("[，。！？；]")
_KANA = (
    "アイウエオカキクケコサシスセソタチツテトナニハヒマミムメモヤユヨラリルレン",
    "あいうえおかきくけこさしすずたちつなのはひまみむめもやゆよらりるれん",
)


#: Start, end, the new text, and its origin if it is a person.
Edit = tuple[int, int, str, str]


class Name(NamedTuple):
    origin: str
    surname: str
    given: str
    full: str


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
        # Each listed organisation and place, with those of its category and script.
        self.peers: dict[str, list[str]] = {}
        for category, names in lists.items():
            for latin in (False, True) if entity_kind(category) in ("ORG", "LOC") else ():
                peers = [name for name in names if name.isascii() == latin]
                self.peers |= dict.fromkeys(peers, peers)
        self.well_known = {
            origin: [name for name in lists.get(category, ()) if HAN_WORD.fullmatch(name)]
            for origin, category in PERSON_CATEGORIES.items()
        }
        foreign = lists.get(Category.FOREIGN_NAME, ())
        self.latin = [name.split() for name in foreign if name.isascii() and name.count(" ") == 1]
        self.rng = random.Random(seed)
        self.surnames = set(map(segmenter.scanner.key, pools["ja_surname"].names))
        self.is_familiar = cache(labeller.is_familiar)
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
        new: dict[str, tuple[str, str]] = {}
        for start, end, kind in sorted(people, key=lambda span: span[0] - span[1]):
            old = lesson.text[start:end]
            if old not in new and kind in ORIGINS:
                new = self._replacements_before(old, kind, lesson.text[end : end + 1]) | new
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
                new[stem := old] = self._peer(old, kind)
            if new[stem] != stem:
                yield start, end, new[stem] + old[len(stem) :], ""

    def _peer(self, name: str, kind: str) -> str:
        if name not in self.peers or self.rng.random() >= _SWAPPED_SHARE:
            return name
        if kind == "ORG" and len(name) == 2 and self.rng.random() < _WORD_SHARE:
            return self.pools["word"].draw(self.rng)  # any word can name a team or a shop
        return self.rng.choice(self.peers[name])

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

    def _replacements_before(self, old: str, origin: str, after: str) -> dict[str, tuple[str, str]]:
        """At times, a name whose end makes a word with what follows, as in 李中興建議."""
        for _ in range(_OVERLAP_TRIES if self.rng.random() < _OVERLAP_SHARE else 1):
            new = self._replacements(old, origin)
            if old not in new or self.is_familiar(new[old][0][-1] + after):
                break
        return new

    def _replacements(self, old: str, origin: str) -> dict[str, tuple[str, str]]:
        if old.isascii():
            return self._latin_replacements(old.split(), old) if origin == "foreign" else {}
        reading = self.segmenter.read_name(old, ORIGINS[origin])
        if origin == "foreign" and self.rng.random() < _LATIN_SHARE:
            return self._latin_replacements(old.split("·"), old)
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
        if origin == "zh" and self.rng.random() < _INFORMAL_SHARE:
            name = name._replace(full=self._informal(name))
        parts = {old[:split]: (name.surname, origin), old: (name.full, origin)}
        if _stands_alone(name.given) and name.given in name.full:
            parts[old[split:]] = (name.given, origin)
        return parts

    def _latin_replacements(self, parts: list[str], old: str) -> dict[str, tuple[str, str]]:
        if not self.latin:
            return {}
        given, surname = self.rng.choice(self.latin)[0], self.rng.choice(self.latin)[1]
        full = f"{given} {surname}" if len(parts) > 1 else surname
        return {
            parts[0]: (given, "foreign"),
            parts[-1]: (surname, "foreign"),
            old: (full, "foreign"),
        }

    def _informal(self, name: Name) -> str:
        """A nickname, or the name hidden as news, courts and prize lists hide it."""
        rng, surname, last = self.rng, name.surname, name.given[-1]
        mask = rng.choice(_MASKS)
        nicknames = [f"老{surname[0]}", f"小{surname[0]}", f"小{last}", f"阿{last}"]
        hidden = [mask + last, mask + last, mask * 2, *rng.choices(_AFTER_SURNAME, k=2)]
        return rng.choice([*nicknames, *(surname + rest for rest in hidden)])

    def _draw(self, origin: str) -> Name:
        rng = self.rng
        if self.well_known[origin] and rng.random() < _WELL_KNOWN_SHARE:
            name = rng.choice(self.well_known[origin])
            reading = self.segmenter.read_name(name, ORIGINS[origin])
            split = reading.surname_length if reading else 0
            return Name(origin, name[:split] or name, name[split:] or name, name)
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
            elif rng.random() < _WORDLIKE_GIVEN_SHARE and self.pools["zh_wordlike"].names:
                given = self.pools["zh_wordlike"].draw(rng)
            elif rng.random() < 0.02 and len(surname) == 1:
                surname += self.pools["zh_surname"].draw(rng)[0]
                given = self.pools["zh_female"].draw(rng)
            return Name(origin, surname, given, surname + given)
        if rng.random() < _KANA_SHARE:
            given = "".join(rng.choices(rng.choice(_KANA), k=rng.randint(2, 4)))
        return Name(origin, surname, given, surname + " " * (rng.random() < _SPACED_SHARE) + given)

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


def _stands_alone(given: str) -> bool:
    """A given name of one character, or in kana, is not used without its surname."""
    return len(given) > 1 and given[0] > "ヿ"
