"""How often each name format occurs in text."""

import math
from collections import Counter

import numpy as np

from ..._model.ids import Form, Layout

# Tables 3 and 8 of Lin et al., counted over the Balanced Corpus.
_CHINESE = {
    Form.S: 5431, Form.P: 487, Form.DD: 46, Form.SN: 2845, Form.NN: 10265, Form.DDN: 126,
    Form.SNN: 19454, Form.SSN: 58, Form.DDNN: 24, Form.SSNN: 61,
    Form.NO_FORM: 815,  # a given name of one character, which is counted but never proposed
}  # fmt: skip
_JAPANESE = {Form.JA_SURNAME: 718, Form.JA_GIVEN: 1120, Form.JA_FULL: 3011}
_FOREIGN = {Form.TRANSLITERATION: 3, Form.DOTTED: 1}
# The paper's shares weigh as much as this many names of the user's corpus.
_PRIOR_NAMES = 2000

FORMS = {"zh": tuple(_CHINESE), "ja": tuple(_JAPANESE), "foreign": tuple(_FOREIGN)}


def format_costs(seen: Counter[int], allowed: set[Form], weighted: set[Form]) -> np.ndarray:
    """Formats outside `allowed` are never proposed, and those outside `weighted` are free."""
    costs = np.full(Form.FORMS, Layout.IMPOSSIBLE, np.int16)
    for prior in (_CHINESE, _JAPANESE, _FOREIGN):
        counts = {f: seen[f] + _PRIOR_NAMES * n / sum(prior.values()) for f, n in prior.items()}
        for form in allowed & set(prior):
            cost = round(-100 * math.log(counts[form] / sum(counts.values())))
            costs[form] = cost if form in weighted else 0
    return costs
