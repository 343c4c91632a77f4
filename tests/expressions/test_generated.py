"""Random numbers, dates and addresses, written in each style and read back."""

import datetime
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

DIGITS = "零一二三四五六七八九"
_FORMAL = str.maketrans("一二三四五六七八九十百千", "壹貳參肆伍陸柒捌玖拾佰仟")
_WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
_PLACES = {10**12: "兆", 10**8: "億", 10**4: "萬", 1000: "千", 100: "百", 10: "十"}


def _in_full(number):
    for size, name in _PLACES.items():
        if number >= size:
            count, rest = divmod(number, size)
            zero = "零" if 0 < rest < size // 10 else ""
            return _in_full(count) + name + zero + (_in_full(rest) if rest else "")
    return DIGITS[number]


def han(number):
    text = _in_full(number)
    return text[1:] if text.startswith("一十") else text


def spoken(number):
    """兩萬五 for 25000."""
    text = han(number)
    for place in "千萬億":
        text = f"兩{text[1:]}" if text.startswith(f"二{place}") else text
    return text[:-1] if text[-3:-2] + text[-1] in ("百十", "千百", "萬千") else text


def formal(number):
    return _in_full(number).translate(_FORMAL)


def mixed(number):
    """1億2000萬 for 120000000."""
    text = ""
    for size in (10**12, 10**8, 10**4):
        count, number = divmod(number, size)
        text += f"{count}{_PLACES[size]}" if count else ""
    if number or not text:
        text += f"零{number}" if text and number < 10 else str(number)
    return text


def grouped(number):
    return f"{number:,}"


def wide(number):
    return str(number).translate(_WIDE)


def digit_by_digit(number):
    return "".join(DIGITS[int(digit)] for digit in str(number)).replace("零", "〇")


def values(nlp, text):
    doc = nlp(text)
    return [(span.text, span.label_, span._.value) for span in doc.spans["expressions"]]


# Real numbers have many zeros, and those are the hard ones.
NUMBERS = st.lists(st.sampled_from("0000123456789"), min_size=1, max_size=14).map(
    lambda digits: int("".join(digits))
)
STYLES = st.sampled_from([han, spoken, formal, mixed, grouped, wide, str])
SMALL_STYLES = st.sampled_from([han, wide, str])
DATES = st.dates(datetime.date(1912, 1, 1), datetime.date(2099, 12, 31))


@given(
    NUMBERS.filter(lambda number: number > 10), STYLES, st.sampled_from(["人", "個", "。", "件"])
)
def test_a_number_is_one_token_and_reads_back(nlp, number, style, after):
    text = style(number)
    assert [token.text for token in nlp(f"共有{text}{after}")][-2:] == [text, after]
    assert values(nlp, f"共有{text}{after}") == [(text, "NUMBER", number)]


@given(NUMBERS, STYLES, st.sampled_from(["{}元", "新臺幣{}元", "{}美元", "{}塊錢", "NT${}"]))
def test_a_sum_reads_back(nlp, number, style, form):
    text = form.format(style(number))
    assert values(nlp, f"他付了{text}。") == [(text, "MONEY", number)]


@given(st.integers(0, 200), st.integers(1, 99), st.booleans())
def test_a_percentage_reads_back(nlp, whole, decimals, arabic):
    text = f"{whole}.{decimals}%" if arabic else f"百分之{han(whole)}點{digit_by_digit(decimals)}"
    assert values(nlp, f"成長{text}。") == [(text, "PERCENT", float(f"{whole}.{decimals}"))]


@given(st.integers(1, 99), st.integers(2, 99), SMALL_STYLES)
def test_a_fraction_reads_back(nlp, above, below, style):
    text = f"{style(below)}分之{style(above)}"
    assert values(nlp, f"只有{text}的人") == [(text, "FRACTION", above / below)]


@given(
    DATES, SMALL_STYLES, st.sampled_from(["民國", "中華民國", "西元", ""]), st.sampled_from("日號")
)
def test_a_written_date_reads_back(nlp, date, style, era, unit):
    if "民國" in era:
        year = style(date.year - 1911)
    else:
        year = (digit_by_digit if style is han else style)(date.year)
    text = f"{era}{year}年{style(date.month)}月{style(date.day)}{unit}"
    assert values(nlp, f"他在{text}出生") == [(text, "DATE", date.isoformat())]


@given(DATES, st.sampled_from("/-."), st.sampled_from(["{}", "{:02}"]))
def test_a_numeric_date_reads_back(nlp, date, mark, form):
    text = mark.join(form.format(field) for field in (date.year, date.month, date.day))
    assert values(nlp, f"他在{text}出生") == [(text, "DATE", date.isoformat())]


@given(st.integers(1912, 2099), st.integers(1, 14), st.integers(28, 33), SMALL_STYLES)
def test_only_a_possible_date_has_a_value(nlp, year, month, day, style):
    try:
        value = datetime.date(year, month, day).isoformat()
    except ValueError:
        value = None
    text = f"民國{style(year - 1911)}年{style(month)}月{style(day)}日"
    assert values(nlp, text) == [(text, "DATE", value)]


@given(st.times(), SMALL_STYLES, st.booleans())
def test_a_time_reads_back(nlp, time, style, twelve_hours):
    period = ["凌晨", "上午", "下午", "晚上"][time.hour // 6] if twelve_hours else ""
    hour = (time.hour % 12 or 12) if twelve_hours else time.hour
    text = f"{period}{style(hour)}點{style(time.minute)}分"
    assert values(nlp, f"我們{text}開會") == [(text, "TIME", f"{time:%H:%M}")]


SETTINGS = [
    ("", ""),
    ("地址：", "。"),
    ("請寄到", "，謝謝。"),
    ("他住在", "附近。"),
    ("本公司位於", "的大樓"),
    ("歡迎光臨", "參觀"),
]


def house(road, chance):
    """A section, lane, alley, number and floor, all but the number by chance."""
    style = chance.choice([str, str, wide, han])

    def part(probability, form, most):
        return form.format(style(chance.randint(1, most))) if chance.random() < probability else ""

    section = f"{han(chance.randint(1, 7))}段" if road[-1] in "路街道" else ""
    lane, floor = part(0.4, "{}巷", 400), part(0.5, "{}樓", 25)
    return "".join(
        [
            section if chance.random() < 0.3 else "",
            lane and lane + part(0.4, "{}弄", 40),
            part(1, "{}", 600) + part(0.1, "之{}", 9) + "號",
            floor and floor + part(0.3, "之{}", 9),
        ]
    )


@pytest.mark.parametrize(("first", "least"), [(0, 0.99), (1, 0.97), (2, 0.97)])
def test_addresses_are_found_whole(nlp, data_folder, first, least):
    """`first` is where an address starts: at the county, the district or the road."""
    table = (data_folder / "lexicons/city_district_road.tsv").read_text(encoding="utf-8")
    rows = [line.split("\t") for line in table.splitlines()]
    # Without its county, only a road's suffix shows that a name is one.
    rows = [row for row in rows if first == 0 or row[2][-1] in "路街道段巷"]
    chance = random.Random(2024)
    sample, whole = chance.sample(rows, 5000), 0
    for row in sample:
        address = "".join(row[first:]) + house(row[2], chance)
        before, after = chance.choice(SETTINGS)
        doc = nlp(before + address + after)
        whole += [(s.text, s.label_) for s in doc.spans["expressions"]] == [(address, "ADDRESS")]
    print(f"{whole / len(sample):.2%} found whole")  # for docs/expressions.md
    assert whole / len(sample) >= least
