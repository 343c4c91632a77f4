"""What can be said of a PERSON span: its origin, the parts of its name, and its gender."""

import regex
from spacy.tokens import Span

from .._model.ids import Form, WordClass
from .._model.model import Model
from .._spacy.binding import binding_of
from .._transliteration import name_origin
from .gender import GenderWeights

ORIGINS = {"zh": WordClass.CHINESE, "ja": WordClass.JAPANESE, "foreign": WordClass.FOREIGN}
_DOT = regex.compile(r"\s*[·‧・•．.･∙⋅﹒]\s*")
_LATIN = regex.compile(r"\p{Latin}[\p{Latin}\p{M}\s,，.'’-]*")
# How far, in tokens, a full name can be and still say what part of it a short name is.
_REACH = 400


def is_latin(span: Span) -> bool:
    return _LATIN.fullmatch(span.text) is not None


def origin(span: Span) -> str | None:
    first = span[0] if len(span) else None
    # A plain slice of the Doc counts if it covers just a person.
    if first is None or (span.label_ or _covered_label(span)) != "PERSON":
        return None
    if first.ent_id_ in ORIGINS:
        return first.ent_id_
    return guess_origin(span.text, binding_of(span.vocab).model)


def _covered_label(span: Span) -> str:
    doc = span.doc
    whole = span[0].ent_iob_ == "B" and all(token.ent_iob_ == "I" for token in span[1:])
    goes_on = span.end < len(doc) and doc[span.end].ent_iob_ == "I"
    return span[0].ent_type_ if whole and not goes_on else ""


def guess_origin(name: str, model: Model) -> str:
    """For a person that something other than the lattice found."""
    if _LATIN.fullmatch(name):
        return {"ja": "ja", "zh": "zh", "ko": "zh"}.get(name_origin(name), "foreign")
    readings = [
        (reading.cost, label)
        for label, word_class in ORIGINS.items()
        if (reading := model.segmenter.read_name(name, word_class))
    ]
    return min(readings, default=(0, "foreign"))[1]


def _parts(span: Span) -> tuple[str | None, str | None]:
    label = origin(span)
    if label is None or is_latin(span):
        return None, None
    name = span.text
    if label == "foreign":
        first, *rest = _DOT.split(name)
        return (rest[-1] or None, first or None) if rest else (None, None)
    form, split = _form_and_split(span, label)
    if form == Form.P:
        return name[:split], None
    if len(name) <= 3 and (known := _part_of_full_name(span, label)) is not None:
        split = known
    elif form == Form.NO_FORM:
        return None, None
    return name[:split] or None, name[split:].strip() or None


def _form_and_split(span: Span, label: str) -> tuple[int, int]:
    reading = binding_of(span.vocab).model.segmenter.read_name(span.text, ORIGINS[label])
    return (reading.form, reading.surname_length) if reading else (Form.NO_FORM, 0)


def _follows_surname_and_title(span: Span) -> bool:
    """As 登輝 does in 李總統登輝 and 李前總統登輝."""
    before = list(span.doc[max(0, span.start - 3) : span.start])
    if len(before) < 2 or len(before[-1]) < 2 or not all(token.is_alpha for token in before[-2:]):
        return False
    return any(token.ent_id_ == "zh" and len(token) == 1 for token in before[:-1])


def _part_of_full_name(span: Span, label: str) -> int | None:
    """The length of the surname in a short name, if the names around it tell."""
    doc, name = span.doc, span.text
    if label == "zh" and len(name) == 2 and _follows_surname_and_title(span):
        return 0
    for token in doc[max(0, span.start - _REACH) : span.end + _REACH]:
        if token.ent_id_ == label and len(token) > len(name) and name in token.text:
            _, split = _form_and_split(doc[token.i : token.i + 1], label)
            if token.text[:split] == name:
                return split
            if token.text[split:].strip() == name:
                return 0
    return None


def surname(span: Span) -> str | None:
    return _parts(span)[0]


def given_name(span: Span) -> str | None:
    return _parts(span)[1]


def gender(span: Span) -> str | None:
    label, given = origin(span), given_name(span)
    if given is None or label not in ("zh", "ja"):
        return None
    model = binding_of(span.vocab).model
    return GenderWeights(model.gender, model.arrays["code_points"]).guess(given, label)
