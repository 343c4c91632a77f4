"""`span._.value`."""

import pytest
import spacy
from spacy.tokens import DocBin, Span

from spacy_zhtw_seg._spacy import records

VALUES = {
    "NUMBER": {
        "二千二百五十萬": 22500000,
        "兩萬五": 25000,
        "兩萬零五": 20005,
        "一億五": 150000000,
        "1.2億": 120000000,
        "3萬5": 35000,
        "3萬5千": 35000,
        "1.5萬億": 1500000000000,
        "三點五億": 350000000,
        "三十點五萬": 305000,
        "零點零五": 0.05,
        "廿五": 25,
        "第一百二十三": 123,
        "-5": -5,
        "三十多": None,
        "三四十": None,
        "兩三百": None,
        "十幾萬": None,
        "3-5": None,
        "1.2.3": None,
    },
    "MONEY": {
        "兩百塊": 200,
        "三塊五": 3.5,
        "NT$1,200": 1200,
        "US$ 0.99": 0.99,
        "新台幣壹佰貳拾元": 120,
        "3,000千元": 3000000,
        "三万块钱": 30000,
        "20萬台幣": 200000,
        "數十億元": None,
    },
    "PERCENT": {
        "12.5%": 12.5,
        "３．８％": 3.8,
        "百分之十二點五": 12.5,
        "百分之百": 100,
        "千分之三": 0.3,
        "5‰": 0.5,
        "七成五": 75,
        "3成": 30,
        "-2%": -2,
        "七成多": None,
        "10-15%": None,
    },
    "FRACTION": {"四分之三": 0.75, "1/2": 0.5, "½": 0.5, "一又二分之一": 1.5, "13/0": None},
    "DATE": {
        "民國112年3月5日": "2023-03-05",
        "112年3月5日": "2023-03-05",
        "民國9/4/20": "1920-04-20",
        "112/3/5": "2023-03-05",
        "九十八年六月": "2009-06",
        "民國元年": "1912",
        "民國前三年": "1909",
        "昭和二十年八月十五日": "1945-08-15",
        "光緒二十一年": "1895",
        "2018年7月": "2018-07",
        "2018/07": "2018-07",
        "25/12/2023": "2023-12-25",
        "2024年2月29日星期四": "2024-02-29",
        "4/6": "--04-06",
        "二月二十九日": "--02-29",
        "元月": "--01",
        "98年3月5日": None,
        "5/6/2023": None,
        "2023年2月29日": None,
        "2023年13月5日": None,
        "2023/4/31": None,
        "四月三十一日": None,
        "民國0年": None,
        "大正二十年": None,
        "光緒二十一年三月": None,
        "西元前221年": None,
        "1990年代": None,
        "星期三": None,
    },
    "TIME": {
        "下午三點半": "15:30",
        "晚上八點三十分": "20:30",
        "晚上8:30": "20:30",
        "8:30 PM": "20:30",
        "3pm": "15:00",
        "12 AM": "00:00",
        "20:30:05": "20:30:05",
        "一點十分": "01:10",
        "早上七點一刻": "07:15",
        "九點零五分": "09:05",
        "中午十二點": "12:00",
        "中午一點": "13:00",
        "凌晨十二點半": "00:30",
        "半夜兩點": "02:00",
        "下午三点钟": "15:00",
        "上午十二點": None,
        "上午15點": None,
        "三點七十分": None,
    },
    "PHONE": {"0912345678": None},
}


@pytest.mark.parametrize(
    ("label", "text", "value"),
    [(label, *row) for label, rows in VALUES.items() for row in rows.items()],
)
def test_value(nlp, label, text, value):
    doc = nlp(f"答案是{text}。")
    [span] = doc.spans["expressions"]
    assert (span.text, span.label_, span._.value) == (text, label, value)
    assert type(span._.value) is type(value)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("下午兩點到四點半", ["14:00", "16:30"]),
        ("下午2:00～4:00", ["14:00", "16:00"]),
        ("上午9時30分至5時", ["09:30", "17:00"]),
        ("早上9點至12點", ["09:00", "12:00"]),
        ("晚上10點到2點", ["22:00", "02:00"]),
        ("上午9:00-17:00", ["09:00", "17:00"]),
        ("9:00-5:00", ["09:00", "05:00"]),
        ("下午大約六點半", ["18:30"]),
        ("下午開會，隔天六點半出發", ["06:30"]),
    ],
)
def test_a_time_takes_the_part_of_the_day_before_it(nlp, text, values):
    doc = nlp(text)
    assert [span._.value for span in doc.spans["expressions"]] == values


def test_a_day_alone(nlp):
    doc = nlp("總統於14日上午抵達")
    assert [(span.text, span._.value) for span in doc.spans["expressions"]] == [("14日", "---14")]


def test_a_lunar_date_has_no_value(nlp):
    doc = nlp("農曆八月十五日")
    assert [(span.label_, span._.value) for span in doc.spans["expressions"]] == [("DATE", None)]


def test_any_span_has_the_attribute(nlp):
    doc = nlp("王小明在三月五日來")
    assert [doc[:]._.value, doc.ents[0]._.value] == [None, None]
    for label in ("DATE", "TIME", "MONEY", "PERCENT", "FRACTION", "NUMBER"):
        assert [Span(doc, 0, end, label)._.value for end in (0, 2)] == [None, None]


def test_values_survive_a_docbin(nlp):
    stored = DocBin(docs=[nlp("民國112年3月5日付了两万五千元")]).to_bytes()
    [doc] = DocBin().from_bytes(stored).get_docs(spacy.blank("xx").vocab)
    assert [span._.value for span in doc.spans["expressions"]] == ["2023-03-05", 25000]


def test_a_record_has_the_value(nlp):
    found = records.expressions(nlp("下午三點半用C#付了一百元"), 0)
    assert [record["value"] for record in found] == ["15:30", None, 100]


@pytest.mark.parametrize(
    "text",
    [
        "中　華　民　國　113　年　5　月　20　日",
        "中 華 民 國 113 年 5 月 20 日",
        "中華民國113年\n5月20日",
    ],
)
def test_unwrapped_text(text):
    nlp = spacy.load("zh_tw_seg", config={"nlp": {"tokenizer": {"unwrap": True}}})
    doc = nlp(text)
    [span] = doc.spans["expressions"]
    assert (span.text, span.label_) == (text, "DATE")
    assert (span._.canonical, span._.value) == ("中華民國113年5月20日", "2024-05-20")
