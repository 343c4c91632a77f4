"""The bundled pipeline, as `spacy.load("zh_tw_seg")` finds it."""

from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.util import dict_to_dot, load_model_from_path


def load(**overrides: Any) -> Language:
    if overrides.get("enable"):
        # spaCy refuses to enable what the config disables. `enable` turns off all else anyway.
        config = dict_to_dot(overrides.get("config") or {}, for_overrides=True)
        overrides["config"] = {"nlp.disabled": []} | config
    return load_model_from_path(Path(__file__).parent, **overrides)
