import pytest


@pytest.mark.parametrize(
    ("before", "expression", "after", "label"),
    [
        ("請寄到", "台北市南港區研究院路二段128號3樓", "。", "ADDRESS"),
        ("地址是", "高雄市苓雅區四維三路2號5樓之3", "。", "ADDRESS"),
        ("歡迎光臨", "南投縣埔里鎮桃米里桃米巷31號", "。", "ADDRESS"),
        ("營收", "三點五億", "。", "NUMBER"),
        ("唯一", "百分之百", "的人", "PERCENT"),
        ("他住在", "忠孝東路四段５５巷１２號", "。", "ADDRESS"),
        ("他在", "中華民國九十八年六月二十一日", "出生", "DATE"),
        ("他在", "民國112年3月5日", "出生", "DATE"),
        ("他在", "一八六０年", "出生", "DATE"),
        ("他在", "三月廿五日", "出生", "DATE"),
        ("他在", "2024/1/5", "出生", "DATE"),
        ("我們", "下午三點半", "見面", "TIME"),
        ("我們", "上午10點20分", "見面", "TIME"),
        ("我們", "12:30", "見面", "TIME"),
        ("共", "1,250元", "，", "MONEY"),
        ("共", "新台幣壹佰貳拾元", "。", "MONEY"),
        ("共", "NT$300", "。", "MONEY"),
        ("共", "三億五千萬美元", "。", "MONEY"),
        ("漲", "3.8%", "", "PERCENT"),
        ("漲", "３．８％", "", "PERCENT"),
        ("漲了", "百分之三點八", "", "PERCENT"),
        ("只有", "三分之一", "的人", "FRACTION"),
        ("只有", "1/3", "的人", "FRACTION"),
        ("來了", "兩千三百", "人", "NUMBER"),
        ("見", "https://example.com/a?b=1", "，謝謝", "URL"),
        ("見", "www.example.tw", "。", "URL"),
        ("寄給", "a.b@example.com", "。", "EMAIL"),
        ("連到", "192.168.1.1", "。", "IP"),
        ("他去", "New York", "了", "FOREIGN"),
        ("他說", "안녕", "。", "FOREIGN"),
    ],
)
def test_expression(nlp, before, expression, after, label):
    doc = nlp(before + expression + after)
    spans = doc.spans["expressions"]
    assert [(span.text, span.label_) for span in spans] == [(expression, label)]


@pytest.mark.parametrize("text", ["一切都很好", "萬一下雨", "千萬不要去", "他十分高興", "三三兩兩"])
def test_numerals_inside_words_are_no_expression(nlp, text):
    doc = nlp(text)
    assert list(doc.spans["expressions"]) == []


def test_a_very_important_point_is_no_time_of_day(nlp):
    doc = nlp("這一點十分重要")
    assert "TIME" not in [span.label_ for span in doc.spans["expressions"]]
