"""Brings the Sinica Treebank to the word standard of the Balanced Corpus."""

import re

from ..._expressions.numerals import EVERYDAY, RING
from ..sentence import Sentence

_NUMERAL = f"[0-9０-９{RING}{EVERYDAY}]"
_DETERMINER = (
    "這|那|哪|此|該|每|各|某|本|另|同|上|下|前|後|頭|首|整|全|有|近|約|諸|次|其他|其餘|任何"
)
_NUMBER = (
    f"第?(?:好幾|無數|[數幾]?{_NUMERAL}(?:{_NUMERAL}|[．‧·.點](?={_NUMERAL})|[多餘幾])*|[數幾多半])"
)
# Determiners, a number, a size, the measure word, and what rounds it up.
_MEASURE_PHRASE = re.compile(
    f"({_DETERMINER})?({_DETERMINER})?({_NUMBER})?([大小長整](?=.))?(.*?)(多|半)?"
)
# The Balanced Corpus lists these as words, although they are built like measure phrases.
_LEXICAL = re.compile("[各諸]位|[這那一哪某有]些|一[點下半]|一會兒")


def split_measure_phrases(sentence: Sentence) -> Sentence:
    """Cut each DM token (同一條) into its determiner, number and measure word."""
    if not sentence.tags or "DM" not in sentence.tags:
        return sentence
    words, tags = [], []
    for word, tag in zip(sentence.words, sentence.tags, strict=True):
        pieces = _pieces(word) if tag == "DM" else [(word, tag)]
        words += [piece for piece, _ in pieces]
        tags += [piece_tag for _, piece_tag in pieces]
    return sentence._replace(words=words, tags=tags)


def to_balanced_standard(sentence: Sentence) -> Sentence:
    """Split measure phrases, and join the conditional 的話."""
    sentence = split_measure_phrases(sentence)
    if not sentence.tags:
        return sentence
    words: list[str] = []
    tags: list[str] = []
    for i, (word, tag) in enumerate(zip(sentence.words, sentence.tags, strict=True)):
        if words and words[-1] + word == "的話" and sentence.words[i + 1 :] == ["，"]:
            words[-1], tags[-1] = "的話", "Cbab"
        else:
            words.append(word)
            tags.append(tag)
    return sentence._replace(words=words, tags=tags)


def _pieces(word: str) -> list[tuple[str, str]]:
    match = _MEASURE_PHRASE.fullmatch(word)
    if _LEXICAL.fullmatch(word) or match is None:
        return [(word, "Neqa")]
    if len(word) == 1 and not match[3]:
        return [(word, "Nf")]
    tags = ["Nep" if piece and piece in "這那哪此" else "Nes" for piece in match.groups()[:2]]
    tags += ["Neqa" if match[3] in ("多", "半", "無數") else "Neu", "VH", "Nf", "Neqb"]
    return [(piece, tag) for piece, tag in zip(match.groups(), tags, strict=True) if piece]
