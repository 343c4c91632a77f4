"""Where the cuts fall."""

import pytest
import regex
import spacy
from hypothesis import given
from hypothesis import strategies as st

PIECES = [
    *"我們 台灣 王小明 山本 亨 總統 斯 克 一 二十 年 月 百分之 國立 大學".split(),
    *"后 发 里 々 ヶ 𩵚 ヒカル の ， 。 、 · . , : / @ - % （ ） 「 」 ……".split(),
    *"a Z é 7 ０ http:// www. Ohtani 한 ㄅ 👍 🏽 👩 🇹 🇼 \u1100 \u1161 क".split(),
    *" \u3000\n\r\t\0\u200b\u200d\u0301\ufe0f\U000e0100\u20e3\u0600\u094d",
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=30).map("".join) | st.text(max_size=40)


def cut(nlp, text):
    return [token.text for token in nlp(text)]


@pytest.mark.parametrize(
    "words",
    [
        "日本 藝人 滝沢秀明 在 体育馆 裏面 見到 王小明 。",
        "請 王小明 天天 運動",
        "共 1,250 元 ， 漲 3.8%",
        "共 １，２５０ 元",
        "共 100 ， 200 人",
        "見 https://example.com/a?b=1 ， 謝謝",
        "見 ( https://example.com/a_(b) ) .",
        "★ 新款 USB 風扇",
        "這 家 café 很 好",
        "这 家 cafe\u0301 很 好",
        "👍🏽 👍🏽 👨‍👩‍👧 🇹🇼 🇯🇵 1️⃣",
        "我 有 一百 元",
        "九十八年 六月 二十一日",
        "2024年 他 來 了 。",
        "統一 三月 五日 開會",
        "一切 都 很 好",
        "萬一 下雨",
        "百分之五 和 三分之一",
        "學生 們 高高興興 去 歌唱班",
        "他 穿 T恤",
        "COVID-19 和 C++",
        "中山路 二段 128號 3樓",
        "ブラキッシュ レッド",
        "プラスチック",
    ],
)
def test_words(nlp, words):
    assert cut(nlp, words.replace(" ", "")) == words.split()


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("", []),
        (" ", [" "]),
        (" 早安  你好\r\n", [" ", "早安 ", " ", "你", "好", "\r\n"]),
        ("紅茶   綠茶", ["紅茶 ", "  ", "綠茶"]),
        ("紅茶\u3000綠茶 ", ["紅茶", "\u3000", "綠茶 "]),
    ],
)
def test_white_space(nlp, text, tokens):
    assert [token.text_with_ws for token in nlp(text)] == tokens


@pytest.mark.parametrize(
    ("text", "other"),
    [
        ("臺灣的夜市", "台灣的夜市"),
        ("他在體育館裡面發現頭髮", "他在体育馆里面发现头发"),
        ("他在體育館裡面", "他在體育館裏面"),
        ("我們去葛飾區的學校", "我們去葛\U000e0100飾區的學\ufe00校"),
    ],
)
def test_spelling_does_not_move_cuts(nlp, text, other):
    def sizes(words):
        return [len(regex.findall(r"\X", word)) for word in words]

    assert sizes(cut(nlp, text)) == sizes(cut(nlp, other))


