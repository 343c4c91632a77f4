"""Each extractor on a made-up origin in the format of the real one."""

import json
from pathlib import PurePosixPath

import pytest

from spacy_zhtw_seg._training.corpora.notation import digest
from spacy_zhtw_seg._training.extractors import EXTRACTORS
from spacy_zhtw_seg._training.extractors.evaluation import Passage, find, url_of
from spacy_zhtw_seg._training.extractors.files import File

LONG = "巷口的早餐店每天清晨五點就開門了。"


def extract(name: str, files: dict[str, object]) -> list[str]:
    def encode(content: object) -> bytes:
        if isinstance(content, bytes):
            return content
        return (content if isinstance(content, str) else json.dumps(content)).encode()

    return list(EXTRACTORS[name](File(PurePosixPath(p), encode(c)) for p, c in files.items()))


def test_organisations() -> None:
    table = '\ufeff機關名稱,OID\r\n"雲朵部",1\r\n"月光局",2\r\n"雲朵部",3\r\n'
    assert extract("organisations", {"a.csv": table}) == ["雲朵部", "月光局"]


def test_roads() -> None:
    table = "ZIPCODE,CITY,AREA,ROAD\n1,雲市,風區,雨路\n2,雲市,風區,雨路\n"
    assert extract("roads", {"a.csv": table}) == ["雲市\t風區\t雨路"]


def test_medical_institutions() -> None:
    record = {"hosP_NAME": "雲朵診所", "hosP_CNT_TYPE": "診所"}
    lines = extract("medical_institutions", {"1.json": record, "2.json": record})
    assert lines == ["name\tkind", "雲朵診所\t診所"]


def test_brands_are_traditional_and_marked_if_in_taiwan() -> None:
    items = [
        {"locationSet": {"include": ["tw"]}, "tags": {"brand": "雲茶", "name": "云记", "a": "別"}},
        {"locationSet": {"include": ["jp"]}, "tags": {"brand": "月屋", "name:zh-Hant": "月亮屋"}},
        {"templateSource": "brands/shop/tea"},
    ]
    lines = extract("brands", {"data/brands/shop/tea.json": {"items": items}})
    assert lines[1:] == ["月亮屋\tbrands/shop/tea\t", "雲茶\tbrands/shop/tea\ttw"]


def test_titles() -> None:
    titles = "雲\n雲朵\n雲朵_(電影)\n雲朵_(电影)\n云记\nCloud\n雲朵_(甲)_(乙)\n阿雲·阿朵\n"
    assert extract("titles", {"1.txt": titles})[1:] == ["雲朵\t", "雲朵\t電影", "阿雲·阿朵\t"]


def test_conversion_groups_prefer_the_taiwanese_spelling() -> None:
    rules = [
        {"original": "Cloud,  A", "conv": "zh-hant:克勞; zh-tw:克洛德;zh-cn:克劳"},
        {"original": None, "conv": "zh-hans:云记;zh-hant:雲記"},
        {"original": "Rain", "conv": "zh-cn:雷恩"},
        {"original": "Wind", "conv": "zh-tw:溫德=>zh-cn:温德"},
    ]
    lines = extract("conversion_groups", {"Sky.json": {"description": "天空", "rules": rules}})
    assert lines[1:] == ["克洛德\tCloud, A\tSky\t天空", "雲記\t\tSky\t天空"]


def test_transcripts_lose_markup_repeats_and_broken_lines() -> None:
    page = "### 第一位發言者\n請看[這份簡報](a)。<br>\n> （全場起立鼓掌）\n好\n請看這份簡報。\n"
    broken = "這一行裡面有壞掉的位元組".encode() + b"\xe5"
    assert extract("transcripts", {"a.md": page, "b.md": broken}) == ["請看這份簡報。"]


def test_press_releases_keep_inner_white_space() -> None:
    release = {"content": "　今天　天氣很好。\n\nGood morning, 各位\n今天　天氣很好。"}
    assert extract("press_releases", {"1.json": release}) == ["今天　天氣很好。"]


def test_moztw() -> None:
    assert extract("moztw", {"a.txt": "太短了\r\n我想吃芒果冰\r\n"}) == ["我想吃芒果冰"]


