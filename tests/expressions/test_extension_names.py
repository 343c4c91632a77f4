import warnings

import pytest
from spacy.tokens import Span

from spacy_zhtw_seg._spacy.attributes import register


def test_a_taken_name_warns_and_is_left_to_its_owner(nlp):
    Span.set_extension("value", default="theirs", force=True)
    try:
        with pytest.warns(UserWarning, match=r"Span\._\.value.*remove_extension"):
            register()
        assert nlp("一百元")[:]._.value == "theirs"
    finally:
        Span.remove_extension("value")
        register()


def test_our_own_names_do_not_warn(nlp):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        register()
    assert caught == []
