"""Ties a Vocab to its model, so that NORM, `is_stop` and `like_num` hold in any spelling."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from spacy.attrs import IS_STOP, LIKE_NUM, NORM
from spacy.lang.zh.stop_words import STOP_WORDS
from spacy.vocab import Vocab

from .._model.model import Model, bundled_model
from .._text.speller import Speller
from .like_num import LikeNum
from .stop_words import IsStop
from .user_words import UserWords


class Binding:
    """The Vocab's NORM getter, through which attribute getters also find the model.

    Because the norm belongs to the lexeme, it costs nothing per token, and tokens made by
    retokenizing have it too.
    """

    def __init__(self, speller: Speller | None = None) -> None:
        if speller is not None:
            self.speller = speller
        self.user_words: UserWords | None = None

    def __call__(self, word: str) -> str:
        return self.speller.canonical(word)

    def __reduce__(self) -> tuple[Any, ...]:
        # A pickled Doc takes its Vocab along, and should not take the whole model.
        return Binding, (vars(self).get("speller"),)

    @cached_property
    def model(self) -> Model:
        return bundled_model()

    @cached_property
    def speller(self) -> Speller:
        return self.model.speller

    def bind(self, vocab: Vocab, model: Model | None, overrides: dict[str, str]) -> None:
        """A model of None is the bundled one, which is loaded when it is first needed."""
        for name in ("model", "speller"):
            vars(self).pop(name, None)
        if model is not None:
            self.model = model
        if overrides:
            self.speller = Speller(self.model.variants, overrides)
        vocab.lex_attr_getters[NORM] = self  # type: ignore[attr-defined]
        for lexeme in vocab:
            if lexeme.norm_ != (norm := self(lexeme.text)):
                lexeme.norm_ = norm
        self._bind_flags(vocab)

    def get_speller(self) -> Speller:
        """For the other getters, which must not load the model before they are called."""
        return self.speller

    def _bind_flags(self, vocab: Vocab) -> None:
        getters = vocab.lex_attr_getters  # type: ignore[attr-defined]
        is_stop = getters.get(IS_STOP)
        if not isinstance(is_stop, IsStop):
            inherited = getattr(is_stop, "keywords", {}).get("stops", set())
            if vocab.lang != "zh":
                inherited = inherited | STOP_WORDS
            is_stop = IsStop(inherited, self.get_speller)
            _replace_flag_getter(vocab, IS_STOP, is_stop)
        is_stop.attach(vocab, self.get_speller)
        if isinstance(getters.get(LIKE_NUM), LikeNum):
            getters[LIKE_NUM] = LikeNum(self.get_speller)
        else:
            _replace_flag_getter(vocab, LIKE_NUM, LikeNum(self.get_speller))


def _replace_flag_getter(vocab: Vocab, flag: int, getter: Callable[[str], bool]) -> None:
    """Correct the lexemes that exist, except where the user has set the flag."""
    getters = vocab.lex_attr_getters  # type: ignore[attr-defined]
    old, getters[flag] = getters.get(flag), getter
    for lexeme in vocab:
        value = getter(lexeme.text)
        if lexeme.check_flag(flag) == bool(old and old(lexeme.text)):
            lexeme.set_flag(flag, value)


_UNBOUND = Binding()


def binding_of(vocab: Vocab) -> Binding:
    """For a Vocab that is not ours, such as a blank one that a DocBin was read into, the
    bundled model stands in."""
    getter = vocab.lex_attr_getters.get(NORM)  # type: ignore[attr-defined]
    return getter if isinstance(getter, Binding) else _UNBOUND


def is_bound(vocab: Vocab) -> bool:
    return binding_of(vocab) is not _UNBOUND
