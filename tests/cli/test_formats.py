import json
from html.parser import HTMLParser
from pathlib import Path

import pytest
import spacy
from spacy.tokens import DocBin
from spacy.training.converters import conllu_to_docs

from spacy_zhtw_seg._cli import streams

SENTENCE = "王小明在台北讀書。"
AWKWARD = [
    "",
    " ",
    "  我們  讀書\t。\u3000",
    "我們\u2028讀書\x85\x0b\x1c",
    '%s {text} "引號" \\ | _ #',
    "👩‍🎨𩵚魠魚 \u0301",
    "山本 太郎先生在体育馆裏面",
    "",
]
AWKWARD_TEXT = "\n".join(AWKWARD) + "\n"


class Page(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.lines, self.captions, self.open = set(), [], [], []
        self.feed(markup)

    def handle_starttag(self, tag, attrs):
        if "body" in self.open:
            self.tags.add(tag)
        if ("class", "line") in attrs:
            self.lines.append("")
        if tag != "meta":
            self.open.append(tag)

    def handle_endtag(self, tag):
        assert self.open.pop() == tag

    def handle_data(self, data):
        if "small" in self.open:
            self.captions.append(data)
        elif "div" in self.open:
            self.lines[-1] += data


def read_docs(path):
    return list(DocBin().from_disk(path).get_docs(spacy.blank("zh").vocab))


@pytest.mark.parametrize(
    ("arguments", "text", "expected"),
    [
        (["segment"], f"{SENTENCE}\n\n我們讀書", "王小明 在 台北 讀書 。\n\n我們 讀書\n"),
        (["segment"], "", ""),
        (["segment"], "\n \n", "\n\n"),
        (["segment", "-d", " / "], "我們讀書", "我們 / 讀書\n"),
        (["segment", "-d", r"\t"], "我們讀書", "我們\t讀書\n"),
        (["entities"], f"{SENTENCE}\n我們讀書\n", "王小明/PERSON\t台北/LOC\n\n"),
        (["normalize"], " 体育馆\t裏面 \n\n", " 體育館\t裡面 \n\n"),
    ],
)
def test_text(run, arguments, text, expected):
    assert run(*arguments, stdin=text) == (0, expected, "")


def test_words_without_a_doc_are_those_of_the_doc(run, nlp):
    expected = ["/".join(t.text for t in nlp(line) if not t.is_space) for line in AWKWARD]
    assert run("segment", "-d/", stdin=AWKWARD_TEXT).out.split("\n")[:-1] == expected


def test_jsonl(run):
    record = json.loads(run("segment", "-f", "jsonl", stdin="王小明在台北花了一百元。").out)
    assert record["tokens"][2] == {"text": "台北", "start": 4, "end": 6, "canonical": "臺北"}
    assert [tuple(entity.values()) for entity in record["entities"]] == [
        ("王小明", 0, 3, "王小明", "PERSON", "zh"),
        ("台北", 4, 6, "臺北", "LOC", None),
    ]
    assert record["expressions"] == [
        {
            "text": "一百元",
            "start": 8,
            "end": 11,
            "canonical": "一百元",
            "label": "MONEY",
            "value": 100,
        }
    ]


def test_jsonl_has_a_line_for_a_line(run):
    out = run("segment", "-f", "jsonl", stdin=AWKWARD_TEXT).out
    records = [json.loads(line) for line in out.splitlines()]
    assert [record["text"] for record in records] == AWKWARD
    assert all(r["text"][t["start"] : t["end"]] == t["text"] for r in records for t in r["tokens"])


def test_conllu_is_well_formed(run):
    *sentences, rest = run("segment", "-f", "conllu", stdin=AWKWARD_TEXT).out.split("\n\n")
    assert sentences and not rest
    ids = set()
    for sentence in sentences:
        sent_id, text, *lines = sentence.removeprefix("# newpar\n").splitlines()
        assert sent_id.startswith("# sent_id = ") and sent_id not in ids
        ids.add(sent_id)
        rows = [line.split("\t") for line in lines]
        assert [row[0] for row in rows] == [str(i + 1) for i in range(len(rows))]
        assert all(len(row) == 10 and all(f and f == f.strip() for f in row) for row in rows)
        rebuilt = "".join(row[1] + ("" if "SpaceAfter=No" in row[9] else " ") for row in rows)
        assert text == f"# text = {rebuilt.strip()}"


def test_spacy_convert_reads_our_conllu(run):
    out = run("segment", "-f", "conllu", stdin=SENTENCE).out
    [doc] = conllu_to_docs(out, no_print=True)
    assert doc.text.strip() == SENTENCE
    assert [(e.text, e.label_) for e in doc.ents] == [("王小明", "PERSON"), ("台北", "LOC")]


@pytest.mark.parametrize("lines", [[], [""], AWKWARD, ["王小明花了一百元。", "台北"] * 20])
def test_docbin(run, nlp, lines):
    def summary(doc):
        return (
            [(t.text_with_ws, t._.canonical, t.is_sent_start) for t in doc],
            [(e.text, e.label_, e._.origin) for e in doc.ents],
            [(s.text, s.label_) for s in doc.spans["expressions"]],
        )

    Path("in.txt").write_text("".join(f"{line}\n" for line in lines), "utf-8")
    assert run("segment", "in.txt", "in.txt", "-o", "out.spacy").status == 0
    assert list(map(summary, read_docs("out.spacy"))) == list(map(summary, nlp.pipe(lines * 2)))


@pytest.mark.parametrize(
    ("command", "shown"),
    [
        ("segment", "王小明 在 台北 讀書 。"),
        ("entities", SENTENCE),
        ("normalize", "王小明在臺北讀書。"),
    ],
)
def test_page(run, command, shown):
    page = Page(run(command, "-f", "html", stdin=f"{SENTENCE}\n\n").out)
    assert (page.lines, page.captions) == ([shown, ""], ["PERSON zh", "LOC"])


def test_markup_stays_text(run):
    lines = ["<script>alert(1)</script> &amp; <!-- </div>", "喝<b>茶</b>的人", *AWKWARD]
    Path("words.txt").write_text("<b>茶</b> ORG\n", "utf-8")
    page = Page(run("entities", "-f", "html", "-u", "words.txt", stdin="\n".join(lines) + "\n").out)
    assert page.lines == lines
    assert page.tags == {"div", "mark", "small"}


def test_explain(run, nlp):
    assert run("explain", stdin="我們讀書\n\n").out == f"{nlp.tokenizer.explain('我們讀書')}\n\n\n"
    record = json.loads(run("explain", "-f", "jsonl", stdin="我們讀書").out)
    assert [(c["text"], c["start"]) for c in record["path"]] == [("我們", 0), ("讀書", 2)]


@pytest.mark.parametrize(
    ("arguments", "opening"),
    [
        (["-o", "a.txt"], "我們 讀書"),
        (["-o", "a"], "我們 讀書"),
        (["-o", "a.JSONL"], '{"text"'),
        (["-o", "a.conllu"], "# newpar"),
        (["-o", "a.htm"], "<!DOCTYPE"),
        (["-o", "a.html", "--format", "text"], "我們 讀書"),
    ],
)
def test_the_extension_gives_the_format(run, arguments, opening):
    assert run("segment", *arguments, stdin="我們讀書") == (0, "", "")
    assert Path(arguments[1]).read_text("utf-8").startswith(opening)


class TestLongLines:
    TEXT = f"我們讀書\n{'王小明在台北花了一百元。' * 7}\n\n{'我們讀書。' * 9}"

    @pytest.fixture
    def both(self, run, monkeypatch):
        """The output with the lines whole, and with them cut at sentence ends."""

        def both(*arguments, read=lambda result: result.out):
            whole = read(run(*arguments, stdin=self.TEXT))
            monkeypatch.setattr(streams, "MAX_PIECE", 24)
            return whole, read(run(*arguments, stdin=self.TEXT))

        return both

    @pytest.mark.parametrize(
        "command",
        ["segment", "entities", "normalize", "segment -f jsonl -w 2", "segment -f conllu"],
    )
    def test_cuts_do_not_show(self, both, command):
        whole, cut = both(*command.split())
        assert whole and cut == whole

    def test_page(self, both):
        whole, cut = both("segment", "-f", "html", read=lambda result: Page(result.out).lines)
        assert cut == whole

    def test_docbin(self, both):
        def read(_):
            return [doc.to_json() for doc in read_docs("out.spacy")]

        whole, cut = both("segment", "-o", "out.spacy", read=read)
        assert len(whole) == 4 and cut == whole

    def test_explain(self, both):
        def read(result):
            records = map(json.loads, result.out.splitlines())
            return [[(c["text"], c["start"], c["end"]) for c in r["path"]] for r in records]

        whole, cut = both("explain", "-f", "jsonl", read=read)
        assert whole and cut == whole


def test_a_line_beyond_the_pipelines_limit(run, nlp):
    line = "我們讀書。" * (nlp.max_length // 5 + 1)
    assert run("segment", stdin=line).out.replace(" ", "") == line + "\n"
