import random
import zipfile

import pytest
from spacy.tokens import Doc, DocBin, Span
from spacy.vocab import Vocab

from spacy_zhtw_seg._files import EncodingError
from spacy_zhtw_seg._training.readers import CorpusError, read_corpus
from spacy_zhtw_seg._training.sentence import Entity, Sentence

FIRST, SECOND = ["王小明", "喜歡", "台灣", "大學", "，"], ["我們", "讀書", "。"]
PLAIN = [Sentence(FIRST), Sentence(SECOND)]
TAGGED = [
    Sentence(FIRST, ["Nb", "VK", "Nc", "Nc", "COMMACATEGORY"]),
    Sentence(SECOND, ["Nh", "VA", "PERIODCATEGORY"]),
]
ONE = "王小明(Nb)　喜歡(VK)　台灣(Nc)　大學(Nc)　，(COMMACATEGORY)"
TWO = "我們(Nh)　讀書(VA)[+nom]　。(PERIODCATEGORY)"
TREES = (
    "#1:1.[0] S(theme:NP(Head:Nb:王小明)|Head:VK:喜歡|goal:NP(property:Nc:台灣|Head:Nc:大學))"
    "#，(COMMACATEGORY)\n"
    "#2:00002..[7] S(head:Head:Nh:我們|Head:VA[+ASP]:讀書)# 。(PERIODCATEGORY)\n"
)


def labelled(origin=None):
    entities = [Entity(0, 3, "PERSON", origin), Entity(5, 9, "ORG")]
    return [Sentence(FIRST, None, entities), Sentence(SECOND, None, [])]


def rows(template):
    labels = [["B-PER", "O", "B-ORG", "I-ORG", "O"], ["O", "B-WORK", "O"]]
    text = ""
    for (words, tags, *_), iob in zip(TAGGED, labels, strict=True):
        text += "# a comment\n"
        for i, word in enumerate(words):
            text += template.format(n=i + 1, word=word, tag=tags[i], iob=iob[i]) + "\n"
        text += "\n"
    return text


SAMPLES = {
    "tagged": (f"%% 文類=散文\n1.　{ONE}\n*********\n2.　{TWO}\n---------\n", TAGGED),
    "xml": (
        '<?xml version="1.0" encoding="Big5"?>\n<corpus><title>生活</title>\n'
        f"<sentence>{ONE}</sentence><sentence/><sentence n='2'>\n{TWO}\n</sentence></corpus>",
        TAGGED,
    ),
    "treebank": (TREES, TAGGED),
    "bakeoff": ("王小明　喜歡　台灣　大學　，\n\n我們  讀書 。 \n", PLAIN),
    "brackets": ("# 說明\n[王小明]zh 喜歡 [台灣 大學]ORG ，\n我們 讀書 。\n", labelled("zh")),
    "conllu": (rows("{n}\t{word}\t_\tX\t{tag}\t_\t0\tdep\t_\t_"), TAGGED),
    "iob2": (rows("{n}\t{word}\t{iob}\t-\t-"), labelled()),
    "iob2 in two columns": (rows("{word} {iob}"), labelled()),
}


