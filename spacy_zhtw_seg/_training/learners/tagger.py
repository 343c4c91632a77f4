"""Trains the part-of-speech tagger, and adds it to a pipeline."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from string import ascii_lowercase, digits
from typing import Any, NamedTuple, cast

import numpy as np
import spacy
import srsly
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import fix_random_seed, load_config
from thinc.api import Adam, Config, Model, set_dropout_rate

from ..._spacy.tagger import (
    COUNTED,
    FACTORY,
    LABELS,
    UPOS,
    CkipTagger,
    key_array,
    rule_for,
    seen_as,
)
from ..corpora.word_types import WordType
from ..readers.common import ORIGINS
from ..sentence import Sentence

_NAME = "tagger"
# Fine tags whose simplified tag is not simply their beginning.
_IRREGULAR = {
    "Cbaa": "Cbb", "Cbca": "Cbb", "Cbcb": "Cbb", "Dab": "D", "Str": "DE", "VA2": "VAC",
    "VC1": "VCL", "VH16": "VHC", "VH22": "VHC", "V_11": "SHI", "V_12": "SHI",
}  # fmt: skip
_INDEX = {label: index for index, label in enumerate(LABELS)}
_UNTAGGED = -1
_WORDS_PER_ENDING = 8

_Block = list[Sentence]


class _Stretch(NamedTuple):
    """Neighbouring sentences as the network reads them, and the index of each word's label."""

    words: list[str]
    labels: list[int]


def simplify(word: str, tag: str) -> str | None:
    """The simplified tag for a Treebank or Balanced Corpus tag, if it has one."""
    if tag.endswith("CATEGORY"):
        return tag.replace("EXCLANATION", "EXCLAMATION")  # as the corpora spell it
    if word == "、":
        return "PAUSECATEGORY"  # a conjunction in the Treebank
    if (word, tag) == ("是", "Dbaa"):
        return "SHI"  # the word's own tag, also where it only adds emphasis
    if tag in _IRREGULAR:
        return _IRREGULAR[tag]
    # A fine tag adds small letters and digits to its simplified tag.
    ends = range(len(tag), len(tag.rstrip(ascii_lowercase + digits)) - 1, -1)
    return next((tag[:end] for end in ends if tag[:end] in UPOS), None)


def train_tagger(
    sentences: list[Sentence],
    config: Path,
    output: Path,
    *,
    types: Sequence[WordType] = (),
    benchmark: list[Sentence] | None = None,
) -> dict[str, float]:
    """Train on eight blocks in ten, save under `output`, and score the other two.

    With a `benchmark`, its two blocks are scored instead, and all of `sentences` is trained on.
    """
    settings = load_config(config, interpolate=True)
    if benchmark is None:
        train, development, test = _split(sentences, settings["split"]["block"])
    else:
        train = [[sentence] for sentence in sentences if sentence.tags]
        _, development, test = _split(benchmark, settings["split"]["block"])
    nlp = _train(train, types, settings)
    known = {nlp.vocab[word].norm_ for block in train for s in block for word in s.words}
    scores = {
        f"{name}_{measure}": value
        for name, blocks in (("dev", development), ("test", test))
        for measure, value in _score(nlp, blocks, known).items()
    }
    output.mkdir(parents=True, exist_ok=True)
    Config({"model": settings["model"]}).to_disk(output / "config.cfg")
    cast(CkipTagger, nlp.get_pipe(_NAME)).to_disk(output / _NAME, exclude=["vocab"])
    srsly.write_json(output / "scores.json", scores)
    return scores


def attach_tagger(nlp: Language, trained: Path) -> None:
    """Add the tagger that `train_tagger` saved, disabled."""
    tagger = _add_tagger(nlp, load_config(trained / "config.cfg"))
    tagger.from_disk(trained / _NAME, exclude=["vocab"])
    nlp.disable_pipe(_NAME)


def _add_tagger(nlp: Language, settings: Config) -> CkipTagger:
    return cast(CkipTagger, nlp.add_pipe(FACTORY, _NAME, config={"model": settings["model"]}))


def _split(sentences: list[Sentence], size: int) -> tuple[list[_Block], ...]:
    """Contiguous blocks, because neighbouring sentences share their rare words."""
    tagged = [s for s in sentences if s.tags and any(map(simplify, s.words, s.tags, strict=True))]
    blocks = [tagged[start : start + size] for start in range(0, len(tagged), size)]
    if len(blocks) < 10:
        raise ValueError(
            f"The corpus has {len(tagged)} sentences with CKIP tags, too few for ten blocks of "
            f"{size}. Give a tagged Sinica corpus, or lower `block` in the config."
        )
    return [block for i, block in enumerate(blocks) if i % 10 < 8], blocks[8::10], blocks[9::10]


def _tagged_words(sentences: list[Sentence]) -> Iterator[tuple[str, str | None]]:
    for sentence in sentences:
        for word, tag in zip(sentence.words, sentence.tags or (), strict=True):
            yield word, simplify(word, tag)


def _stretches(nlp: Language, block: _Block, length: int) -> Iterator[_Stretch]:
    for start in range(0, len(block), length):
        stretch = _Stretch([], [])
        for word, tag in _tagged_words(block[start : start + length]):
            norm = nlp.vocab[word].norm_
            if seen := seen_as(norm):
                stretch.words.append(seen)
                stretch.labels.append(
                    _UNTAGGED if rule_for(norm) else _INDEX.get(tag or "", _UNTAGGED)
                )
        if stretch.words:
            yield stretch


