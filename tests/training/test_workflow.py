"""project.yml, run as a user with no data folder and no network would run it."""

import json
import random
import subprocess
import sys

import pytest
import spacy

from spacy_zhtw_seg._training.__main__ import main
from spacy_zhtw_seg._training.corpora.material import Material
from spacy_zhtw_seg._training.corpora.standard import to_balanced_standard
from spacy_zhtw_seg._training.evaluation.scoring import count_words
from spacy_zhtw_seg._training.sentence import Sentence


def test_train_on_the_sample(project):
    command = [
        sys.executable,
        "-m",
        "spacy",
        "project",
        "run",
        "train",
        ".",
        "--vars.data",
        "empty",
    ]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
    assert result.returncode == 0, result.stdout + result.stderr
    assert "NO CORPUS WAS FOUND" in result.stdout
    assert "unknown R" in result.stdout
    doc = spacy.load("training/default")("王小明在体育馆裏面。")
    assert [token._.canonical for token in doc] == ["王小明", "在", "體育館", "裡面", "。"]
    assert not (project / "assets/zh_tw_seg").exists()


def test_the_paper_profile_learns_a_users_corpus_and_is_seeded(project):
    rng = random.Random(0)
    words = ["我們", "喜歡", "台灣夜市", "的", "小吃", "非常好"]
    lines = ("\u3000".join([*rng.sample(words, 4), "。"]) for _ in range(200))
    (project / "corpus.txt").write_bytes("\r\n".join(lines).encode("cp950"))
    options = ["--profile", "paper", "--data", "empty"]
    main(["prepare", *options, "--corpus", "corpus.txt"])
    models = []
    for _ in range(2):
        main(["fit", *options])
        models.append((project / "training/paper/tokenizer/model.bin").read_bytes())
    assert models[0] == models[1]
    doc = spacy.load("training/paper")("陳志明喜歡臺灣夜市的小吃")
    assert [token.text for token in doc] == ["陳志明", "喜歡", "臺灣夜市", "的", "小吃"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["fit"], "Run `spacy project run prepare` first"),
        (["prepare", "--profile", "best"], "Choose one of: bundle, default, open, paper, sinica"),
        (["prepare", "--data", "nowhere"], "data folder nowhere does not exist"),
        (["prepare", "--data", "empty", "--corpus", "bad.txt"], r"bad\.txt, line 2"),
        (["prepare", "--data", "wrong"], "checksum|SHA-256"),
    ],
)
def test_errors(project, arguments, message):
    (project / "bad.txt").write_text(
        "我(Nh) 來(VA) 了(Di)\n他(Nh) 走(VA 了(Di)\n", encoding="utf-8"
    )
    (project / "wrong/corpora").mkdir(parents=True)
    (project / "wrong/corpora/sinica_treebank.zip").write_bytes(b"altered")
    with pytest.raises(SystemExit, match=message):
        main(arguments)


@pytest.mark.parametrize(
    ("tagged", "expected"),
    [
        ("同一條/DM 巷子/Nab", "同 一 條 巷子"),
        ("九十多億元/DM", "九十多億 元"),
        ("第十二家/DM", "第十二 家"),
        ("三年多/DM", "三 年 多"),
        ("一大束/DM", "一 大 束"),
        ("學生/Nab 們/Naea", "學生 們"),
        ("下雨/VA 的/DE 話/Nac ，/COMMACATEGORY", "下雨 的話 ，"),
    ],
)
def test_treebank_to_balanced_standard(tagged, expected):
    words, tags = zip(*(item.split("/") for item in tagged.split()), strict=True)
    assert to_balanced_standard(Sentence(list(words), list(tags))).words == expected.split()


def test_scores():
    gold = [Sentence(["研究", "生命", "的", "起源"])]
    scores = count_words(lambda text: [3, 4, 5, 7], gold, {"研究", "的"}).scores()
    assert scores == {"P": 50, "R": 50, "F": 50, "BI": 71.43, "unknown R": 50}


def test_a_failed_download_falls_back_on_the_sample(project, monkeypatch, capsys):
    monkeypatch.delenv("ZH_TW_SEG_DATA")
    asset = {"dest": "a.txt", "sha256": "0" * 64, "url": (project / "no").as_uri(), "terms": "CC0"}
    (project / "assets/sources.json").write_text(json.dumps([asset]))
    main(["prepare", "--profile", "paper"])
    output = capsys.readouterr().out
    assert "could not be downloaded" in output
    assert "NO CORPUS WAS FOUND" in output


def test_evaluation_text_is_kept_out_of_training(project):
    leaked, other = "總統 今天 上午 在 總統府 接見 日本 訪問團", "我們 喜歡 夜市"
    (project / "corpus.txt").write_text(f"{leaked}\n{other}\n", encoding="utf-8")
    (project / "empty/eval").mkdir()
    row = {"text": f"據報，{leaked.replace(' ', '')}。", "names": []}
    (project / "empty/eval/person_names_dev.jsonl").write_text(json.dumps(row))
    main(["prepare", "--profile", "paper", "--corpus", "corpus.txt"])
    material = Material.read(project / "corpus/paper/material.jsonl")
    assert material.corpora == [[Sentence(other.split())]]


def test_a_corpus_of_one_sentence(project, capsys):
    (project / "one.txt").write_text("我(Nh)　喜歡(VK)　台灣夜市(Nc)\n", encoding="utf-8")
    main(["prepare", "--profile", "paper", "--corpus", "one.txt"])
    for command in ("fit", "evaluate"):
        main([command, "--profile", "paper"])
    assert "too short to hold any out" in capsys.readouterr().out
    assert len(spacy.load("training/paper")("我喜歡台灣夜市")) == 3
