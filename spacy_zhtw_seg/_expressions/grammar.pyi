from .._text.scanner import Scanner

LABELS: dict[int, str]

def find_expressions(
    scanner: Scanner, string: str, offsets: bytes
) -> list[tuple[int, int, int]]: ...
