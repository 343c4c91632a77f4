"""Section 3.1 of Lin et al.: 張德培, from the paper's figures, through the compiled name model."""

import math
from collections import Counter

import pytest

from spacy_zhtw_seg._lattice.segmenter import Segmenter
from spacy_zhtw_seg._model.ids import Cost, Form, Layout, WordClass
from spacy_zhtw_seg._model.model import bundled_model
from spacy_zhtw_seg._training.learners.formats import format_costs

LOG10 = {
    Cost.ZH_SURNAME: {"張": -1.26, "德": -6.02},
    Cost.ZH_MALE: {"德": -1.87, "培": -2.74},
    Cost.ZH_FEMALE: {"德": -2.89, "培": -3.27},
}
BOTH = [Cost.ZH_MALE, Cost.ZH_FEMALE]


@pytest.mark.parametrize(
    ("forms", "genders", "form", "female", "expected"),
    [
        ([Form.SNN, Form.SSN], BOTH, Form.SNN, False, -6.18),
        ([Form.SNN], [Cost.ZH_FEMALE], Form.SNN, True, -7.73),
        ([Form.SSN], BOTH, Form.SSN, False, -12.84),
        ([Form.SSN], [Cost.ZH_FEMALE], Form.SSN, True, -13.37),
    ],
)
def test_chang_te_pei(forms, genders, form, female, expected):
    model = bundled_model()
    costs = model.arrays["costs"].copy()
    costs[:] = Layout.IMPOSSIBLE
    for column in [Cost.ZH_SURNAME, *genders]:
        for character, log10 in LOG10[column].items():
            row = model.arrays["code_points"][ord(character)] & 0xFFFF
            costs[row, column] = round(-100 * math.log(10) * log10)
    formats = format_costs(Counter(), set(forms), set(forms))
    segmenter = Segmenter(
        model.arrays | {"costs": costs, "formats": formats}, model.meta["settings"]
    )
    found_form, _, found_female, cost = segmenter.read_name("張德培", WordClass.CHINESE)
    assert (found_form, found_female) == (form, female)
    assert -cost / 100 / math.log(10) == pytest.approx(expected, abs=0.02)
