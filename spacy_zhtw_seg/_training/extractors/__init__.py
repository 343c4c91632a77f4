"""Turning the files of a public repository into the lines of one data file.

The stand-off labels find a paragraph by the hash of its exact text, and the manifest pins each
result, so a change to any rule here is a change of data. See docs/data.md.
"""

from collections.abc import Callable, Iterable

from . import directories, government, markdown, sentences, wikipedia
from .files import Files

EXTRACTORS: dict[str, Callable[[Files], Iterable[str]]] = {
    "brands": directories.brands,
    "medical_institutions": directories.medical_institutions,
    "organisations": directories.organisations,
    "roads": directories.roads,
    "conversion_groups": wikipedia.conversion_groups,
    "titles": wikipedia.titles,
    "exams": government.exams,
    "laws": government.laws,
    "legislature": government.legislature,
    "press_releases": government.press_releases,
    "taiwan_md": markdown.taiwan_md,
    "transcripts": markdown.transcripts,
    "moztw": sentences.moztw,
    "ntrex": sentences.ntrex,
}
