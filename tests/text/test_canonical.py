import random
from pathlib import Path

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.matcher import Matcher
from spacy.tokens import DocBin


@pytest.mark.parametrize(
    ("text", "canonical"),
    [
        ("裏面", "裡面"),
        ("里面", "裡面"),
        ("头发", "頭髮"),
        ("发现", "發現"),
        ("豊田章男", "豐田章男"),
        ("台灣", "臺灣"),
        ("台风", "颱風"),
        ("软件", "軟件"),
        ("髙橋", "高橋"),
        ("山﨑", "山崎"),
        ("高﨑先生說", "高崎先生說"),
        ("佐々木", "佐佐木"),
        ("葛\U000e0100", "葛"),
        ("ＵＳＢ１２３", "USB123"),
        ("３．８％", "3.8%"),
        ("他们三天后来到这里", "他們三天後來到這裡"),
    ],
)
def test_variants(nlp, text, canonical):
    doc = nlp(text)
    assert doc[:]._.canonical == canonical
    assert "".join(token.norm_ for token in doc) == canonical


@pytest.mark.parametrize(
    "text",
    [
        *"皇后 后里 里長 若干 范先生 余小姐 面對 畑 辻 臺灣 茶几 南庄".split(),
        *"游錫堃 胜肽 ，。！（） ❤️ USB".split(),
    ],
)
def test_what_is_right_stays(nlp, text):
    assert nlp(text)[:]._.canonical == text


@pytest.mark.parametrize(
    "text",
    [
        "夫妻財產制可以用契約變更。",
        "這個板面太亂了。",
        "彝族的火把節很熱鬧。",
        "北魏曾在并州駐軍。",
        "這是托派的主張。",
        "請勿占用車道。",
        "請勿佔用車道。",
        "秘書和祕書都對。",
        "應覈實申報。",
        "她買了一只戒指。",
        "同學林怜君今天請假。",
        "党先生到了。",
        "党先生說他會來。",
        "郭台銘今天出席。",
        "郭臺銘今天出席。",
        "部長彭啓明今天說明。",
        "董事長陳双喜表示歡迎。",
        "我姓于",
        *"于 后 干 里 封后 人云亦云 走了三里路 于先生 台州 苤藍".split(),
    ],
)
def test_traditional_text_is_not_damaged(nlp, text):
    assert nlp(text)[:]._.canonical == text


@pytest.mark.parametrize(
    ("text", "canonical"),
    [
        ("這件事以后再說", "這件事以後再說"),
        ("他們是干部", "他們是幹部"),
        ("面包", "麵包"),
        ("可怜", "可憐"),
        ("彞族", "彝族"),
        ("后台", "後臺"),
        ("⻩先生住在⻯潭", "黃先生住在龍潭"),
        ("污染的濕地", "汙染的溼地"),
        ("演員滝沢秀明來台", "演員瀧澤秀明來臺"),
    ],
)
def test_misspellings_change_in_traditional_text(nlp, text, canonical):
    assert nlp(text)[:]._.canonical == canonical


@pytest.mark.parametrize(
    ("text", "canonical"),
    [
        ("他只养了一只猫", "他只養了一隻貓"),
        ("于先生生于东部", "于先生生於東部"),
        ("会议结束后，皇后并没有离开", "會議結束後，皇后並沒有離開"),
        ("他们走了几里路，来到村子里", "他們走了幾里路，來到村子裡"),
        ("这个党的计划", "這個黨的計畫"),
        ("他总是找借口", "他總是找藉口"),
        ("郭台铭今天出席", "郭台銘今天出席"),
        ("记者陈美云说", "記者陳美雲說"),
        # No character of these sentences belongs to one script alone.
        ("三天后才到", "三天後才到"),
        ("他们来了。在山里。", "他們來了。在山裡。"),
    ],
)
def test_context_restores_simplified_text(nlp, text, canonical):
    assert nlp(text)[:]._.canonical == canonical


@pytest.fixture(scope="module")
def released():
    return spacy.load(Path(__file__).parents[1] / "model/format-1")


