import pytest
from hypothesis import given
from hypothesis import strategies as st
from spacy.matcher import Matcher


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
