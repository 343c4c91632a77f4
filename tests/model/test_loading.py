"""Stored pipelines: old ones open, and damaged ones are refused."""

import shutil
from pathlib import Path

import numpy as np
import pytest
import spacy
import srsly
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_zhtw_seg._model.archive import Archive

# Saved in format version 1. Never save it again: it stands for what users have stored.
FORMAT_1 = Path(__file__).parent / "format-1"
MODEL = (FORMAT_1 / "tokenizer/model.bin").read_bytes()
TEXT = "王小明和山本太郎在台灣喝珍珠奶茶。"


def test_format_1_opens_whole():
    doc = spacy.load(FORMAT_1)(TEXT)
    assert [t._.canonical for t in doc] == [
        "王小明",
        "和",
        "山本太郎",
        "在",
        "台灣",
        "喝",
        "珍珠奶茶",
        "。",
    ]
    assert [(e.text, e._.origin or e.label_) for e in doc.ents] == [
        ("王小明", "zh"),
        ("山本太郎", "ja"),
        ("台灣", "LOC"),
        ("珍珠奶茶", "PRODUCT"),
    ]


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("model.bin", b"", "does not begin like a model"),
        ("model.bin", MODEL[:-1], "truncated or altered"),
        ("model.bin", MODEL[:999] + bytes([MODEL[999] ^ 1]) + MODEL[1000:], "truncated or altered"),
        ("model.bin", MODEL[:8] + b"\3" + MODEL[9:], "format version 3.*Upgrade"),
        ("model.bin", None, "model.bin is missing"),
        ("user.json", b"{", "user.json cannot be read"),
        ("user.json", b'{"format": 2}', "format version 2.*Upgrade"),
    ],
    ids=range(7),
)
def test_damaged_files(tmp_path, name, data, message):
    file = shutil.copytree(FORMAT_1, tmp_path / "copy") / "tokenizer" / name
    file.unlink()
    if data is not None:
        file.write_bytes(data)
    with pytest.raises(ValueError, match=message):
        spacy.load(tmp_path / "copy")


def test_a_failed_load_changes_nothing(fresh):
    fresh.tokenizer.add_words(["台灣的夜市"])
    with pytest.raises(ValueError, match="damaged"):
        fresh.tokenizer.from_bytes(b"\x93 not a tokenizer")
    assert len(fresh("台灣的夜市")) == 1


@pytest.fixture(scope="module")
def tiny():
    return spacy.load(FORMAT_1)


def read_archive(folder):
    return Archive.from_bytes((folder / "tokenizer/model.bin").read_bytes(), newest=2)


ARRAYS = [
    (folder, name)
    for folder in (FORMAT_1, FORMAT_1.with_name("format-2"))
    for name in read_archive(folder).arrays
]


@settings(max_examples=100)
@given(st.sampled_from(ARRAYS), st.integers(0, 999), st.booleans())
def test_nonsense_with_a_right_checksum_is_refused_or_harmless(tiny, target, seed, shorten):
    folder, name = target
    archive = read_archive(folder)
    array = archive.arrays[name].copy()
    raw, rng = array.reshape(-1).view(np.uint8), np.random.default_rng(seed)
    raw[rng.integers(0, len(raw), 500)] = rng.integers(0, 256, 500)
    archive.arrays[name] = array[:-1] if shorten else array
    try:
        tiny.tokenizer.from_bytes(srsly.msgpack_dumps({"model.bin": archive.to_bytes()}))
    except ValueError as error:
        assert "damaged" in str(error)
    else:
        assert tiny(TEXT).text == TEXT


def test_a_model_of_the_second_revision_has_format_version_2(nlp):
    data = srsly.msgpack_loads(nlp.tokenizer.to_bytes())["model.bin"]
    with pytest.raises(ValueError, match="format version 2, newer than version 1"):
        Archive.from_bytes(data, newest=1)
