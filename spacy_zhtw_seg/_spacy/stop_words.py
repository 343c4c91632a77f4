"""`is_stop` in any spelling, from a set that belongs to one Vocab."""

from collections.abc import Callable, Iterable
from collections.abc import Set as AbstractSet
from typing import Any

from spacy.attrs import IS_STOP
from spacy.lang.zh.stop_words import STOP_WORDS
from spacy.language import Language
from spacy.vocab import Vocab

from .._text.speller import Speller
from .like_num import without_gaps
from .stop_list import ADDED, CONTENT_WORDS


class IsStop:
    """The Vocab's IS_STOP getter.

    `inherited` is the set that spaCy gave the Vocab. Every zh pipeline of the process shares
    it, so it is never written, but later changes to it are followed.
    """

    def __init__(self, inherited: set[str], speller: Callable[[], Speller]) -> None:
        self._speller = speller
        self._vocab: Vocab | None = None
        self._inherited, self._last_inherited = inherited, frozenset(inherited)
        # A list that the user put in the place of spaCy's is taken as it is.
        is_spacys = 2 * len(inherited & STOP_WORDS) > len(STOP_WORDS)
        self._words = StopWords((inherited - CONTENT_WORDS) | ADDED if is_spacys else inherited)
        self._words.getter = self
        self._spelled_out = False
        #: What was set on single lexemes before pickling, which keeps no lexemes.
        self._flags: dict[str, bool] = {}
        #: The lexemes that this getter made stop words. Any other difference is the user's.
        self._marked: set[str] = set()
        # Both are by `_key`, and built when they are first needed.
        self._entries: dict[str, list[str]] | None = None
        self._lexemes: dict[str, set[str]] | None = None

    def __call__(self, word: str) -> bool:
        return self.holds(word, self._key(word))

    def holds(self, word: str, key: str) -> bool:
        """For a caller that already has the word's cluster key."""
        inherited, last = self._inherited, self._last_inherited
        if len(inherited) != len(last) or (word in inherited) != (word in last):
            self._follow_inherited()
        if self._lexemes is not None and not self._vocab.in_memory_zone:  # type: ignore[union-attr]
            self._lexemes.setdefault(key, set()).add(word)
        if self._entries is not None and key not in self._entries and word not in self._flags:
            return False
        is_stop = self._flags[word] if word in self._flags else bool(self.spellings(word))
        if is_stop:
            self._marked.add(word)
        return is_stop

    def __getstate__(self) -> dict[str, Any]:
        self._follow_inherited()
        return self.__dict__ | {
            "_vocab": None,
            "_words": set(self._words),
            "_flags": self._flags | self._set_on_lexemes(),
            "_marked": set(),
            "_entries": None,
            "_lexemes": None,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self._words = StopWords(self._words)
        self._words.getter = self

    def attach(self, vocab: Vocab, speller: Callable[[], Speller]) -> None:
        """Another model may spell differently, so the indexes are dropped."""
        self._vocab, self._speller = vocab, speller
        self._entries = self._lexemes = None

    @property
    def words(self) -> StopWords:
        """The set for users, who expect to find the standard spellings in it."""
        self._follow_inherited()
        if not self._spelled_out:
            standard = self._speller().standard
            set.update(self._words, [standard(w, simplified=True) for w in self._words - ADDED])
            self._spelled_out, self._entries = True, None
        return self._words

    def spellings(self, word: str) -> list[str]:
        """The entries that are this word."""
        if self._entries is None:
            entries: dict[str, list[str]] = {}
            for entry in list(self._words):
                entries.setdefault(self._key(entry), []).append(entry)
            self._entries = entries
        similar = self._entries.get(self._key(word))
        if not similar:
            return []
        # Variants have a direction: 下麵 is not 下面.
        readings = self._readings(word)
        return [e for e in similar if e == word or not readings.isdisjoint(self._readings(e))]

    def add(self, word: str) -> None:
        if not isinstance(word, str):
            raise TypeError(f"A stop word must be a string, not {word!r}.")
        if not set.__contains__(self._words, word):
            set.add(self._words, word)
            if self._entries is not None:
                self._entries.setdefault(self._key(word), []).append(word)
        self._refresh(word)

    def discard(self, word: str) -> None:
        for entry in self.spellings(word):
            set.discard(self._words, entry)
            self._entries[self._key(entry)].remove(entry)  # type: ignore[index]
        self._refresh(word)

    def _key(self, word: str) -> str:
        """The same for all spellings of a word, and quick to make."""
        speller = self._speller()
        return speller.cluster_key(speller.fold(without_gaps(word))).lower()

    def _readings(self, word: str) -> set[str]:
        standard, word = self._speller().standard, without_gaps(word)
        return {standard(word).lower(), standard(word, simplified=True).lower()}

    def _refresh(self, word: str) -> None:
        """A lexeme keeps the flag that it was made with, so those of a changed word are reset."""
        key, readings = self._key(word), self._readings(word)
        for text in [text for text in self._flags if not readings.isdisjoint(self._readings(text))]:
            del self._flags[text]
        if self._vocab is None:
            return
        if self._lexemes is None:
            self._lexemes = {}
            for lexeme in self._vocab:
                self._lexemes.setdefault(self._key(lexeme.text), set()).add(lexeme.text)
        for text in {word, *self._lexemes.get(key, ())}:
            if text and text in self._vocab and not readings.isdisjoint(self._readings(text)):
                self._marked.discard(text)
                self._vocab[text].is_stop = self(text)

    def _follow_inherited(self) -> None:
        last = self._last_inherited
        if self._inherited != last:
            now = self._last_inherited = frozenset(self._inherited)
            self._words.difference_update(last - now)
            self._words.update(now - last)

    def _set_on_lexemes(self) -> dict[str, bool]:
        if self._vocab is None:
            return {}
        flagged = {lexeme.text for lexeme in self._vocab if lexeme.is_stop}
        return {word: word in flagged for word in flagged ^ self._marked if word in self._vocab}


class StopWords(set[str]):
    """A set in which a word is found, added and removed in all its spellings at once."""

    getter: IsStop

    def __reduce__(self) -> tuple[Any, ...]:
        return set, (list(self),)  # a copy is no pipeline's

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and bool(self.getter.spellings(word))

    def add(self, word: str) -> None:
        self.getter.add(word)

    def discard(self, word: object) -> None:
        if isinstance(word, str):
            self.getter.discard(word)

    def remove(self, word: str) -> None:
        # Not an error for spaCy's own words, which a loop over two spellings meets twice.
        if word not in self and word not in STOP_WORDS:
            raise KeyError(word)
        self.discard(word)

    def pop(self) -> str:
        word = set.pop(self)
        set.add(self, word)
        self.discard(word)
        return word

    def clear(self) -> None:
        self.difference_update(self)

    def update(self, *others: Iterable[str]) -> None:
        for word in [word for other in others for word in other]:
            self.add(word)

    def difference_update(self, *others: Iterable[object]) -> None:
        for word in [word for other in others for word in other]:
            self.discard(word)

    def intersection_update(self, *others: Iterable[Any]) -> None:
        for other in others:
            self.replace([word for word in other if word in self])

    def symmetric_difference_update(self, other: Iterable[str]) -> None:
        words = set(other)
        common = {word for word in words if word in self}
        self.difference_update(common)
        self.update(words - common)

    def replace(self, words: Iterable[str]) -> None:
        old, new = set(self), set(words)
        self.difference_update(old - new)
        self.update(new - set(self))

    def __ior__(self, other: AbstractSet[str]) -> StopWords:  # type: ignore[override,misc]
        self.update(other)
        return self

    def __isub__(self, other: AbstractSet[object]) -> StopWords:  # type: ignore[misc]
        self.difference_update(other)
        return self

    def __iand__(self, other: AbstractSet[object]) -> StopWords:
        self.intersection_update(other)
        return self

    def __ixor__(self, other: AbstractSet[str]) -> StopWords:  # type: ignore[override,misc]
        self.symmetric_difference_update(other)
        return self


class PipelineDefaults:
    """`nlp.Defaults` with the stop words of this pipeline, and all else from its language."""

    def __init__(self, language: type, vocab: Vocab) -> None:
        self._language, self._vocab = language, vocab

    def __reduce__(self) -> tuple[Any, ...]:
        return PipelineDefaults, (self._language, self._vocab)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._language, name)

    @property
    def stop_words(self) -> set[str]:
        getter = self._vocab.lex_attr_getters.get(IS_STOP)  # type: ignore[attr-defined]
        return getter.words if isinstance(getter, IsStop) else self._language.stop_words  # type: ignore[attr-defined]

    @stop_words.setter
    def stop_words(self, words: Iterable[str]) -> None:
        if isinstance(words, str):
            raise TypeError(f"stop_words must be a set of strings, such as {{{words!r}}}.")
        if isinstance(current := self.stop_words, StopWords):
            current.replace(words)


def own_defaults(nlp: Language) -> None:
    """Make `nlp.Defaults.stop_words` this pipeline's set, in place of the one that all share."""
    nlp.Defaults = PipelineDefaults(type(nlp).Defaults, nlp.vocab)  # type: ignore[assignment]
