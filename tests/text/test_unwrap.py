"""The setting `unwrap`."""

import pytest
import regex
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import DocBin

from spacy_zhtw_seg import index_terms

CLEAN = [
    "被告陳志豪於民國113年5月20日在臺北市向國立臺灣大學借款新臺幣1,250元，並未償還。本案由臺灣臺北地方法院審理。",
    "投手大谷翔平（Shohei Ohtani）昨天說：「今天的打擊率是38.5%！」球迷都在Facebook上留言。",
    "他在体育馆里面发现头发，后来就回家了。",
]
PIECES = [
    *"我們 台灣 王小明 山本 亨 一 年 大 學 后 々 𩵚 ヒカル ， 。 ！ 、 . （ ） 「 」 一、".split(),
    *"a Z 7 ０ www. Ohtani ㄅ 👍 🏽 🇹 \u0600 \u0301 \u200d \ufe0f \0".split(" "),
    *[" ", " ", "\n", "\n", "\u3000", "\r\n", "\t", "\f", "\x1c", "\x85", "\xa0", "\u2029"],
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=30).map("".join)


def load(**settings):
    return spacy.load("zh_tw_seg", config={"nlp": {"tokenizer": {"unwrap": True, **settings}}})


@pytest.fixture(scope="module")
def unwrapping():
    return load()


def solid(text):
    return "".join(text.split())


def wrapped(text, width, line_break="\n"):
    return line_break.join(text[i : i + width] for i in range(0, len(text), width))


def analysis(doc):
    return {
        "words": [(solid(t.text), t.norm_) for t in doc if not t.is_space],
        "sentences": [solid(sentence.text) for sentence in doc.sents],
        "entities": [
            (solid(e.text), e.label_, e._.origin, e._.surname, e._.given_name, e._.gender)
            for e in doc.ents
        ],
        "aliases": [solid(e._.alias.text) for e in doc.ents if e._.alias],
        "expressions": [(solid(span.text), span.label_) for span in doc.spans["expressions"]],
        "terms": [(t.text, solid(doc.text[t.start : t.end])) for t in index_terms(doc)],
    }


@pytest.mark.parametrize(
    ("text", "entity", "label"),
    [
        ("被告陳\n志豪於昨日到案。", "陳\n志豪", "PERSON"),
        ("被告陳\r\n    志豪於昨日到案。", "陳\r\n    志豪", "PERSON"),
        ("被告陳 志豪於昨日到案。", "陳 志豪", "PERSON"),
        ("法　官　林　怡　君", "林　怡　君", "PERSON"),
        ("王 小 明 在 台 北 市 上 班", "王 小 明", "PERSON"),
        ("本案由臺灣臺北地方法\n院審理。", "臺灣臺北地方法\n院", "ORG"),
        ("本案由臺灣臺北\n地方法院審理。", "臺灣臺北\n地方法院", "ORG"),
        ("本案由臺灣臺北 地方法院審理。", "臺灣臺北 地方法院", "ORG"),
    ],
)
def test_entities(unwrapping, text, entity, label):
    assert (entity, label) in [(e.text, e.label_) for e in unwrapping(text).ents]


def test_a_spaced_date(unwrapping):
    text = "中　華　民　國　113　年　5　月　20　日"
    doc = unwrapping(text)
    assert [(s.text, s.label_) for s in doc.spans["expressions"]] == [(text, "DATE")]


@pytest.mark.parametrize(
    ("text", "norms"),
    [
        ("原　　　告　王小明", "原告 王小明"),
        ("主　　文", "主文"),
        ("他在20\n24年來台", "2024年"),
        ("民國113 年5 月", "113年 5月"),
        ("他們一家人 \n是在2024 \n年來台", "2024年"),
        ("他們一家人 \n是在20 \n24年來台", "2024年"),
        ("他用Face\nbook發文", "Facebook"),
        ("投手Shohei\nOhtani來了", "Shohei Ohtani"),
        ("這是machine \nlearning的書", "machine learning"),
        ("我們今天要討論的主題是\n這本machine\nlearning的書", "machine learning"),
        ("他 用 B l u e   T e a 招 待", "Blue Tea 招待"),
        ("利\n\f息", "利息"),
        ("利\n\n息", "利 息"),
        ("利\t息", "利 息"),
    ],
)
def test_words(unwrapping, text, norms):
    found = " ".join(token.norm_ for token in unwrapping(text) if not token.is_space)
    assert f" {norms} " in f" {found} "


@pytest.mark.parametrize(
    "sentences",
    [
        ["被告應給付原告新臺幣五萬元及利\n息，並負擔訴訟費用。"],
        ["他今天\n去台北開會了。\n", "我沒去。"],
        ["標題\n\n", "內文"],
        ["標題\r\n　\r\n", "內文"],
        ["標題\u2029", "內文"],
        ["有種「終於到了！\n」的感覺。"],
        ["主文\n", "被告應給付原告新臺幣五萬元及\n自起訴狀送達翌日起至清償日止\n的利息。"],
        ["申請人應於期限內檢附下列文件\n向本局申請：\n", "一、申請書\n", "二、身分證"],
        [f"中華民國113年5月20日\n{' ' * 20}", "法官　張文雄\n", "以上正本係照原本作成。"],
        [f"{' ' * 20}被告應給付原告\n{' ' * 20}五萬元。"],
        ["The first line\n", "and the second"],
    ],
)
def test_sentences(unwrapping, sentences):
    assert [s.text_with_ws for s in unwrapping("".join(sentences)).sents] == sentences


