import gzip
import io
import random
import tracemalloc

import pytest

from spacy_zhtw_seg._files import EncodingError, Piece, read_lines, read_pieces

LINES = ["今天早上，我們在公園裡散步。", "", "  許功蓋 bought 3 本書。", "上下不同的地方"]
TEXT = "\n".join(LINES) + "\n"
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "gb18030"]
ENCODINGS = [*UNICODE, "cp950", "big5hkscs"]


class Pipe:
    """Gives one chunk a read, and counts the reads."""

    def __init__(self, chunks):
        self.chunks = iter(chunks)
        self.reads = 0

    def read(self, size):
        self.reads += 1
        return next(self.chunks, b"")


def read(data, encoding=None):
    return list(read_lines(io.BytesIO(data), encoding, name="in.txt"))


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_encodings_and_line_ends(encoding, end, tmp_path):
    path = tmp_path / "in.txt"
    for text in (end.join(LINES), end.join(LINES) + end):
        path.write_bytes(text.encode(encoding))
        assert list(read_lines(path)) == LINES
        assert list(read_lines(path, encoding)) == LINES


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_chunk_boundaries_do_not_matter(encoding):
    rng = random.Random(0)
    data = TEXT.replace("\n", "\r\n").encode(encoding)
    for count in (1, 3, 10, 30, len(data) - 1):
        cuts = [0, *sorted(rng.sample(range(1, len(data)), count)), len(data)]
        chunks = [data[cuts[i] : cuts[i + 1]] for i in range(count + 1)]
        assert list(read_lines(Pipe(chunks))) == LINES


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("你好", "cp950"),
        ("珍珠奶茶", "cp950"),
        ("價格是５€，約翰‧史密斯～", "cp950"),
        ("佢哋喺度食飯，我們的朋友也在①號桌。", "big5hkscs"),
        ("这个软件的问题已经解决了", "gb18030"),
        ("我們今天晚上吃𩵚魠魚😀", "gb18030"),
        ("我們不上班", "utf-16-le"),
        ("plain English", "utf-16-be"),
        ("café", "utf-8"),
        ("α", "utf-8"),
        ("𩵚", "utf-8"),
        ("👍🏽", "utf-8"),
        ("Сегодня хорошая погода", "utf-8"),
        ("a\u2028b\x85c\x0cd", "utf-8"),
        ("N" * 100, "ascii"),
    ],
)
def test_short_files(text, encoding):
    assert read(text.encode(encoding)) == [text]


