from collections.abc import Iterable, Mapping
from typing import NamedTuple

class Script(NamedTuple):
    ambiguous: bool
    simplified: bool
    traditional: bool

class OrdinaryWords:
    def __init__(
        self,
        unsettled: Iterable[str],
        ambiguous: Iterable[str],
        traditional: Iterable[str],
        cluster_heads: Mapping[int, str],
        exceptions: Iterable[str],
    ) -> None: ...
    def __contains__(self, word: str) -> bool: ...
    def script_of(self, word: str) -> Script | None: ...
    def cluster_key(self, word: str) -> str | None: ...