@pytest.mark.parametrize(
    "text",
    [
        *CLEAN,
        "在 2024 年 3 月 5 日，共有 12 人參加 Open Data 會議。",
        "今天天氣很好 我們去爬山 回來再吃飯",
        "出席：王小明　李大華　陳志豪",
        "I am a cat.\nIt is 1 2 3",
        "",
        " \n",
    ],
)
def test_clean_text_stays(nlp, unwrapping, text):
    assert unwrapping(text).to_json() == nlp(text).to_json()


@pytest.mark.parametrize("text", CLEAN)
def test_any_layout_reads_as_the_clean_text(nlp, unwrapping, text):
    layouts = [wrapped(text, width) for width in range(11, 30)]
    layouts += [wrapped(text, 14, "\r\n"), " ".join(text), "\u3000".join(text)]
    layouts.append(regex.sub(r"(?<=\p{Han})(?=\p{Han})", " ", text))
    for layout in layouts:
        doc = unwrapping(layout)
        assert doc.text == layout
        assert analysis(doc) == analysis(nlp(text)), layout


@pytest.fixture(scope="module")
def words_only():
    return load(entities=False)


@given(TEXTS | TEXTS.map(" ".join))
def test_any_text_comes_back_whole(unwrapping, words_only, text):
    doc = unwrapping(text)
    assert doc.text == text
    assert "".join(sentence.text_with_ws for sentence in doc.sents) == text
    graphemes = {0, *(match.end() for match in regex.finditer(r"\X", text))}
    assert {token.idx for token in doc} <= graphemes
    assert [token.text for token in words_only(text)] == [token.text for token in doc]
    for term in index_terms(doc):
        assert solid(text[term.start : term.end])
    for candidate in unwrapping.tokenizer.explain(text).candidates:
        assert text[candidate.start : candidate.end] == candidate.text
    analysis(doc)


@pytest.mark.parametrize("piece", ["一 ", "陳\n", "大學 ", " ", "\n", "1 ", "中a\n", "「！"])
def test_a_long_text(unwrapping, piece):
    text = f"中{piece * 5000}\u0301"
    assert unwrapping(text).text == text


def test_a_lone_surrogate_is_reported_where_it_was_written(unwrapping):
    with pytest.raises(ValueError, match="offset 4"):
        unwrapping("台 灣 \udc80")


def test_explain(unwrapping):
    explanation = unwrapping.tokenizer.explain("被告陳\n志豪到案")
    assert [(c.text, c.start, c.end) for c in explanation.path][1] == ("陳\n志豪", 2, 6)
    assert str(explanation).splitlines()[-1] == "path: 被告 '陳\\n志豪' 到案"


def test_user_words():
    nlp = load()
    nlp.tokenizer.add_words({"藍鯨茶飲": "ORG", "大 家 樂": "PRODUCT"})
    for name in ("藍鯨\n茶飲", "藍 鯨 茶 飲", "藍鯨茶 飲"):
        assert [(e.text, e.label_, e[0].norm_) for e in nlp(f"我愛{name}。").ents] == [
            (name, "ORG", "藍鯨茶飲")
        ]
    assert [(e.text, e.label_) for e in nlp("我愛大 家 樂。").ents] == [("大 家 樂", "PRODUCT")]


def test_overrides_of_canonical_forms():
    nlp = load()
    nlp.tokenizer.set_canonical({"臺灣": "台灣"})
    assert nlp("臺\n灣")[0].norm_ == "台灣"


def test_docbin_needs_no_setting(nlp, unwrapping):
    doc = unwrapping("法　官　林　怡　君\n在体育\n馆里\n面")
    data = DocBin(docs=[doc]).to_bytes()
    for vocab in (nlp.vocab, spacy.blank("xx").vocab):
        (read,) = DocBin().from_bytes(data).get_docs(vocab)
        words = [token._.canonical for token in read if not token.is_space]
        assert words == ["法官", "林怡君", "在", "體育館", "裡面"]
        assert (read.ents[0]._.surname, read.ents[0]._.given_name) == ("林", "怡君")


def test_merged_tokens(unwrapping):
    doc = unwrapping("由台灣台北\n地方法\n院審理")
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[1:-1])
    assert doc[1].norm_ == "臺灣臺北地方法院"
    assert ("法院", 8, 11) in index_terms(doc)


@pytest.mark.parametrize("name", ["Shohei\nOhtani", "S h o h e i   O h t a n i"])
def test_a_merged_latin_name_keeps_one_space(unwrapping, name):
    doc = unwrapping(f"投 手 {name} 來 了")
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc.char_span(4, 4 + len(name)))
    assert doc[1].norm_ == "Shohei Ohtani"


def test_a_given_name_after_a_title(nlp, unwrapping):
    text = "李總統登輝今天表示"
    assert analysis(unwrapping("　".join(text))) == analysis(nlp(text))


def test_the_bopomofo_letter_is_no_numeral(nlp, unwrapping):
    for doc in (nlp("注音ㄧ、ㄨ、ㄩ"), unwrapping("注 音 ㄧ 、 ㄨ 、 ㄩ")):
        assert [token.norm_ for token in doc if token.text == "ㄧ"] == ["ㄧ"]


@pytest.mark.parametrize(
    ("text", "value"),
    [("借款二千二百\n五十萬元", 22500000), ("民　國　113　年　5　月　20　日", "2024-05-20")],
)
def test_values(unwrapping, text, value):
    doc = unwrapping(text)
    assert [span._.value for span in doc.spans["expressions"]] == [value]
