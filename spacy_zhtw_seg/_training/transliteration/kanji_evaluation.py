"""Measuring romaji to kanji on Wikidata's people."""

import random
from collections import defaultdict

from ..._transliteration.models import NameModels
from ..._transliteration.scripts import latin_words
from ..sources import Sources
from .japanese_names import OTHER_LISTS, Person, wikidata_people
from .splits import TEST


def evaluate_kanji(sources: Sources, models: NameModels, split: str) -> dict[str, float]:
    people = wikidata_people(sources)
    ranks = defaultdict(list)
    rng = random.Random(0)
    for person in people[split]:
        rank = _rank(models, person, [])
        ranks["held_out"].append(rank)
        ranks["listed_parts" if _is_listed(models, person) else "unlisted_part"].append(rank)
        crowd = [other.kanji for other in rng.sample(people[split], 50)] + [person.kanji]
        ranks["with_context"].append(_rank(models, person, [models.variants("、".join(crowd))]))
    if split == TEST:
        ranks[OTHER_LISTS] = [_rank(models, person, []) for person in people[OTHER_LISTS]]
    figures: dict[str, float] = {}
    for name, values in ranks.items():
        figures[f"kanji.{name}.count"] = len(values)
        for k in (1, 10, 50):
            figures[f"kanji.{name}.top{k}"] = sum(rank < k for rank in values) / len(values)
    return figures


def _rank(models: NameModels, person: Person, context: list[str]) -> int:
    spellings = models.kanji.spell(latin_words(person.label, keep_length=True), 50, context)
    return spellings.index(person.kanji) if person.kanji in spellings else 50


def _is_listed(models: NameModels, person: Person) -> bool:
    """Whether the tables hold both parts with these readings."""
    for surname, given in (person.words, person.words[::-1]):
        surnames, names = (
            models.kanji.surnames.listed(surname),
            models.kanji.given_names.listed(given),
        )
        kanji = person.kanji
        if any(kanji[:cut] in surnames and kanji[cut:] in names for cut in range(1, len(kanji))):
            return True
    return False
