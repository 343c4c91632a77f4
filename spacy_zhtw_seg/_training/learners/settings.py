"""What a training profile can set."""

from dataclasses import dataclass

from ..._model.ids import Rules

RULES = {
    "none": Rules.NO_RULES,
    "expressions": Rules.EXPRESSIONS,
    "numbers_outright": Rules.NUMBERS_OUTRIGHT,
    "numbers": Rules.NUMBERS,
}


@dataclass(frozen=True)
class System:
    """Which candidates are proposed and how they are scored."""

    #: False gives the bigram model of Lin et al., in which only log-probabilities count.
    learned: bool = True
    #: none, expressions, numbers_outright or numbers: the paper's Sys1a to Sys2b.
    rules: str = "numbers"
    #: Take unambiguous dates, fractions and sums outright, cut as Sinica cuts them.
    outright: bool = True
    #: Cut persons after the surname, as UD GSD does.
    split_names: bool = False
    names: tuple[str, ...] = ("zh", "ja", "foreign")
    #: The origins whose given names are proposed alone, and whose formats have probabilities.
    given_names: tuple[str, ...] = ("zh", "ja")
    format_probabilities: tuple[str, ...] = ("zh", "ja", "foreign")
    #: max, min or sum: the probability of a spelling that stands for several words.
    homographs: str = "max"
    without_clues: tuple[str, ...] = ()
    #: The back-off factor α.
    backoff: float = 0.4
    #: How far below the best tag sequence a candidate may score and stay in the lattice.
    threshold: int = 1200
    #: The least log-odds, in nats, of a name against ordinary text.
    name_floor: float = 1.0


@dataclass(frozen=True)
class Learning:
    seed: int = 0
    epochs: int = 12
    #: Large corpora get fewer epochs, so that no more than this many characters are seen.
    max_characters: int = 80_000_000
    folds: int = 10
    margin: int = 300
    class_margin: int = 250
    dropout: float = 0.15
    #: The lattice is pruned less while it learns, so that it can reach the right path.
    threshold: int = 1600
    name_floor: float = -2.5
    hash_bits: int = 20
    #: Rarer pairs of characters get no weights of their own, and rarer bigrams no probability.
    min_pair_count: int = 2
    renamed_share: float = 1.0
    simplified_share: float = 0.15
    spaced_share: float = 0.05
    hidden_share: float = 0.6
    #: Of the gazetteer, hidden anew in each epoch so that unlisted names are learned too.
    unlisted_share: float = 0.25
    excerpt_share: float = 0.15
    entity_epochs: int = 6
    entity_rate: float = 0.1
    #: In hundredths of a nat, for a false entity and a missed one.
    entity_margin: int = 50
    entity_miss_margin: int = 100
    entity_dropout: float = 0.3
    entity_hash_bits: int = 18
