from .._text.scanner import Scanner

LABELS: dict[int, str]

def find_expressions(
    scanner: Scanner, words: list[str], spaces: list[bool]
) -> list[tuple[int, int, int]]: ...
