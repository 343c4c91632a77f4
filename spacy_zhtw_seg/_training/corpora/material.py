"""What a model learns from: gathering it, and keeping it between the steps of the workflow."""

import itertools
import json
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ..._files import read_lines
from ..._files.atomic import atomic_write
from ..._model.ids import Category
from ..profile import Data
from ..readers import Omissions, Tree, read_corpus
from ..sentence import Entity, Sentence
from ..sources import Sources
from .leaks import LeakFilter
from .name_lists import NameLists, read_name_lists
from .open_corpus import read_open_corpus
from .raw_text import LabelledSpan, entity_paragraphs
from .standard import to_balanced_standard

USERS_CORPUS = "the user's own corpus"
_SMALL_PARTS = ("word_list", "paragraphs", "test_name", "sample_only", "brought")
_MAX_HELD_OUT = 5000
_DEVELOPMENT_BLOCK = 500
SAMPLE_NOTICE = """\
NO CORPUS WAS FOUND, so this model learns its words from the project's model-labelled text alone.
It shows that the workflow runs, but it is no better than the bundled model.
To get the Sinica data, do one of these:
  - with a network, `spacy project run fetch` downloads the free Sinica Treebank sample;
  - pass your Academia Sinica Balanced Corpus (licensed by ACLCLP) or the SIGHAN 2005 bakeoff's
    as_training.utf8: spacy project run train . --vars.profile sinica --vars.corpus PATH"""


@dataclass
class Material:
    #: Corpora in the standard to be learned. Their words are the lexicon.
    corpora: list[list[Sentence]]
    word_list: list[str] = field(default_factory=list)
    #: Corpora in another standard, which get weights of their own beside the shared ones.
    other_corpora: list[list[Sentence]] = field(default_factory=list)
    #: Unsegmented paragraphs with entity spans.
    paragraphs: list[tuple[str, list[LabelledSpan]]] = field(default_factory=list)
    #: Names by Category, to put in the place of labelled ones.
    name_lists: NameLists = field(default_factory=dict)
    test: list[Sentence] = field(default_factory=list)
    test_name: str = ""
    sample_only: bool = False
    #: How many of `corpora`, from the first, are the user's own or stand in for it.
    brought: int = 0

    def vocabulary(self) -> set[str]:
        words = {word for corpus in self.corpora for s in corpus for word in s.words}
        return words.union(self.word_list)

    def drop_leaks(self, leaks: LeakFilter) -> int:
        """Remove near-copies of evaluation text, and count them."""
        parts: list[list] = [*self.corpora, *self.other_corpora, self.paragraphs]
        before = sum(map(len, parts))
        for corpus in (*self.corpora, *self.other_corpora):
            corpus[:] = [sentence for sentence in corpus if leaks.allows(sentence.text)]
        self.paragraphs[:] = [
            (text, spans) for text, spans in self.paragraphs if leaks.allows(text)
        ]
        return before - sum(map(len, parts))

    def write(self, path: Path) -> None:
        """A line of JSON for the small parts, then one for each sentence of each corpus."""
        parts = [self.test, *self.corpora, *self.other_corpora]
        head = {
            "name_lists": list(self.name_lists.items()),
            "corpora": len(self.corpora),
            "sizes": [len(part) for part in parts],
            **{name: getattr(self, name) for name in _SMALL_PARTS},
        }
        with atomic_write(path) as stream:
            for row in itertools.chain([head], *parts):
                stream.write(f"{json.dumps(row, ensure_ascii=False)}\n".encode())

    @classmethod
    def read(cls, path: Path) -> Material:
        with path.open("rb") as stream:
            rows = map(json.loads, stream)
            head = next(rows)
            test, *corpora = [
                _shared(_sentence(*next(rows)) for _ in range(size)) for size in head.pop("sizes")
            ]
        count = head.pop("corpora")
        head["name_lists"] = {Category(c): names for c, names in head.get("name_lists", ())}
        head["paragraphs"] = [(text, list(map(tuple, spans))) for text, spans in head["paragraphs"]]
        return cls(corpora[:count], other_corpora=corpora[count:], test=test, **head)


