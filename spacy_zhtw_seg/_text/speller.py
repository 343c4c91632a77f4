"""Canonical forms: the same word in Taiwan's standard characters.

Most variants (体, 沢, 裏) stand for one standard character and are simply replaced. An
ambiguous one (发, 后, 里) stands for several, or is itself standard. In Traditional text
it stays unless the word is a known misspelling; in Simplified text the word and its context decide.
"""

import re
from bisect import bisect_left
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import regex

from .contexts import ALIKE, EDGE, REACH, Contexts
from .lookalikes import BOPOMOFO_I, RADICALS, fold_bopomofo_one
from .ordinary import OrdinaryWords, Script

_SELECTORS = [*range(0xFE00, 0xFE0E), *range(0xE0100, 0xE01F0)]
_WIDE = [*range(0xFF10, 0xFF1A), *range(0xFF21, 0xFF3B), *range(0xFF41, 0xFF5B)]
_TO_ASCII = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_WIDE_ALPHANUMERIC = frozenset(map(chr, _WIDE))
_HAN_WITH_SELECTOR = regex.compile(r"(?<=\p{Han})[\ufe0e\ufe0f]+")
_REPEATED = regex.compile(r"([^\P{Han}々])(々+)")
_ANY_HAN = regex.compile(r"\p{Han}")
_LONGEST_PIECE = 6
_LONGEST_CHINESE_NAME = 3
_CACHED_WORDS = 1 << 14
# In log-odds: what it is worth to be a dictionary's commonest spelling of a word, and how much
# likelier another form must be than the written one if the text may well be Traditional.
_COMMONEST = 4.0
_DOUBT = 2.0
# Before these, a character that can be a surname is one.
_FORMS_OF_ADDRESS = re.compile(
    "先生|小姐|女士|太太|夫人|老[師师]|同[學学]|[醫医][師师生]|教授|伯伯|叔叔|阿姨|[媽妈]{2}|姓"
)
_SURNAMED = re.compile("(?<!百)姓$")


class Surroundings(NamedTuple):
    """The text on each side of a word that seems to be Simplified."""

    before: str
    after: str
    #: Whether that is known, and not only suggested by spellings that Taiwan seldom uses.
    certain: bool = True


@dataclass(frozen=True)
class Variants:
    """The stored tables. Release 1.0.0 stored none of those with a default."""

    #: Variant → its one standard character.
    folds: dict[str, str]
    #: Ambiguous character → what it can stand for; the first is used when nothing decides.
    readings: dict[str, str]
    #: Ambiguous character → its reading in Simplified text, and as a common surname there.
    simplified_readings: dict[str, str]
    surname_readings: dict[str, str]
    #: Characters that only Simplified text has, and those that it never has.
    simplified: str
    traditional: str
    #: Standard words with a character that some ambiguous one stands for, ordered by
    #: `Speller.cluster_key` and then commonest first.
    words: str
    #: Standard words, although they hold a character that is otherwise folded (胜肽).
    kept: str
    #: Folded characters that Taiwan also writes in their own right (党, 覈). Like ambiguous ones,
    #: they stay in Traditional text.
    own: str = ""
    #: Variants that people in Taiwan have in their names (峯, 双), which stay after these surnames.
    name_characters: str = ""
    surnames: str = ""
    #: Pairs of an ambiguous character and its reading in a given name in Simplified text.
    given_readings: str = ""
    #: Pairs of a misspelling and its word (以后以後), the only ones changed in Traditional text.
    #: With None, every word changes that is known in another spelling alone.
    corrections: str | None = None
    #: Pairs of a folded Simplified word and one that it cannot stand for by character (計划計畫).
    restorations: str = ""
    #: Weights for `Contexts`.
    contexts: str = ""


