import pytest

from spacy_zhtw_seg import index_terms


def cut(nlp, text):
    return [token.text for token in nlp(text)]


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (["Blue Tea"], "我|喝|Blue Tea|了"),
        (["[大笑]"], "他|說|[大笑]|好"),
        (["𩵚魠魚"], "我|吃|𩵚魠魚"),
        (["你好，世界"], "他|說|你好，世界|。"),
        (["珍珠奶茶", "奶茶"], "珍珠奶茶|和|奶茶"),
        (["台灣大學"], "臺灣大學|和|台湾大学"),
        (["头发护理"], "頭髮護理|很|貴"),
        (["葛飾北"], "葛\U000e0100飾北|很|好"),
        (["Tea"], "Steam|和|Teas"),
        (["COVID"], "COVID|-|19"),
        (["后里"], "之後|裡面|很|熱"),
        (["プラス"], "プラス|チック"),
    ],
)
def test_forced_words(fresh, words, expected):
    fresh.tokenizer.add_words(words)
    assert cut(fresh, expected.replace("|", "")) == expected.split("|")


def test_other_text_stays_as_it_was(fresh, nlp):
    fresh.tokenizer.add_words(["研究生命"])
    assert cut(fresh, "研究生命的人。王小明天天運動") == [
        "研究生命",
        *cut(nlp, "的人。王小明天天運動"),
    ]


def test_a_suggested_word_wins_only_where_it_fits(fresh):
    fresh.tokenizer.add_words(["台灣大學", "們的"], force=False)
    assert cut(fresh, "我們的台灣大學") == ["我們", "的", "台灣大學"]


def test_labels(fresh):
    fresh.tokenizer.add_words({"珍珠奶茶": "PRODUCT", "山本小太郎丸": "PERSON"})
    fresh.tokenizer.add_words(["小確幸工坊"], label="ORG")
    doc = fresh("山本小太郎丸在小確幸工坊喝珍珠奶茶")
    assert [(e.text, e.label_, e._.origin) for e in doc.ents] == [
        ("山本小太郎丸", "PERSON", "ja"),
        ("小確幸工坊", "ORG", None),
        ("珍珠奶茶", "PRODUCT", None),
    ]


def test_removal_in_any_spelling(fresh):
    fresh.tokenizer.add_words(["台灣的夜市", "很熱鬧"])
    fresh.tokenizer.remove_words(["臺灣的夜市", "從未加入"])
    assert fresh.tokenizer.user_words == ["很熱鬧"]
    assert cut(fresh, "台灣的夜市很熱鬧") == ["台灣", "的", "夜市", "很熱鬧"]


@pytest.mark.parametrize(
    ("word", "error"),
    [
        ("", ValueError),
        (" ", ValueError),
        ("a\nb", ValueError),
        ("長" * 101, ValueError),
        (3, TypeError),
    ],
)
def test_a_bad_word_adds_nothing(fresh, word, error):
    with pytest.raises(error):
        fresh.tokenizer.add_words(["好的詞", word])
    assert fresh.tokenizer.user_words == []


