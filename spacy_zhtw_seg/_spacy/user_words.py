"""The user's own words: storing them, reading them from a file and finding them in text."""

import csv
import re
import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import regex

from .._lattice.results import WORD_DTYPE
from .._lattice.segmenter import MAX_USER_WORD
from .._model.model import Model
from .._transliteration.hints import Hint
from .matcher import Matcher
from .word_kinds import NewWords, is_common_word, is_main_dictionary, is_one_character

# Added to the score of a suggested word: enough to win unless the context is against it.
_SUGGESTION_BONUS = 2500
_UNUSABLE = re.compile("[\n\r\t\ud800-\udfff]")
_FREQUENCY = re.compile(r"\d+(\.\d+)?([Ee][+-]\d+)?")
_TAG = re.compile(r"[A-Za-z][A-Za-z_0-9]*")
# The comma in 1,250 or in a saying belongs to the word: only numbers, tags and what a spreadsheet
# writes for a missing value (#N/A) are cells. Anything may follow a number in a cell of its own.
_SPREADSHEET_ROW = re.compile(
    r'(?:".+"|[^,;"]*[^,;"\d](?=[,;])|(?=[,;].*[,;]))'
    r'(?:([,;])(?:[ "]*\d+"?\1.*|[ "]*[\w.+/#!０-９\xa0-]*"?)){0,8}',
    re.ASCII,
)
_JIEBA_LABELS = {
    "nr": "PERSON", "nrfg": "PERSON", "nrt": "PERSON", "PER": "PERSON", "ns": "LOC", "nt": "ORG",
}  # fmt: skip
# Tags that are told from the last word of a phrase even without a frequency before them.
_KNOWN_TAG = re.compile(
    "[a-z]{1,2}|nrfg|nrt|eng|PERSON|PER|ORG|LOC|GPE|FAC|NORP|PRODUCT|EVENT|WORK_OF_ART|LAW|LANGUAGE"
)
_LOWER_CASE_TAG = re.compile("[a-z][a-z_]*")
_LATIN_WORD = regex.compile(r"\p{Latin}[\p{Latin}\p{M}'’&.-]*|&")


class UserWord(NamedTuple):
    text: str
    force: bool = True
    label: str | None = None
    #: Suggested as part of a main dictionary, whose entries nobody chose one by one.
    general: bool = False


#: The start and end of a user word in a text.
Occurrence = tuple[int, int, UserWord]


def checked(text: object, force: bool, label: object) -> UserWord:
    if not isinstance(text, str):
        raise TypeError(f"A user word must be a string, not {text!r}.")
    if label is not None and not (isinstance(label, str) and label):
        raise TypeError(f"The label of {text!r} must be a string such as 'ORG', not {label!r}.")
    word = text.strip()
    if not word or _UNUSABLE.search(word):
        raise ValueError(
            f"{text!r} cannot be a word: it is blank, or holds a tab, a line break or a lone "
            "surrogate. Correct it or leave it out."
        )
    if len(word) > MAX_USER_WORD:
        raise ValueError(
            f"{word[:20]!r}… has {len(word)} characters, and a user word may have "
            f"{MAX_USER_WORD}. Shorten it or leave it out."
        )
    return UserWord(word, bool(force), label)


def read_words(path: Path, force: bool, encoding: str | None) -> list[UserWord]:
    """Lines of `word [frequency] [tag]`, as in jieba or as a spreadsheet saves those columns."""
    from .._files import read_lines  # here, because most programs read no dictionary

    lines = [line.strip() for line in read_lines(path, encoding)]
    entries = [_fields(line) for line in lines]
    # "YouBike brand" could be a phrase, unless other lines show that "brand" is a tag.
    tags = {tag for _, _, tag in entries if tag.islower()}
    words = []
    for number, (line, (text, frequency, tag)) in enumerate(zip(lines, entries, strict=True), 1):
        if not text:
            continue  # a blank line, or a row with no word
        if text == line and len(fields := line.rsplit(None, 1)) > 1 and fields[1] in tags:
            text, tag = fields
        if frequency and float(frequency) == 0:
            continue  # jieba's way to say that this is no word
        label = _JIEBA_LABELS.get(tag, tag if len(tag) > 2 and tag.isupper() else None)
        try:
            words.append(checked(text, force, label))
        except ValueError as error:
            raise ValueError(f"{path}, line {number}: {error}") from None
    return words


def read_dictionary(path: Path, force: bool, encoding: str | None, model: Model) -> list[UserWord]:
    """As `read_words`, but the tag of a suggested word is only believed if the word is rare."""
    words = read_words(path, force, encoding)
    if force:
        return words
    return [
        word._replace(label=None) if word.label and is_common_word(word.text, model) else word
        for word in words
    ]


def _cells(line: str) -> list[str]:
    """The cells of a spreadsheet's row, or none if the line is not one."""
    if "\t" in line:
        delimiter = "\t"
    elif match := _SPREADSHEET_ROW.fullmatch(line):
        delimiter = match[1] or ","
    else:
        return []
    if len(line) > csv.field_size_limit():
        return []
    return [
        cell.strip()
        for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    ]


