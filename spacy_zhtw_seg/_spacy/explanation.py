"""What `Tokenizer.explain` returns."""

from typing import NamedTuple

from .._lattice.results import ScoredCandidate
from .._model.ids import WordClass
from .._text.unwrapped import Unwrapped


class Candidate(NamedTuple):
    text: str
    start: int
    end: int
    #: WORD, UNKNOWN, PLACE, PROPER, NUMBER, DATE, CHINESE, JAPANESE or FOREIGN.
    word_class: str
    #: The candidate's own score, without its link to the word before it.
    score: int
    #: The score of the best path from the start of the clause through this candidate.
    total: int
    chosen: bool


class Explanation(NamedTuple):
    candidates: list[Candidate]
    path: list[Candidate]

    def __str__(self) -> str:
        rows = [f"  {'span':<11} {'class':<8} {'score':>7} {'total':>7}  text"]
        rows += [
            f"{'*' if c.chosen else ' '} {f'{c.start}-{c.end}':<11} {c.word_class:<8} "
            f"{c.score:>7} {c.total:>7}  {_shown(c.text)}"
            for c in self.candidates
        ]
        path = " ".join(_shown(c.text) for c in self.path if c.text.strip())
        return "\n".join([*rows, f"path: {path}"])


def _shown(text: str) -> str:
    return text if text.strip() and len(text.splitlines()) == 1 else repr(text)


def explanation(source: Unwrapped, rows: list[ScoredCandidate]) -> Explanation:
    """`rows` are those of the unwrapped text."""
    # The windows of a very long clause overlap, so a candidate can come twice.
    unique = {(row.start, row.end, row.word_class): row for row in rows}
    candidates = []
    for row in unique.values():
        start, end = source.written_span(row.start, row.end)
        text, word_class = source.written[start:end], WordClass(row.word_class).name
        candidates.append(Candidate(text, start, end, word_class, row.score, row.total, row.chosen))
    return Explanation(
        candidates, sorted((c for c in candidates if c.chosen), key=lambda c: c.start)
    )
