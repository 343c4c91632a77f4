"""JSONL. The added field is spliced into each line, so the rest keeps its spelling."""

import json
import re
from collections.abc import Iterator
from typing import Any

from .lookahead import Lines, line_end
from .table import Row, Table, added_name, listed, matching

_KINDS: dict[type, str] = {list: "a list", dict: "an object", bool: "true or false"}
# How many lines may lack the field before it counts as missing.
_MAX_WITHOUT = 1000
# A number is analysed as it is written.
_decode = json.JSONDecoder(
    parse_int=str, parse_float=str, parse_constant=lambda _: None, strict=False
).decode
_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
# JSON allows these in a string, but many readers end a line at them.
_LINE_BREAK = re.compile("[\x85\u2028\u2029]")
# An escaped emoji that was cut in half leaves one of these, which UTF-8 cannot hold.
_SURROGATE = re.compile("[\ud800-\udfff]")


def write_json(value: Any) -> str:
    """Compact JSON that is one line to any reader."""
    return _LINE_BREAK.sub(lambda match: f"\\u{ord(match[0]):04x}", _encode(value))


class JsonTable(Table):
    def __init__(self, lines: Lines, column: str, label: str) -> None:
        self._lines, self._column, self._label = lines, column, label
        seen: dict[str, Any] = {}
        for ahead in range(_MAX_WITHOUT):
            record = self._peek_record(ahead) or {}
            if (field := self._field(record, ahead)) is not None:
                self._name = field
                return
            seen |= dict.fromkeys(record)
        raise ValueError(
            f"{lines.name} has no field {column!r}. "
            + (f"Its fields are {listed(list(seen))}." if seen else "It has none.")
        )

    def rows(self) -> Iterator[Row]:
        lines = self._lines
        while (line := lines.peek()) is not None:
            record, end = self._peek_record(0), line_end(line) or "\n"
            if record is None:
                row = Row(line.rstrip("\r\n") + end)
            else:
                name = write_json(added_name(self._name, self._label, record))
                before = f"{line.rstrip()[:-1]}{',' if record else ''}{name}:"
                text = self._text(record)
                row = Row(before + ("null" if text is None else ""), text, "}" + end)
            lines.take(1)
            yield row

    def _peek_record(self, ahead: int) -> dict[str, Any] | None:
        """None for a blank line."""
        line = (self._lines.peek(ahead) or "").strip()
        if not line:
            return None
        try:
            record = _decode(line)
        except json.JSONDecodeError as error:
            problem = (
                f"not valid JSON ({error.msg.removesuffix(' at')} at character {error.pos + 1})"
            )
        except RecursionError:
            problem = "nested too deeply"
        else:
            if isinstance(record, dict):
                return record
            problem = "not a JSON object"
        raise ValueError(
            f"{self._lines.place(ahead)}: this is {problem}. JSONL has one object on each line."
        )

    def _field(self, record: dict[str, Any], ahead: int) -> str | None:
        if self._column in record:
            return self._column
        names = list(record)
        found = [names[index] for index in matching(self._column, names)]
        if len(found) > 1:
            raise ValueError(
                f"{self._lines.place(ahead)}: {self._column!r} could be any of {listed(found)}. "
                "Give the exact name."
            )
        return found[0] if found else None

    def _text(self, record: dict[str, Any]) -> str | None:
        field = self._field(record, 0)
        value = None if field is None else record[field]
        if value is None:
            return None
        if not isinstance(value, str):
            raise ValueError(
                f"{self._lines.place()}: {field!r} holds {_KINDS[type(value)]}. "
                "Name a field that holds text."
            )
        return _SURROGATE.sub("\ufffd", value)
