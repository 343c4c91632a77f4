"""Corpora as they come: with odd tokens, bad bytes and files that are no corpus."""

import random
import shutil

import pytest
import spacy
from spacy.tokens import DocBin

from spacy_zhtw_seg._files import EncodingError
from spacy_zhtw_seg._training.__main__ import main
from spacy_zhtw_seg._training.corpora.material import Material, load_corpus
from spacy_zhtw_seg._training.corpora.notation import parse
from spacy_zhtw_seg._training.readers import CorpusError
from spacy_zhtw_seg._training.readers.common import LineError

WORDS = ["我們", "上午", "讀書", "。"]
TAGGED = "我們(Nh)　上午(Nd)　讀書(VA)　。(PERIODCATEGORY)"
GOOD = {
    "tagged": TAGGED,
    "xml": f"<sentence>{TAGGED}</sentence>",
    "treebank": "#1:1.[0] S(agent:Nh:我們|time:Nd:上午|Head:VA:讀書)#。(PERIODCATEGORY)",
    "bakeoff": "　".join(WORDS),
    "brackets": " ".join(WORDS),
    "conllu": "".join(f"{i}\t{word}" + "\t_" * 8 + "\n" for i, word in enumerate(WORDS, 1)),
    "iob2": "".join(f"{word}\tO\n" for word in WORDS),
}
TEXT = "王小明今天早上在台北車站附近買了兩杯咖啡，然後搭捷運去圖書館準備下星期的期末考試。"


def document(format, sentences):
    text = "\n".join(sentences) + "\n"
    return f"<corpus><text>\n{text}</text></corpus>\n" if format == "xml" else text


@pytest.fixture
def load(tmp_path):
    def load(content, name="a.txt", encoding=None):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return [sentence.words for sentence in load_corpus(tmp_path / name, encoding)]

    return load


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("看(VC)　MUCH TV(Nc)　。(PERIODCATEGORY)", "看|MUCH TV|。"),
        ("1.　Ｌｅ Ｍｏｎｄｅ 2(Nb)　報導(VE)", "Ｌｅ Ｍｏｎｄｅ 2|報導"),
        ("<sentence>看(VC)　MUCH TV(Nc)</sentence>", "看|MUCH TV"),
        ("我們(Nh) 看(VC) 　電視(Na)", "我們|看|電視"),
        ("看　MUCH TV　。", "看|MUCH TV|。"),
        ("　　我們 用 Windows XP", "我們|用|Windows|XP"),
        ("我們　用 Windows XP", "我們|用|Windows|XP"),
        ("看　電視　。 OK", "看|電視|。|OK"),
        ("這(Nep)　道理(!Nac)", "這|道理"),
        (
            "<text><!-- <sentence>舊(VH)</sentence> --><sentence\nn='1'>新(VH)</sentence></text>",
            "新",
        ),
        ("<sentence><![CDATA[R&D(FW)]]>　<b>部門(Nc)</b></sentence>", "R&D|部門"),
        ("#2:1.[0] %(particle:I:唉|manner:Dh:慢慢)#", "唉|慢慢"),
        ("%(particle:interjection(Head:I:唉)|time:D:現在)", "唉|現在"),
        ("#2:1.[0] %()#，(COMMACATEGORY)", "，"),
        ("#1:1.[0] S(NP(Head:N:貓)|ADV:也|Head:Vi:睡覺)#。(PERIODCATEGORY)", "貓|也|睡覺|。"),
        ("#1:1.[0] %(time:Nd:8:30|COLONCATEGORY::)#", "8:30|:"),
        ("<wordsegmentation><sentence>#1:1.[0] %(N:貓)#</sentence></wordsegmentation>", "貓"),
    ],
)
def test_odd_tokens_that_are_read(load, capsys, text, words):
    assert load(text) == [words.split("|")]
    assert capsys.readouterr().out == ""


def test_a_tag_loses_its_stray_mark(tmp_path):
    (tmp_path / "a.txt").write_text("這(Nep)　道理(!Nac)", encoding="utf-8")
    assert load_corpus(tmp_path / "a.txt")[0].tags == ["Nep", "Nac"]


