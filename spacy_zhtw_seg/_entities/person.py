"""What can be said of a PERSON span: its origin, the parts of its name, and its gender."""

import regex
from spacy.tokens import Doc, Span, Token

from .._model.ids import Form, WordClass
from .._model.model import Model
from .._spacy.binding import binding_of
from .._spacy.unwrapping import span_as_read, token_as_read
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
    # spaCy leaves ENT_ID on a token when a ruler makes it part of another name.
    if first.ent_id_ in ORIGINS and all(token.ent_id == first.ent_id for token in span):
        return first.ent_id_
    return guess_origin(span_as_read(span), binding_of(span.vocab).model)


def _origin_of(token: Token) -> str:
    """spaCy also leaves ENT_ID on a token that is no longer a person."""
    return token.ent_id_ if token.ent_type_ == "PERSON" else ""


def _covered_label(span: Span) -> str:
    doc = span.doc
    whole = span[0].ent_iob_ == "B" and all(token.ent_iob_ == "I" for token in span[1:])
    goes_on = span.end < len(doc) and doc[span.end].ent_iob_ == "I"
    return span[0].ent_type_ if whole and not goes_on else ""


def span_from(doc: Doc, start: int) -> Span:
    """The person that begins at a token. `Doc.ents` would go through the whole Doc."""
    end = start + 1
    while end < len(doc) and doc[end].ent_iob_ == "I":
        end += 1
    return Span(doc, start, end, "PERSON")


def latin_origin(name: str) -> str:
    try:
        return {"ja": "ja", "zh": "zh", "ko": "zh"}.get(name_origin(name), "foreign")
    except ValueError:  # it has only Latin letters that English lacks
        return "foreign"


def guess_origin(name: str, model: Model) -> str:
    """For a person that something other than the lattice found."""
    if _LATIN.fullmatch(name):
        return latin_origin(name)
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
    name = span_as_read(span)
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
    reading = binding_of(span.vocab).model.segmenter.read_name(span_as_read(span), ORIGINS[label])
    return (reading.form, reading.surname_length) if reading else (Form.NO_FORM, 0)


def _follows_surname_and_title(span: Span) -> bool:
    """As 登輝 does in 李總統登輝 and 李前總統登輝."""
    near = span.doc[max(0, span.start - 6) : span.start]
    before = [token for token in near if not token.is_space][-3:]
    words = [token_as_read(token).text for token in before]
    if len(words) < 2 or len(words[-1]) < 2 or not all(word.isalpha() for word in words[-2:]):
        return False
    if any(token.is_sent_start for token in span.doc[before[-2].i + 1 : span.start + 1]):
        return False
    return any(_origin_of(token) == "zh" and len(token) == 1 for token in before[:-1])


def _part_of_full_name(span: Span, label: str) -> int | None:
    """The length of the surname in a short name, if the names around it tell."""
    doc, name = span.doc, span_as_read(span)
    if label == "zh" and len(name) == 2 and _follows_surname_and_title(span):
        return 0
    for token in doc[max(0, span.start - _REACH) : span.end + _REACH]:
        if not token.ent_id or _origin_of(token) != label:
            continue
        full_name = token_as_read(token).text
        if len(full_name) > len(name) and name in full_name:
            _, split = _form_and_split(doc[token.i : token.i + 1], label)
            if full_name[:split] == name:
                return split
            if full_name[split:].strip() == name:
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
