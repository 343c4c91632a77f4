"""Applies a labeller's corrections to a draft.

A correction is a stretch of the paragraph, written as it should be: `及 時程表`,
`[王大同]zh 家 住`, or for tags `的 發展/Nv`.
"""

import re
from itertools import pairwise

from ..readers.common import LineError, quote
from ..sentence import Sentence
from .notation import cuts_of, parse, words_at

_TAGGED = re.compile(r"(.+)/([A-Z]\w*)", re.ASCII)


def correct(draft: Sentence, stretch: str, number: int = 1) -> Sentence:
    """`number` is that of its line. Raises LineError if the paragraph does not hold the stretch."""
    if draft.tags and any(map(_TAGGED.fullmatch, stretch.split())):
        return _correct_tags(draft, parse(stretch, number).words, number)
    right, text, cuts = parse(stretch, number), draft.text, set(cuts_of(draft.words))
    size = len(right.text)
    found = [match.start() for match in re.finditer(re.escape(right.text), text)]
    if not size or not found:
        raise _not_found(number, stretch)
    entities = draft.entities or []
    # 美 for the country must not cut 美國, so places that are whole words already come first.
    for start in [i for i in found if {i, i + size} <= cuts] or found:
        end = start + size
        cuts.difference_update(range(start, end))
        cuts.update(start + cut for cut in cuts_of(right.words))
        entities = [
            e
            for e in entities
            if e.end <= start
            or end <= e.start
            # Only the cuts inside a longer name are corrected.
            or (not right.entities and e.start <= start and end <= e.end and e.end - e.start > size)
        ]
        entities += [
            e._replace(start=start + e.start, end=start + e.end) for e in right.entities or ()
        ]
    words = words_at(text, sorted(cuts))
    return Sentence(words, _moved_tags(draft, sorted(cuts)), sorted(entities))


def _not_found(number: int, stretch: str) -> LineError:
    return LineError(number, f"{quote(stretch)} is not in the paragraph. Copy it exactly.")


def _moved_tags(draft: Sentence, cuts: list[int]) -> list[str] | None:
    """A word that is new has the tag `_` until it is given one."""
    if not draft.tags:
        return None
    tags = dict(zip(pairwise(cuts_of(draft.words)), draft.tags, strict=True))
    return [tags.get(span, "_") for span in pairwise(cuts)]


def _correct_tags(draft: Sentence, items: list[str], number: int) -> Sentence:
    matches = [_TAGGED.fullmatch(item) for item in items]
    words = [match[1] if match else item for match, item in zip(matches, items, strict=True)]
    starts = [i for i in range(len(draft.words)) if draft.words[i : i + len(words)] == words]
    if not starts:
        raise _not_found(number, " ".join(words))
    tags = list(draft.tags or ())
    for start in starts:
        for i, match in enumerate(matches, start):
            tags[i] = match[2] if match else tags[i]
    return draft._replace(tags=tags)
