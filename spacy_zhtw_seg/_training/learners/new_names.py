"""Draws new names for labelled entities."""

import random
from collections.abc import Callable
from typing import NamedTuple

from ..._lattice.segmenter import Segmenter
from ..._model.ids import Category, Form
from ..corpora.name_lists import PERSON_CATEGORIES, NameLists, entity_kind
from ..lexicons import HAN_WORD
from .lessons import ORIGINS
from .pools import Pool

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
_COINED_SHARE = 0.3
_ENDING_SHARE = 0.4
_ENDINGS = {
    Category.TEAM: ("隊",),
    Category.COMPANY: ("公司", "集團", "科技"),
    Category.BAND: ("樂團",),
    Category.SHOP: ("餐廳", "咖啡"),
}
_WELL_KNOWN_SHARE = 0.15
_LATIN_SHARE = 0.08
_INFORMAL_SHARE = 0.09
_AFTER_SURNAME = "男女嫌婦翁某姓"
_MASKS = "○〇OＯoXＸx*＊"
_KANA = (
    "アイウエオカキクケコサシスセソタチツテトナニハヒマミムメモヤユヨラリルレン",
    "あいうえおかきくけこさしすずたちつなのはひまみむめもやゆよらりるれん",
)

#: The new text and origin for a name, and for each of its parts.
Replacements = dict[str, tuple[str, str]]


class Name(NamedTuple):
    origin: str
    surname: str
    given: str
    full: str


class Namer:
    def __init__(
        self,
        segmenter: Segmenter,
        pools: dict[str, Pool],
        lists: NameLists,
        is_familiar: Callable[[str], bool],
        rng: random.Random,
    ) -> None:
        self.segmenter, self.pools, self.is_familiar, self.rng = segmenter, pools, is_familiar, rng
        # Each listed organisation and place, with those of its category and script.
        self.peers: dict[str, list[str]] = {}
        for category, names in lists.items():
            for latin in (False, True) if entity_kind(category) in ("ORG", "LOC") else ():
                peers = [name for name in names if name.isascii() == latin]
                self.peers |= dict.fromkeys(peers, peers)
        self.endings = {
            name: endings
            for category, endings in _ENDINGS.items()
            for name in lists.get(category, ())
            if len(name) <= 3 and HAN_WORD.fullmatch(name) and not name.endswith(endings)
        }
        self.well_known = {
            origin: [name for name in lists.get(category, ()) if HAN_WORD.fullmatch(name)]
            for origin, category in PERSON_CATEGORIES.items()
        }
        foreign = lists.get(Category.FOREIGN_NAME, ())
        self.latin = [name.split() for name in foreign if name.isascii() and name.count(" ") == 1]

    def peer(self, name: str) -> str:
        """Another organisation or place of the same category, or the name itself."""
        if name not in self.peers or self.rng.random() >= _SWAPPED_SHARE:
            return name
        if name in self.endings and self.rng.random() < _COINED_SHARE:
            # Any word can name a team or a shop, and many firms sound like people.
            return self.pools[self.rng.choice(("word", "word", "zh_given"))].draw(self.rng)
        return self.rng.choice(self.peers[name])

    def ending(self, old: str, new: str) -> str:
        """At times, the word for its kind that a short name has when it is first mentioned."""
        endings = self.endings.get(old)
        if (
            endings
            and len(new) <= 3
            and not new.endswith(endings)
            and self.rng.random() < _ENDING_SHARE
        ):
            return self.rng.choice(endings)
        return ""

    def person(self, old: str, origin: str, after: str) -> Replacements:
        """At times its end makes a word with the character `after` it, as in 李中興建議."""
        for _ in range(_OVERLAP_TRIES if self.rng.random() < _OVERLAP_SHARE else 1):
            new = self._replacements(old, origin)
            if old not in new or self.is_familiar(new[old][0][-1] + after):
                break
        return new

    def _replacements(self, old: str, origin: str) -> Replacements:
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

    def _latin_replacements(self, parts: list[str], old: str) -> Replacements:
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


def _stands_alone(given: str) -> bool:
    """A given name of one character, or in kana, is not used without its surname."""
    return len(given) > 1 and given[0] > "ヿ"
