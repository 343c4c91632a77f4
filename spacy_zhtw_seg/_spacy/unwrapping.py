"""Decides which white space to read through, and reads tokens and spans that hold some."""

import re
from bisect import bisect_right
from collections.abc import Callable
from typing import Any

import numpy as np
from spacy.tokens import Span, Token

from .._lattice.results import WORD_DTYPE
from .._model.ids import Position, WordClass
from .._text.gaps import Gap, find_gaps, gaps_between_words, gaps_in_word
from .._text.unwrapped import Unwrapped, close_up
from .binding import Binding, binding_of

_SPACE = re.compile(r"\s+")
_SURROGATE = re.compile("[\ud800-\udfff]")
# Words of these classes are guesses, too weak to overrule a space that the writer may have meant.
_GUESSES = (WordClass.WORD, WordClass.UNKNOWN, WordClass.PLACE, WordClass.PROPER)


class UnwrappingBinding(Binding):
    """Keeps gaps out of the norms of tokens that retokenizing makes."""

    def __call__(self, word: str) -> str:
        return super().__call__(close_up(word))

    def __reduce__(self) -> tuple[Any, ...]:
        return UnwrappingBinding, *super().__reduce__()[1:]


def unwrap(text: str, binding: Binding, segment: Callable[[str], bytes]) -> Unwrapped:
    # A lone surrogate is refused later, with its offset in the text as it was written.
    if not _SPACE.search(text) or _SURROGATE.search(text):
        return Unwrapped(text)
    gaps = find_gaps(text)
    if gaps and binding.user_words:
        taken = {i for start, end, _ in binding.user_words.find(text) for i in range(start, end)}
        gaps = [gap for gap in gaps if gap.start not in taken]
    if any(gap.doubtful for gap in gaps):
        gaps = _settled(text, gaps, binding, segment)
    return Unwrapped(text, gaps)


def _settled(
    text: str, gaps: list[Gap], binding: Binding, segment: Callable[[str], bytes]
) -> list[Gap]:
    """Read through every doubtful gap on trial, and see which of them lie inside a word.

    A name of several words counts as one.
    """
    trial = Unwrapped(text, (Gap(gap.start, gap.end) if gap.doubtful else gap for gap in gaps))
    words = np.frombuffer(segment(trial.text), WORD_DTYPE)
    starts = trial.offsets[words["start"]].tolist()
    found = binding.user_words.find(trial.text) if binding.user_words else []
    user_words = {(start, end) for start, end, _ in found}

    def cuts_word(gap: Gap) -> bool:
        index = bisect_right(starts, gap.end) - 1
        start, end, word_class, label = words[index].item()[:4]
        position = (label - 1) % Position.POSITIONS if label else None
        if starts[index] == gap.end:
            # A heading often ends in a name, and the next line begins with one.
            is_break = "\n" in text[gap.start : gap.end]
            return position in (Position.MIDDLE, Position.END) and not is_break
        return (
            word_class not in _GUESSES
            or position is not None
            or (start, end) in user_words
            or binding.model.is_word(trial.text[start:end])
        )

    return [Gap(gap.start, gap.end) if gap.doubtful and cuts_word(gap) else gap for gap in gaps]


def _holds_only_gaps(token: Token) -> bool:
    """The norm tells, even in a Doc that was read into another Vocab."""
    return _SPACE.search(token.text) is not None and not _SPACE.search(token.norm_)


def token_as_read(token: Token) -> Unwrapped:
    """The text of a token without the white space that was read through."""
    text = token.text
    if _holds_only_gaps(token):
        return Unwrapped(text, (Gap(*space.span()) for space in _SPACE.finditer(text)))
    unwraps = isinstance(binding_of(token.vocab), UnwrappingBinding)
    return Unwrapped(text, gaps_in_word(text) if unwraps and _SPACE.search(text) else ())


def span_as_read(span: Span, form: Callable[[Token], str] | None = None) -> str:
    """The text of a span, or the `form` of its tokens, without what was read through."""
    forms = [form(token) if form else token_as_read(token).text for token in span]
    pieces = [
        piece for token, f in zip(span, forms, strict=True) for piece in (f, token.whitespace_)
    ]
    text = "".join(pieces[:-1])
    if len(span) > 1 and _SPACE.search(text):
        unwraps = isinstance(binding_of(span.vocab), UnwrappingBinding)
        if unwraps or any(map(_holds_only_gaps, span)):
            return Unwrapped(text, gaps_between_words(text)).text
    return text
