"""A punched card: as holes, as text, and as the 24 words that the machine sees."""

from collections.abc import Sequence

from machine.characters import CODE_OF_PUNCHES, GLYPHS, PUNCHES, encode

COLUMNS = 80
ROWS = 12
WORDS_PER_CARD = 24
HALF_ROW = 36
MACHINE_COLUMNS = 2 * HALF_ROW

Card = tuple[int, ...]
"""Eighty columns, each a number of 12 bits with row 12 at the top."""

END_OF_FILE: Card = ()
"""Stands between two decks in the reader, where the operator would have let it run empty."""


def from_text(text: str) -> Card:
    """Raises ValueError for a text that is too long, or that has a character which the keypunch lacks."""
    if len(text.rstrip(" ")) > COLUMNS:
        raise ValueError(f"a card has {COLUMNS} columns, and this text needs {len(text.rstrip(' '))}")
    return tuple(PUNCHES[code] for code in encode(text[:COLUMNS].ljust(COLUMNS)))


def is_text(card: Sequence[int]) -> bool:
    return all(column in CODE_OF_PUNCHES for column in card)


def to_text(card: Sequence[int], unknown: str = "·") -> str:
    """Without its trailing blanks. A column whose holes are no character shows as `unknown`."""
    return "".join(GLYPHS[CODE_OF_PUNCHES[c]] if c in CODE_OF_PUNCHES else unknown for c in card).rstrip(" ")


def from_words(words: Sequence[int], label: str = "") -> Card:
    """Columns 1-72 from up to 24 words: 9 left, 9 right, 8 left and so on. `label` goes in columns 73-80."""
    if len(words) > WORDS_PER_CARD or len(label) > COLUMNS - MACHINE_COLUMNS:
        raise ValueError("a card holds 24 words and a label of 8 characters")
    columns = [0] * MACHINE_COLUMNS
    for place, word in enumerate(words):
        row, half = divmod(place, 2)
        while word:
            bit = word.bit_length() - 1
            columns[(half + 1) * HALF_ROW - 1 - bit] |= 1 << row
            word ^= 1 << bit
    return (*columns, *(PUNCHES[code] for code in encode(label.ljust(COLUMNS - MACHINE_COLUMNS))))


def to_words(card: Card) -> list[int]:
    words = [0] * WORDS_PER_CARD
    for place, column in enumerate(card[:MACHINE_COLUMNS]):
        half, position = divmod(place, HALF_ROW)
        while column:
            row = column.bit_length() - 1
            words[2 * row + half] |= 1 << HALF_ROW - 1 - position
            column ^= 1 << row
    return words
