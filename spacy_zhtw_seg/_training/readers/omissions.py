"""What was left out of a corpus, and whether that is too much."""

from dataclasses import dataclass, field
from pathlib import PurePath

from .common import CorpusError

_SHOWN = 5
# Bad sentences are few if they are a small share, or a handful and not a large share.
_SMALL_SHARE = 0.02
_HANDFUL = 20
_LARGE_SHARE = 0.1


@dataclass
class Omissions:
    #: Whether a bad sentence is an error at once.
    strict: bool = False
    sentences: int = 0
    #: The place and the cause of the first few.
    problems: list[str] = field(default_factory=list)
    #: Names, by a phrase that says what kind of file they are.
    files: dict[str, list[str]] = field(default_factory=dict)

    def skip_sentence(self, problem: str) -> None:
        if self.strict:
            raise CorpusError(problem)
        self.sentences += 1
        if len(self.problems) < _SHOWN:
            self.problems.append(problem)

    def skip_file(self, name: PurePath, kind: str) -> None:
        self.files.setdefault(kind, []).append(name.as_posix())

    def require_few(self, kept: int) -> None:
        total = kept + self.sentences
        if self.sentences > max(_SMALL_SHARE * total, min(_HANDFUL, _LARGE_SHARE * total)):
            raise CorpusError(
                f"Too many sentences are bad to skip them: {self.sentences:,} of {total:,}."
                + self._first_problems()
            )

    def report(self, corpus: PurePath) -> str:
        """Empty if nothing was left out."""
        lines = []
        for kind, names in self.files.items():
            more = f" and {len(names) - _SHOWN:,} more" if len(names) > _SHOWN else ""
            lines.append(f"Skipped files {kind} in {corpus}: {', '.join(names[:_SHOWN])}{more}.")
        if self.sentences:
            noun = "sentence" if self.sentences == 1 else "sentences"
            lines.append(
                f"Skipped {self.sentences:,} bad {noun} in {corpus}.{self._first_problems()}"
            )
        return "\n".join(lines)

    def _first_problems(self) -> str:
        heading = f" The first {_SHOWN}:" if self.sentences > _SHOWN else ""
        return "\n  ".join([heading, *self.problems])
