"""What an extractor reads: the files of an origin, held in memory one at a time."""

import csv
import io
import json
from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath
from typing import Any, NamedTuple


class File(NamedTuple):
    path: PurePosixPath
    data: bytes

    def text(self) -> str:
        # One transcript has a broken byte, which should cost its line and no more.
        return self.data.decode("utf-8-sig", errors="replace")

    def lines(self) -> list[str]:
        return self.text().splitlines()

    def json(self) -> Any:
        return json.loads(self.data)

    def rows(self) -> Iterator[dict[str, str]]:
        return csv.DictReader(io.StringIO(self.text(), newline=""))


Files = Iterable[File]
