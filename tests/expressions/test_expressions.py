import pytest
from hypothesis import given
from hypothesis import strategies as st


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
        ("我在學", "C#", "。", "FOREIGN"),
        ("他用", "ASP.NET", "。", "FOREIGN"),
        ("共", "二千二百五十萬", "人", "NUMBER"),
        ("人口", "1 億 2000 萬", "人", "NUMBER"),
        ("版本", "10.1.2", "。", "NUMBER"),
        ("氣溫", "-5", "度", "NUMBER"),
        ("統一", "三月五日", "開會", "DATE"),
        ("於", "2023 年 3 月 5 日", "公布", "DATE"),
        ("活動", "4/6", "起開放報名。", "DATE"),
        ("活動", "1/2", "起開放報名。", "DATE"),
        ("報名到", "12/25", "。", "DATE"),
        ("請於", "1/3", "繳費", "DATE"),
        ("邁入", "二十一世紀", "。", "DATE"),
        ("", "3/8", "婦女節快樂", "DATE"),
        ("新機", "3/4", "上市", "DATE"),
        ("相當於", "1/3", "。", "FRACTION"),
        ("只花了", "十幾塊", "。", "MONEY"),
        ("大概", "一兩", "天就好", "NUMBER"),
        ("我們", "3pm", "見面", "TIME"),
        ("我們", "10:30", "勝利路口見", "TIME"),
        ("時間以", "10:30", "為準", "TIME"),
        ("我們", "早上六點多", "出門", "TIME"),
        ("加", "1/2", "杯水", "FRACTION"),
        ("加", "3/4", "茶匙", "FRACTION"),
        ("直徑", "1/16", "吋", "FRACTION"),
        ("比例低於", "1/3", "。", "FRACTION"),
        ("這碗要", "兩百塊", "。", "MONEY"),
        ("花了", "五塊", "。", "MONEY"),
        ("共", "50塊錢", "。", "MONEY"),
        ("需要", "9 兆台幣", "。", "MONEY"),
        ("我們", "一點十分", "開會。", "TIME"),
        ("我們", "八點二十", "見面", "TIME"),
        ("我們", "3:30 pm", "見面", "TIME"),
        ("請看", "https://example.org/wiki/台灣", " 這頁", "URL"),
        ("請看", "https://example.org/wiki/台灣", "，謝謝", "URL"),
        ("請看", "https://example.org/wiki/台灣_(消歧義)", "。", "URL"),
        ("下載", "https://example.org/文件/年報.pdf", "即可", "URL"),
        ("見", "https://example.org/s?q=颱風&page=2", "的結果", "URL"),
        ("下載", "https://example.org/files/申請書.pdf", "即可", "URL"),
        ("見", "https://example.org/就業/index.html", "。", "URL"),
        ("請看", "https://example.org/wiki/京都", " 這頁", "URL"),
        ("請看", "https://example.org/wiki/就業保險法", "。", "URL"),
        ("請看", "https://example.org/wiki/台灣", "這頁", "URL"),
        ("請看", "https://example.org/wiki/台灣", "的說明。", "URL"),
        ("請看", "https://example.org/wiki/風的故事", "。", "URL"),
        ("請看", "https://example.org/wiki/海上的鋼琴師", " 這頁", "URL"),
        ("上", "https://example.org/wiki/台灣", "可以看到更多資料", "URL"),
        ("見", "https://example.org/s?q=颱風", "就知道了", "URL"),
        ("請上", "https://example.org/", "查詢。", "URL"),
        ("請上", "https://example.org/news/", "查詢。", "URL"),
        ("請上", "https://example.org/?id=12", "查詢", "URL"),
        ("我覺得", "https://example.org/a/", "這個網站很好用", "URL"),
        ("見", "https://example.org/a", "的說明 ", "URL"),
        ("見", "https://example.org/news/", "今天天氣不錯", "URL"),
        ("見", "reurl.cc/abc", "的說明", "URL"),
        ("見", "example.com.tw", "的說明", "URL"),
        ("請撥", "(02)2345-6789", "。", "PHONE"),
        ("請撥", "（０２）２３４５－６７８９", "。", "PHONE"),
        ("請撥(", "02-2345-6789", ")", "PHONE"),
        ("請撥", "(049) 234-5678", "。", "PHONE"),
        ("請撥", "037-123456", "。", "PHONE"),
        ("請撥", "02\u20112345\u20116789", "。", "PHONE"),
        ("請撥", "07-3456789分機12", "。", "PHONE"),
        ("請撥", "0800-123-456", "。", "PHONE"),
        ("手機", "0912345678", "。", "PHONE"),
        ("手機", "0912 345 678", "。", "PHONE"),
        ("手機", "+886 912 345 678", "。", "PHONE"),
        ("請撥", "+886-2-2345-6789", "。", "PHONE"),
        ("電話：", "2345-6789", "。", "PHONE"),
        ("編號", "2345-6789", "。", "NUMBER"),
        ("編號", "091234567", "。", "NUMBER"),
        ("身分證", "A123456789", "", "ID"),
        ("居留證", "A800000014", "", "ID"),
        ("居留證", "FA12345689", "", "ID"),
        ("身分證", "A123456788", "", "FOREIGN"),
        ("", "臺北市大安區和平東路二段8號", "", "ADDRESS"),
        ("", "新北市中和區中正路8號", "", "ADDRESS"),
        ("他住在", "永和區永和路一段5巷3弄12之1號4樓", "附近", "ADDRESS"),
        ("位於", "和平東路8號地下1樓", "。", "ADDRESS"),
        ("寄到", "106臺北市大安區和平東路 2 段 8 號 3F-2", "。", "ADDRESS"),
        ("地址：", "臺中市西屯區西屯路二段惠安巷9號", "。", "ADDRESS"),
        ("地址：", "嘉義縣民雄鄉金興村5鄰頂崙12號", "。", "ADDRESS"),
        ("車禍發生在", "中山路二段", "。", "ADDRESS"),
    ],
)
def test_expression(nlp, before, expression, after, label):
    doc = nlp(before + expression + after)
    spans = doc.spans["expressions"]
    assert [(span.text, span.label_) for span in spans] == [(expression, label)]


