"""What users stored with a release opens whole, and says what it said then.

Release 1.0.0 made every fixture here but format-2. Never save a released one again.
"""

import gzip
import pickle
import runpy
import shutil
import subprocess
from pathlib import Path

import pytest
import spacy
from spacy.tokens import DocBin

HERE = Path(__file__).parent
RELEASE = HERE / "release-1.0.0"
RELEASE_COMMIT = "e9e6cd3"
goldens = runpy.run_path(str(HERE / "goldens.py"))


def check(nlp, path):
    for text, golden in zip(goldens["TEXTS"], goldens["read"](path), strict=True):
        assert goldens["observe"](nlp, text) == golden, text


def unpickle(name):
    return pickle.loads(gzip.decompress((RELEASE / name).read_bytes()))


@pytest.mark.parametrize("fixture", sorted(HERE.glob("format-?")), ids=lambda path: path.name)
def test_each_format_says_what_it_said(fixture):
    check(spacy.load(fixture), fixture.with_suffix(".jsonl"))


def test_saving_again_keeps_the_format(tmp_path):
    spacy.load(HERE / "format-1").to_disk(tmp_path)
    for name in ("tokenizer/model.bin", "tokenizer/user.json"):
        assert (tmp_path / name).read_bytes() == (HERE / "format-1" / name).read_bytes()


def test_the_released_bundle_as_a_user_saved_it(root, tmp_path):
    """With words, overrides and the tagger. Its two large files are those in git's history."""
    folder = shutil.copytree(RELEASE / "saved", tmp_path / "saved")
    for name in ("tokenizer/model.bin", "tagger/model"):
        command = ["git", "show", f"{RELEASE_COMMIT}:assets/zh_tw_seg/{name}"]
        try:
            (folder / name).write_bytes(subprocess.check_output(command, cwd=root))
        except OSError, subprocess.CalledProcessError:
            pytest.skip("this is not a clone with the project's history")
    check(spacy.load(folder), RELEASE / "saved.jsonl")


def from_pipeline():
    text = "王小明和山本太郎在臺灣的体育馆喝珍珠奶茶，花了一百元。他們很高興。"
    return unpickle("pipeline.pickle.gz")(text)


def from_docbin():
    [doc] = DocBin().from_disk(RELEASE / "docs.spacy").get_docs(spacy.blank("zh").vocab)
    return doc


@pytest.mark.parametrize("load", [from_pipeline, lambda: unpickle("doc.pickle.gz"), from_docbin])
def test_pickles_and_docbins(nlp, load):
    doc = load()
    assert " ".join(f"{token._.canonical}/{token.tag_}" for token in doc[:9]) == (
        "王小明/Nb 和/Nh 山本太郎/Nb 在/P 台灣/Nc 的/P 體育馆/Nc 喝/VC 珍珠奶茶/Na"
    )
    assert [(e.text, e._.origin or e.label_, e._.surname) for e in doc.ents] == [
        ("王小明", "zh", "王"),
        ("山本太郎", "ja", "山本"),
        ("臺灣", "LOC", None),
        ("珍珠奶茶", "PRODUCT", None),
    ]
    assert [(span.text, span.label_) for span in doc.spans["expressions"]] == [("一百元", "MONEY")]
    assert [sentence[0].text for sentence in doc.sents] == ["王小明", "他們"]
