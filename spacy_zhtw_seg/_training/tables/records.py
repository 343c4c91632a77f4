"""What other people's lists suggest that a string is: its Record in the gazetteer."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from ..._model.ids import Record
from .. import lexicons
from ..sources import Sources
from ..transliteration.romanization import hanyu, wade_giles

Records = Iterator[tuple[str, Record]]

# The first pattern that the end of a title's qualifier matches gives its type.
_QUALIFIERS = {
    Record.OF_FICTION: "角色|虛構人物|漫威漫畫|DC漫畫",
    Record.OF_ORGANISATION: "公司|企業|集團|品牌|樂團|樂隊|組合|團體|政黨|組織|隊|俱樂部|"
    "雜誌|報紙|網站|學校|大學|電視台|頻道|餐廳",
    Record.OF_WORK: "電影|劇|專輯|歌曲|單曲|小說|遊戲|漫畫|動畫|節目|季|EP|書籍|原聲帶|作品|"
    "系列|片",
    Record.OF_PERSON: r"進士|員|歌手|藝人|人物|家|導演|官|學者|商人|主持人|選手|師|將領|"
    r"模特兒|教授|主播|朝|漢|魏|宋|晉|三國|出生|\d年",
    Record.OF_PLACE: "[州縣市區省郡鄉鎮村道都府]|地名|支流|大字|居民點",
    Record.OF_THING: "植物|動物|食品|食物|年號|星官|數學|佛教|軟體|軟件|單位|化學|醫學|馬",
}
# The same for the topics of Wikipedia's lists of Taiwanese spellings.
_TOPICS = {
    Record.OF_PLACE: "Places|地名|USState|州邦",
    Record.OF_PERSON: "Entertainer|Show$|NBA|People|Politicians|Presidents|Tennis|Snooker|政治人物|"
    "footballer|fc$|FC$|United|uefa|EPL|laliga|liga$|意甲|Football|Racing|人名",
    Record.OF_WORK: "Movie|TV|Anime|Games|Music|Cartoon|文學",
    Record.OF_THING: "Bird|IT|Lifesciences|Butterfly|Ecology|Physics|Math|Economics|Military|Food|"
    "PLT|Aero|Psychology|Medicine|Electronics|Chemistry|Sports|Windows|Firearms|Transport|Railway",
}
_MENTION_TYPES = {
    "Person": Record.OF_PERSON, "Fictional entity": Record.OF_FICTION, "Food": Record.OF_THING,
    "Landmark": Record.OF_PLACE, "Place of worship": Record.OF_PLACE, "Movie": Record.OF_WORK,
    "TV series": Record.OF_WORK, "Book": Record.OF_WORK, "Musical work": Record.OF_WORK,
    "Artwork": Record.OF_WORK, "人名": Record.OF_PERSON, "法人名": Record.OF_ORGANISATION,
    "政治的組織名": Record.OF_ORGANISATION, "その他の組織名": Record.OF_ORGANISATION,
    "地名": Record.OF_PLACE, "施設名": Record.OF_PLACE, "製品名": Record.OF_WORK,
    "イベント名": Record.OF_WORK,
}  # fmt: skip
_STEMS = {
    Record.PLACE_STEM: re.compile("(..+?)(?:車站|[縣市區鄉鎮州省島町站])"),
    Record.ORGANISATION_STEM: re.compile(
        "(..+?)(?:股份有限公司|有限公司|公司|集團|控股|科技|電子|銀行|航空|汽車|足球俱樂部|樂團|隊)"
    ),
}
_LONGEST_TITLE = 9
_LONGEST_BARE_TITLE = 6
_LATIN_WORD = re.compile("[A-Za-z]{2,}")
_COMMON_GLOSSES = 4  # dictionary entries that use an English word


def records(sources: Sources) -> Records:
    """A later one overrides an earlier one. Lists that the data folder lacks are passed over."""
    yield from _latin_words(sources)
    for name, read in (
        (lexicons.TITLES, _titles),
        ("lexicons/wikipedia_cgroups_zh_tw.tsv", _topic_lists),
        ("corpora/xc_translate_zh_TW.jsonl", _questions),
        ("corpora/stockmark_ja_ner.json", _japanese_mentions),
        ("lexicons/taiwan_medical_institutions.tsv", _organisations),
        ("lexicons/brands_operators.tsv", _organisations),
    ):
        if sources.has(name):
            yield from read(sources, name)


def _first_match(patterns: dict[Record, str], ending: str, text: str) -> Record | None:
    return next((r for r, p in patterns.items() if re.search(f"(?:{p}){ending}", text)), None)


def _titles(sources: Sources, _: str) -> Records:
    qualifiers: dict[str, list[str]] = defaultdict(list)
    for title, qualifier in lexicons.wikipedia_titles(sources):
        qualifiers[title].append(qualifier)
    types = {q: _first_match(_QUALIFIERS, "$", q) for qs in qualifiers.values() for q in qs if q}
    hints = {part: Record.NAME_PART for t in qualifiers if "·" in t for part in t.split("·")}
    for record, pattern in _STEMS.items():
        hints |= {match[1]: record for match in map(pattern.fullmatch, qualifiers) if match}
    yield from (hint for hint in hints.items() if len(hint[0]) <= _LONGEST_BARE_TITLE)
    for title, own in qualifiers.items():
        found = {kind for qualifier in own if (kind := types.get(qualifier))}
        if len(title) > _LONGEST_TITLE:
            continue
        if len(found) == 1 and ("" not in own or Record.OF_WORK not in found):
            yield title, found.pop()
        elif "·" in title and not found:
            yield title, Record.OF_PERSON
        elif title not in hints and len(title) <= _LONGEST_BARE_TITLE:
            yield title, Record.AMBIGUOUS_TITLE if any(own) else Record.BARE_TITLE


def _rows(sources: Sources, name: str) -> list[list[str]]:
    return [line.split("\t") for line in lexicons.lines(sources.file(name))[1:]]


def _topic_lists(sources: Sources, name: str) -> Records:
    """A topic is no type, but most of a topic's names are of one."""
    for spelling, original, topic, *_ in _rows(sources, name):
        record = _first_match(_TOPICS, "", topic) or Record.OF_FICTION
        if len(spelling) > 2 or record != Record.OF_FICTION:
            yield spelling, record
        original = " ".join(reversed(original.split(", ")))
        if record in (Record.OF_PERSON, Record.OF_PLACE) and " " in original and original.isascii():
            yield original, record


