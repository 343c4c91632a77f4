"""What a stored pipeline says of varied texts, as data that can be kept and compared.

A corrected rule may change a golden, in a commit that says so; a feature may not. To record again:

    python tests/model/goldens.py PIPELINE GOLDENS.jsonl
"""

import json
import sys
from pathlib import Path

import spacy


def read(path):
    return [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]


TEXTS = read(Path(__file__).parent / "texts.jsonl")


def observe(nlp, text):
    doc = nlp(text)
    candidates = nlp.tokenizer.explain(text).candidates
    return {
        "tokens": "|".join(token.text for token in doc),
        "canonical": {t.text: t._.canonical for t in doc if t._.canonical != t.text},
        "tags": " ".join(token.tag_ for token in doc).strip(),
        "entities": [f"{e.start}-{e.end} {e._.origin or e.label_}" for e in doc.ents],
        "scores": [c.score for c in candidates if c.chosen],
        # The candidates that lost, too many to list.
        "rivals": [len(candidates), sum(c.total for c in candidates)],
    }


if __name__ == "__main__":
    nlp = spacy.load(sys.argv[1])
    rows = [observe(nlp, text) for text in TEXTS]
    lines = (json.dumps(row, ensure_ascii=False, separators=(",", ":")) + "\n" for row in rows)
    Path(sys.argv[2]).write_text("".join(lines), encoding="utf-8")
