import os
from pathlib import Path

import pytest
import spacy
from hypothesis import settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=200, database=None
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def nlp():
    """Shared, so a test that changes the pipeline takes `fresh` instead."""
    return spacy.load("zh_tw_seg")


@pytest.fixture
def fresh(nlp):
    return spacy.load("zh_tw_seg")


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parent.parent


@pytest.fixture(scope="session")
def data_folder():
    if not os.environ.get("ZH_TW_SEG_DATA"):
        pytest.skip("ZH_TW_SEG_DATA does not name a data folder")
    return Path(os.environ["ZH_TW_SEG_DATA"])
