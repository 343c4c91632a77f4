"""The project's model-written lists of well-known names, and of things that look like names.

In a file of `assets/gazetteer`, `[TEAM] a note` starts a Category. Names are split by spaces, and
`_` is a space inside one.
"""

from collections import defaultdict
from pathlib import Path

from ..._model.ids import Category
from .. import lexicons

PERSON_CATEGORIES = {
    "zh": Category.CHINESE_NAME,
    "ja": Category.JAPANESE_NAME,
    "foreign": Category.FOREIGN_NAME,
}
NameLists = dict[Category, list[str]]


def entity_kind(category: int) -> str | None:
    """The mark of such a name in the corpus, if it is an entity."""
    if Category.TEAM <= category <= Category.OTHER_ORGANISATION:
        return "ORG"
    if Category.AREA <= category <= Category.OTHER_PLACE:
        return "LOC"
    return next((origin for origin, c in PERSON_CATEGORIES.items() if c == category), None)


def read_name_lists(assets: Path) -> NameLists:
    lists: NameLists = defaultdict(list)
    for path in sorted(assets.glob("gazetteer/*.txt")):
        category = None
        for line in lexicons.lines(path):
            if line.startswith("["):
                category = Category.__members__.get(line[1:].partition("]")[0])
            elif category is not None:
                lists[category] += [name.replace("_", " ") for name in line.split()]
            if category is None:
                raise ValueError(
                    f"{path}: {line[:30]!r} is under no known category, such as [TEAM]."
                )
    return dict(lists)