@pytest.mark.parametrize(
    ("format", "bad"),
    [
        ("tagged", "政務次長{C000}{C000}　說(VE)"),
        ("tagged", "政務次長{C000}(Na)　說(VE)"),
        ("tagged", "他們 說(VE)　。(PERIODCATEGORY)"),
        ("tagged", "看(VC)　MUCH　TV(Nc)"),
        ("xml", "<sentence>政務次長{C000}{C000}　說(VE)</sentence>"),
        ("xml", "<sentence>R&D(FW)</sentence>"),
        ("xml", "<sentence><(FW)　說(VE)</sentence>"),
        ("xml", "<sentence>\x0b說(VE)</sentence>"),
        ("xml", "<sentence>說(VE)"),
        ("xml", "說(VE)</sentence>"),
        ("treebank", "#3:3.[0] S(theme:NP(Head:Na:書)#"),
        ("bakeoff", TAGGED),
        ("brackets", "[王小明 來 了"),
        ("conllu", "1\t書\t_\n"),
        ("iob2", "書\tO\n人\tPER\n"),
    ],
)
def test_a_few_bad_sentences_are_skipped_and_many_are_not(load, capsys, format, bad):
    name = f"a.{format}"
    text = document(format, [bad, *[GOOD[format]] * 30] * 2)
    assert load(text, name) == [WORDS] * 60
    report = capsys.readouterr().out
    assert "Skipped 2 bad sentences" in report
    assert report.count(f"{name}, line ") == 2
    with pytest.raises(CorpusError, match=rf"Too many .* 30 of 120\. The first 5:\n.*{name}, line"):
        load(document(format, [bad, *[GOOD[format]] * 3] * 30), name)


@pytest.mark.parametrize(
    ("bad", "total", "few"),
    [(1, 9, False), (1, 10, True), (20, 200, True), (21, 1000, False), (40, 2000, True)],
)
def test_how_many_are_few(load, bad, total, few):
    text = document("tagged", [TAGGED] * (total - bad) + ["說"] * bad)
    if few:
        assert len(load(text)) == total - bad
    else:
        with pytest.raises(CorpusError, match=f"{bad} of {total:,}"):
            load(text)


def test_the_projects_own_corpus_is_strict():
    with pytest.raises(LineError, match="not a whole entity"):
        parse("[王小明 來 了")


@pytest.mark.parametrize(
    ("encoding", "junk"),
    [
        ("utf-8", b"\xff"),
        ("utf-8-sig", b"\0"),
        ("cp950", b"\x80\x80"),
        ("gb18030", b"\xff"),
        ("utf-16", b"\xdc\xdc"),
        ("utf-16-be", b"\xdc\xdc"),
    ],
)
@pytest.mark.parametrize("format", GOOD)
def test_bad_bytes_cost_only_their_sentences(load, capsys, format, encoding, junk):
    rng = random.Random(f"{format} {encoding}")
    spoiled = {0, 299, *rng.sample(range(1, 299), 3)}
    sentences = [
        GOOD[format].replace("讀書", "~讀書" if i in spoiled else f"讀書{i}") for i in range(300)
    ]
    text = document(format, sentences).replace("\n", rng.choice(["\n", "\r\n", "\r"]))
    spot = "~讀書".encode(encoding)[len("".encode(encoding)) :]
    data = text.encode(encoding).replace(spot, junk + spot)
    expected = [["我們", "上午", f"讀書{i}", "。"] for i in range(300) if i not in spoiled]
    assert load(data) == expected
    assert "Skipped 5 bad sentences" in capsys.readouterr().out


def test_a_file_cut_short(load, capsys):
    data = document("xml", [GOOD["xml"]] * 50).encode()
    assert load(data[: data.rindex("讀".encode()) + 1]) == [WORDS] * 49
    assert "Skipped 1 bad sentence in" in capsys.readouterr().out


@pytest.mark.parametrize("lines", [3, 5000])
def test_a_wrong_encoding_is_not_damage(load, lines):
    with pytest.raises(EncodingError, match=r"line 1: .* not valid utf-8"):
        load(document("tagged", [TAGGED] * lines).encode("cp950"), encoding="utf-8")


