"""Part-of-speech tags: spaCy's tagger, with features and rules for Chinese."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import regex
import srsly
from spacy.language import Language
from spacy.ml.models import MaxoutWindowEncoder, build_tagger_model, build_Tok2Vec_model
from spacy.pipeline import Tagger
from spacy.strings import hash_string  # type: ignore[attr-defined]
from spacy.tokens import Doc, Token
from spacy.training import Example
from spacy.util import registry
from thinc.api import (
    Dropout,
    HashEmbed,
    Maxout,
    Model,
    SequenceCategoricalCrossentropy,
    chain,
    concatenate,
    with_array,
)

from .._expressions.numerals import EVERYDAY, ONE_TO_NINE, RING

FACTORY = "zh_tw_seg_tagger"

_WORD_TAGS = {
    "ADJ": "A VH",
    "ADP": "Ng P",
    "ADV": "D Da Dfa Dfb Dk",
    "AUX": "SHI",
    "CCONJ": "Caa",
    "DET": "Nep Neqa Nes",
    "INTJ": "I",
    "NOUN": "Na Nc Ncd Nd Nf Nv",
    "NUM": "Neqb Neu",
    "PART": "Cab DE Di T",
    "PRON": "Nh",
    "PROPN": "Nb",
    "SCONJ": "Cba Cbb",
    "VERB": "VA VAC VB VC VCL VD VE VF VG VHC VI VJ VK VL V_2",
    "X": "FW",
}
UPOS = {tag: pos for pos, tags in _WORD_TAGS.items() for tag in tags.split()}
# The tags that the network chooses from, in the order of a saved lexicon's columns.
LABELS = tuple(sorted(UPOS))

_HAN = regex.compile(r"\p{Han}")
_NUMBER = r"[-+−]?\d+(?:[.,．:/]\d+)*"
# For a word without Han characters the first match gives the tag, the UPOS, and the word that
# the network sees in its place. The Treebank has no spaces or brackets, so those are hidden.
_RULES = [
    (r"[\s\p{Cc}\p{Cf}]+", "WHITESPACE", "SPACE", ""),
    (r"[，,﹐]+", "COMMACATEGORY", "PUNCT", "，"),
    (r"[、､﹑]+", "PAUSECATEGORY", "PUNCT", "、"),
    (r"[…⋯‥]+|[.．。·‧・]{2,}", "ETCCATEGORY", "PUNCT", "，"),
    (r"[。｡.．﹒]", "PERIODCATEGORY", "PUNCT", "。"),
    (r"[·‧・•･]", "DOTCATEGORY", "PUNCT", ""),
    (r"[：:﹕︰]+", "COLONCATEGORY", "PUNCT", "："),
    (r"[；;﹔]+", "SEMICOLONCATEGORY", "PUNCT", "；"),
    (r"[！!﹗]+", "EXCLAMATIONCATEGORY", "PUNCT", "！"),
    (r"[？?﹖！!﹗]+", "QUESTIONCATEGORY", "PUNCT", "？"),
    (r"[\p{Pd}─～~]+", "DASHCATEGORY", "PUNCT", "，"),
    (r"[\p{Ps}\p{Pe}\p{Pi}\p{Pf}\"'＂＇]+", "PARENTHESISCATEGORY", "PUNCT", ""),
    (_NUMBER + "[%％‰]", "Neqa", "NUM", "部分"),
    (_NUMBER + r"|[\p{N}○]+", "Neu", "NUM", "三"),
    (r"[^\p{L}\p{N}]+", "FW", "SYM", ""),
    (r".+", "FW", "X", "東西"),
]
# The Treebank writes its dates and numbers in Han.
_HAN_DIGITS = str.maketrans(f"0123456789{RING}", f"〇{ONE_TO_NINE}〇")

# Columns of `word_keys`. The lexicon counts the first three, and is asked about the first seven.
COUNTED, _LOOKED_UP, _KEYS = 3, 7, 8
_WORD, _FIRST, _LAST, _SHAPE = 0, 1, 2, 7


@cache
def _rules() -> regex.Pattern[str]:
    return regex.compile("|".join(f"({rule[0]})" for rule in _RULES), regex.DOTALL)


def rule_for(word: str) -> tuple[str, str, str] | None:
    """The tag, UPOS and stand-in of a word that the network does not tag."""
    match = None if _HAN.search(word) else _rules().fullmatch(word)
    return _RULES[match.lastindex - 1][1:] if match and match.lastindex else None


def seen_as(word: str) -> str:
    """What the network reads for a canonical form: nothing, if it is hidden."""
    rule = rule_for(word)
    return word.translate(_HAN_DIGITS) if rule is None else rule[2]


@lru_cache(maxsize=20_000)
def word_keys(word: str) -> bytes:
    """Hashes of a word, its ends, the words it may be built from, and its shape."""
    shape = "".join(
        "0" if c in EVERYDAY else "a" if c.isascii() else chr(ord("A") + word.index(c))
        for c in word[:5]
    )
    head, tail = (word[:2], word[-2:]) if len(word) > 2 else ("", "")
    ends = (word[0], word[-1]) if len(word) > 1 else ("", "")
    keys = (word, f"<{word[0]}", f"{word[-1]}>", head, tail, *ends, shape)
    return np.array([hash_string(key) for key in keys], np.uint64).tobytes()


def key_array(words: Iterable[str]) -> np.ndarray:
    return np.frombuffer(bytearray().join(map(word_keys, words)), np.uint64).reshape(-1, _KEYS)


def _extract(model: Model, docs: Sequence[Iterable[Token | str]], is_train: bool) -> Any:
    # `predict` passes words that are ready. spaCy's own training methods pass Docs.
    arrays = [
        key_array(w if isinstance(w, str) else seen_as(w.norm_) or "，" for w in doc)
        for doc in docs
    ]
    return arrays, lambda gradient: []


def _look_up(model: Model, keys: np.ndarray, is_train: bool) -> Any:
    """The tags that each word and its parts had in training, beside their embeddings."""
    known, table = model.attrs["keys"], model.attrs["table"]
    asked = keys[:, :_LOOKED_UP]
    rows = np.searchsorted(known, asked).clip(max=len(known) - 1)
    rows[known[rows] != asked] = 0
    found = table[rows]
    # Rare words share one vector, so that the network learns what to do with new ones.
    keys = keys.copy()
    keys[found[:, _WORD, -1] < model.attrs["min_count"], _WORD] = 0
    vectors, backprop = model.layers[0](keys, is_train)
    shares = found[:, :, :-1].reshape(len(keys), _LOOKED_UP * len(LABELS)) * np.float32(1 / 128)
    width = vectors.shape[1]
    return np.hstack([vectors, shares]), lambda d: backprop(np.ascontiguousarray(d[:, :width]))


def _initialize(model: Model, X: Any = None, Y: Any = None) -> None:
    model.layers[0].initialize()


def _embedding(width: int, embed_width: int, rows: int, min_count: int) -> Model:
    """Embeds NORM and its characters. spaCy's PREFIX and SUFFIX would differ between variants."""
    sizes = {_WORD: rows, _FIRST: rows, _LAST: rows, _SHAPE: 200}
    tables: list[Model] = [HashEmbed(embed_width, n, column=i, seed=i) for i, n in sizes.items()]
    inputs = len(tables) * embed_width + _LOOKED_UP * len(LABELS)
    lexicon: Model = Model(
        "lexicon",
        _look_up,
        init=_initialize,
        layers=[concatenate(*tables)],
        dims={"nO": inputs},
        # A row of the table holds each tag's share and then the count. Row 0 is the unknown key.
        attrs={
            "keys": np.zeros(1, np.uint64),
            "table": np.zeros((1, len(LABELS) + 1), np.uint8),
            "min_count": min_count,
        },
    )
    mix = Maxout(width, inputs, nP=2, dropout=0.0, normalize=True)
    return chain(Model("keys", _extract), with_array(chain(lexicon, Dropout(0.0), mix)))


