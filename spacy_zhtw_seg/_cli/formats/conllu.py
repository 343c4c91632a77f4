"""CoNLL-U, with canonical forms, entities and offsets in the last column."""

import unicodedata
from collections.abc import Iterator

from spacy.language import Language
from spacy.tokens import Doc, Token

from ..._entities.person import origin
from ..._spacy.attributes import token_canonical
from ..streams import Block
from .base import Fields, LineFormat, docs

_ESCAPES = str.maketrans({"\\": "\\\\", "|": "\\p", " ": "\\s"})


class Conllu(LineFormat):
    template = "%s"

    def fields(self, nlp: Language, block: Block) -> Iterator[Fields]:
        number = block.line
        for doc in docs(nlp, block):
            # The standard asks for NFC.
            yield (unicodedata.normalize("NFC", "".join(_sentences(doc, number, block))),)
            number += doc.text.count("\n") + 1


def _sentences(doc: Doc, number: int, block: Block) -> Iterator[str]:
    text = doc.text + ("\n" if block.ends_line else "")
    entities = _entity_notes(doc)
    heading = "" if block.offset else "# newpar\n"
    for sentence in doc.sents if doc.has_annotation("SENT_START") else [doc[:]]:
        words = [token for token in sentence if not token.is_space]
        if not words:
            continue
        rows = [
            _row(index, token, entities.get(token.i, []), text, block.offset)
            for index, token in enumerate(words, 1)
        ]
        shown = "".join(_form(token) + " " * _has_space_after(token, text) for token in words)
        yield (
            f"{heading}# sent_id = {number}-{block.offset + words[0].idx}\n"
            f"# text = {shown.rstrip()}\n{''.join(rows)}\n"
        )
        heading = ""


def _entity_notes(doc: Doc) -> dict[int, list[str]]:
    notes = {}
    for entity in doc.ents:
        label = entity.label_.translate(_ESCAPES)
        extra = [f"Origin={found}"] if (found := origin(entity)) else []
        for index, token in enumerate(token for token in entity if not token.is_space):
            notes[token.i] = [f"NE={'I' if index else 'B'}-{label}", *extra]
    return notes


def _row(index: int, token: Token, entity: list[str], text: str, offset: int) -> str:
    form, canonical = _form(token), _tidy(token_canonical(token))
    start, end = token.idx, token.idx + len(token)
    misc = [f"Canonical={canonical.translate(_ESCAPES)}"] if canonical not in (form, "") else []
    misc += entity
    if not _has_space_after(token, text):
        misc.append("SpaceAfter=No")
    misc.append(f"TokenRange={offset + start}:{offset + end}")
    # UD has no SPACE, which is what spaCy calls an invisible character that is not white space.
    upos = "X" if token.pos_ == "SPACE" else token.pos_
    tags = f"{upos or '_'}\t{token.tag_ or '_'}"
    return f"{index}\t{form}\t_\t{tags}\t_\t_\t_\t_\t{'|'.join(misc)}\n"


def _form(token: Token) -> str:
    """A word that was read through a gap is written without it, as its canonical form is."""
    parts = token.text.split()
    return (" " if len(token_canonical(token).split()) > 1 else "").join(parts)


def _has_space_after(token: Token, text: str) -> bool:
    end = token.idx + len(token)
    return text[end - 1].isspace() or text[end : end + 1].isspace()


def _tidy(text: str) -> str:
    """A field may hold single spaces, and no other white space."""
    return " ".join(text.split())