def test_only_trees_are_converted(project):
    own = "這本(DM)　下雨(VA)　的(DE)　話(Na)　，(COMMACATEGORY)"
    tree = "#1:1.[0] S(quantifier:DM:這本|Head:VA:下雨|Head:DE:的|Head:Nac:話)#，(COMMACATEGORY)"
    (project / "mine").mkdir()
    for name, line in {"mine/a.txt": own, "mine/b.txt": tree, "test.txt": own}.items():
        (project / name).write_text(line, encoding="utf-8")
    main(["prepare", "--profile", "paper", "--corpus", "mine", "--test", "test.txt"])
    material = Material.read(project / "corpus/paper/material.jsonl")
    assert [" ".join(sentence.words) for sentence in (*material.corpora[0], *material.test)] == [
        "這本 下雨 的 話 ，",
        "這 本 下雨 的話 ，",
        "這本 下雨 的 話 ，",
    ]


@pytest.fixture
def checkout(tmp_path):
    files = {
        "zh_x-ud-train.conllu": GOOD["conllu"],
        "zh_x-ud-train.txt": TEXT,
        "zh_x-ud-test.conllu": GOOD["conllu"].replace("讀書", "考試"),
        "eval.log": "Running the following version of the tools\nWord 我們 is frequent\n",
        "stats.xml": "<treebank><size><sentences>2</sentences></size></treebank>",
        "notes.txt": "Converted by a script\n",
        "not-to-release/draft.conllu": GOOD["conllu"],
        "LICENSE.txt": "CC BY-SA",
    }
    (tmp_path / "ud/not-to-release").mkdir(parents=True)
    for name, text in files.items():
        (tmp_path / "ud" / name).write_text(text, encoding="utf-8")
    return tmp_path / "ud"


@pytest.mark.parametrize("zipped", [False, True])
def test_a_ud_checkout(checkout, capsys, zipped):
    archive = checkout.with_suffix(".zip")
    shutil.make_archive(checkout, "zip", checkout.parent, "ud")
    sentences = load_corpus(archive if zipped else checkout)
    assert [sentence.text for sentence in sentences] == ["我們上午考試。", "我們上午讀書。"]
    report = capsys.readouterr().out
    for name in ("eval.log", "stats.xml", "notes.txt", "draft.conllu", "zh_x-ud-train.txt"):
        assert name in report


def test_a_test_file_inside_the_corpus_is_not_trained_on(project, checkout):
    main(["prepare", "--profile", "paper", "--corpus", "ud", "--test", "ud/zh_x-ud-test.conllu"])
    material = Material.read(project / "corpus/paper/material.jsonl")
    assert [sentence.text for sentence in material.corpora[0]] == ["我們上午讀書。"]
    assert [sentence.text for sentence in material.test] == ["我們上午考試。"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("王 B-PER\n小 I-PER\n明 I-PER\n在 O\n台 B-LOC\n北 I-LOC\n", "one character"),
        ("".join(f"{c}{i % 2}\tO\n" for i, c in enumerate(TEXT)), "one character"),
        ("".join(f"{i}\t{c}" + "\t_" * 8 + "\n" for i, c in enumerate(TEXT, 2)), "one character"),
        (" ".join(TEXT), "one character"),
        ("我\tB\n們\tE\n來\tS\n。\tS\n", "a character a row"),
        ("我 Nh B\n們 Nh E\n來 VA S\n", "a character a row"),
        ("我們\tNh\n讀書\tVA\n", "a word a row"),
        ("奶茶 120 n\n咖啡 80 n\n", "a word a row"),
        (
            "Running the following version of the tools\n" * 9 + "Word 我們 is frequent",
            "no Chinese",
        ),
    ],
)
def test_what_would_pass_for_a_corpus_is_refused(load, text, message):
    with pytest.raises(CorpusError, match=rf"a\.txt.*{message}"):
        load(text)


def test_spacys_character_tokens_are_refused(load):
    with pytest.raises(CorpusError, match=r"a\.spacy.*one character"):
        load(DocBin(docs=[spacy.blank("zh")(TEXT)]).to_bytes(), "a.spacy")


def test_one_longer_word_shows_that_text_is_segmented(load):
    assert load(f"{' '.join(TEXT)}\n孔子 曰\n") == [list(TEXT), ["孔子", "曰"]]
