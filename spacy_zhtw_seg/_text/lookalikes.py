"""Symbols that stand in for the Han characters that they look like."""

import re

import regex

# PDFs yield these where a font draws a radical and a character with one glyph. The pairs are
# Unicode's Equivalent_Unified_Ideograph property, which has all but the first.
_PAIRS = (
    "⺀冫 ⺁厂 ⺂乛 ⺃乚 ⺄乙 ⺅亻 ⺆冂 ⺇𠘨 ⺈刀 ⺉刂 ⺊卜 ⺋㔾 ⺌小 ⺍小 ⺎兀 ⺏尣 ⺐尢 "
    "⺑𡯂 ⺒巳 ⺓幺 ⺔彑 ⺕𫜹 ⺖忄 ⺗心 ⺘扌 ⺙攵 ⺛旡 ⺜日 ⺝月 ⺞歺 ⺟母 ⺠民 ⺡氵 ⺢氺 "
    "⺣灬 ⺤爫 ⺥爫 ⺦丬 ⺧牛 ⺨犭 ⺩王 ⺪𤴔 ⺫目 ⺬示 ⺭礻 ⺮𥫗 ⺯糹 ⺰纟 ⺱罓 ⺲罒 ⺳㓁 "
    "⺴冗 ⺵𦉫 ⺶羊 ⺷𦍌 ⺸𦍋 ⺹耂 ⺺肀 ⺻聿 ⺼肉 ⺽𦥑 ⺾艹 ⺿艹 ⻀艹 ⻁虎 ⻂衤 ⻃覀 ⻄西 "
    "⻅见 ⻆角 ⻇𧢲 ⻈讠 ⻉贝 ⻊𧾷 ⻋车 ⻌辶 ⻍辶 ⻎辶 ⻏邑 ⻐钅 ⻑長 ⻒镸 ⻓长 ⻔门 ⻕𨸏 "
    "⻖阝 ⻗雨 ⻘青 ⻙韦 ⻚页 ⻛风 ⻜飞 ⻝食 ⻞𩙿 ⻟飠 ⻠饣 ⻡𩠐 ⻢马 ⻣骨 ⻤鬼 ⻥鱼 ⻦鸟 "
    "⻧卤 ⻨麦 ⻩黄 ⻪黾 ⻫斉 ⻬齐 ⻭歯 ⻮齿 ⻯竜 ⻰龙 ⻱龜 ⻲亀 ⻳龟"
)
#: The CJK Radicals Supplement → the character that each depicts, which may be a variant.
RADICALS = {pair[0]: pair[1] for pair in _PAIRS.split()}

BOPOMOFO_I = "ㄧ"
# The other letters, and the tone marks.
_BOPOMOFO = "\u3105-\u3126\u3128-\u312f\u31a0-\u31bf\u02c7-\u02eb"
_ANY_BOPOMOFO = re.compile(f"[{_BOPOMOFO}]")
_HAN = regex.compile(r"[\p{Han}○]")
_REACH = 3


def fold_bopomofo_one(word: str) -> str:
    """Write 一 for ㄧ in a word that has no other Bopomofo."""
    return word if _ANY_BOPOMOFO.search(word) else word.replace(BOPOMOFO_I, "一")


def is_written_one(text: str, offset: int) -> bool:
    """Whether the ㄧ there stands for 一, by the rule that scanner.pyx segments with."""
    before = _nearest_script(text[max(0, offset - _REACH) : offset][::-1])
    after = _nearest_script(text[offset + 1 : offset + 1 + _REACH])
    if before < 0 or after < 0:
        return after == 1 and before != -1
    return before > 0 or after > 0


def _nearest_script(characters: str) -> int:
    """How far off the first Han character is, or minus that of the first Bopomofo; or 0."""
    for distance, character in enumerate(characters, 1):
        if _ANY_BOPOMOFO.match(character):
            return -distance
        if _HAN.match(character):
            return distance
    return 0
