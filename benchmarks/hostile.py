"""Times texts that are made to be slow, at three lengths, and clauses with new katakana words."""

import random
from collections.abc import Callable

import spacy
from speed import speed
from texts import katakana_word

from spacy_zhtw_seg._training.evaluation.scoring import format_table

PIECES = ["一", "陳", "斯", "1", "a.", "a@", "王小明、山本太郎", "「。", "台 北\n"]
CLAUSE = "他昨天在東京買了一台{}送給朋友。"
CLAUSES = 5000


def main() -> None:
    rng = random.Random(0)
    texts: dict[str, Callable[[int], str]] = {
        repr(piece): lambda size, piece=piece: piece * (size // len(piece)) for piece in PIECES
    }
    texts["varied katakana"] = lambda size: "、".join(katakana_word(rng) for _ in range(size // 10))
    for unwrap in (False, True):
        nlp = spacy.load("zh_tw_seg", config={"nlp": {"tokenizer": {"unwrap": unwrap}}})
        nlp("".join(make(10) for make in texts.values()))  # loads what comes on first use
        sizes = (nlp.max_length // 100, nlp.max_length // 10, nlp.max_length)
        rows = {
            name: {f"{size:,}": speed(nlp, [make(size)]) for size in sizes}
            for name, make in texts.items()
        }
        print(f"Million characters a second, unwrap={unwrap}\n{format_table(rows)}\n")
    nlp = spacy.load("zh_tw_seg")
    plain = [CLAUSE.format("電腦")] * CLAUSES
    varied = [CLAUSE.format(katakana_word(rng)) for _ in range(CLAUSES)]
    without, with_word = (len(clauses[0]) / speed(nlp, clauses) for clauses in (plain, varied))
    print(f"A clause takes {without:.0f} µs, and {with_word:.0f} µs with a new katakana word.")


if __name__ == "__main__":
    main()