def _fields(line: str) -> tuple[str, str, str]:
    if cells := _cells(line):
        text, *rest = cells
        frequency = next((field for field in rest if _FREQUENCY.fullmatch(field)), "")
        return text, frequency, next((field for field in rest if _TAG.fullmatch(field)), "")
    tag = frequency = ""
    fields = line.rsplit(None, 2)
    if len(fields) > 1 and _TAG.fullmatch(last := fields[-1]):
        # The last word of "Blue Tea" or "machine learning" is no tag.
        after_frequency = len(fields) > 2 and _FREQUENCY.fullmatch(fields[1])
        if (
            _KNOWN_TAG.fullmatch(last)
            or (after_frequency and not line.isascii())
            or (_LOWER_CASE_TAG.fullmatch(last) and not _LATIN_WORD.fullmatch(fields[-2]))
        ):
            line, tag = line.rsplit(None, 1)
    fields = line.rsplit(None, 1)
    if len(fields) > 1 and _FREQUENCY.fullmatch(fields[1]):
        line, frequency = fields
    return line, frequency, tag


class UserWords:
    def __init__(self, model: Model, words: Iterable[UserWord] = ()) -> None:
        self._model, self._speller = model, model.speller
        self._new_words = NewWords(model)
        self._matcher = Matcher(model.segmenter.scanner)
        # Different words can share their clusters (后里, 後裡), so a node has several.
        self._words: dict[int, tuple[UserWord, ...]] = {}
        self._insert(words)

    def __iter__(self) -> Iterator[UserWord]:
        return (word for words in self._words.values() for word in words)

    def __bool__(self) -> bool:
        return bool(self._words)

    def add(self, words: list[UserWord]) -> None:
        if is_main_dictionary([word.text for word in words], self._model):
            if any(word.force for word in words):
                warnings.warn(
                    f"These {len(words):,} user words look like a main dictionary, such as "
                    "jieba's dict.txt. Forcing them all overrides the model, and makes words and "
                    "entities worse. Pass force=False to load_words or add_words, or give only "
                    "your own terms.",
                    stacklevel=4,  # the caller of Tokenizer.load_words or add_words
                )
            words = [w if w.force else UserWord(w.text, False, w.label, True) for w in words]
        self._insert(words)

    def _insert(self, words: Iterable[UserWord]) -> None:
        for word in words:
            node = self._matcher.add(word.text)
            others = self._others(node, word.text)
            if word.general and any(
                not old.general and old not in others for old in self._words.get(node, ())
            ):
                continue  # a main dictionary does not replace the user's own word
            self._words[node] = (*others, word)

    def remove(self, texts: Iterable[str]) -> None:
        for text in texts:
            node = self._matcher.add(text)
            if others := self._others(node, text):
                self._words[node] = others
            else:
                self._words.pop(node, None)

    def find(self, text: str) -> list[Occurrence]:
        """Every occurrence, those that should win an overlap first."""
        found = [
            (start, end, word)
            for start, end, node in self._matcher.find(text)
            for word in self._words.get(node, ())
            if (not word.general or word.text in self._new_words)
            and self._spells(text[start:end], word.text)
        ]
        found.sort(key=lambda hit: (not hit[2].force, hit[2].general, hit[0] - hit[1]))
        return found

    def _others(self, node: int, text: str) -> tuple[UserWord, ...]:
        standard = self._speller.standard
        return tuple(w for w in self._words.get(node, ()) if standard(w.text) != standard(text))

    def _spells(self, written: str, word: str) -> bool:
        """The clusters match, but variants have a direction: 后 can be 後, and 後 never 后."""
        if written == word:
            return True
        speller = self._speller
        folded = speller.fold(written)
        readings = speller.variants.readings
        standard = speller.fold(speller.standard(word))
        simplified = speller.is_simplified(word)
        return all(
            a == b or b in readings.get(a, "") or (simplified and a in readings.get(c, ""))
            or not (a in speller.contested and b in speller.contested)
            for a, b, c in zip(folded, standard, speller.fold(word), strict=False)
        )  # fmt: skip


def word_hints(found: list[Occurrence]) -> list[Hint]:
    """What the segmenter is told. Single characters and main dictionaries must cut no word."""
    return [
        (start, end, None if word.force else _SUGGESTION_BONUS)
        for start, end, word in found
        if not word.general and not is_one_character(word.text)
    ]


def fitting_suggestions(found: list[Occurrence], packed: bytes) -> list[Hint]:
    """A suggested word that only joins whole words breaks nothing, so it is taken."""
    suggested = [
        (start, end)
        for start, end, word in found
        if not word.force and not is_one_character(word.text)
    ]
    if not suggested:
        return []
    cuts = {0, *np.frombuffer(packed, WORD_DTYPE)["end"].tolist()}
    return [(start, end, None) for start, end in suggested if start in cuts and end in cuts]
