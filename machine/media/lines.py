"""Text files as cards or tape records, a line to each."""

from collections.abc import Iterator

from machine.characters import CODES
from machine.text import InputError, decode

END_OF_FILE_LINE = "~"


def numbered_lines(data: bytes, name: str) -> Iterator[tuple[int, str]]:
    """Each line, with its tabs expanded and without its trailing blanks."""
    for number, line in enumerate(decode(data, name).split("\n")[:-1], 1):
        yield number, line.expandtabs().rstrip(" ")


def check_characters(line: str, name: str, number: int) -> None:
    for column, character in enumerate(line, 1):
        if character not in CODES:
            raise InputError(f"{name}:{number}:{column}: error: the 704 has no character {character!r}")