def test_prose_has_no_contact_details() -> None:
    contacts = ["聯絡人阿雲", "電話：１２", "a@example.org", "https://a", "00-0000000"]
    text = "\n".join(["天氣  很好", *(LONG + contact for contact in contacts)])
    assert extract("ntrex", {"a.txt": text}) == ["天氣 很好"]


def test_taiwan_md_keeps_the_sentences_of_articles() -> None:
    page = (
        f"---\ntitle: 甲{LONG}\n---\n# 乙{LONG}\n"
        f"> **30 秒概覽：** {LONG}[^1]\n"
        "- [[早餐|這家店]]的[蛋餅](<a_(b)>)總是很快就賣完。\n"
        "- 這一項只是清單裡面的一個標籤\n"
        f"| 丙{LONG} |\n[^1]: 丁{LONG}\n## 參考資料\n戊{LONG}\n"
    )
    lines = extract("taiwan_md", {"a.md": page, "_index.md": f"己{LONG}"})
    assert lines == [LONG, "這家店的蛋餅總是很快就賣完。"]


def test_laws_are_unwrapped_and_every_fourth_is_kept() -> None:
    wrapped = "養貓的人 (以下簡稱貓友) 應每日\r\n  餵食。\r\n違者罰站。"
    texts = [wrapped, wrapped, "刪除", f"──{LONG}", *(f"{n}{LONG}" for n in "甲乙丙丁")]
    law = {"法規內容": [{"編章節": "第一章"}, *({"條文內容": text} for text in texts)]}
    lines = extract("laws", {"a.json": law})
    assert lines == ["養貓的人(以下簡稱貓友)應每日餵食。 違者罰站。", f"丁{LONG}"]


def test_legislature_keeps_the_first_paragraph_of_a_turn() -> None:
    gazette = (
        f"主席：甲{LONG}\n\n乙{LONG}\n\n    雲委員朵朵：（九時五分）丙{LONG}\n\n"
        f"提案人：丁{LONG}\n\n程序委員會意見：戊{LONG}\n"
    )
    large = f"主席：己{LONG}\n".encode().ljust(4 << 20)
    assert extract("legislature", {"1.md": gazette, "2.md": large}) == [f"甲{LONG}", f"丙{LONG}"]


def test_exams_drop_choice_letters_and_lines_with_a_gap() -> None:
    question = {
        "question_text": LONG,
        "choices": ["(A)多喝水並且休息", "(B)這是 好的治療", "(C)冰敷"],
    }
    assert extract("exams", {"1.json": [question]}) == [LONG, "多喝水並且休息"]


QUOTED = '招牌寫著"𩵚魠魚羹"，\n很好吃\\(^o^)/'


def passage(text: str, place: slice | None = None) -> Passage:
    return Passage("a", digest(text), len(text), place, {})


@pytest.mark.parametrize(
    ("before", "written", "after"),
    [
        ("\ufeff前文", QUOTED, "後文"),
        ('id|內容\r\n1|"前文', QUOTED.replace('"', '""'), '"\r\n'),
        ('[{"內容": ', json.dumps(QUOTED, ensure_ascii=False)[1:-1], '"}][{"broken'),
        ('{"a": "', json.dumps(QUOTED)[1:-1], '"}'),
    ],
    ids=["plain", "csv", "broken json", "ascii json"],
)
def test_a_passage_is_found_by_its_bytes(before: str, written: str, after: str) -> None:
    data = (before + written + after).encode()
    start, end = len(before.encode()), len((before + written).encode())
    assert find([passage(QUOTED, slice(start, end))], data) == {digest(QUOTED): QUOTED}
    # Other ranges cut characters, escapes and surrogate pairs in two.
    wrong = [passage(QUOTED, slice(start, cut)) for cut in range(len(data)) if cut != end]
    assert find(wrong, data) == {}


def test_a_passage_without_bytes_is_a_whole_line() -> None:
    data = f"{LONG[::-1]}\n{LONG}\n".encode()
    assert find([passage(LONG), passage(LONG[:5])], data) == {digest(LONG): LONG}


def test_only_a_pinned_origin_has_a_url() -> None:
    commit = "0" * 40
    url = f"https://raw.githubusercontent.com/a/b/{commit}/c/d%20%23.csv"
    assert url_of(f"a/b@{commit}:c/d #.csv") == url
    assert url_of("a/b@main:c.csv") is url_of("raw/a.txt") is None