@dataclass
class Speller:
    variants: Variants
    overrides: dict[str, str] = field(default_factory=dict)

    def __getstate__(self) -> dict[str, Any]:
        return {"variants": self.variants, "overrides": self.overrides}

    def canonical(
        self,
        word: str,
        *,
        simplified: bool = False,
        person: bool = False,
        around: Surroundings | None = None,
    ) -> str:
        """`simplified` says that the text around the word is Simplified, and `around` gives it."""
        standard = self.standard(word, simplified=simplified, person=person, around=around)
        if not self.overrides:
            return standard
        if standard in self.overrides:
            return self.overrides[standard]
        return "".join(self.overrides.get(character, character) for character in standard)

    def standard(
        self,
        word: str,
        *,
        simplified: bool = False,
        person: bool = False,
        around: Surroundings | None = None,
    ) -> str:
        """The canonical form before the user's overrides."""
        if word.isascii() or word in self._kept:
            return word
        if not (simplified or person or around) and word in self.ordinary:
            return word
        folded = self.fold(word) or word  # a variation selector can be alone
        if not self._needs_context(word, folded):
            return folded
        simplified = simplified or bool(around and around.certain)
        if person or (around and self._is_surname(word, around)):
            return self._spell_name(word, simplified)
        if simplified or self.is_simplified(word):
            # The result is Traditional text, which a second pass must not change.
            return self._spell_traditional(self._spell_simplified(folded, around))
        if around:
            return self._spell_doubtful(word, around)
        return self._spell_traditional(self._fold_except(word, self._own))

    def fold(self, text: str) -> str:
        """Replace the variants that the segmenter does not tell apart."""
        if self._foldable.isdisjoint(text):
            return text
        if not _WIDE_ALPHANUMERIC.isdisjoint(text) and not _ANY_HAN.search(text):
            text = text.translate(_TO_ASCII)  # the punctuation of ３．８％ is not Chinese
        return _tidy(text.translate(self._folds))

    def can_stand_for(self, folded: str, standard: str) -> bool:
        readings = self.variants.readings
        return len(folded) == len(standard) and all(
            a == b or b in readings.get(a, "") for a, b in zip(folded, standard, strict=True)
        )

    def script_of(self, word: str) -> Script:
        ambiguous = not word.isascii() and self._needs_context(word, self.fold(word))
        return Script(
            ambiguous,
            self.is_simplified(word) or (ambiguous and self._is_suspect(word)),
            self.is_traditional(word),
        )

    def is_simplified(self, text: str) -> bool:
        """Whether it has a character that only Simplified text has."""
        return not self._simplified.isdisjoint(text) and text not in self._kept

    def is_traditional(self, text: str) -> bool:
        """Whether it has a character that Simplified text never has."""
        return not self._traditional.isdisjoint(text)

    def cluster_key(self, folded: str) -> str:
        """The same for all words that one spelling can stand for."""
        return folded.translate(self._merge)

    def context_key(self, text: str) -> str:
        """The text as `Contexts` reads it: alike in either script, and of the same length."""
        return text.translate(self.context_table)

    def _needs_context(self, word: str, folded: str) -> bool:
        return (
            not self._ambiguous.isdisjoint(folded)
            or not self._sometimes_kept.isdisjoint(word)
            or folded in self._restorations
        )

    def _is_surname(self, word: str, around: Surroundings) -> bool:
        """Whether the words beside it say so (于先生, 姓于), though it is no entity."""
        if word[0] not in self.variants.surname_readings:
            return False
        if len(word) > 1:
            return bool(_FORMS_OF_ADDRESS.fullmatch(word[1:]))
        return bool(_FORMS_OF_ADDRESS.match(around.after) or _SURNAMED.search(around.before[-2:]))

    def _is_suspect(self, word: str) -> bool:
        """Whether Taiwan could write it, but it is far more often Simplified (以后, 于)."""
        if not self.variants.contexts:
            return False
        if len(word) == 1 and self.variants.simplified_readings.get(word, word) != word:
            return self.variants.simplified_readings[word] != word.translate(self._defaults)
        return word in self._corrections or not self._own_simplified.isdisjoint(word)

    def _fold_except(self, word: str, kept: frozenset[str]) -> str:
        if kept.isdisjoint(word):
            return self.fold(word)
        return _tidy("".join(c if c in kept else c.translate(self._folds) for c in word))

    def _spell_traditional(self, written: str) -> str:
        written = self._corrections.get(written, written)
        default = written.translate(self._defaults)
        if self.variants.corrections is None:
            spellings = self._spellings(written)
            return spellings[0] if spellings and default not in spellings else default
        # 台 is no short form in 台州.
        if default != written and default not in (known := self._spellings(written)):
            return written if written in known else default
        return default

    def _spell_doubtful(self, word: str, around: Surroundings) -> str:
        """For a sentence that has no character of one script alone."""
        folded = self.fold(word)
        if not self._own_simplified.isdisjoint(word):
            return self._spell_traditional(self._spell_simplified(folded, around))
        if len(word) > 1 or folded != word:
            return self._spell_traditional(self._fold_except(word, self._own))
        usual = folded.translate(self._defaults)
        if not (_ANY_HAN.match(around.before[-1:]) or _ANY_HAN.match(around.after)):
            return usual
        [scores] = self._scores(folded, around).values() or [{usual: 0.0}]
        scores[usual] = scores.get(usual, min(scores.values()) - _DOUBT) + _DOUBT
        return max(scores, key=scores.__getitem__)

    def _spell_simplified(self, folded: str, around: Surroundings | None) -> str:
        if folded in self._restorations:
            return self._restorations[folded]
        spellings = self._spellings(folded)
        if len(spellings) == 1:
            return spellings[0]
        scores = self._scores(folded, around or Surroundings("", ""))
        if spellings:
            return max(
                spellings,
                key=lambda spelling: (
                    _COMMONEST * (spelling == spellings[0])
                    + sum(
                        forms.get(spelling[i], min(forms.values())) for i, forms in scores.items()
                    )
                ),
            )
        return self._spell_pieces(folded, scores)

    def _scores(self, folded: str, around: Surroundings) -> dict[int, dict[str, float]]:
        """By offset, the log-odds for the forms of each character that has a classifier."""
        before, after = around.before[-REACH:], around.after[:REACH]
        key = self.context_key(before.rjust(REACH, EDGE) + folded + after.ljust(REACH, EDGE))
        scores, free = {}, len(folded) == 1 or not self._spellings(folded)
        for i, character in enumerate(folded):
            if character in self._ambiguous:
                window = key[i : i + REACH] + character + key[i + REACH + 1 : i + 2 * REACH + 1]
                if forms := self._contexts.scores(window, free):
                    scores[i] = forms
        return scores

    def _spell_pieces(self, folded: str, scores: Mapping[int, Mapping[str, float]]) -> str:
        pieces, start = [], 0
        while start < len(folded):
            for end in range(min(len(folded), start + _LONGEST_PIECE), start + 1, -1):
                part = folded[start:end]
                if piece := self._restorations.get(part) or next(iter(self._spellings(part)), ""):
                    break
            else:
                if forms := scores.get(start):
                    piece = max(forms, key=forms.__getitem__)
                else:
                    piece = self.variants.simplified_readings.get(folded[start], folded[start])
            pieces.append(piece)
            start += len(piece)
        return "".join(pieces)

    def _spell_name(self, word: str, simplified: bool) -> str:
        # The variants in a Japanese name or a transliteration are not Taiwan's.
        chinese = len(word) <= _LONGEST_CHINESE_NAME and word[0] in self.variants.surnames
        kept = self._sometimes_kept if chinese else self._own
        if not simplified and self._simplified.intersection(word) <= kept:
            return self._fold_except(word, kept)
        folded = self.fold(word)
        if len(folded) > 2 and (spellings := self._spellings(folded)):
            # The dictionary has 臺 for every 台, which the bearer may not write.
            defaults = folded.translate(self._defaults)
            return "".join(
                written if known == default and written not in self._simplified else known
                for written, default, known in zip(folded, defaults, spellings[0], strict=True)
            )
        surnames = self.variants.surname_readings
        short = len(word) <= _LONGEST_CHINESE_NAME
        spelled = folded.translate(self._given_readings if short else self._obsolete)
        surname = surnames.get(word[0]) or surnames.get(folded[0])
        return (surname or spelled[0].translate(self._defaults)) + spelled[1:]

    def _look_up(self, folded: str) -> tuple[str, ...]:
        words, key = self._words, self.cluster_key(folded)
        first = last = bisect_left(words, key, key=self.cluster_key)
        while last < len(words) and self.cluster_key(words[last]) == key:
            last += 1
        return tuple(word for word in words[first:last] if self.can_stand_for(folded, word))

    @cached_property
    def _spellings(self) -> Callable[[str], tuple[str, ...]]:
        """The known words that a folded one can stand for, commonest first."""
        return lru_cache(_CACHED_WORDS)(self._look_up)

    @cached_property
    def _contexts(self) -> Contexts:
        return Contexts(self.variants.contexts)

    @cached_property
    def context_table(self) -> Mapping[int, str]:
        folds = {code: form for code, form in self._folds.items() if isinstance(form, str)}
        folds |= {code: chr(_TO_ASCII[code]) for code in _WIDE}
        table = {**self._merge, **{code: self.cluster_key(form) for code, form in folds.items()}}
        return str.maketrans(ALIKE) | {code: ALIKE.get(key, key) for code, key in table.items()}

    @cached_property
    def _corrections(self) -> Mapping[str, str]:
        return unpack_pairs(self.variants.corrections or "")

    @cached_property
    def _restorations(self) -> Mapping[str, str]:
        return unpack_pairs(self.variants.restorations)

    @cached_property
    def _obsolete(self) -> Mapping[int, str]:
        """The default readings of the ambiguous characters that Taiwan does not write."""
        return {ord(c): forms[0] for c, forms in self.variants.readings.items() if c not in forms}

    @cached_property
    def _given_readings(self) -> Mapping[int, str]:
        return {**self._obsolete, **str.maketrans(unpack_pairs(self.variants.given_readings))}

    @cached_property
    def _folds(self) -> Mapping[int, str | int | None]:
        folds, readings = self.variants.folds, self.variants.readings
        return {
            **{ord(r): folds.get(c) or readings.get(c, c)[0] for r, c in RADICALS.items()},
            **dict.fromkeys(_SELECTORS),
            **{code: _TO_ASCII[code] for code in _WIDE},
            **{ord(variant): standard for variant, standard in folds.items()},
        }

    @cached_property
    def _foldable(self) -> frozenset[str]:
        return frozenset([*map(chr, self._folds), *"\ufe0e\ufe0f々", BOPOMOFO_I])

    @cached_property
    def ordinary(self) -> OrdinaryWords:
        """Words that stay as they are in Traditional text, before the user's overrides."""
        listed = self.variants.corrections is not None  # or else any ambiguous character may change
        changing = (c for c, forms in self.variants.readings.items() if forms[0] != c or not listed)
        return OrdinaryWords(
            [*self._foldable, *self._simplified, *self._sometimes_kept, *changing],
            self._ambiguous,
            self._traditional,
            self._merge,
            [*self._corrections, *self._restorations],
        )

    @cached_property
    def _defaults(self) -> Mapping[int, str]:
        return {ord(variant): options[0] for variant, options in self.variants.readings.items()}

    @cached_property
    def _merge(self) -> Mapping[int, str]:
        return {ord(member): head for member, head in clusters(self.variants.readings).items()}

    @cached_property
    def _words(self) -> list[str]:
        return self.variants.words.split()

    @cached_property
    def contested(self) -> frozenset[str]:
        """The characters that share a cluster with another."""
        return frozenset(map(chr, self._merge))

    @cached_property
    def _kept(self) -> frozenset[str]:
        return frozenset(self.variants.kept.split())

    @cached_property
    def _ambiguous(self) -> frozenset[str]:
        return frozenset(self.variants.readings)

    @cached_property
    def _own(self) -> frozenset[str]:
        return frozenset(self.variants.own)

    @cached_property
    def _sometimes_kept(self) -> frozenset[str]:
        return self._own | frozenset(self.variants.name_characters)

    @cached_property
    def _simplified(self) -> frozenset[str]:
        return frozenset(self.variants.simplified) - self._own

    @cached_property
    def _own_simplified(self) -> frozenset[str]:
        """Those of Taiwan's own that are also a Simplified form (党, but not 覈)."""
        return self._own & frozenset(self.variants.simplified)

    @cached_property
    def _traditional(self) -> frozenset[str]:
        return frozenset(self.variants.traditional)


def _tidy(text: str) -> str:
    """Fold the characters whose neighbours say what they are."""
    if "\ufe0f" in text or "\ufe0e" in text:
        text = _HAN_WITH_SELECTOR.sub("", text)
    if BOPOMOFO_I in text:
        text = fold_bopomofo_one(text)
    if "々" in text:
        text = _REPEATED.sub(lambda match: match[1] * (1 + len(match[2])), text)
    return text


def pack_pairs(pairs: Mapping[str, str]) -> str:
    """Each key is as long as its value, so nothing has to separate them."""
    return " ".join(key + value for key, value in sorted(pairs.items()))


def unpack_pairs(packed: str) -> dict[str, str]:
    return {pair[: len(pair) // 2]: pair[len(pair) // 2 :] for pair in packed.split()}


def clusters(readings: Mapping[str, str]) -> dict[str, str]:
    """Map each ambiguous character, and each that one stands for, to one of its cluster."""
    members: dict[str, set[str]] = {}
    for variant, options in readings.items():
        cluster = set().union(*(members.get(c, {c}) for c in variant + options))
        members.update(dict.fromkeys(cluster, cluster))
    return {character: min(cluster) for character, cluster in members.items()}