def _questions(sources: Sources, name: str) -> Records:
    for row in map(json.loads, lexicons.lines(sources.file(name))):
        if record := _MENTION_TYPES.get(row["entity_types"][0]):
            yield from ((target["mention"], record) for target in row["targets"])


def _japanese_mentions(sources: Sources, name: str) -> Records:
    for row in json.loads(sources.file(name).read_bytes()):
        for entity in row["entities"]:
            if len(entity["name"]) > 2:
                yield entity["name"], _MENTION_TYPES[entity["type"]]


def _organisations(sources: Sources, name: str) -> Records:
    return ((row[0], Record.OF_ORGANISATION) for row in _rows(sources, name))


def _latin_words(sources: Sources) -> Records:
    # The dictionary's glosses write names with a capital, so the other words are plain English.
    senses = (entry.senses for entry in lexicons.cedict(sources))
    english = Counter(w for text in senses for w in _LATIN_WORD.findall(text) if w.islower())
    names: dict[str, Record] = {}
    for entry in lexicons.edict(sources, "enamdict"):
        if entry.reading and entry.tags & {"s", "m", "f"} and entry.glosses:
            romaji = re.sub("(o)[ou]|(u)u", r"\1\2", entry.glosses[0].lower())
            names[romaji] = Record.ROMAJI
    for file, record in (
        ("all.last", Record.WESTERN_SURNAME),
        ("female.first", Record.WESTERN_GIVEN),
        ("male.first", Record.WESTERN_GIVEN),
    ):
        if sources.has(f"names/dist.{file}"):
            for word in lexicons.census(sources, file):
                # The census has Japanese surnames too.
                if record == Record.WESTERN_GIVEN or word not in names:
                    names[word] = record
    for syllable in set(lexicons.mandarin(sources).values()):
        names[hanyu(syllable)] = names[wade_giles(syllable)] = Record.ROMANIZED_CHINESE
    yield from names.items()
    for word, count in english.items():
        if count >= _COMMON_GLOSSES and names.get(word) != Record.ROMANIZED_CHINESE:
            given = names.get(word) == Record.WESTERN_GIVEN
            yield word, Record.ENGLISH_AND_NAME if given else Record.COMMON_ENGLISH
        elif word not in names:
            yield word, Record.RARE_ENGLISH
