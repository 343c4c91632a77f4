"""Running text from Markdown pages."""

import re
from collections.abc import Iterator

from .cleaning import prose, verbatim
from .files import File, Files

_LINK = re.compile(r"\[([^\]]*)\]\((?:<[^>]*>|[^)]*)\)")
_TAG = re.compile(r"<[^>]+>")
_FRONT_MATTER = re.compile(r"\A---.*?\n---", re.DOTALL)
_REFERENCES = re.compile(r"^#+ *參考資料", re.MULTILINE)
_BULLET = re.compile(r"^(?:[>*-]|\d+\.)\s+")
_WIKI_LINK = re.compile(r"\[\[(?:[^\]|]*\|)?([^\]]*)\]\]")
_FOOTNOTE_OR_EMPHASIS = re.compile(r"\[\^[^\]]*\]|[*`]")
_SUMMARY_LABEL = re.compile(r"^\s*30 ?秒概覽[：:]?")
_SENTENCE_END = re.compile("[。！？]")


def transcripts(files: Files) -> list[str]:
    # Headings name the speaker, and quotations are stage directions.
    lines = (line for file in files for line in file.lines() if not line.startswith(("#", ">")))
    return verbatim(_TAG.sub("", _LINK.sub(r"\1", line)) for line in lines)


def taiwan_md(files: Files) -> list[str]:
    # Names that start with an underscore are index pages.
    articles = (file for file in files if not file.path.name.startswith("_"))
    return prose(line for article in articles for line in _sentences(article))


def _sentences(article: File) -> Iterator[str]:
    body = _REFERENCES.split(_FRONT_MATTER.sub("", article.text()))[0]
    for line in map(str.strip, body.splitlines()):
        if not line.startswith(("#", "|", "[^", "!")):
            line = _LINK.sub(r"\1", _WIKI_LINK.sub(r"\1", _BULLET.sub("", line)))
            line = _SUMMARY_LABEL.sub("", _FOOTNOTE_OR_EMPHASIS.sub("", line))
            if _SENTENCE_END.search(line):
                yield line.strip("_")
