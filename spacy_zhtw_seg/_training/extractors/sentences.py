"""Collections that already hold a sentence a line."""

from .cleaning import prose, verbatim
from .files import Files


def moztw(files: Files) -> list[str]:
    return verbatim(line for file in files for line in file.lines())


def ntrex(files: Files) -> list[str]:
    return prose((line for file in files for line in file.lines()), min_han=4)