@pytest.mark.parametrize(
    ("data", "given", "expected"),
    [
        (b"", None, []),
        (b"\xef\xbb\xbf", None, []),
        (b"\n\n", None, ["", ""]),
        (TEXT.encode("utf-8-sig") * 2, None, LINES * 2),
        (TEXT.encode("utf-16") * 2, None, LINES * 2),
        (("\ufeff" + TEXT).encode("utf-32-be"), None, LINES),
        (("\ufeff" + TEXT).encode("gb18030"), None, LINES),
        (TEXT.encode("utf-16"), "big5", LINES),
        (TEXT.encode("utf-16-be"), "utf-16", LINES),
        ("裏面".encode("cp950"), "Big5", ["裏面"]),
        ("哋".encode("big5hkscs") + b"\xa3\xe1", "big5", ["哋€"]),
        ("體育".encode("gbk"), "GB2312", ["體育"]),
        ("佐々木".encode("cp950"), "cp950", ["佐々木"]),
        ("東京です".encode("cp932"), "shift_jis", ["東京です"]),
        (b"a\0b", "utf-8", ["a\0b"]),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_marks_and_given_encodings(data, given, expected):
    assert read(data, given) == expected


@pytest.mark.parametrize("encoding", ["utf-8", "cp950", "gb18030"])
def test_long_ascii_head(encoding):
    lines = ["id,name,remark"] * 30_000 + LINES
    assert read("\n".join(lines).encode(encoding)) == lines


@pytest.mark.parametrize(
    ("code", "character", "encoding", "names"),
    [
        ("877A", "㡵", "cp950", ["big5", "big5hkscs"]),
        ("87A1", "𥣞", "cp950", ["big5", "big5hkscs"]),
        ("87DF", "鿋", "cp950", ["big5", "big5hkscs"]),
        ("8E69", "箸", "cp950", ["big5", "big5hkscs"]),
        ("FEDD", "砉", "cp950", ["big5", "big5hkscs"]),
        ("A3C0", "␀", "cp950", ["big5", "cp950"]),
        ("A3E0", "␡", "cp950", ["big5", "cp950"]),
        ("80", "€", "gbk", ["gbk", "cp936", "gb18030"]),
    ],
)
def test_codes_that_python_lacks(code, character, encoding, names):
    line = LINES[0].encode(encoding) + bytes.fromhex(code)
    data = line + b"\n" + line
    for given in (None, *names):
        assert read(data, given) == [LINES[0] + character] * 2
        bytewise = Pipe(bytes([byte]) for byte in data)
        assert list(read_lines(bytewise, given)) == [LINES[0] + character] * 2


@pytest.mark.parametrize("size", [1, 5, 1000])
def test_an_hkscs_character_settles_only_what_is_disputed(size):
    data = "約翰‧史密斯～\n".encode("cp950") + "我們在①號桌\n佢哋喺度•\n".encode("big5hkscs")
    pipe = Pipe(data[start : start + size] for start in range(0, len(data), size))
    assert list(read_lines(pipe, "big5")) == ["約翰‧史密斯～", "我們在①號桌", "佢哋喺度•"]


def test_late_hkscs_character():
    lines = LINES * 3000 + ["佢哋喺度"]
    assert read("\n".join(lines).encode("big5hkscs")) == lines


@pytest.mark.parametrize(
    ("declared", "actual", "body"),
    [
        ("Big5", "cp950", "書"),
        ("Big5", "utf-8", "我們的書"),
        ("UTF-8", "cp950", "我們的書在桌上"),
        ("UTF-16", "utf-8", "書"),
        ("Big5-HKSCS", "big5hkscs", "我們•你們•他們•大家•"),
        ("Shift_JIS", "cp932", "東京です"),
    ],
)
def test_xml_declaration(declared, actual, body):
    lines = [f'<?xml version="1.0" encoding="{declared}"?>', f"<a>{body}</a>"]
    assert read("\n".join(lines).encode(actual)) == lines


SIMPLIFIED = "这个软件的问题已经解决了，我们明天可以开始工作。\n"
REFUSED = {
    "shift-jis": ("ok\n今日は天気がいいので散歩しました。".encode("cp932"), 2),
    "euc-jp": ("今日は天気がいいので散歩しました。".encode("euc_jp"), 1),
    "iso-2022": ("今日は".encode("iso2022_jp"), 1),
    "euc-kr": ("오늘은 날씨가 좋아서 산책을 했습니다".encode("euc_kr"), 1),
    "latin-1": ("a\nb\nMüller's naïve résumés".encode("latin-1"), 3),
    "one rare character": ("鱻".encode("gb18030"), 1),
    "disputed big5": ((TEXT + "佐々木").encode("cp950"), 5),
    "damaged utf-8": (TEXT.encode() + b"\xff" + TEXT.encode(), 5),
    "damaged far in": (TEXT.encode() * 2000 + b"\xff", 8001),
    "damaged big5": (TEXT.encode("cp950") * 2 + b"\xff\n", 9),
    "damaged gb18030": (TEXT.encode("gb18030") * 2 + b"\xff\n", 9),
    "lost byte": (SIMPLIFIED.encode("gbk") * 5 + (SIMPLIFIED[:-1] + "OK").encode("gbk")[1:], 6),
    "truncated utf-8": (TEXT.encode()[:-2], 4),
    "truncated utf-16": (TEXT.encode("utf-16")[:-1], 4),
    "utf-8 then big5": (TEXT.encode() * 5 + TEXT.encode("cp950"), 21),
    "gb18030 then big5": (TEXT.encode("gb18030") * 5 + TEXT.encode("cp950"), 21),
    "utf-8 then utf-16": (TEXT.encode() * 5 + TEXT.encode("utf-16"), 21),
    "utf-32 without a mark": (TEXT.encode("utf-32-le"), 1),
    "nul": (b"some text\nand more\0of it\n", 2),
    "gzip": (gzip.compress(TEXT.encode()), 1),
}


@pytest.mark.parametrize("case", REFUSED)
def test_refusals_name_file_line_and_option(case):
    data, line = REFUSED[case]
    with pytest.raises(EncodingError, match=rf"^in\.txt, line {line}: .*--encoding"):
        read(data)


@pytest.mark.parametrize("given", ["utf-9", "hex", "", "ascii"])
def test_wrong_given_encoding(given):
    with pytest.raises(EncodingError, match="--encoding"):
        read(TEXT.encode(), given)


def test_random_bytes_are_refused():
    rng = random.Random(0)
    for _ in range(100):
        with pytest.raises(EncodingError):
            read(rng.randbytes(rng.randrange(32, 400)))


@pytest.mark.parametrize("lines", [["hi", "好", "再見"], ["你好", "ok"], ["café", "x"], ["", "好"]])
def test_a_plain_line_comes_without_waiting(lines):
    pipe = Pipe((line + "\n").encode() for line in lines)
    for count, line in enumerate(read_lines(pipe), 1):
        assert (line, pipe.reads) == (lines[count - 1], count)


@pytest.mark.parametrize(
    ("text", "limit", "expected"),
    [
        ("一二三\n四", 3, [("一二三", True), ("四", True)]),
        ("我說「好。」他走，了", 9, [("我說「好。」", False), ("他走，了", True)]),
        ("hello world", 8, [("hello ", False), ("world", True)]),
        ("一二👍🏽三", 3, [("一二", False), ("👍🏽三", True)]),
    ],
)
def test_long_lines_are_cut_at_natural_places(text, limit, expected):
    pieces = read_pieces(io.BytesIO(text.encode()), max_length=limit)
    assert list(pieces) == [Piece(*piece) for piece in expected]


def test_pieces_join_into_the_input():
    rng = random.Random(0)
    for _ in range(200):
        text = "".join(rng.choices("我們。， a\n\u0301👍🏽", k=rng.randrange(60))) + "\n"
        limit = rng.randrange(1, 12)
        pieces = list(read_pieces(io.BytesIO(text.encode()), "utf-8", max_length=limit))
        assert "".join(piece.text + "\n" * piece.ends_line for piece in pieces) == text
        assert all(len(piece.text) <= limit for piece in pieces)


def test_an_endless_line_needs_little_memory():
    read(TEXT.encode())  # Builds the character tables.
    pipe = Pipe(["你好\n".encode(), *[LINES[0].encode() * 1000] * 100])
    tracemalloc.start()
    try:
        length = sum(map(len, read_lines(pipe, max_length=10_000)))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert length == 2 + len(LINES[0]) * 100_000
    assert peak < 1_000_000