@dataclass(frozen=True)
class UserFiles:
    corpus: Path | None = None
    word_list: Path | None = None
    test: Path | None = None
    encoding: str | None = None


def _sentence(
    words: list[str], tags: list[str] | None, entities: list[list] | None, domain: str | None = None
) -> Sentence:
    labelled = None if entities is None else [Entity(*entity) for entity in entities]
    return Sentence(words, tags, labelled, domain)


def _shared(sentences: Iterable[Sentence]) -> list[Sentence]:
    """Equal words share one string, or ten million of them would take a gigabyte."""
    return [
        s._replace(
            words=list(map(sys.intern, s.words)), tags=s.tags and list(map(sys.intern, s.tags))
        )
        for s in sentences
    ]


def load_corpus(
    path: Path, encoding: str | None = None, held_out: Path | None = None
) -> list[Sentence]:
    """Only trees are brought to the Balanced standard. What was skipped is printed."""
    omissions = Omissions()
    sentences = _shared(
        to_balanced_standard(sentence) if isinstance(sentence, Tree) else sentence
        for sentence in read_corpus(path, encoding=encoding, omissions=omissions, held_out=held_out)
    )
    if report := omissions.report(path):
        print(report)
    return sentences


def _load_words(path: Path, encoding: str | None) -> list[str]:
    return [line.split()[0] for line in read_lines(path, encoding) if line.strip()]


def gather(data: Data, sources: Sources, assets: Path, user: UserFiles, learned: bool) -> Material:
    """Whatever the profile names and the data folder holds, with the user's own files."""

    def present(names: Iterable[str]) -> Iterator[list[Sentence]]:
        for name in names:
            if sources.has(name):
                yield load_corpus(sources.file(name))
            else:
                print(f"Not found, so left out: {sources.folder / name}")

    if user.corpus:
        own = [load_corpus(user.corpus, user.encoding, held_out=user.test)]
    else:
        own = list(present(data.research))
    material = Material(own + list(present(data.corpora)), brought=len(own))
    if user.word_list:
        material.word_list = _load_words(user.word_list, user.encoding)
    elif not user.corpus and data.research_words and sources.has(data.research_words):
        material.word_list = _load_words(sources.file(data.research_words), None)
    if user.corpus or user.word_list:
        sources.used.add(USERS_CORPUS)
    ours = _shared(read_open_corpus(sources, assets)) if data.sample or learned else []
    material.sample_only = not material.corpora
    if data.sample or material.sample_only:
        material.corpora.append(ours or _shared(read_open_corpus(sources, assets)))
    elif learned:  # its cuts are in another standard, but its names still teach
        material.paragraphs = [(s.text, [(*e[:2], e.mark) for e in s.entities or ()]) for s in ours]
    material.other_corpora = list(present(data.other_corpora))
    if learned:
        material.name_lists = read_name_lists(assets)
        labelled = {sentence.text for sentence in ours}
        material.paragraphs += [
            p for p in entity_paragraphs(sources, assets) if p[0] not in labelled
        ]
    if dropped := material.drop_leaks(LeakFilter.of_folder(sources.folder)):
        print(f"Left out {dropped:,} texts that share a stretch with an evaluation set.")
    if user.test:
        material.test, material.test_name = load_corpus(user.test, user.encoding), user.test.name
    elif data.test and sources.has(data.test):
        material.test, material.test_name = load_corpus(sources.file(data.test)), data.test
    elif len(first := material.corpora[0]) < 10:
        material.test, material.test_name = first, "the training text, too short to hold any out"
    else:
        split = len(first) - min(_MAX_HELD_OUT, len(first) // 10)
        material.corpora[0], material.test = first[:split], first[split:]
        material.test_name = "the held-out end of the corpus"
    return material


def development_cut(sentences: list[Sentence]) -> tuple[list[Sentence], list[Sentence]]:
    """(training, development): every seventh block of 500 sentences is for development."""
    parts: tuple[list[Sentence], list[Sentence]] = [], []
    for number, sentence in enumerate(sentences):
        parts[number // _DEVELOPMENT_BLOCK % 7 == 3].append(sentence)
    return parts
