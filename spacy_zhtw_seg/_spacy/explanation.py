"""What `Tokenizer.explain` returns."""

from typing import NamedTuple

from .._lattice.results import ScoredCandidate
from .._model.ids import WordClass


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
            f"{c.score:>7} {c.total:>7}  {c.text if c.text.strip() else repr(c.text)}"
            for c in self.candidates
        ]
        return "\n".join([*rows, "path: " + " ".join(c.text for c in self.path if c.text.strip())])


def explanation(text: str, rows: list[ScoredCandidate]) -> Explanation:
    # The windows of a very long clause overlap, so a candidate can come twice.
    unique = {(row.start, row.end, row.word_class): row for row in rows}
    candidates = [
        Candidate(text[start:end], start, end, WordClass(word_class).name, score, total, chosen)
        for start, end, word_class, score, total, chosen, _ in unique.values()
    ]
    return Explanation(
        candidates, sorted((c for c in candidates if c.chosen), key=lambda c: c.start)
    )
