"""Frequent strings, labelled out of context: their cuts, and a CKIP tag or a kind of entity.

A line of `corpus/types.tsv` is the words, a tab and the label. A string from a third party's
lexicon is stand-off: `=`, its digest, and the length of each word.
"""

from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from .. import lexicons
from ..sources import Sources
from .notation import digest, words_at
from .open_corpus import labelled_lines

SEVERAL_WORDS, FRAGMENT = "CUT", "X"
_ENTITY_TAGS = {"zh": "Nb", "ja": "Nb", "foreign": "Nb", "ORG": "Nc", "LOC": "Nc"}


class WordType(NamedTuple):
    words: list[str]
    label: str

    @property
    def text(self) -> str:
        return "".join(self.words)

    @property
    def is_word(self) -> bool:
        return len(self.words) == 1 and self.label not in (SEVERAL_WORDS, FRAGMENT)

    @property
    def tag(self) -> str:
        return _ENTITY_TAGS.get(self.label, self.label)


def read_word_types(sources: Sources, assets: Path) -> list[WordType]:
    """Stand-off strings whose lexicon is not in the data folder are passed over."""
    path = assets / "corpus/types.tsv"
    if not path.is_file():
        return []
    strings = []
    if sources.has(lexicons.PHRASES):
        strings += [word for word, _ in lexicons.phrases(sources)]
    if sources.has(lexicons.TITLES):
        strings += [title for title, _ in lexicons.wikipedia_titles(sources)]
    texts = {f"={digest(string)}": string for string in strings}
    types = []
    for _, line in labelled_lines(path):
        words, label = line.split("\t")
        first, *lengths = words.split()
        if first in texts:
            types.append(
                WordType(words_at(texts[first], [0, *accumulate(map(int, lengths))]), label)
            )
        elif not first.startswith("="):
            types.append(WordType(words.split(), label))
    return types