@pytest.mark.parametrize(
    "text",
    [
        "一切都很好",
        "萬一下雨",
        "千萬不要去",
        "他十分高興",
        "三三兩兩",
        "有一點冷",
        "這一點十分重要",
    ],
)
def test_numerals_inside_words_are_no_expression(nlp, text):
    doc = nlp(text)
    assert list(doc.spans["expressions"]) == []


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("這兩點十分重要", "TIME"),
        ("他一時十分尷尬", "TIME"),
        ("晚上一點也不冷", "TIME"),
        ("他提出三點看法", "TIME"),
        ("處六月以上五年以下有期徒刑", "DATE"),
        ("處有期徒刑一年六月", "DATE"),
        ("應於三十日內提出", "DATE"),
        ("應於期間屆滿前十五日提出", "DATE"),
        ("事假每年准給七日。", "DATE"),
        ("累計前五月營收成長", "DATE"),
        ("他以21:17、18:21、21:13擊敗對手", "TIME"),
        ("中華隊5：12慘敗", "TIME"),
        ("記違規點數三點。", "TIME"),
        ("他吃了兩塊蛋糕", "MONEY"),
        ("搬了兩百塊磚頭", "MONEY"),
        ("血壓120/80", "FRACTION"),
        ("2023/24賽季", "FRACTION"),
        ("電路三段", "ADDRESS"),
        ("透過網路3號窗口", "ADDRESS"),
        ("他走路5號就到", "ADDRESS"),
        ("住在中山路一段時間", "ADDRESS"),
        ("臺北市政府第123號函", "ADDRESS"),
        ("高雄市三民區候選人5號", "ADDRESS"),
    ],
)
def test_look_alike(nlp, text, label):
    doc = nlp(text)
    assert label not in [span.label_ for span in doc.spans["expressions"]]


@pytest.mark.parametrize(
    ("text", "expressions"),
    [
        ("9:00-12:00", [("9:00", "TIME"), ("12:00", "TIME")]),
        ("1/2~1/15", [("1/2", "DATE"), ("1/15", "DATE")]),
        ("下午3點到5點", [("下午3點", "TIME"), ("5點", "TIME")]),
        ("02-2345-6789/0912-345-678", [("02-2345-6789", "PHONE"), ("0912-345-678", "PHONE")]),
        ("0912345678/0987654321", [("0912345678", "PHONE"), ("0987654321", "PHONE")]),
        ("Tel.02-23456789", [("Tel", "FOREIGN"), ("02-23456789", "PHONE")]),
        ("LINE0912345678", [("LINE", "FOREIGN"), ("0912345678", "PHONE")]),
        ("3%-5%", [("3%", "PERCENT"), ("5%", "PERCENT")]),
        ("週三十點二十分", [("週三", "DATE"), ("十點二十分", "TIME")]),
        ("中山路5號和中正路6號", [("中山路5號", "ADDRESS"), ("中正路6號", "ADDRESS")]),
        ("Only NT$300", [("Only", "FOREIGN"), ("NT$300", "MONEY")]),
        ("3月\n5日", [("3月", "DATE"), ("5日", "DATE")]),
    ],
)
def test_neighbours(nlp, text, expressions):
    doc = nlp(text)
    assert [(span.text, span.label_) for span in doc.spans["expressions"]] == expressions


@pytest.mark.parametrize(
    "words",
    [
        "共 二千二百五十萬 人",
        "我 在 學 C# 。",
        "五十萬 元 以上 一千萬 元 以下",
        "唯一 百分之百 的 人",
        "大陸 十五 個 城市",
        "約 六十七點五 倍",
        "離 地 一點三 公尺",
        "重量 的 一點一 倍",
        "當選 六六七 人",
        "刪除 九一四萬三千 元",
        "統一 二〇二四年 的 營收",
        "共 九千九百九十九億九千九百九十九萬九千九百九十九 元",
    ],
)
def test_cuts(nlp, words):
    assert [token.text for token in nlp(words.replace(" ", ""))] == words.split()


PIECES = """
    一 兩 十 百 萬 億 零 陸 3 12 2024 4/6 0912 02 點 分之 分 年 月 日 號 段 巷 樓 之 路 中山
    臺北市 區
    元 塊 成 多 第 民國 下午 週 負 - ( ) + $ NT % . : / 3F a.com http:// wiki/ C# ½ の
""".split()


@given(st.lists(st.sampled_from([*PIECES, " ", "\u3000", "\n"]), max_size=20).map("".join))
def test_expressions_are_in_order_and_have_a_value_or_none(nlp, text):
    doc = nlp(text)
    end = 0
    for span in doc.spans["expressions"]:
        assert end <= span.start < span.end
        assert span.text == span.text.strip()
        assert isinstance(span._.value, int | float | str | None)
        end = span.end


@pytest.mark.parametrize(
    "piece", ["一百", "中山路1號", "1段", "三點一", "(0", "http://a.b/台", "A "]
)
def test_one_long_line(nlp, piece):
    assert nlp(piece * 5000).text == piece * 5000
