from spacy.vocab import Vocab

from .binding import Binding

class WordCache:
    def __init__(self, vocab: Vocab, binding: Binding) -> None: ...
