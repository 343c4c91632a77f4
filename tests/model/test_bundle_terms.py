"""Everything in the wheel was built from sources that allow commercial use."""

import json

import pytest

from spacy_zhtw_seg._model.archive import bundled_folder
from spacy_zhtw_seg._model.model import bundled_model
from spacy_zhtw_seg._training.assets import may_bundle


@pytest.fixture(scope="module")
def names(nlp):
    return {source["name"] for source in nlp.meta["sources"]}


def test_every_source_is_marked_for_the_bundle(nlp, names, root):
    assert [name for name in names if not may_bundle(root / "assets/sources.json", name)] == []
    assert nlp.meta["license"] == "CC BY-SA 4.0"


def test_the_sources_are_those_that_each_part_recorded(names):
    parts = [bundled_model().meta["sources"]]
    for part in ("keywords", "tagger", "transliteration"):
        parts.append(json.loads((bundled_folder() / part / "sources.json").read_bytes()))
    assert all(parts)
    assert names == {name for part in parts for name in part}


def test_the_wheel_has_no_part_without_a_record():
    folders = {path.name for path in bundled_folder().iterdir() if path.is_dir()}
    parts = {"tokenizer", "keywords", "tagger", "transliteration"}
    assert folders - {"__pycache__", "vocab"} == parts


@pytest.mark.parametrize(
    "name", ["corpora/sinica_treebank.zip", "research/as_training_words.utf8", "unheard of"]
)
def test_what_may_not_be_bundled(root, name):
    assert not may_bundle(root / "assets/sources.json", name)


def test_every_source_has_its_notice(names, root):
    notices = (root / "NOTICE").read_text(encoding="utf-8")
    assert [name for name in names if name not in notices] == []
