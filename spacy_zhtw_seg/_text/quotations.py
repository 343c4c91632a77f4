"""Decides whether a sentence ends inside a title, a bracket or a quotation."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

_TITLES = ["《》", "〈〉", "【】", "〖〗"]
_BRACKETS = ["（）", "()", "〔〕", "［］", "[]", "﹙﹚"]
_QUOTATIONS = ["「」", "『』", "“”", "‘’", "｢｣", "﹁﹂", "﹃﹄", "〝〞", '""', "＂＂"]
_PAIRS = [*_TITLES, *_BRACKETS, *_QUOTATIONS]
#: Every character that opens or closes one.
PAIRED_MARKS = "".join(_PAIRS)
_CLOSER_OF = {pair[0]: pair[1] for pair in _PAIRS}
_TITLE_OPENERS = {pair[0] for pair in _TITLES}
_BRACKET_OPENERS = {pair[0] for pair in _BRACKETS}
# Writers mix the two widths of parentheses.
_SAME_MARK = {"(": "（", ")": "）"}

# Marks further apart than this many tokens are taken for two strays, and not for a pair.
_LONGEST_PAIR = 200
_DEEPEST = 8
_LONGEST_ATTRIBUTION = 12

_FINAL = frozenset("。！？!?｡﹖﹗.")
_FULL_STOPS = frozenset("。｡.")
_COLONS = frozenset("：:︰﹕")
_PAUSES = frozenset("，,、；;﹐﹑﹔") | _COLONS
# Particles, postpositions, conjunctions and adverbs that lean on what stands before them.
_LEANING = frozenset(
    "的 地 之 等 等等 等語 云云 般 似的 之類 之类 之外 時 时 後 后 之後 之后 嗎 吗 呢 吧 了 "
    "為 为 為題 为题 為由 为由 或 或是 及 以及 並 并 就 便 一句 一語 一詞 一文 一案 "
    "一言 等情 字樣 字样".split()
)
# These go on with the subject of the clause before, unless a colon has set the quotation apart.
_SAME_SUBJECT = frozenset(
    "卻 却 才 還 还 再 而 然後 然后 接著 接着 隨即 随即 讓 让 令 使 被 把 將 将 來 来 "
    "引 引來 引来 引起 引發 引发 惹 惹得 逗 逗得 嚇 吓 嚇得 吓得 造成 掀起 作為 作为".split()
)
# A quotation that opens a sentence is the subject of these.
_COPULAS = frozenset("是 就是 正是 成 成了 成為 成为 變成 变成".split())
_PRONOUNS = frozenset("我 你 妳 他 她 我們 我们 你們 你们 他們 他们 她們 她们 大家".split())
# Judgments quote a statute, and go on with this.
_CITATIONS = ("定有明文", "訂有明文")
# 「……」這句話
_APPOSITIONS = ("這句", "这句", "這一句", "这一句", "那句", "這段", "这段", "這番", "这番")
# A verb of speaking begins or ends with one of these characters, or is one of these words.
_SPEAKING = frozenset("說说問问喊叫答罵骂吼嚷曰")
_SPEECH_VERBS = frozenset(
    "道 笑道 嘆道 叹道 應道 寫道 写道 講 讲 表示 指出 強調 强调 認為 认为 坦言 直言 直呼 大呼 高呼 "
    "驚呼 笑稱 稱 称 解釋 解释 補充 补充 回憶 回忆 回應 回应 感嘆 感叹 透露 告訴 告诉 心想".split()
)
_NO_SPEECH_VERBS = frozenset("問題 问题 答案 小說 小说 學問 顧問 傳說 學說 說法 問卷".split())


class _Pair(NamedTuple):
    opener: int
    closer: int


def settle_ends(words: Sequence[str], marks: Sequence[int], ends: bytearray) -> None:
    """Correct `ends`, which is 1 for each word that would end a sentence in the open.

    `marks` are the indices of the line breaks and the PAIRED_MARKS among the words.
    """
    pairs = [pair for pair in _pairs(words, marks) if 1 in ends[pair.opener : pair.closer]]
    # By its closer, the first opener of the row of quotations that a pair is in.
    rows: dict[int, int] = {}
    for opener, closer in pairs:
        first = rows.get(_neighbour(words, opener, -1), opener)
        rows[closer] = first if words[first] == words[opener] else opener
    going_on: dict[int, bool] = {}
    # From the right, because a quotation in a row of them shares the fate of the next.
    for pair in reversed(pairs):
        going_on[pair.opener] = _goes_on(words, ends, pair, rows[pair.closer], going_on)
    for opener, closer in pairs:
        if going_on[opener]:
            ends[opener:closer] = bytes(closer - opener)
        elif ends[last := _neighbour(words, closer, -1)]:
            ends[last], ends[closer] = 0, 1


def _pairs(words: Sequence[str], marks: Sequence[int]) -> Iterator[_Pair]:
    """In the order in which they close. A mark with no partner on its line is in none."""
    open_marks: list[tuple[int, str]] = []
    for i in marks:
        mark = _SAME_MARK.get(words[i], words[i])
        awaited = [closer for _, closer in open_marks]
        before, is_straight = _word(words, i - 1), _CLOSER_OF.get(mark) == mark
        if words[i] in "()" and before == ":":
            continue  # a smiley
        if is_straight and mark not in awaited and before.isdecimal():
            continue  # inches
        # After 他說 a straight quotation mark opens, even if an earlier one was never closed.
        if mark in awaited and not (is_straight and (before in _COLONS or _is_speech_verb(before))):
            depth = len(awaited) - 1 - awaited[::-1].index(mark)
            opener = open_marks[depth][0]
            del open_marks[depth:]
            if i - opener <= _LONGEST_PAIR:
                yield _Pair(opener, i)
        elif mark in _CLOSER_OF:
            open_marks = [*open_marks[1 - _DEEPEST :], (i, _CLOSER_OF[mark])]
        elif mark.isspace():
            open_marks = []


def _neighbour(words: Sequence[str], i: int, step: int) -> int:
    """The index of the next word in a direction, past a blank within the line."""
    i += step
    return i + step if 0 <= i < len(words) and not words[i].strip(" \u3000\xa0\t") else i


def _word(words: Sequence[str], i: int) -> str:
    """Nothing at the edge of a line."""
    return words[i].strip() if 0 <= i < len(words) else ""


def _opens_sentence(words: Sequence[str], ends: bytearray, opener: int) -> bool:
    previous = _neighbour(words, opener, -1)
    return not _word(words, previous) or bool(ends[_last_inside(words, previous + 1)])


def _goes_on(
    words: Sequence[str], ends: bytearray, pair: _Pair, row: int, going_on: dict[int, bool]
) -> bool:
    """Whether the sentence around a pair goes on after it. Its row of quotations opens at `row`."""
    mark = words[pair.opener]
    if mark in _TITLE_OPENERS:
        return True
    previous, following = _neighbour(words, pair.opener, -1), _neighbour(words, pair.closer, 1)
    before, after = _word(words, previous), _word(words, following)
    opens_sentence = _opens_sentence(words, ends, pair.opener)
    if after in _PAUSES or after in _FINAL:
        return True
    if mark in _BRACKET_OPENERS and not opens_sentence:
        return True
    if not after:
        return False
    last = _last_inside(words, pair.closer)
    if not ends[last]:
        return True
    if mark in _BRACKET_OPENERS:
        return False
    row_opens_sentence = _opens_sentence(words, ends, row)
    if following in going_on and words[following] == mark:
        return going_on[following] and not row_opens_sentence
    ahead = "".join(_word(words, following + i) for i in range(4))
    if after in _LEANING or ahead.startswith(_CITATIONS):
        return True
    if not after[0].isalnum() or (before in _PAUSES and not opens_sentence):
        return False
    if ahead.startswith(_APPOSITIONS):
        return opens_sentence or not _is_speech_verb(before)
    if after in _SAME_SUBJECT and not row_opens_sentence:
        return _word(words, _neighbour(words, row, -1)) not in _PAUSES
    if opens_sentence:
        return after in _COPULAS or _is_attribution(words, following)
    # A cry or a question that no verb of speaking brings in is a part of the clause.
    verb = _word(words, previous - 1) if before in _PRONOUNS else before  # 他問我
    return not _is_speech_verb(verb) and words[last] not in _FULL_STOPS


def _last_inside(words: Sequence[str], end: int) -> int:
    """The index of the last word before `end` that is no blank or paired mark."""
    i = end - 1
    while i > max(0, end - _DEEPEST) and (words[i] in PAIRED_MARKS or words[i].isspace()):
        i -= 1
    return i


def _is_speech_verb(word: str) -> bool:
    return word in _SPEECH_VERBS or (
        not _SPEAKING.isdisjoint((word[:1], word[-1:])) and word not in _NO_SPEECH_VERBS
    )


def _is_attribution(words: Sequence[str], start: int) -> bool:
    """Whether a clause says who spoke, as 她喊道 does, and brings in no quotation of its own."""
    speaks = False
    for i in range(start, min(len(words), start + _LONGEST_ATTRIBUTION)):
        word = words[i]
        if word in _COLONS or (word in _CLOSER_OF and speaks):
            return False
        if word in _PAUSES or word in _FINAL or "\n" in word:
            break
        speaks = speaks or _is_speech_verb(word)
    return speaks
