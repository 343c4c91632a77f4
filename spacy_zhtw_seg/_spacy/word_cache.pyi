from collections.abc import Callable

from spacy.vocab import Vocab

from .._text.ordinary import Script

class WordCache:
    def __init__(self, vocab: Vocab, describe: Callable[[str], tuple[str, Script]]) -> None: ...
