"""Finds the strings that a corpus labels in more than one way."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from ..sentence import Sentence

_LONGEST = 3


def divided_strings(sentences: Sequence[Sentence]) -> list[Counter[str]]:
    """For each word that is also written as two or three words, the count of each way.

    Those whose rarer ways are commonest come first. Many are rightly both, as 個人 is.
    """
    words = Counter(word for sentence in sentences for word in sentence.words)
    ways: dict[str, Counter[str]] = defaultdict(Counter)
    for sentence in sentences:
        for size in range(2, _LONGEST + 1):
            for start in range(len(sentence.words) - size + 1):
                pieces = sentence.words[start : start + size]
                if (word := "".join(pieces)) in words:
                    ways[word][word] = words[word]
                    ways[word][" ".join(pieces)] += 1
    return sorted(ways.values(), key=lambda counts: max(counts.values()) - counts.total())
