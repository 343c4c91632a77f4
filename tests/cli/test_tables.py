import codecs
import csv
import io
import json
import multiprocessing
import random
from contextlib import redirect_stdout
from pathlib import Path

import pytest

from spacy_zhtw_seg._cli import streams
from spacy_zhtw_seg._files import lines

TABLE = 'id,text,price\n1,我們讀書,５，０００\n2,"喝茶\n讀書",007\n'
SEGMENT = ("segment", "--column", "text")


def read(text, delimiter=","):
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("品名,text\n茶葉,５，０００\n", '品名,text,text_normalize\n茶葉,５，０００,"5,000"\n'),
        ("id;text\r\n1,5;体育\r\n", "id;text;text_normalize\r\n1,5;体育;體育\r\n"),
        ("id\ttext\n1\t体育", "id\ttext\ttext_normalize\n1\t体育\t體育\n"),
        ("id|text\r1|体育\r", "id|text|text_normalize\r1|体育|體育\r"),
        ("text\n体育\n\n体;育\n", "text,text_normalize\n体育,體育\n\n体;育,體;育\n"),
        ("text", "text,text_normalize\n"),
        ("", ""),
        # Names
        ("id, ＴＥＸＴ \n1,体\n", "id, ＴＥＸＴ ,ＴＥＸＴ_normalize\n1,体,體\n"),
        ("Text,text\n发,体\n", "Text,text,text_normalize\n发,体,體\n"),
        ("text,text_normalize\n体,\n", "text,text_normalize,text_normalize_2\n体,,體\n"),
        (",text\n0,text\n", ",text,text_normalize\n0,text,text\n"),
        # Above the header
        ("体育,2024\n\nid,text\n1,体\n", "体育,2024\n\nid,text,text_normalize\n1,体,體\n"),
        ("Text;\nid;text\n1;体\n", "Text;\nid;text;text_normalize\n1;体;體\n"),
        ("by,me\non,5\n,\na,text\n1,体\n", "by,me\non,5\n,\na,text,text_normalize\n1,体,體\n"),
        ("sep=;\nid;text\n1;体\n", "id;text;text_normalize\n1;体;體\n"),
        # Empty, short and padded rows
        ("a,text,b\n1,,2\n\n,,\n3\n", "a,text,b,text_normalize\n1,,2,\n\n,,,\n3,,,\n"),
        ("a,text\n1,体,,\n", "a,text,text_normalize\n1,体,體\n"),
        # Quotes
        ('"a","text"\n"1\r\n2","体"\n', '"a","text",text_normalize\n"1\r\n2","体",體\n'),
        ('a,text\n1, "体,育"\n', 'a,text,text_normalize\n1, "体,育","體,育"\n'),
        ('a,text\n1,"体"育\n', 'a,text,text_normalize\n1,"体"育,"""體""育"\n'),
        ('a\ttext\n"1\t体\n2\t体\n', 'a\ttext\ttext_normalize\n"1\t体\t體\n2\t体\t體\n'),
        # JSONL
        (
            '{"text": "\\u4f53", "n": 1.10}\n',
            '{"text": "\\u4f53", "n": 1.10,"text_normalize":"體"}\n',
        ),
        (
            '{}\n\n{"Text":"=体"}',
            '{"Text_normalize":null}\n\n{"Text":"=体","Text_normalize":"=體"}\n',
        ),
        ('{"text":null}\r\n', '{"text":null,"text_normalize":null}\r\n'),
        ('{"text":1.50}\n', '{"text":1.50,"text_normalize":"1.50"}\n'),
        (
            '{"text":"\\ud83d\\u2028"}\n',
            '{"text":"\\ud83d\\u2028","text_normalize":"\ufffd\\u2028"}\n',
        ),
    ],
)
def test_one_column_is_added(run, table, expected):
    assert run("normalize", "--column", "text", stdin=table) == (0, expected, "")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp950", "gb18030"])
def test_encodings(run, encoding):
    assert run(*SEGMENT, stdin=TABLE.encode(encoding)) == run(*SEGMENT, stdin=TABLE)


