"""A self-contained HTML page of entities, drawn by displaCy."""

import html
from collections.abc import Iterator
from functools import cache

from spacy.displacy.render import EntityRenderer
from spacy.language import Language
from spacy.tokens import Doc

from ..._entities.person import origin
from ..._spacy.attributes import token_canonical
from ..streams import Block
from .base import Fields, LineFormat, docs

# displaCy's own page declares no encoding, and needs every Doc at once.
_HEADER = """<!DOCTYPE html>
<html lang="zh-Hant-TW">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>zhtw-seg</title>
<style>
body { max-width: 60em; margin: 2em auto; padding: 0 1em; font: 18px/2.5 sans-serif; }
.line { min-height: 2.5em; white-space: pre-wrap; overflow-wrap: anywhere; }
.entities { display: inline; }
.entity { margin: 0 0.15em; padding: 0.25em 0.5em; border-radius: 0.35em; }
.entity small { margin-left: 0.5em; font-size: 0.65em; font-weight: bold; white-space: nowrap;
  user-select: none; }
</style>
</head>
<body>
"""
# displaCy's own template would put spaces around each entity.
_ENTITY = '<mark class="entity" style="background: {bg}">{text}<small>{caption}</small></mark>'


@cache
def _renderer() -> EntityRenderer:
    return EntityRenderer({"template": _ENTITY})


class Page(LineFormat):
    header, footer = _HEADER, "</body>\n</html>\n"
    template = '<div class="line">%s</div>\n'

    def __init__(self, delimiter: str | None, canonical: bool) -> None:
        """Without a delimiter, the text keeps its own spacing."""
        self._delimiter, self._canonical = delimiter, canonical
        self.joiners = (html.escape(delimiter or ""),)

    def fields(self, nlp: Language, block: Block) -> Iterator[Fields]:
        for doc in docs(nlp, block):
            text, bounds = self._lay_out(doc)
            spans = [
                {
                    "start": bounds[entity.start][0],
                    "end": bounds[entity.end - 1][1],
                    "label": entity.label_,
                    # displaCy escapes the text, but not the label.
                    "params": {
                        "caption": html.escape(f"{entity.label_} {origin(entity) or ''}".strip())
                    },
                }
                for entity in doc.ents
            ]
            yield (_renderer().render_ents(text, spans, None).strip() if text else "",)

    def _lay_out(self, doc: Doc) -> tuple[str, list[tuple[int, int]]]:
        """The text to show, and each token's place in it."""
        parts, bounds, length, gap = [], [], 0, ""
        for token in doc:
            start = length
            if self._delimiter is None or not token.is_space:
                word = token_canonical(token) if self._canonical else token.text
                parts += [gap, word]
                start += len(gap)
                length = start + len(word)
                gap = token.whitespace_ if self._delimiter is None else self._delimiter
            bounds.append((start, length))
        return "".join(parts) + (gap if self._delimiter is None else ""), bounds
