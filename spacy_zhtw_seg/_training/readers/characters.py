"""Noticing text that is split into characters, which would teach that no word is longer."""

from collections.abc import Iterator

from ..sentence import Sentence
from .common import HAN, CorpusError

# So many different one-character words, and no longer one, are no accident. Entity corpora often
# have a character a row, so less will do for them. Sinica's own formats always hold words.
_ENOUGH = {"iob2": 6, "conllu": 12, "spacy": 12, "bakeoff": 30, "brackets": 30}
# Even Classical Chinese has a longer word within this many.
_SAMPLE_WORDS = 5000


def refuse_characters(sentences: Iterator[Sentence], format: str, name: str) -> Iterator[Sentence]:
    """Pass a file's sentences on, holding back the first until a longer word is seen."""
    held: list[Sentence] = []
    characters: list[str] = []
    if format in _ENOUGH:
        for sentence in sentences:
            held.append(sentence)
            words = [HAN.findall(word) for word in sentence.words]
            if any(len(word) > 1 for word in words):
                characters.clear()
                break
            characters += [word[0] for word in words if word]
            if len(characters) >= _SAMPLE_WORDS:
                break
        if len(set(characters)) >= _ENOUGH[format]:
            raise CorpusError(
                f"{name}: every Chinese word is one character, so this is not segmented text. "
                "Join the characters of each word (a word a row, not a character a row), "
                "or leave the file out."
            )
    yield from held
    yield from sentences
