import pytest

from spacy_zhtw_seg import name_origin


@pytest.mark.parametrize(
    ("name", "origin"),
    [
        ("Shohei Ohtani", "ja"),
        ("ŌTANI Shōhei", "ja"),
        ("koizumi", "ja"),
        ("Ｋｏｉｚｕｍｉ", "ja"),
        ("Xi Jinping", "zh"),
        ("Tsai Ing-wen", "zh"),
        ("Hsieh Ch'ang-t'ing", "zh"),
        ("Lee Teng-hui", "zh"),
        ("Kevin Lin", "zh"),
        ("Moon Jae-in", "ko"),
        ("Park Ji Sung", "ko"),
        ("John F. Kennedy", "other"),
        ("Søren Kierkegaard", "other"),
        ("François Müller", "other"),
    ],
)
def test_origin(name, origin):
    assert name_origin(name) == origin


@pytest.mark.parametrize("name", ["", "  ", "123", "大谷翔平", "Ohtani 翔平", "Путин", "\ud800"])
def test_other_scripts_are_refused(name):
    with pytest.raises(ValueError, match="Latin letters"):
        name_origin(name)


def test_only_text_is_accepted():
    with pytest.raises(TypeError, match="must be a str"):
        name_origin(None)


@pytest.mark.parametrize("name", ["a", "a b c", "tanaka " * 100_000], ids=len)
def test_any_length_gets_an_answer(name):
    assert name_origin(name) in {"ja", "zh", "ko", "other"}