@pytest.mark.parametrize(
    "sentences",
    [
        ["下雨了。", "你好嗎？！", "很好"],
        ["他說：「走吧。」", "我們就走了。"],
        ["標題\n", "內文，漲了3.8%。"],
        ["It works.", "Mr. Lin agrees."],
        ["一句"],
        # Titles and brackets.
        ["他讀了《你好嗎？我很好！》這本書。"],
        ["《誰怕誰？》上映了。", "大家都去看。"],
        ["【快訊！】颱風登陸。"],
        ["這應該算捲髮(?)的造型。"],
        ["他很高（真的！不騙你）也很壯。"],
        ["他很高（真的！)也很壯。"],
        ["會議結束。", "（詳見附件。）", "明天再談。"],
        # Quotations that the sentence goes on from.
        ["網友留言「太棒了！」、「好想去！」，反應熱烈。"],
        ["網友留言「太棒了！」「好想去！」，反應熱烈。"],
        ["有種「終於到了！」的感覺。"],
        ["有種“終於到了！”的感覺。"],
        ['有種"終於到了!"的感覺。'],
        ["一句「加油！」讓他很感動。"],
        ["他以「我們準備好了。大家呢？」為題演講。", "台下很安靜。"],
        ["他說「好。走吧」，就出門了。"],
        ["他說：「好！」。", "我們就走了。"],
        ["「快走！」她喊道。"],
        ["下雨了。", "「快走！別等了！」媽媽大聲說。", "我們就走了。"],
        ["他說：「她問『好嗎？』的時候，我哭了。」", "大家都沉默。"],
        ["她大喊「救命啊！」引來路人注意。"],
        ["他問「為什麼？」卻沒人回答。"],
        ['他說"好吃!"然後走了。'],
        ["網友表示「太扯了！」「不敢相信！」引發熱議。"],
        ["網友留言「太棒了！」「好想去！」「真美！」，反應熱烈。"],
        ["所謂「知足常樂。」這句話常被誤解。"],
        ["「加油！」是我最常聽到的話。"],
        ["同法規定：「前項情形，準用之。違者亦同。」定有明文。"],
        # Quotations that end it.
        ["他問我「吃飯了嗎？」", "我搖搖頭。"],
        ["他說：「知足常樂。」", "這句話常被誤解。"],
        ["他說「走吧。」", "我們就走了。"],
        ["他問「好嗎？」", "我們都點頭。"],
        ["他說：「下雨了。", "走吧。」", "我們就走了。"],
        ['他說:"走吧!"', "我們就走了。"],
        ["「走吧。」", "我們就走了。"],
        ["「好嗎？」", "「好。」", "他說：「走吧。」"],
        ["他說：「她問『好嗎？』」", "大家都沉默。"],
        # Marks with no partner.
        ["他說：「走吧。", "我們就走了。", "有種「到了！」的感覺。", "真好。"],
        ["他讀了《紅樓夢。", "我沒讀。\n", "西遊記》很好看。"],
        ["太糟了:(真的。", "明天見:)再聊。"],
        ['他說"走吧。', "我們就走了。", '她說"好"就睡了。'],
        ['螢幕是24"的。', '電視是55"的。'],
        ["「開始。", *["今天下雨。"] * 100, "結束」的時候到了。"],
        ["好極了！，我們走。"],
        # Full stops.
        ["很好吃.", "下次還會再來."],
        ["很好吃(笑).", "下次再來"],
        ["很好吃...下次再來"],
        ["一.前言"],
        ["高一.五公尺"],
        ["約翰．甘迺迪來了"],
        ["請看附件.pdf檔案"],
    ],
)
def test_sentences(nlp, sentences):
    text = (" " if sentences[0].isascii() else "").join(sentences)
    assert [sentence.text for sentence in nlp(text).sents] == sentences


@given(TEXTS)
def test_any_text_comes_back_whole(nlp, text):
    doc = nlp(text)
    assert doc.text == text
    assert "".join(sentence.text_with_ws for sentence in doc.sents) == text
    graphemes = {0, *(match.end() for match in regex.finditer(r"\X", text))}
    assert {token.idx for token in doc} <= graphemes
    for span in [*doc.ents, *doc.spans["expressions"]]:
        assert len(span) > 0
        assert text[span.start_char : span.end_char] == span.text
        assert (span._.origin in ("zh", "ja", "foreign")) == (span.label_ == "PERSON")
        for part in (span._.surname, span._.given_name):
            assert part is None or part in span.text
        assert span._.gender in ("M", "F", None)


@pytest.fixture(scope="module")
def words_only():
    return spacy.load("zh_tw_seg", config={"nlp": {"tokenizer": {"entities": False}}})


@given(TEXTS)
def test_entities_do_not_move_cuts(nlp, words_only, text):
    doc = words_only(text)
    assert [token.text for token in doc] == cut(nlp, text)
    assert not doc.ents


@pytest.mark.parametrize(
    "piece", ["一", "陳", "斯", "1", "a.", "a@", "カ", "🇹", "\u0301", "王小明、", " "]
)
def test_one_long_line(nlp, piece):
    text = piece * 5000
    assert nlp(text).text == text


def test_a_long_clause_is_not_cut_at_the_edge_of_a_window(nlp):
    assert cut(nlp, "圖書館非常安靜" * 300) == ["圖書館", "非常", "安靜"] * 300


@pytest.mark.parametrize("text", ["\ud800", "台灣\udc80人", "\u0600\ud800"])
def test_lone_surrogate(nlp, text):
    with pytest.raises(ValueError, match="lone surrogate at offset"):
        nlp(text)


def test_bytes_are_refused(nlp):
    with pytest.raises(TypeError, match="must be a str"):
        nlp.tokenizer(b"text")


def test_projection_is_a_setting():
    nlp = spacy.load("zh_tw_seg", config={"nlp": {"tokenizer": {"projection": True}}})
    assert cut(nlp, "領導人曼德拉") == ["領導人", "曼德拉"]
    assert cut(nlp, "ブラキッシュレッド") == ["ブラキッシュ", "レッド"]
    doc = nlp("總統歐麥爾薩利赫表示")
    assert [token.text for token in doc] == ["總統", "歐麥爾", "薩利赫", "表示"]
    assert [entity.text for entity in doc.ents] == ["歐麥爾薩利赫"]
