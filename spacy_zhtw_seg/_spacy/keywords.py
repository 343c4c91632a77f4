"""The keywords of a Doc, by TF-IDF."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from numbers import Integral
from pathlib import Path
from typing import NamedTuple

import regex
from spacy.attrs import IS_STOP
from spacy.lang.zh.stop_words import STOP_WORDS
from spacy.tokens import Doc, Span, Token

from .._model.archive import Archive, ModelError, bundled_folder, damaged, unpack_strings
from .attributes import span_canonical
from .binding import Binding, binding_of, is_bound
from .like_num import LikeNum
from .stop_words import IsStop

IDF_FILE = "idf.bin"
#: An inverse document frequency is stored as a whole number of these.
IDF_STEP = 1 / 16
_LETTER = regex.compile(r"[\p{L}--\p{Bopomofo}]", regex.V1)
_LONGER_THAN_A_CHARACTER = regex.compile(r"\X.", regex.DOTALL)
# The word standard joins these to a number, in a date, a time or an address.
_NUMBERED_UNITS = "年月日號号点點時时分秒段巷弄樓楼"
# The labels of spaCy's ner and of our expressions that name no topic.
_NUMERIC_LABELS = frozenset(
    "CARDINAL ORDINAL QUANTITY NUMBER MONEY PERCENT FRACTION DATE TIME "
    "PHONE ID URL EMAIL IP".split()
)


class Mention(NamedTuple):
    #: The canonical form, with the user's overrides.
    term: str
    #: The standard form in lower case, by which frequencies are stored.
    key: str


class IdfTable(NamedTuple):
    steps: dict[str, int]
    #: The steps of a term that is not listed.
    unlisted: int

    def idf(self, key: str) -> float:
        return self.steps.get(key, self.unlisted) * IDF_STEP


def keywords(doc: Doc | Span, limit: int | None = 10) -> list[tuple[str, float]]:
    """The terms that best tell a text from others, as (canonical term, weight), best first.

    An entity is one term. Stop words, numbers and punctuation are left out. A `limit` of None
    gives every term.
    """
    if not isinstance(doc, Doc | Span):
        raise TypeError(f"keywords takes a Doc, not {type(doc).__name__}. Pass nlp(text).")
    if limit is not None:
        if isinstance(limit, bool) or not isinstance(limit, Integral):
            raise TypeError(f"The limit must be a whole number or None, not {limit!r}.")
        if limit < 0:
            raise ValueError(f"The limit must be 0 or more, not {limit}. None gives every term.")
    # Terms that differ only in letter case are one, under the first that was written.
    first: dict[str, Mention] = {}
    counts: Counter[str] = Counter()
    for mention in mentions(doc):
        first.setdefault(term := mention.term.lower(), mention)
        counts[term] += 1
    if not counts:
        return []
    table, total = bundled_table(), counts.total()
    weighted = [(m.term, counts[term] / total * table.idf(m.key)) for term, m in first.items()]
    weighted.sort(key=lambda pair: -pair[1])  # stable, so the earlier term wins a tie
    return weighted[:limit]


def mentions(text: Doc | Span) -> Iterator[Mention]:
    """Each entity or word that could be a keyword, in order."""
    span = text[:] if isinstance(text, Doc) else text
    doc, binding = span.doc, binding_of(span.vocab)
    numeric = {
        i
        for expression in doc.spans.get("expressions", ())
        if expression.label_ in _NUMERIC_LABELS
        for i in range(expression.start, expression.end)
    }
    entities = {entity.start: entity for entity in text.ents}
    i = span.start
    while i < span.end:
        entity = entities.get(i)
        unit = doc[i : i + 1] if entity is None else entity
        if entity is None:
            wanted = i not in numeric and _is_content(doc[i], binding)
        else:
            wanted = entity.label_ not in _NUMERIC_LABELS and not _is_stopped(entity)
        if wanted and _LETTER.search(written := unit.text.strip()):
            term = " ".join(span_canonical(unit).split())
            if _LONGER_THAN_A_CHARACTER.match(term):
                key = binding.speller.standard(written) if binding.speller.overrides else term
                yield Mention(term, key.lower())
        i = unit.end


def _is_content(token: Token, binding: Binding) -> bool:
    if len(token) < 2 or token.is_stop or token.like_num or token.like_url or token.like_email:
        return False
    text, like_num = token.text, LikeNum(binding.get_speller)
    # Capitals make an acronym: IT, US, WHO.
    if text.isascii() and not text.isupper() and text.lower() in _english_stops():
        return False
    # A Doc made with `entities = false` has no expressions to mark its dates.
    if text[-1] in _NUMBERED_UNITS and like_num(text[:-1]):
        return False
    # The flags of another Vocab, such as one that a DocBin was read into, know only Simplified.
    return is_bound(token.vocab) or not (like_num(text) or _default_stops(binding).spellings(text))


def _is_stopped(entity: Span) -> bool:
    """An entity may hold stop words, and is left out only if it is one as a whole."""
    vocab, text = entity.vocab, entity.text
    if text in vocab:
        return vocab[text].is_stop
    is_stop = vocab.lex_attr_getters.get(IS_STOP)  # type: ignore[attr-defined]
    return bool(is_stop and is_stop(text))


@cache
def _english_stops() -> set[str]:
    from spacy.lang.en.stop_words import STOP_WORDS  # here, because it loads all of spaCy's English

    return STOP_WORDS


@cache
def _default_stops(binding: Binding) -> IsStop:
    return IsStop(STOP_WORDS, binding.get_speller)


def read_table(path: Path) -> IdfTable:
    if not path.is_file():
        raise ModelError(
            f"The table {path} is missing. Reinstall zh_tw_seg, "
            "or build it with `spacy project run keywords`."
        )
    archive = Archive.read(path)
    try:
        keys, steps = unpack_strings(archive.arrays["keys"]), archive.arrays["steps"].tolist()
        return IdfTable(dict(zip(keys, steps, strict=True)), int(archive.meta["unlisted"]))
    except (KeyError, TypeError, ValueError) as error:
        raise damaged(f"{path.name} is invalid ({error})") from error


@cache
def bundled_table() -> IdfTable:
    return read_table(bundled_folder() / "keywords" / IDF_FILE)