@pytest.mark.parametrize("delimiter", ",;\t")
def test_random_tables_keep_their_cells(run, monkeypatch, delimiter):
    rng = random.Random(0)
    for _ in range(30):
        rows = [["a", "text", "b"]] + [
            ["".join(rng.choices('体a1,;\t"\r\n ', k=rng.randrange(6))) for _ in range(3)]
            for _ in range(8)
        ]
        table = io.StringIO()
        csv.writer(table, delimiter=delimiter).writerows(rows)
        monkeypatch.setattr(lines, "_CHUNK_SIZE", rng.choice([1, 7, 1000]))
        result = run("normalize", "--column", "text", "-e", "utf-8", stdin=table.getvalue())
        written = read(result.out, delimiter)
        assert [row[:-1] for row in written] == rows
        added = [row[-1].removeprefix("'") for row in written[1:]]
        assert added == [row[1].replace("体", "體") for row in rows[1:]]


def test_what_the_cell_holds(run):
    table = 'text\n"我們在台北讀書。\n他們在高雄讀書。"\n'

    def cell(*arguments):
        return read(run(*arguments, "--column", "text", stdin=table).out)[1][1]

    assert cell("segment", "-d", "/") == "我們/在/台北/讀書/。/他們/在/高雄/讀書/。"
    assert cell("entities") == "台北/LOC 高雄/LOC"
    assert cell("normalize") == "我們在臺北讀書。\n他們在高雄讀書。"
    assert "path: 我們" in cell("explain")
    assert [e["start"] for e in json.loads(cell("entities", "-f", "jsonl"))["entities"]] == [3, 12]


def test_escaped_jsonl(run):
    line = json.dumps({"text": "我們在台北讀書。"})
    arguments = ["entities", "--column", "text"]
    assert json.loads(run(*arguments, stdin=line).out)["text_entities"] == "台北/LOC"
    analysis = json.loads(run(*arguments, "-f", "jsonl", stdin=line).out)["text_entities"]
    assert analysis == json.loads(run("entities", "-f", "jsonl", stdin="我們在台北讀書。").out)


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@a", " =1", "\ta", "＝１", "＋"])
def test_the_added_cell_is_no_formula(run, text):
    header, row = read(run("normalize", "--column", "=a", stdin=f"=a\n{text}\n").out)
    assert header == ["=a", "'=a_normalize"]
    assert row[0] == text and row[1].startswith("'")


@pytest.mark.parametrize(
    ("table", "output", "marked"),
    [
        ("a,text\n", "out.csv", True),
        ("a;text\n", "out.txt", True),
        ("a\ttext\n", "out.CSV", True),
        ("a\ttext\n", "out.tsv", False),
        ('{"text":""}\n', "out.jsonl", False),
    ],
)
def test_a_csv_file_is_marked_for_excel(run, table, output, marked):
    assert run(*SEGMENT, "-o", output, stdin=codecs.BOM_UTF8 + table.encode()).status == 0
    piped = run(*SEGMENT, stdin=table).out.encode()
    assert Path(output).read_bytes() == codecs.BOM_UTF8 * marked + piped


def test_a_redirected_file_is_marked_once(run):
    for _ in range(2):
        with open("out.csv", "a") as stream, redirect_stdout(stream):
            run(*SEGMENT, stdin="text\n")
    assert Path("out.csv").read_text("utf-8") == "\ufeff" + "text,text_segment\n" * 2


def test_several_files_make_one_table(run):
    Path("a.csv").write_text("id,text\n1,我們讀書", "utf-8")
    Path("b.csv").write_text("二月\nID,Text\n2,我們\n", "utf-16")
    Path("c.csv").write_text("text,id\n", "utf-8")
    expected = "id,text,text_segment\n1,我們讀書,我們 讀書\n2,我們,我們\n"
    assert run(*SEGMENT, "a.csv", "b.csv").out.replace("\r", "") == expected
    assert "c.csv has other columns" in run(*SEGMENT, "a.csv", "c.csv").error