# One function, not nested blocks of config: spaCy takes milliseconds to resolve each on loading.
@registry.architectures("zh_tw_seg.Tagger.v1")
def create_model(width: int, depth: int, embed_width: int, rows: int, min_count: int) -> Model:
    embed = _embedding(width, embed_width, rows, min_count)
    encode = MaxoutWindowEncoder(width, window_size=1, maxout_pieces=2, depth=depth)
    return build_tagger_model(build_Tok2Vec_model(embed, encode), len(LABELS))


class CkipTagger(Tagger):
    """Sets `pos` as well as `tag`, so that one component is all there is to enable."""

    def predict(self, docs: Iterable[Doc]) -> list[np.ndarray]:
        """A label's index for each token. It means nothing where a rule decides."""
        seen = [[seen_as(token.norm_) for token in doc] for doc in docs]
        guesses = [np.zeros(len(words), np.intp) for words in seen]
        filled = [i for i, words in enumerate(seen) if any(words)]
        visible = [list(filter(None, seen[i])) for i in filled]
        for i, guess in zip(filled, super().predict(visible), strict=True):
            guesses[i][[bool(word) for word in seen[i]]] = guess
        return guesses

    def set_annotations(self, docs: Iterable[Doc], guesses: Iterable[np.ndarray]) -> None:
        labels, overwrite = self.labels, self.cfg["overwrite"]
        for doc, guess in zip([docs] if isinstance(docs, Doc) else docs, guesses, strict=True):
            for token, index in zip(doc, guess.tolist(), strict=True):
                tag, pos = _decide(token, labels[index])
                if overwrite or not token.tag:
                    token.tag_ = tag
                if overwrite or not token.pos:
                    token.pos_ = pos if token.tag_ == tag else UPOS.get(token.tag_, "X")

    def get_loss(self, examples: Iterable[Example], scores: Any) -> tuple[float, Any]:
        """For `nlp.update`. Tags that only rules give, such as punctuation's, teach nothing."""
        labels = self.labels
        truths: Any = [
            [tag if tag in labels else None for tag in example.get_aligned("TAG", as_string=True)]
            for example in examples
        ]
        measure = SequenceCategoricalCrossentropy(names=list(labels), normalize=False)
        gradient, loss = measure(scores, truths)
        return float(loss), gradient

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        """Leaves out the layers' settings, which the config repeats.

        Thinc unpacks each one separately, which would slow `spacy.load` for everyone, even
        with the tagger disabled.
        """
        excluded = tuple(exclude)
        super().to_disk(path, exclude=(*excluded, "model"))
        if "model" not in excluded:
            saved = self.model.to_dict()
            saved["attrs"] = [
                {key: value for key, value in attrs.items() if key in ("keys", "table")}
                for attrs in saved["attrs"]
            ]
            srsly.write_msgpack(Path(path) / "model", saved)


def _decide(token: Token, guess: str) -> tuple[str, str]:
    if rule := rule_for(token.norm_):
        return rule[:2]
    # The tokenizer knows far more names than the Treebank does.
    if token.ent_iob_ == "B" and (token.i + 1 == len(token.doc) or token.nbor().ent_iob_ != "I"):
        if token.ent_type_ == "PERSON":
            return "Nb", "PROPN"
        if token.ent_type_ in ("LOC", "ORG") and guess == "Nc":
            return "Nc", "PROPN"
    return guess, UPOS.get(guess, "X")


@Language.factory(
    FACTORY,
    assigns=["token.tag", "token.pos"],
    default_config={"overwrite": False},
    default_score_weights={"tag_acc": 1.0},
)
def create_tagger(nlp: Language, name: str, model: Model, overwrite: bool) -> Callable[[Doc], Doc]:
    return CkipTagger(nlp.vocab, model, name, overwrite=overwrite)
