import pytest


def persons(doc):
    return [(e.text, e._.origin) for e in doc.ents if e.label_ == "PERSON"]


@pytest.mark.parametrize(
    ("name", "origin", "surname", "given_name"),
    [
        ("王小明", "zh", "王", "小明"),
        ("陳登", "zh", "陳", "登"),
        ("諸葛亮", "zh", "諸葛", "亮"),
        ("司馬中原", "zh", "司馬", "中原"),
        ("張陳素珠", "zh", "張陳", "素珠"),
        ("朴正熙", "zh", "朴", "正熙"),
        ("滝沢光", "ja", "滝沢", "光"),
        ("小林恭二", "ja", "小林", "恭二"),
        ("石原慎太郎", "ja", "石原", "慎太郎"),
        ("大前研一", "ja", "大前", "研一"),
        ("藥師丸博子", "ja", "藥師丸", "博子"),
        ("佐々木健", "ja", "佐々木", "健"),
        ("髙橋一郎", "ja", "髙橋", "一郎"),
        ("山﨑賢一", "ja", "山﨑", "賢一"),
        ("一ノ瀬正樹", "ja", "一ノ瀬", "正樹"),
        ("宇多田ヒカル", "ja", "宇多田", "ヒカル"),
        ("山本 太郎", "ja", "山本", "太郎"),
        ("歐巴馬", "foreign", None, None),
        ("奧巴馬", "foreign", None, None),
        *((f"約翰{dot}史密斯", "foreign", "史密斯", "約翰") for dot in "·‧・•．"),
    ],
)
def test_a_name_is_one_token(nlp, name, origin, surname, given_name):
    [person] = nlp(f"昨天{name}表示，他很高興。").ents
    assert (person.text, len(person), person.label_) == (name, 1, "PERSON")
    assert (person._.origin, person._.surname, person._.given_name) == (origin, surname, given_name)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("國小林佩萱老師", [("林佩萱", "zh")]),
        ("麻布和木材", []),
        ("哈哈哈哈哈", []),
        ("瓦斯井原有", []),
        ("廣島亞運時", []),
        ("市長山本亨", [("山本亨", "ja")]),
        ("議長長谷川幸司", [("長谷川幸司", "ja")]),
        ("李總統登輝先生", [("李", "zh"), ("登輝", "zh")]),
        ("警方逮捕陳姓男子", [("陳姓", "zh")]),
        ("山本亨昨天來訪，山本區長說他很高興。", [("山本亨", "ja"), ("山本", "ja")]),
        ("外交部長吳釗燮陪同", [("吳釗燮", "zh")]),
    ],
)
def test_persons_in_context(nlp, text, expected):
    assert persons(nlp(text)) == expected


def test_three_spellings_of_one_name(nlp):
    doc = nlp("滝沢聡和泷泽聪都是瀧澤聰")
    assert [(e.text, e._.canonical) for e in doc.ents] == [
        (name, "瀧澤聰") for name in ("滝沢聡", "泷泽聪", "瀧澤聰")
    ]


def test_parts_of_a_name_around_a_title(nlp):
    parts = [(e._.surname, e._.given_name) for e in nlp("李總統登輝先生").ents]
    assert parts == [("李", None), (None, "登輝")]


def test_no_state_passes_between_documents(nlp):
    text = "大平的看法不同。"
    before = persons(nlp(text))
    assert ("大平", "ja") in persons(nlp(f"首相大平正芳來訪。{text}"))
    assert persons(nlp(text)) == before


@pytest.mark.parametrize(
    ("name", "gender"),
    [("陳志豪", "M"), ("林淑芬", "F"), ("山本太郎", "M"), ("山本花子", "F"), ("歐巴馬", None)],
)
def test_gender(nlp, name, gender):
    assert nlp(f"昨天{name}表示，這很好。").ents[0]._.gender == gender


@pytest.mark.parametrize(
    ("text", "entity", "label"),
    [
        ("他在國立臺灣大學教書。", "國立臺灣大學", "ORG"),
        ("台積電今天宣布擴廠。", "台積電", "ORG"),
        ("他昨天去了高雄。", "高雄", "LOC"),
    ],
)
def test_organisations_and_places(nlp, text, entity, label):
    [found] = nlp(text).ents
    assert (found.text, found.label_) == (entity, label)
    assert (found._.origin, found._.surname, found._.given_name, found._.gender) == (None,) * 4


@pytest.mark.parametrize(
    ("text", "name", "latin", "origin"),
    [
        ("投手大谷翔平（Shohei Ohtani）表示", "大谷翔平", "Shohei Ohtani", "ja"),
        ("前首相麻生太郎（ASO,TARO）表示", "麻生太郎", "ASO,TARO", "ja"),
        ("總統柯林頓（Clinton）表示", "柯林頓", "Clinton", "foreign"),
        ("董事長張忠謀(Morris Chang)表示", "張忠謀", "Morris Chang", "zh"),
        ("投手Shohei Ohtani（大谷翔平）表示", "大谷翔平", "Shohei Ohtani", "ja"),
    ],
)
def test_latin_gloss(nlp, text, name, latin, origin):
    people = {e.text: e for e in nlp(text).ents}
    assert {text: e._.origin for text, e in people.items()} == {name: origin, latin: origin}
    assert (people[name]._.alias.text, people[latin]._.alias.text) == (latin, name)


@pytest.mark.parametrize("text", ["張忠謀（TSMC）表示", "大谷翔平（Los Angeles Dodgers）表示"])
def test_what_is_no_gloss(nlp, text):
    [person] = [e for e in nlp(text).ents if e.label_ == "PERSON"]
    assert person._.alias is None


def test_ordinary_latin_words_are_no_entities(nlp):
    assert not nlp("請用e-mail聯絡，5G和H1N1").ents
