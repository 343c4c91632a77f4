"""What the characters around an ambiguous one say about it: 一只 is 一隻, and 只有 is not."""

from collections.abc import Mapping
from functools import cached_property

#: The offsets that each feature reads. A feature is its letter, then the characters there.
TEMPLATES = {
    "a": (-1,),
    "b": (1,),
    "c": (-2,),
    "d": (2,),
    "e": (-2, -1),
    "f": (1, 2),
    "g": (-1, 1),
    "h": (-3,),
    "i": (3,),
}
REACH = 3
#: Weights are whole numbers, this many to a unit of log-odds.
SCALE = 4
#: The features of a character that is part of a known word, and of any other.
BOUND, FREE = "y", "z"
EDGE = "。"
_CLASSES = {
    EDGE: "，！？；：,!?;:\t\n\r\u3000 ",
    "0": "123456789二三四五六七八九十百兩",
    "a": "bcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ",
}
#: Characters that say the same about their neighbours → one of them.
ALIKE = {member: head for head, members in _CLASSES.items() for member in members}


def pack_weights(character: str, form: str, weights: Mapping[str, int]) -> str:
    """One line of `Variants.contexts`: the weights for reading a character as one form."""
    return "\t".join([character + form, *(f"{key}\t{n}" for key, n in sorted(weights.items()))])


class Contexts:
    """A linear classifier for each ambiguous character, unpacked when it is first met."""

    def __init__(self, packed: str) -> None:
        self._packed = packed
        self._weights: dict[str, dict[str, dict[str, int]]] = {}

    def scores(self, window: str, free: bool) -> dict[str, float]:
        """Log-odds for the forms of the character that the window's middle is, or none.

        The window has `REACH` characters on each side, as `Speller.context_key` gives them.
        """
        character = window[REACH]
        if character not in self._weights:
            self._weights[character] = self._unpack(character)
        if not (forms := self._weights[character]):
            return {}
        features = [FREE if free else BOUND]
        for letter, offsets in TEMPLATES.items():
            second = window[REACH + offsets[1]] if len(offsets) > 1 else ""
            features.append(letter + window[REACH + offsets[0]] + second)
        return {
            form: sum(filter(None, map(weights.get, features))) / SCALE
            for form, weights in forms.items()
        }

    def _unpack(self, character: str) -> dict[str, dict[str, int]]:
        forms = {}
        for line in self._lines.get(character, ()):
            head, *cells = line.split("\t")
            forms[head[1:]] = dict(zip(cells[::2], map(int, cells[1::2]), strict=True))
        return forms

    @cached_property
    def _lines(self) -> dict[str, list[str]]:
        lines: dict[str, list[str]] = {}
        for line in filter(None, self._packed.split("\n")):
            lines.setdefault(line[0], []).append(line)
        return lines
