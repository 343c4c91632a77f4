"""The open corpus: its notation, its labels, and the tools that add to it."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_zhtw_seg._spacy.tagger import UPOS
from spacy_zhtw_seg._training.corpora import notation
from spacy_zhtw_seg._training.corpora.__main__ import main
from spacy_zhtw_seg._training.corpora.corrections import correct
from spacy_zhtw_seg._training.corpora.open_corpus import (
    corpus_files,
    labelled_lines,
    read_domain,
    read_open_corpus,
)
from spacy_zhtw_seg._training.corpora.word_types import WordType, read_word_types
from spacy_zhtw_seg._training.sentence import Entity, Sentence
from spacy_zhtw_seg._training.sources import Sources

PARAGRAPHS = ["我們在台北市吃牛肉麵。", "王小明說 OK 就走了。", "今天天氣很好。"]


@given(st.lists(st.text("王a1[]\\# ", min_size=1, max_size=3), min_size=2, max_size=6), st.data())
def test_notation_round_trips(words, data):
    cuts = notation.cuts_of(words)
    start, end = sorted(data.draw(st.sets(st.sampled_from(cuts), min_size=2, max_size=2)))
    # The bracket format has no way to write a bracket inside an entity.
    entities = [] if {*"[]"} & {*"".join(words)} else [Entity(start, end, "PERSON", "zh")]
    sentence = Sentence(words, ["Na"] * len(words), entities)
    assert notation.parse(notation.write(sentence)) == sentence
    _, labels = notation.write_stand_off(sentence).split("\t", 1)
    assert notation.parse_stand_off(labels, sentence.text) == sentence


@pytest.mark.parametrize(
    ("draft", "stretch", "expected"),
    [
        ("程度 及時 程表", "及 時程表", "程度 及 時程表"),
        ("[王大]zh 同家 住", "[王大同]zh 家", "[王大同]zh 家 住"),
        ("吃 [漢堡]LOC 和 [漢堡]LOC", "漢堡", "吃 漢堡 和 漢堡"),
        ("[美]LOC 與 [美國]LOC", "美", "美 與 [美國]LOC"),
        ("[臺灣大 學 醫院]ORG", "臺灣 大學", "[臺灣 大學 醫院]ORG"),
        ("[臺北市 信義區]LOC", "[臺北市]LOC [信義區]LOC", "[臺北市]LOC [信義區]LOC"),
        ("Tim ␣ Cook 說", "[Tim ␣ Cook]foreign", "[Tim ␣ Cook]foreign 說"),
        ("發展 的 發展\tVC DE VC", "的 發展/Nv", "發展 的 發展\tVC DE Nv"),
        ("這個 好\tNep VH", "這 個", "這 個 好\t_ _ VH"),
    ],
)
def test_corrections(draft, stretch, expected):
    assert notation.write(correct(notation.parse(draft), stretch)) == expected


@pytest.fixture
def domain(project):
    (project / "empty/raw").mkdir()
    (project / "empty/raw/diary.txt").write_text("\n".join(PARAGRAPHS), encoding="utf-8")
    main(["draft", "diary", "drafts.txt"])
    lines = (project / "drafts.txt").read_text(encoding="utf-8").splitlines()
    return {notation.parse(line[3:]).text: line[0] for line in lines}


def test_adding_a_domain(project, domain, capsys):
    first, _, last = (domain[text] for text in PARAGRAPHS)
    fixes = f"{first}: [牛肉 麵]ORG | [台北 市]LOC\n{last}: DROP\n"
    (project / "fixes.txt").write_bytes(fixes.encode("utf-16"))
    main(["apply", "diary", "drafts.txt", "fixes.txt"])
    labels = (project / "assets/corpus/diary.labels").read_text(encoding="utf-8")
    assert labels.isascii()
    main(["show", "diary"])
    shown = capsys.readouterr().out.splitlines()
    assert "我們 在 [台北 市]LOC 吃 [牛肉 麵]ORG 。" in shown
    assert "[王小明]zh 說 ␣ OK ␣ 就 走 了 。" in shown

    main(["draft", "diary", "drafts.txt"])
    assert (project / "drafts.txt").read_text(encoding="utf-8") == "1: 今天 天氣 很 好 。\n"

    # A paragraph that has gone, or moved, costs only its own labels.
    (project / "empty/raw/diary.txt").write_text(f"別的\n{PARAGRAPHS[1]}", encoding="utf-8")
    sentences = read_open_corpus(Sources(project / "empty"), project / "assets")
    assert [s.text for s in sentences if s.domain == "diary"] == [PARAGRAPHS[1]]
    main(["check"])
    assert "diary 7 0 1 1" in " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize(
    ("fixes", "message"),
    [
        ("1: 不在 這裡", "fixes.txt, line 1: '不在 這裡' is not in the paragraph"),
        ("\n9: 今天", "line 2: drafts.txt has no paragraph 9"),
        ("今天 天氣", "begin it with a paragraph's number"),
        ("1: [今天 天氣", "is not a whole entity"),
    ],
)
def test_a_bad_correction_changes_nothing(project, domain, fixes, message):
    (project / "fixes.txt").write_text(fixes, encoding="utf-8")
    with pytest.raises(SystemExit, match=message):
        main(["apply", "diary", "drafts.txt", "fixes.txt"])
    assert not (project / "assets/corpus/diary.labels").exists()


def test_a_model_that_saw_the_treebank_may_not_draft(project, domain, fresh):
    fresh.meta["sources"] = [{"name": "corpora/sinica_treebank.zip"}]
    fresh.to_disk(project / "closed")
    with pytest.raises(SystemExit, match="learned from corpora/sinica_treebank"):
        main(["draft", "diary", "drafts.txt", "--model", "closed"])


def test_stand_off_types_need_their_lexicon(project, made_up_data):
    rows = f"珍珠 奶茶\tCUT\n={notation.digest('網際網路')} 2 2\tCUT\n"
    (project / "assets/corpus/types.tsv").write_text(rows, encoding="utf-8")
    plain, hidden = WordType(["珍珠", "奶茶"], "CUT"), WordType(["網際", "網路"], "CUT")
    assert read_word_types(Sources(made_up_data), project / "assets") == [plain, hidden]
    assert read_word_types(Sources(project / "empty"), project / "assets") == [plain]


def test_the_corpus_holds_no_third_party_text(root):
    paths = list(root.glob("assets/corpus/*.labels"))
    assert paths
    assert all(line.isascii() for path in paths for _, line in labelled_lines(path))


def test_every_label_finds_its_text(root, data_folder):
    for path in corpus_files(root / "assets"):
        sentences = read_domain(path, Sources(data_folder))
        assert len(sentences) == len(labelled_lines(path)), path.name
        tags = {tag for sentence in sentences for tag in sentence.tags or ()}
        assert {tag for tag in tags if not tag.endswith(("CATEGORY", "SPACE"))} <= set(UPOS)
