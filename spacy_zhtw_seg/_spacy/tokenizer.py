"""The spaCy tokenizer."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import srsly
from spacy.language import Language
from spacy.scorer import Scorer, get_ner_prf
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import registry
from spacy.vocab import Vocab

from .._files.atomic import atomic_write
from .._model.archive import damaged
from .._model.model import MODEL_FILE, Model, shared_model
from .._text.unwrapped import Unwrapped
from .._transliteration.hints import Hint, katakana_hints, name_hints
from .binding import Binding
from .doc import DocBuilder
from .explanation import Explanation, explanation
from .rewrapping import rewrap
from .stop_words import own_defaults
from .unwrapping import UnwrappingBinding, unwrap
from .user_settings import USER_FILE, checked_overrides, dump_settings, load_settings
from .user_words import (
    UserWord,
    UserWords,
    checked,
    fitting_suggestions,
    read_dictionary,
    word_hints,
)

# In the bytes of a tokenizer, each setting that is not at its default has an empty entry.
_UNWRAP, _NO_SENTENCES = "unwrap", "no sentences"


@registry.tokenizers("zh_tw_seg.Tokenizer.v1")
def create_tokenizer(
    entities: bool = True,
    beam: int = 20,
    projection: bool | str = "katakana",
    unwrap: bool = False,
    sentences: bool = True,
) -> Callable[[Language], Tokenizer]:
    def create(nlp: Language) -> Tokenizer:
        own_defaults(nlp)
        return Tokenizer(
            nlp.vocab,
            entities=entities,
            beam=beam,
            projection=projection,
            unwrap=unwrap,
            sentences=sentences,
        )

    return create


class Tokenizer:
    """Segments Traditional Chinese. It uses the bundled model until another is loaded."""

    def __init__(
        self,
        vocab: Vocab,
        *,
        entities: bool = True,
        beam: int = 20,
        projection: bool | str = "katakana",
        unwrap: bool = False,
        sentences: bool = True,
    ) -> None:
        if not isinstance(beam, int) or not 1 <= beam <= 10_000:
            raise ValueError(f"The beam must be a whole number from 1 to 10000, not {beam!r}.")
        if projection not in (True, False, "katakana"):
            raise ValueError(f'projection must be true, false or "katakana", not {projection!r}.')
        for name, value in (("unwrap", unwrap), ("sentences", sentences)):
            if value not in (True, False):
                raise ValueError(f"{name} must be true or false, not {value!r}.")
        self.vocab = vocab
        self._unwrap, self._sentences = bool(unwrap), bool(sentences)
        self._entities, self._beam, self._projection = entities, beam, projection
        self._binding = UnwrappingBinding() if unwrap else Binding()
        self._install(None, [], {})

    def _install(
        self, model: Model | None, words: list[UserWord], overrides: dict[str, str]
    ) -> None:
        self._overrides = overrides
        self._binding.bind(self.vocab, model, overrides)
        self._binding.user_words = UserWords(self._binding.model, words) if words else None
        self._builder = DocBuilder(self.vocab, self._binding)

    def __call__(self, text: str) -> Doc:
        if type(text) is not str:
            text = checked_text(text)
        if not self._unwrap:
            return self._build(text)
        unwrapped = self._unwrapped(text)
        plain = self._build(unwrapped.text)
        if unwrapped.text == text:
            return plain
        return rewrap(plain, unwrapped, entities=self._entities, sentences=self._sentences)

    def _unwrapped(self, text: str) -> Unwrapped:
        # The trial always finds entities, so that turning them off moves no cut.
        return unwrap(text, self._binding, lambda trial: self._segment(trial, True)[0])

    def _build(self, text: str) -> Doc:
        packed, _, user_words = self._segment(text, self._entities)
        return self._builder.build(text, packed, user_words, self._entities, self._sentences)

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        return map(self, texts)

    def explain(self, text: str) -> Explanation:
        """The candidates, their scores and the winning path."""
        text = checked_text(text)
        unwrapped = self._unwrapped(text) if self._unwrap else Unwrapped(text)
        _, hints, _ = self._segment(unwrapped.text, False)
        rows = self._binding.model.segmenter.explain(unwrapped.text, hints, self._beam)
        return explanation(unwrapped, rows)

    def _segment(
        self, text: str, entities: bool
    ) -> tuple[bytes, list[Hint], list[tuple[int, int, UserWord]]]:
        binding = self._binding
        found = binding.user_words.find(text) if binding.user_words else []
        hints = word_hints(found) if found else []
        if pieces := katakana_hints(text, bool(self._projection)):
            taken = {offset for start, end, _ in hints for offset in range(start, end)}
            hints += [hint for hint in pieces if taken.isdisjoint(range(hint[0], hint[1]))]
        segment = binding.model.segmenter.segment
        packed = segment(text, hints, self._beam, entities, classes=False)
        more = fitting_suggestions(found, packed) if found else []
        if self._projection is True:
            more += name_hints(text, packed)
        if more:
            hints += more
            packed = segment(text, hints, self._beam, entities, classes=False)
        return packed, hints, found

    def add_words(
        self,
        words: Iterable[str] | Mapping[str, str | None],
        *,
        force: bool = True,
        label: str | None = None,
    ) -> None:
        """Keep words whole, in any variant spelling.

        With `force=False` they are only favoured. `label`, or the values of a mapping, make
        them entities. If one word is refused, none is added.
        """
        labels = words if isinstance(words, Mapping) else {}
        texts = [words] if isinstance(words, str) else words
        self._add(
            [checked(text, force, labels.get(text) or label if labels else label) for text in texts]
        )

    def load_words(
        self, path: str | Path, *, force: bool = True, encoding: str | None = None
    ) -> None:
        """Add the words of a file: `word [frequency] [tag]` on each line, as for jieba."""
        self._add(read_dictionary(Path(path), force, encoding, self._binding.model))

    def _add(self, words: list[UserWord]) -> None:
        if self._binding.user_words is None:
            self._binding.user_words = UserWords(self._binding.model)
        self._binding.user_words.add(words)

    def remove_words(self, words: Iterable[str]) -> None:
        """Forget user words. Words that were never added are passed over."""
        texts = [
            checked(text, True, None).text
            for text in ([words] if isinstance(words, str) else words)
        ]
        if self._binding.user_words:
            self._binding.user_words.remove(texts)

    @property
    def user_words(self) -> list[str]:
        return [word.text for word in self._binding.user_words or ()]

    def set_canonical(self, forms: Mapping[str, str | None]) -> None:
        """Override canonical forms of characters or words, as {"臺": "台"}. None undoes one."""
        overrides = self._overrides | checked_overrides(forms, self._binding.model.speller)
        self._overrides = {key: form for key, form in overrides.items() if form is not None}
        self._binding.bind(self.vocab, self._binding.model, self._overrides)

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]] | None = None,
        *,
        nlp: Language | None = None,
        pkuseg_model: str | None = None,
        pkuseg_user_dict: str | None = None,
    ) -> None:
        """Prepare for `spacy train`. spaCy passes the pkuseg settings to any zh tokenizer."""
        if (
            self._entities
            and nlp is not None
            and any(
                nlp.get_pipe_meta(name).factory in ("ner", "beam_ner") for name in nlp.pipe_names
            )
        ):
            warnings.warn(
                "The tokenizer's entities would override the gold labels of the ner component, "
                "so they are turned off. Set entities = false in [nlp.tokenizer] to confirm this.",
                stacklevel=2,
            )
            self._entities = False
            nlp.config["nlp"]["tokenizer"]["entities"] = False

    def score(self, examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
        examples = list(examples)
        scores = Scorer.score_tokenization(examples)
        if self._sentences:
            scores |= Scorer.score_spans(
                examples, "sents", has_annotation=lambda doc: doc.has_annotation("SENT_START")
            )
            del scores["sents_per_type"]
        return scores | get_ner_prf(examples) if self._entities else scores

    def _files(self, exclude: Iterable[str]) -> dict[str, bytes]:
        files = {
            MODEL_FILE: self._binding.model.data,
            USER_FILE: dump_settings(self._binding.user_words or (), self._overrides),
        }
        return {name: files[name] for name in _file_names(exclude)}

    def _load(self, files: Mapping[str, bytes]) -> Tokenizer:
        """Nothing changes unless everything can be read."""
        model = shared_model(files[MODEL_FILE]) if MODEL_FILE in files else self._binding.model
        words, overrides = list(self._binding.user_words or ()), self._overrides
        if USER_FILE in files:
            words, overrides = load_settings(files[USER_FILE])
        self._install(model, words, overrides)
        return self

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """`exclude` may name "model" and "user"."""
        changed = {_UNWRAP: self._unwrap, _NO_SENTENCES: not self._sentences}
        settings = {name: b"" for name, is_changed in changed.items() if is_changed}
        return srsly.msgpack_dumps(self._files(exclude) | settings)

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Tokenizer:
        try:
            files = dict(srsly.msgpack_loads(data))
        except Exception as error:  # msgpack's errors share no base class
            raise damaged("the bytes are not those of a saved tokenizer") from error
        if not set(files) <= {MODEL_FILE, USER_FILE, _UNWRAP, _NO_SENTENCES} or not all(
            isinstance(v, bytes) for v in files.values()
        ):
            raise damaged("the bytes are those of another kind of tokenizer")
        self._load({name: files[name] for name in _file_names(exclude) if name in files})
        self._sentences &= _NO_SENTENCES not in files
        if _UNWRAP in files and not self._unwrap:
            model, words = self._binding.model, list(self._binding.user_words or ())
            self._unwrap, self._binding = True, UnwrappingBinding()
            self._install(model, words, self._overrides)
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        folder = Path(path)
        folder.mkdir(parents=True, exist_ok=True)
        for name, data in self._files(exclude).items():
            with atomic_write(folder / name) as stream:
                stream.write(data)

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Tokenizer:
        files = [Path(path) / name for name in _file_names(exclude)]
        for file in files:
            if not file.is_file():
                raise damaged(f"{file} is missing")
        return self._load({file.name: file.read_bytes() for file in files})

    def __reduce__(self) -> tuple[Any, ...]:
        settings = {
            "entities": self._entities,
            "beam": self._beam,
            "projection": self._projection,
            "unwrap": self._unwrap,
            "sentences": self._sentences,
        }
        return _unpickle, (self.vocab, settings, self._files(()))


def checked_text(text: object) -> str:
    if not isinstance(text, str):
        raise TypeError(f"The text must be a str, not {type(text).__name__}.")
    return str.__str__(text)  # compiled code takes no subclass


def _file_names(exclude: Iterable[str]) -> list[str]:
    excluded = tuple(exclude)
    return [name for name in (MODEL_FILE, USER_FILE) if Path(name).stem not in excluded]


def _unpickle(vocab: Vocab, settings: dict[str, Any], files: dict[str, bytes]) -> Tokenizer:
    return Tokenizer(vocab, **settings)._load(files)
