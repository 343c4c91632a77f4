"""Counts the document frequencies that `keywords` weighs terms by."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from random import Random

import numpy as np
from spacy.language import Language

from .._model.archive import Archive, pack_strings
from .._spacy.keywords import IDF_FILE, IDF_STEP, mentions
from . import bundling
from .corpora.leaks import LeakFilter
from .corpora.raw_text import find_raw, paragraphs_of
from .sources import MissingSourceError, Sources

#: The most documents to draw from each raw text. Transcripts, press releases and statutes are
#: nine tenths of the text, and their jargon would otherwise pass for everyday words.
QUOTAS = {
    "taiwan_md": 6000,
    "president_news": 3000,
    "transcripts": 2500,
    "legislature_speech": 1500,
    "DRCD_dev": 1000,
    "moztw_sentences": 1000,
    "laws": 700,
    "medical_exams": 500,
    "ntrex_news": 500,
}
# Paragraphs are joined to this length, so that a document of any source has as many chances
# to hold a term.
_DOCUMENT_CHARACTERS = 300
_MIN_DOCUMENTS = 2
_MAX_TERMS = 90_000


def build(nlp: Language, sources: Sources, output: Path) -> None:
    """Write the table, and the record of its sources, into the folder `output`."""
    names = {name: quota for stem, quota in QUOTAS.items() if (name := find_raw(sources, stem))}
    leaks = LeakFilter.of_folder(sources.folder)
    frequencies: Counter[str] = Counter()
    total = 0
    for name, quota in names.items():
        documents = list(_documents(paragraphs_of(sources, name)))
        Random(0).shuffle(documents)
        for text in islice(filter(leaks.allows, documents), quota):
            frequencies.update({mention.key for mention in mentions(nlp.make_doc(text))})
            total += 1
    if not total:
        raise MissingSourceError(
            f"{sources.folder / 'raw'} has no text to count. Run `spacy project run fetch` first."
        )
    output.mkdir(parents=True, exist_ok=True)
    _table(frequencies, total).write(output / IDF_FILE)
    bundling.record_sources(output, names)


def _documents(paragraphs: list[str]) -> Iterator[str]:
    text = ""
    for paragraph in paragraphs:
        text += f"{paragraph}\n"
        if len(text) >= _DOCUMENT_CHARACTERS:
            yield text[: 2 * _DOCUMENT_CHARACTERS]
            text = ""
    if text:
        yield text


def _table(frequencies: Counter[str], total: int) -> Archive:
    def steps(frequency: int) -> int:
        # One more document, which lacks every term, keeps all weights above zero.
        return min(255, math.ceil(math.log((total + 1) / frequency) / IDF_STEP))

    ranked = sorted(frequencies, key=lambda key: (-frequencies[key], key))
    keys = sorted(key for key in ranked[:_MAX_TERMS] if frequencies[key] >= _MIN_DOCUMENTS)
    arrays = {
        "keys": pack_strings(keys),
        "steps": np.array([steps(frequencies[key]) for key in keys], np.uint8),
    }
    return Archive({"documents": total, "unlisted": steps(_MIN_DOCUMENTS)}, arrays)