@pytest.fixture
def read(tmp_path):
    def read(content, name="corpus.txt", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return list(read_corpus(path, **options))

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp950"])
@pytest.mark.parametrize("case", SAMPLES)
def test_formats(read, case, encoding):
    text, expected = SAMPLES[case]
    assert read(text.encode(encoding)) == expected
    untidy = "\r\n" + text.replace("\n", " \r\n") + "\r\n\x1a"
    assert read(untidy.encode(encoding)) == expected
    assert read(text.encode(encoding), format=case.split()[0], encoding=encoding) == expected


@pytest.mark.parametrize(
    ("format", "text", "words"),
    [
        ("tagged", "((PARENTHESISCATEGORY) 1.(Neu) )(PARENTHESISCATEGORY)", ["(", "1.", ")"]),
        ("tagged", "有(V_2)書(Na) (WHITESPACE) f(x)(FW)", ["有", "書", "f(x)"]),
        ("tagged", "幫(VC[+spv]) 忙(Na)[+spo][+nom]", ["幫", "忙"]),
        ("tagged", "1. 好(VH) ，(COMMACATEGORY)\n2. ，(COMMACATEGORY) 走(VA)", ["好", "，", "走"]),
        ("xml", "<sentence>R&amp;D(FW)</sentence>", ["R&D"]),
        ("treebank", "#1:1.[0] NP(quantifier:DM:這三本|Head:Nab:書)#", ["這三本", "書"]),
        ("bakeoff", "# 1. [ 書 ]", ["#", "1.", "[", "書", "]"]),
        ("brackets", r"\# [ 註 ] \[笑\] [台中]LOC", ["#", "[", "註", "]", "[笑]", "台中"]),
        ("iob2", "-DOCSTART- O\n\n#\tO\n1\tO\n　\tO\nBlue Tea\tB-ORG", ["#", "1", "Blue Tea"]),
        ("conllu", "1-2\t我的" + "\t_" * 8 + "\n1\t我" + "\t_" * 8, ["我"]),
    ],
)
def test_awkward_words(read, format, text, words):
    assert [word for sentence in read(text, format=format) for word in sentence.words] == words


def test_entity_boundaries(read):
    (sentence,) = read("台北 B-GPE\n台中 B-GPE\n林 I-PER\n同學 I-PER\n和 O\n陳 I-PER\n")
    expected = [(0, 2, "LOC"), (2, 4, "LOC"), (4, 7, "PERSON"), (8, 9, "PERSON")]
    assert sentence.entities == [Entity(*entity) for entity in expected]


def test_brackets_round_trip(read):
    rng = random.Random(0)
    marks = {"zh": "PERSON", "ja": "PERSON", "foreign": "PERSON", "ORG": "ORG", "LOC": "LOC"}
    lines, expected = [], []
    for _ in range(100):
        items, words, entities = [], [], []
        for _ in range(rng.randrange(1, 6)):
            new = rng.choices(["山", "大學", "𩵚魠", "A1", "（"], k=rng.randrange(1, 3))
            start = len("".join(words))
            words += new
            mark = rng.choice([None, None, *marks])
            items.append(f"[{' '.join(new)}]{mark}" if mark else " ".join(new))
            if mark:
                origin = mark if mark.islower() else None
                entities.append(Entity(start, len("".join(words)), marks[mark], origin))
        lines.append(" ".join(items))
        expected.append(Sentence(words, None, entities))
    assert read("\n".join(lines), "a.brackets") == expected


def test_docbin(read):
    words = [*FIRST, " ", *SECOND]
    tags = [*TAGGED[0].tags, "_SP", *TAGGED[1].tags]
    # The second start lies inside an entity.
    starts = [i in (0, 3, 6) for i in range(len(words))]
    doc = Doc(Vocab(), words, tags=tags, sent_starts=starts)
    doc.ents = [Span(doc, 0, 1, "PER", span_id="zh"), Span(doc, 2, 4, "ORG"), Span(doc, 7, 8, "X")]
    data = DocBin(docs=[doc, Doc(Vocab(), SECOND)]).to_bytes()
    expected = [s._replace(tags=t.tags) for s, t in zip(labelled("zh"), TAGGED, strict=True)]
    assert read(data, "a.spacy") == [*expected, PLAIN[1]]


def test_folder_and_zip(tmp_path):
    files = {
        "b/parsed": TREES.encode(),
        "b/raw": SAMPLES["bakeoff"][0].encode(),
        "a.txt": SAMPLES["bakeoff"][0].encode("cp950"),
        "empty.txt": b"",
        "README": b"Not a corpus",
        ".DS_Store": b"\0\1",
        "__MACOSX/a.txt": b"\0\1",
    }
    with zipfile.ZipFile(tmp_path / "corpus.zip", "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
        archive.extractall(tmp_path / "corpus")
    assert list(read_corpus(tmp_path / "corpus.zip")) == PLAIN + TAGGED
    assert list(read_corpus(tmp_path / "corpus")) == PLAIN + TAGGED


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.txt", f"{ONE}\n\n我們(Nh) 讀書\n", "line 3: '讀書' is not a tagged word"),
        ("a.txt", f"我們 讀書\n{ONE}\n{TWO}\n", "line 1: '我們' is not a tagged word"),
        ("a.txt", f"我們 讀書\n我們 走\n{ONE}\n", "line 3: this line has tags"),
        ("a.xml", "\n<a>\n<sentence>書(Na</sentence></a>", "line 3: .* not a tagged word"),
        ("a.xml", "<a>\n<sentence>&(FW)</sentence></a>", "line 2: the XML is malformed"),
        ("a.xml", f"<a>\n<sentence>{ONE}</sentence>", "line 3: the XML is malformed"),
        ("a.txt", TREES + "#3:3.[0] S(theme:NP(Head:Na:書)#", "line 3: this is not a whole tree"),
        ("a.txt", TREES + "#3:3.[0] NP(Head:書)#", "line 3: 'Head:書' is not a leaf"),
        ("a.conllu", "# x\n1\t書\t_\n", "line 2: .* ten columns"),
        ("a.iob2", "書\tO\n人\tPER\n", "line 2: .* not an IOB2 row"),
        ("a.brackets", "好\n[王小明 來 了", "line 2: .* not a whole entity"),
        ("a.brackets", "[王小明]zh來 了", "line 1: .* not a whole entity"),
        ("a.brackets", "[王小明]cn", "line 1: .* not an entity"),
        ("a.txt", "今天早上我們在公園裡散步，然後去圖書館看書。", "line 1: .* raw text"),
        ("a.txt", "奶茶\n咖啡\n", "line 1: .* word list"),
        ("a.txt", '{"words": ["我們", "讀書"]}', "line 1: .* JSON"),
        ("a.txt", "我們/r 讀書/v", "line 1: .* word/tag"),
        ("a.txt", "B-PER\t王小明\nO\t來\n", "line 1: .* other columns"),
        ("a.txt", '"王小明"\t"B-PER"\n"來"\t"O"\n', "line 1: .* quoting"),
        ("a.txt", "\n", "holds no sentences"),
        ("a.spacy", "text", "not a readable .spacy file"),
        ("a.zip", "text", "cannot read this archive"),
    ],
)
def test_errors_name_file_and_line(read, name, text, message):
    with pytest.raises(CorpusError, match=f"{name}.*{message}"):
        read(text, name)


def test_bad_arguments(read, tmp_path):
    with pytest.raises(CorpusError, match="does not exist"):
        list(read_corpus(tmp_path / "nothing"))
    with pytest.raises(CorpusError, match="Use one of tagged"):
        read(ONE, format="csv")


def test_sentences_come_before_the_file_is_read_through(tmp_path):
    path = tmp_path / "a.txt"
    path.write_bytes(f"{ONE}\n".encode() * 5000 + b"\xff")
    sentences = read_corpus(path)
    assert next(sentences) == TAGGED[0]
    with pytest.raises(EncodingError, match="line 5001"):
        list(sentences)