@pytest.mark.parametrize("pipeline", ["nlp", "released"])
@pytest.mark.parametrize(
    ("text", "canonical"),
    [
        ("校⻑和⺟親", "校長和母親"),
        ("⺠眾在⻄部吃⻝物", "民眾在西部吃食物"),
        ("ㄧ起去吃ㄧ個便當", "一起去吃一個便當"),
        ("他是其中之ㄧ。", "他是其中之一。"),
        ("ㄧ萬八千人ㄧㄧ到場", "一萬八千人一一到場"),
    ],
)
def test_lookalikes_are_read_as_their_characters(request, pipeline, text, canonical):
    nlp = request.getfixturevalue(pipeline)
    assert [token.norm_ for token in nlp(text)] == [token.text for token in nlp(canonical)]


def test_every_radical_is_folded(nlp):
    radicals = [chr(code) for code in range(0x2E80, 0x2EF4) if code != 0x2E9A]
    assert [radical for radical in radicals if nlp(radical)[0].norm_ < "\u3400"] == []


@pytest.mark.parametrize("word", ["ㄐㄧㄚ", "ㄧㄨㄩ", "ㄧˋ", "ㄅㄧㄚˋ", "ㄎㄧ"])
def test_bopomofo_stays(nlp, word):
    assert word in [token.norm_ for token in nlp(f"這個字念{word}才對")]


@pytest.mark.parametrize("text", ["介音有ㄧ、ㄨ、ㄩ三個", "ㄐ ㄧ ㄚ", "ㄧ"])
def test_the_letter_alone_stays(nlp, text):
    assert nlp(text)[:]._.canonical == text


def test_a_name_keeps_its_characters_in_another_vocab(nlp):
    [doc] = DocBin(docs=[nlp("郭台銘今天來台灣")]).get_docs(spacy.blank("zh").vocab)
    assert doc[:]._.canonical == "郭台銘今天來臺灣"


def test_a_user_word_that_hints_at_simplified_keeps_its_direction(fresh):
    fresh.tokenizer.add_words(["于"], label="PERSON")
    assert "於" not in [entity.text for entity in fresh("他生於東部").ents]


def test_a_canonical_form_is_as_long_as_its_word(nlp):
    rng = random.Random(0)
    pieces = [*"于后只干里党怜台双ㄧㄅ⻑们們々 。\n3a", "先生", "计划", "以后", "林", "姓"]
    for _ in range(500):
        doc = nlp("".join(rng.choices(pieces, k=rng.randint(1, 12))))
        assert [len(token.norm_) for token in doc] == list(map(len, doc)), doc.text


def test_norm_matches_every_spelling(nlp):
    matcher = Matcher(nlp.vocab)
    matcher.add("INSIDE", [[{"NORM": "裡面"}]])
    assert len(matcher(nlp("在裡面，在裏面，在里面"))) == 3


@given(
    st.lists(
        st.sampled_from(
            [
                "头发",
                "干",
                "后",
                "台",
                "里面",
                "发",
                "余",
                "范",
                "沢",
                "々",
                "Ａ",
                "的",
                "面条",
                "皇后",
                "这",
                "，",
            ]
        ),
        max_size=8,
    )
)
def test_canonical_forms_are_stable(nlp, pieces):
    once = nlp("".join(pieces))[:]._.canonical
    assert nlp(once)[:]._.canonical == once


def test_override(fresh):
    before = fresh("臺灣和台北")
    fresh.tokenizer.set_canonical({"臺": "台", "软件": "軟體"})
    assert fresh("臺灣和台北的软件")[:]._.canonical == "台灣和台北的軟體"
    assert fresh(before.text)[0].norm_ == "台灣"
    fresh.tokenizer.set_canonical({"臺": None})
    assert fresh("台灣")[0]._.canonical == "臺灣"


@pytest.mark.parametrize("forms", [{"臺": ""}, {"": "台"}, {"臺": 1}, ["臺"]])
def test_bad_override(fresh, forms):
    with pytest.raises(ValueError, match="must map strings"):
        fresh.tokenizer.set_canonical(forms)
