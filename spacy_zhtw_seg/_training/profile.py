"""A training profile: one file of configs/."""

from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from spacy.util import load_config

from .._model.ids import Clue
from .learners.formats import FORMS
from .learners.language_model import HOMOGRAPHS
from .learners.settings import RULES, Learning, System


@dataclass(frozen=True)
class Data:
    """Paths are relative to the data folder."""

    #: Corpora in the word standard to be learned.
    corpora: tuple[str, ...] = ()
    #: What stands in for the user's corpus and its word list, if the user names none.
    research: tuple[str, ...] = ()
    research_words: str | None = None
    other_corpora: tuple[str, ...] = ()
    #: Whether the project's open corpus is in the standard to be learned.
    sample: bool = True
    test: str | None = None
    #: Refuse any source that is not marked for the bundle.
    commercial: bool = False


@dataclass(frozen=True)
class Profile:
    name: str
    description: str
    license: str
    data: Data = field(default_factory=Data)
    system: System = field(default_factory=System)
    learning: Learning = field(default_factory=Learning)


def read_profile(path: Path) -> Profile:
    if not path.is_file():
        names = ", ".join(sorted(p.stem for p in path.parent.glob("*.cfg") if p.stem != "tagger"))
        raise ValueError(f"There is no profile {path}. Choose one of: {names}.")
    config = load_config(path, interpolate=True)
    about = config.get("profile", {})
    profile = Profile(
        path.stem,
        about.get("description", ""),
        about.get("license", ""),
        *(
            _section(path, name, kind, config.get(name, {}))
            for name, kind in (("data", Data), ("system", System), ("learning", Learning))
        ),
    )
    system = profile.system
    for key, values, choices in (
        ("rules", [system.rules], RULES),
        ("homographs", [system.homographs], HOMOGRAPHS),
        ("names", system.names, FORMS),
        ("without_clues", system.without_clues, [clue.name.lower() for clue in Clue]),
    ):
        if not set(values) <= set(choices):
            raise ValueError(f"{path}: {key} must be among {', '.join(choices)}.")
    return profile


def _section(path: Path, name: str, kind: Any, values: dict[str, Any]) -> Any:
    known = [item.name for item in fields(kind)]
    if unknown := sorted(set(values) - set(known)):
        raise ValueError(
            f"{path}: [{name}] has no setting {unknown[0]}. It has {', '.join(known)}."
        )
    return kind(**{key: tuple(v) if isinstance(v, list) else v for key, v in values.items()})