@pytest.mark.parametrize(
    ("table", "arguments", "message"),
    [
        ("編號,內容\n1,茶\n", [], "no column 'text'. Its columns are '編號', '內容'."),
        ("報表;\n\na;b\n1,5;2,5\n", [], "Its columns are 'a', 'b'."),
        ("內容\n茶\n酒\n", [], "Its columns are '內容'."),
        ("id,kind\n1,text\n", [], "Its columns are 'id', 'kind'."),
        ('{"a":1}\n{"b":2}\n', [], "no field 'text'. Its fields are 'a', 'b'."),
        ("text,text\n", [], "2 columns are named"),
        ('{"Text":"","TEXT":""}', [], "any of 'Text', 'TEXT'"),
        ("a,text\n1,茶\n2,茶,酒\n", [], "line 3: this row has 3 cells"),
        ('a,text\n1,"茶\n2,酒\n', [], "line 2: a cell opens with a quote"),
        ('a,text\n1,"茶\n2,"酒"\n', [], "line 2: a cell opens with a quote"),
        ('{"text":""}\n{"text":\n', [], "line 2: this is not valid JSON"),
        ('{"text":""}\n[1]\n', [], "line 2: this is not a JSON object"),
        ('{"text":' + "[" * 100_000, [], "line 1: this is nested too deeply"),
        ('{"text":["茶"]}\n', [], "holds a list"),
        ('[{"text":"茶"}]', [], "one JSON document"),
        (b"PK\x03\x04\x14\x00", [], "workbook, as CSV"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", [], "workbook, as CSV"),
        (TABLE.encode() + b"\xff\n", [], "line 5: the bytes FF"),
        (TABLE, ["-o", "out.xlsx"], "Name a .csv file"),
        (TABLE, ["-o", "out.jsonl"], "Write to out.csv"),
        (TABLE, ["-f", "conllu"], "cannot be conllu"),
        (TABLE, ["--column", ""], "a column's name"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_errors(run, table, arguments, message):
    assert message in run(*SEGMENT, *arguments, stdin=table).error


@pytest.mark.parametrize("workers", ["1", "2"])
def test_rows_before_a_fault_come_out(run, workers):
    result = run(*SEGMENT, "-w", workers, stdin=TABLE + "3,a,b,c\n")
    assert result.error and result.out == run(*SEGMENT, stdin=TABLE).out


@pytest.mark.parametrize("method", [None, "spawn"])
def test_workers_agree_with_one_process(run, monkeypatch, method):
    monkeypatch.setattr(multiprocessing, "get_start_method", lambda **_: method)
    monkeypatch.setattr(lines, "_CHUNK_SIZE", 200)
    table = "id,text\n" + "".join(f'{n},"我們在臺北\n讀書{n}天"\n' for n in range(200))
    arguments = ["normalize", "--column", "text", "--canonical", "臺=台"]
    result = run(*arguments, "-w", "2", stdin=table)
    assert result == run(*arguments, stdin=table)
    assert read(result.out)[200][2] == "我們在台北\n讀書199天"


@pytest.mark.parametrize("command", ["segment", "entities", "normalize", "segment -f jsonl"])
def test_a_long_cell_is_cut_and_joined(run, monkeypatch, command):
    arguments = [*command.split(), "--column", "text"]
    table = f"text\n我們\n{'我們在台北花了一百元。' * 7}\n讀書\n"
    whole = run(*arguments, stdin=table)
    monkeypatch.setattr(streams, "MAX_PIECE", 24)
    assert whole.status == 0 and run(*arguments, stdin=table) == whole


@pytest.mark.parametrize(
    ("name", "text", "hinted"),
    [
        ("a.csv", "茶葉,５，０００\n", True),
        ("a.txt", TABLE, True),
        ("a.txt", "報表\n\n品名;價格\n茶葉;5,5\n酒;7\n", True),
        ("a.txt", "品名\t說明\n茶葉\t很香。\n", True),
        ("a.txt", '{"text":"\\u8336"}\n', True),
        ("a.txt", "姓名,意見\n小明,很好吃。\n小華,太貴\n阿美,普通\n", True),
        ("a.txt", "我們讀書,他們喝茶。\n天氣很好,大家出門。\n下雨了,回家吧。\n", False),
        ("a.txt", "床前明月光,疑是地上霜\n舉頭望明月,低頭思故鄉\n", False),
        ("a.txt", "\t第一段\n\t第二段\n", False),
        ("a.txt", "Hello, world\n你好, 世界\n", False),
        ("a.txt", "共1,000\n共2,000\n", False),
        ("a.txt", "{笑}\n", False),
    ],
)
def test_a_table_without_column_gets_a_hint(run, name, text, hinted):
    Path(name).write_text(text, "utf-8")
    result = run("segment", name, name)
    assert (result.status, result.out.count("\n")) == (0, 2 * text.count("\n"))
    assert ["--column" in line for line in result.err.splitlines()] == [True] * hinted
