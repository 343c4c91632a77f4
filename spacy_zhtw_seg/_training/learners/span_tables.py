"""What the span recogniser counts before it learns: which words are parts of names, and topics."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

from ..._lattice.results import WORD_DTYPE
from ..._lattice.segmenter import Segmenter
from ..._model.ids import Layout, Position, Trait
from ..corpora.name_lists import NameLists, entity_kind
from ..corpora.notation import cuts_of, words_at
from ..sentence import Entity, Sentence

#: Gives the node of a word, or -1.
NodeOf = Callable[[str], int]
_OUTSIDE = int(Position.POSITIONS)
# A word is taken to have been seen this often more, behaving like the words of its kind.
_PRIOR_COUNT = 2
_TOPIC_PARAGRAPHS = 4
_TOPIC_SHARE = 0.45


def listed_sentences(segmenter: Segmenter, lists: NameLists) -> Iterator[Sentence]:
    """Each listed entity as the model cuts it, so that its words count as parts of names."""
    for category, names in lists.items():
        for name in names if entity_kind(category) else ():
            ends = np.frombuffer(segmenter.segment(name), WORD_DTYPE)["end"].tolist()
            yield Sentence(words_at(name, [0, *ends]), None, [Entity(0, len(name), "")])


def _positions(sentence: Sentence) -> list[int]:
    cuts = cuts_of(sentence.words)
    positions = [_OUTSIDE] * len(sentence.words)
    for entity in sentence.entities or ():
        first, end = np.searchsorted(cuts, [entity.start, entity.end]).tolist()
        inner = [Position.MIDDLE] * (end - first - 2)
        run = [Position.BEGIN, *inner, Position.END] if end - first > 1 else [Position.SINGLE]
        positions[first:end] = run[: end - first]
    return positions


def part_costs(sentences: Iterable[Sentence], node_of: NodeOf, traits: np.ndarray) -> np.ndarray:
    """Minus the log of how often each string has each Position in a name, in quarters of a nat."""
    seen = Counter(pair for s in sentences for pair in zip(s.words, _positions(s), strict=True))
    counts = np.zeros((len(traits), _OUTSIDE + 1))
    for (word, position), count in seen.items():
        if (node := node_of(word)) >= 0:
            counts[node, position] += count
    totals = counts.sum(axis=1, keepdims=True)
    described = (
        traits[:, Trait.GUESSED_TAG],
        traits[:, Trait.LISTED],
        traits[:, Trait.DICTIONARY] & 3,
    )
    kinds = np.unique(np.ravel_multi_index(described, (256,) * 3), return_inverse=True)[1]
    # Each word counts once toward its kind, because the words that need a prior are rare ones.
    by_kind = np.full((kinds.max() + 1, _OUTSIDE + 1), 0.2)
    np.add.at(by_kind, kinds, counts / np.maximum(totals, 1))
    priors = (by_kind / by_kind.sum(axis=1, keepdims=True))[kinds]
    shares = (counts + _PRIOR_COUNT * priors) / (totals + _PRIOR_COUNT)
    return np.rint(-4 * np.log(shares[:, :_OUTSIDE])).astype(np.uint8)


def topics(sentences: Sequence[Sentence], node_of: NodeOf, size: int) -> np.ndarray:
    """For a word that one domain of the corpus uses far more than the others, that domain."""
    sizes = Counter(s.domain for s in sentences if s.domain for _ in s.words)
    domains = {domain: i for i, (domain, _) in enumerate(sizes.most_common(Layout.TOPICS - 1))}
    seen = Counter(
        (w, domains[s.domain]) for s in sentences if s.domain in domains for w in set(s.words)
    )
    counts: dict[int, np.ndarray] = {}
    for (word, domain), count in seen.items():
        if len(word) > 1 and (node := node_of(word)) >= 0:
            counts.setdefault(node, np.zeros(len(domains)))[domain] += count
    # Small domains are smoothed, or any word that they happen to have would be theirs.
    lengths = np.array([sizes[domain] for domain in domains]) + sizes.total() / Layout.TOPICS
    found = np.zeros(size, np.uint8)
    for node, row in counts.items():
        rates = row / lengths
        best = rates.argmax()
        if row[best] >= _TOPIC_PARAGRAPHS and rates[best] >= _TOPIC_SHARE * rates.sum():
            found[node] = 1 + best
    return found
