"""LM projection for the tokenizer: splits of katakana compounds and of Han transliterations."""

import re
import unicodedata
from functools import lru_cache
from itertools import accumulate, pairwise

from .katakana_splitter import SYSTEMS
from .models import bundled_models
from .scripts import KATAKANA_RUN, syllables

_, _SOURCE_LM, _PROJECTED_LM = SYSTEMS
MAX_HAN_RUN = 32
MAX_KATAKANA_RUN = 64
_CACHE_SIZE = 8192
_VOICED_OR_SINGLE = re.compile(".[ﾞﾟ\u3099\u309a]?", re.DOTALL)


def split_katakana(run: str, projection: bool) -> list[str]:
    """Cut a run of katakana, of either width, into words that join to give the run back.

    `projection` adds English scores: fewer errors, but slower. A run that is longer than
    MAX_KATAKANA_RUN, or holds anything but katakana, stays whole.
    """
    if not run:
        return []
    return list(_split_katakana(run, projection)) if len(run) <= MAX_KATAKANA_RUN else [run]


def project_han(run: str) -> list[tuple[int, int, float]]:
    """The (start, end, confidence) of each name part that English supports, in order.

    Parts do not overlap, and confidence is above 0.5. A run longer than MAX_HAN_RUN has none.
    """
    return list(_project_han(run)) if 2 <= len(run) <= MAX_HAN_RUN else []


@lru_cache(_CACHE_SIZE)
def _split_katakana(run: str, projection: bool) -> tuple[str, ...]:
    normal = unicodedata.normalize("NFKC", run)
    written = run if normal == run else _VOICED_OR_SINGLE.findall(run)
    if len(normal) != len(written) or not KATAKANA_RUN.fullmatch(normal):
        return (run,)
    symbols = syllables(normal)
    offsets = [0, *accumulate(map(len, symbols))]
    splitter = bundled_models().katakana_splitter
    ends = splitter.split(symbols, _PROJECTED_LM if projection else _SOURCE_LM)
    return tuple(["".join(written[offsets[i] : offsets[j]]) for i, j in pairwise([0, *ends])])


@lru_cache(_CACHE_SIZE)
def _project_han(run: str) -> tuple[tuple[int, int, float], ...]:
    return tuple(bundled_models().han_parts.find(run))
