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
    "為 为 為題 为题 為由 为由 或 或是 及 以及 並 并 就 便 一句 一語 一詞 一文 一案".split()
)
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
    going_on: dict[int, bool] = {}
    # From the right, because a quotation in a row of them shares the fate of the next.
    for pair in reversed(pairs):
        going_on[pair.opener] = _goes_on(words, ends, pair, going_on)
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


def _goes_on(words: Sequence[str], ends: bytearray, pair: _Pair, going_on: dict[int, bool]) -> bool:
    """Whether the sentence around a pair goes on after it."""
    mark = words[pair.opener]
    if mark in _TITLE_OPENERS:
        return True
    previous, following = _neighbour(words, pair.opener, -1), _neighbour(words, pair.closer, 1)
    before, after = _word(words, previous), _word(words, following)
    opens_sentence = not before or bool(ends[_last_inside(words, previous + 1)])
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
    if following in going_on and words[following] == mark:
        return going_on[following] and not opens_sentence
    if after in _LEANING:
        return True
    if not after[0].isalnum():
        return False
    if opens_sentence:
        return _is_attribution(words, following)
    # A cry or a question that no colon or verb of speaking brings in is a part of the clause.
    reported = before in _PAUSES or _is_speech_verb(before)
    return not reported and words[last] not in _FULL_STOPS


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
