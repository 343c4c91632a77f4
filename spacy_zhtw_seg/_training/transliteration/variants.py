"""The tokenizer's variants, in the form by which the tables for names are keyed."""

from ..._model.archive import Archive
from ..._text.speller import Speller, Variants


def variant_folds(variants: Variants) -> Archive:
    """Each variant goes to one character of its cluster.

    This is stored with the tables that it keys, so that using them does not load the model.
    """
    speller = Speller(variants)
    folds = {c: speller.cluster_key(speller.fold(c)) for c in {*variants.folds, *speller.contested}}
    changed = sorted(c for c, folded in folds.items() if folded != c)
    return Archive(
        {"variants": "".join(changed), "folded": "".join(map(folds.__getitem__, changed))}, {}
    )
