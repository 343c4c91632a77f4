"""Entities on the kinds of text that people bring, and quiet where there are none."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

WEAK_SPOT = pytest.mark.xfail(reason="a weak spot of docs/model-card.md", strict=True)


@pytest.mark.parametrize(
    ("text", "name", "label"),
    [
        ("羽球選手林佳蓉 Lin Chia-Jung 晉級。", "Lin Chia-Jung", "PERSON"),
        ("美國次卿Kevin Marsh來訪。", "Kevin Marsh", "PERSON"),
        ("Elon Musk和Sam Altman都沒出席。", "Elon Musk", "PERSON"),
        pytest.param("王建國家住台中。", "王建國", "PERSON", marks=WEAK_SPOT),
        ("投手王維中今天先發。", "王維中", "PERSON"),
        pytest.param("勇士柯瑞得25分。", "柯瑞", "PERSON", marks=WEAK_SPOT),
        ("林志明天天運動。", "林志明", "PERSON"),
        ("陳志成功課很好。", "陳志成", "PERSON"),
        ("日本歌手宇多田ヒカル將來台開唱。", "宇多田ヒカル", "PERSON"),
        ("老王今天請假。", "老王", "PERSON"),
        ("日本投手達比修有今天先發。", "達比修有", "PERSON"),
        ("五月天阿信將在台北開唱。", "阿信", "PERSON"),
        ("被告王O明到案。", "王O明", "PERSON"),
        ("得獎人黃*婷請回電。", "黃*婷", "PERSON"),
        ("英特爾股價大漲。", "英特爾", "ORG"),
        ("三星推出新手機。", "三星", "ORG"),
        ("我去全聯買菜。", "全聯", "ORG"),
        ("蘋果今天發表新手機。", "蘋果", "ORG"),
        ("政院明天通過修法。", "政院", "ORG"),
        ("勇士今天在主場擊敗火箭。", "勇士", "ORG"),
        ("他住在高雄市鼓山區。", "鼓山區", "LOC"),
    ],
)
def test_entities(nlp, text, name, label):
    assert (name, label) in [(e.text, e.label_) for e in nlp(text).ents]


@pytest.mark.parametrize(
    ("text", "string"),
    [
        ("這家的漢堡很多汁。", "漢堡"),
        ("我點了牛肉堡和沙拉。", "牛肉堡"),
        ("堆放雜物，致生危險者，處罰鍰。", "致生"),
        ("從中醫來看，這是體質問題。", "中醫"),
        ("院子裡有小而美的菜園。", "美"),
        ("很多人把念大學當成義務。", "念大學"),
        ("椅子放租屋處就好。", "放租屋處"),
        ("請到點餐區排隊。", "點餐區"),
        ("全台大停電。", "台大"),
        ("低密度膽固醇（LDL）要控制。", "LDL"),
        ("請先計算身體質量指數（BMI）。", "BMI"),
        ("這也太好笑了吧XD", "XD"),
        ("他昨天買了カメラ送給朋友。", "カメラ"),
        ("日本人把這個叫做コンピューターゲーム。", "コンピューターゲーム"),
        ("店員笑著說ありがとう。", "ありがとう"),
        ("新款iPhone 15 Pro Max上市。", "Pro Max"),
    ],
)
def test_no_entity(nlp, text, string):
    start = text.index(string)
    ents = nlp(text).ents
    assert [e.text for e in ents if e.start_char < start + len(string) and start < e.end_char] == []


@pytest.mark.parametrize(
    ("text", "name", "origin"),
    [
        ("投手Kenta Morishita昨天先發。", "Kenta Morishita", "ja"),
        ("選手Huang Yu-Ting昨天晉級。", "Huang Yu-Ting", "zh"),
        ("選手Kim Seung-min昨天晉級。", "Kim Seung-min", "zh"),
        ("投手Peter Hollins昨天先發。", "Peter Hollins", "foreign"),
    ],
)
def test_a_latin_name_has_an_origin(nlp, text, name, origin):
    assert [(e.text, e._.origin) for e in nlp(text).ents] == [(name, origin)]


def test_a_latin_surname_follows_its_full_name(nlp):
    doc = nlp("投手Kenta Morishita昨天先發，Morishita賽後表示很滿意。")
    assert [(e.text, e._.origin) for e in doc.ents] == [
        ("Kenta Morishita", "ja"),
        ("Morishita", "ja"),
    ]


@pytest.mark.parametrize(
    ("word", "named", "plain"),
    [
        ("蘋果", "蘋果股價昨天大跌，市值蒸發千億美元。", "他每天早上都吃一顆蘋果。"),
        ("太陽", "太陽末節連進三記三分球，在主場逆轉獲勝。", "今天的太陽好大，記得擦防曬。"),
    ],
)
def test_the_context_decides(nlp, word, named, plain):
    assert (word, "ORG") in [(e.text, e.label_) for e in nlp(named).ents]
    assert not nlp(plain).ents


@pytest.mark.parametrize("team", ["海神", pytest.param("雷鳥", marks=WEAK_SPOT)])
def test_a_name_settled_once_decides_its_short_form(nlp, team):
    clause = f"大家都說{team}很厲害。"
    assert not nlp(clause).ents
    doc = nlp(f"{team}隊昨天在主場擊敗對手。" + clause)
    assert [(e.text, e.label_) for e in doc.ents] == [(f"{team}隊", "ORG"), (team, "ORG")]


PIECES = [
    "王小明",
    "台北市",
    "台積電",
    "Tim",
    "Cook",
    " ",
    ".",
    "·",
    "《",
    "》",
    "、",
    "\n",
    "隊",
    "*",
]


@given(st.lists(st.sampled_from(PIECES), max_size=12))
def test_entities_have_clean_edges_and_stay_in_a_line(nlp, pieces):
    for entity in nlp("".join(pieces)).ents:
        assert entity.text == entity.text.strip(" .·、《")
        assert "\n" not in entity.text