def _lexicon(pairs: Counter[tuple[str, int]]) -> dict[str, np.ndarray]:
    """Count tags by word, and by the first and last character of each distinct longer word."""
    counts: dict[int, np.ndarray] = defaultdict(lambda: np.zeros(len(LABELS)))
    counts[0] = np.zeros(len(LABELS))
    for (word, label), count in pairs.items():
        if label != _UNTAGGED:
            whole, *ends = key_array([word])[0, :COUNTED].tolist()
            counts[whole][label] += count
            for end in ends if len(word) > 1 else ():
                counts[end][label] += 1
    keys = sorted(counts)
    table = np.array([counts[key] for key in keys])
    totals = table.sum(axis=1, keepdims=True)
    # The root keeps a word's rarer tags in view, and the added one tempers thin evidence.
    shares = 255 * np.sqrt(table / (totals + 1))
    table = np.hstack([shares, totals.clip(max=255)]).round().astype(np.uint8)
    return {"keys": np.array(keys, np.uint64), "table": table}


def _batches(
    folds: list[list[_Stretch]], size: int, rng: random.Random
) -> Iterator[tuple[int, list[_Stretch]]]:
    """Batches without end, each from one fold."""
    while True:
        epoch: list[tuple[int, list[_Stretch]]] = []
        for fold, stretches in enumerate(folds):
            words = size
            for stretch in rng.sample(stretches, len(stretches)):
                if words >= size:
                    epoch.append((fold, []))
                    words = 0
                epoch[-1][1].append(stretch)
                words += len(stretch.words)
        rng.shuffle(epoch)
        yield from epoch


def _telling(types: Sequence[WordType]) -> list[WordType]:
    """Leaves out what would only take room: persons, whom the tokenizer finds, and most of the
    longer words that are tagged like the others with their ending."""
    words = [t for t in types if t.is_word and t.tag in _INDEX and t.label not in ORIGINS]
    seen: Counter[tuple[str, str]] = Counter()
    kept = []
    for word in words:
        ending = (word.text[-1], word.tag)
        seen[ending] += len(word.text) > 2
        if len(word.text) <= 2 or seen[ending] <= _WORDS_PER_ENDING:
            kept.append(word)
    return kept


def _train(blocks: list[_Block], types: Sequence[WordType], settings: Config) -> Language:
    training = settings["training"]
    fix_random_seed(training["seed"])
    tokenizer = {"@tokenizers": "zh_tw_seg.Tokenizer.v1"}
    nlp = spacy.blank("zh", config={"nlp": {"tokenizer": tokenizer}})
    tagger = _add_tagger(nlp, settings)
    sample = Doc(nlp.vocab, words=["書"], tags=["Na"])
    tagger.initialize(lambda: [Example(sample, sample)], nlp=nlp, labels=LABELS)
    folds: list[list[_Stretch]] = [[] for _ in range(training["folds"])]
    for i, block in enumerate(blocks):
        folds[i % len(folds)] += _stretches(nlp, block, training["run"])
    listed = Counter((nlp.vocab[t.text].norm_, _INDEX[t.tag]) for t in _telling(types))
    _fit(tagger.model, folds, listed, training)
    return nlp


def _fit(
    model: Model,
    folds: list[list[_Stretch]],
    listed: Counter[tuple[str, int]],
    training: dict[str, Any],
) -> None:
    counts = [
        Counter(pair for stretch in stretches for pair in zip(*stretch, strict=True))
        for stretches in folds
    ]
    total = sum(counts, listed)
    # Each fold is read with the lexicon of the others, so that it is as new as real text is.
    lexicons = [_lexicon(total - count) for count in counts]
    layer = next(node for node in model.walk() if node.name == "lexicon")
    smoothing, steps = training["label_smoothing"], training["steps"]
    targets = np.eye(len(LABELS), dtype=np.float32) * (1 - smoothing) + smoothing / len(LABELS)
    optimizer = Adam(training["learn_rate"], L2=training["weight_decay"], use_averages=False)
    set_dropout_rate(model, training["dropout"])
    batches = _batches(folds, training["batch_words"], random.Random(training["seed"]))
    for step, (fold, stretches) in enumerate(islice(batches, steps)):
        layer.attrs.update(lexicons[fold])
        scores, backprop = model.begin_update([stretch.words for stretch in stretches])
        labels = [np.array(stretch.labels) for stretch in stretches]
        backprop(
            [
                (score - targets[gold]) * (gold != _UNTAGGED)[:, None]
                for score, gold in zip(scores, labels, strict=True)
            ]
        )
        optimizer.learn_rate = training["learn_rate"] * (1 - step / steps)
        model.finish_update(optimizer)
    layer.attrs.update(_lexicon(total))


def _score(nlp: Language, blocks: list[_Block], known: set[str]) -> dict[str, float]:
    """Accuracy with the corpus's own cuts, each block as one Doc."""
    hits: dict[str, list[bool]] = defaultdict(list)
    for block in blocks:
        words, tags = zip(*_tagged_words(block), strict=True)
        for token, tag in zip(nlp(Doc(nlp.vocab, words=list(words))), tags, strict=True):
            if tag is not None:
                hits["accuracy"].append(hit := token.tag_ == tag)
                if not tag.endswith("CATEGORY"):
                    hits["accuracy_without_punctuation"].append(hit)
                if token.norm_ not in known:
                    hits["accuracy_unseen"].append(hit)
    scores = {measure: sum(values) / len(values) for measure, values in hits.items()}
    return scores | {"words": len(hits["accuracy"]), "unseen_words": len(hits["accuracy_unseen"])}
