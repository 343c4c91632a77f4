"""The origin of persons in Latin letters, which their spelling tells better than their context."""

from collections.abc import Iterator

from spacy.tokens import Doc

from .person import is_latin, latin_origin, span_from


def correct_origins(doc: Doc, starts: list[int]) -> Iterator[tuple[int, int, str]]:
    """(first token, end token, origin) of the persons at `starts` whose origin should change.

    One word says too little, so it changes only to follow a full name in the same text.
    """
    persons = [span for start in starts if is_latin(span := span_from(doc, start))]
    full_names = {span.text: span for span in persons if len(span) > 1}
    origins = {name: latin_origin(name) for name in full_names}
    origins |= {token.text: origins[name] for name, span in full_names.items() for token in span}
    for span in persons:
        if (origin := origins.get(span.text)) and origin != span[0].ent_id_:
            yield span.start, span.end, origin
