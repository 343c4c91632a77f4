"""A pipeline for runs of any length, which worker processes can load for themselves."""

import gc
from dataclasses import dataclass

import spacy
from spacy.language import Language

from .._transliteration import hints
from .tokenizer import Tokenizer
from .user_words import UserWord

BUNDLED = "zh_tw_seg"
_MAX_NEW_STRINGS = 250_000


@dataclass(frozen=True)
class Recipe:
    """Holds words rather than their files, which a worker may not be able to read."""

    model: str = BUNDLED
    words: tuple[UserWord, ...] = ()
    canonical: tuple[tuple[str, str], ...] = ()
    #: If false, the model's own setting holds.
    unwrap: bool = False

    def load(self) -> Language:
        config = {"nlp": {"tokenizer": {"unwrap": True}}} if self.unwrap else {}
        try:
            nlp = spacy.load(self.model, config=config)
        except Exception as error:  # loading runs the code of any package
            reason = str(error).strip() or type(error).__name__
            if reason.startswith("[E050]"):
                reason = "it is neither an installed package nor a pipeline's folder."
            raise ValueError(f"cannot load the model {self.model!r}: {reason}") from error
        if self.unwrap:
            our_tokenizer(nlp, "unwrap")
        if self.words:
            our_tokenizer(nlp, "user words")._add(list(self.words))
        for spelling, form in self.canonical:
            our_tokenizer(nlp, "canonical forms").set_canonical({spelling: form})
        return nlp


def our_tokenizer(nlp: Language, purpose: str) -> Tokenizer:
    if not isinstance(nlp.tokenizer, Tokenizer):
        raise ValueError(
            f"{purpose} cannot be used with this model, whose tokenizer is not {BUNDLED}'s."
        )
    return nlp.tokenizer


def preload(nlp: Language) -> None:
    """Load what would come on first use, so that forked workers share it."""
    if isinstance(nlp.tokenizer, Tokenizer):
        hints.preload()
        nlp.tokenizer("台灣")


class Pipeline:
    """Keeps memory flat by loading afresh once the Vocab, which never forgets, is large.

    A memory zone would do that too, but would make every batch learn the common words again.
    """

    def __init__(self, recipe: Recipe) -> None:
        self._recipe = recipe
        self._load()

    def __reduce__(self) -> tuple[type[Pipeline], tuple[Recipe]]:
        return Pipeline, (self._recipe,)

    def _load(self) -> None:
        self._nlp = self._recipe.load()
        self._limit = len(self._nlp.vocab.strings) + _MAX_NEW_STRINGS

    def get(self) -> Language:
        """Call this for each batch, and let go of the result afterwards."""
        if len(self._nlp.vocab.strings) > self._limit:
            self._load()
            gc.collect()  # a pipeline is full of reference cycles
        return self._nlp
