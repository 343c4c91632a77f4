from .scorer import Scorer

class Document:
    def __init__(self, scorer: Scorer) -> None: ...