@pytest.mark.parametrize(
    ("line", "word", "label"),
    [
        ("雲端運算", "雲端運算", None),
        ("雲端運算 5", "雲端運算", None),
        ("雲端運算 nz", "雲端運算", None),
        ("小確幸工坊 3 nt", "小確幸工坊", "ORG"),
        ("小確幸工坊 ORG", "小確幸工坊", "ORG"),
        ("Blue Tea", "Blue Tea", None),
        ("Blue Tea 10 nz", "Blue Tea", None),
        ("台積電 stock", "台積電", None),
        ("台積電 12 stock", "台積電", None),
        ("台積電ADR stock_name", "台積電ADR", None),
        ("YouBike 5 brand", "YouBike", None),
        ("Blue Tea 5 brand", "Blue Tea", None),
        ("C++ language", "C++", None),
        ("machine learning", "machine learning", None),
        ("café latte", "café latte", None),
        ("iPhone 15 Pro", "iPhone 15 Pro", None),
        ("iPhone 13 mini\t5", "iPhone 13 mini", None),
        ("iPhone 15\t\tPRODUCT", "iPhone 15", "PRODUCT"),
        ("小確幸工坊,3,nt", "小確幸工坊", "ORG"),
        ("小確幸工坊,#N/A,nt", "小確幸工坊", "ORG"),
        ("小確幸工坊,３,nt", "小確幸工坊", "ORG"),
        ("小確幸工坊,1.2E+06,nt", "小確幸工坊", "ORG"),
        ("小確幸工坊,3,nt,老闆的店", "小確幸工坊", "ORG"),
        (",,\r\n小確幸工坊,,\r\n,5,n", "小確幸工坊", None),
        ("小確幸工坊;;", "小確幸工坊", None),
        ('"雲端運算"', "雲端運算", None),
        (";D", ";D", None),
        ("你好,世界", "你好,世界", None),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_dictionary_file(fresh, tmp_path, line, word, label, encoding):
    path = tmp_path / "words.txt"
    path.write_bytes(f"\r\n{line}\r\n刪掉的詞 0\r\n".encode(encoding))
    fresh.tokenizer.load_words(path)
    assert fresh.tokenizer.user_words == [word]
    if label:
        assert [(e.text, e.label_) for e in fresh(word).ents] == [(word, label)]


def test_a_tag_of_other_lines_is_no_part_of_a_phrase(fresh, tmp_path):
    path = tmp_path / "words.txt"
    path.write_text("YouBike brand\nice cream\n捷安特 brand\n", encoding="utf-8")
    fresh.tokenizer.load_words(path)
    assert fresh.tokenizer.user_words == ["YouBike", "ice cream", "捷安特"]


@pytest.mark.parametrize("force", [True, False])
@pytest.mark.parametrize("label", [None, "PERSON"])
def test_one_character_never_cuts_a_word(fresh, nlp, force, label):
    text = "我很高興來到高雄，葛\U000e0100飾北齋也在。"
    fresh.tokenizer.add_words(
        [*set(text) - {"\U000e0100"}, "葛\U000e0100"], force=force, label=label
    )
    assert cut(fresh, text) == cut(nlp, text)
    assert {"高興", "高雄"} <= set(cut(fresh, text))


def test_one_character_keeps_its_label(fresh):
    fresh.tokenizer.add_words({"茶": "DRINK"})
    doc = fresh("他的茶很香，茶葉很貴")
    assert [(e.start_char, e.text, e.label_) for e in doc.ents] == [(2, "茶", "DRINK")]


@pytest.mark.parametrize(
    ("force", "expected"), [(False, ["藍鯨茶行"]), (True, ["謝謝", "藍鯨茶行", "文明", "城市"])]
)
def test_the_tag_of_a_common_word_counts_only_if_forced(fresh, tmp_path, force, expected):
    path = tmp_path / "words.txt"
    path.write_text("谢谢 9 nr\n文明 9 nr\n城市 9 ns\n蓝鲸茶行 3 nt\n", encoding="utf-8")
    fresh.tokenizer.load_words(path, force=force)
    assert [e.text for e in fresh("謝謝藍鯨茶行，這是文明的城市。").ents] == expected


def test_a_label_given_in_code_always_counts(fresh):
    fresh.tokenizer.add_words({"咖啡": "DRINK"}, force=False)
    assert [(e.text, e.label_) for e in fresh("我喜歡咖啡").ents] == [("咖啡", "DRINK")]


def test_a_bad_line_is_named(fresh, tmp_path):
    (tmp_path / "words.txt").write_text("好的詞\n" + "長" * 101, encoding="utf-8")
    with pytest.raises(ValueError, match=r"words\.txt, line 2"):
        fresh.tokenizer.load_words(tmp_path / "words.txt")


def test_index_terms(fresh):
    fresh.tokenizer.add_words(["台湾珍珠奶茶"])
    terms = index_terms(fresh("喝 台湾珍珠奶茶！"))
    assert {
        ("喝", 0, 1),
        ("臺灣", 2, 4),
        ("臺灣珍珠奶茶", 2, 8),
        ("珍珠", 4, 6),
        ("奶茶", 6, 8),
    } <= set(terms)
    assert terms == sorted(terms, key=lambda term: term[1:])
    assert "！" not in [term.text for term in terms]


def test_index_terms_wants_a_doc():
    with pytest.raises(TypeError, match=r"nlp\(text\)"):
        index_terms("台灣")
