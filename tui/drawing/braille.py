"""Dots, two across and four down to a character, which makes them square."""

from collections import defaultdict
from collections.abc import Iterable

BLANK = 0x2800
DOTS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))


def braille(dots: Iterable[tuple[int, int]]) -> dict[tuple[int, int], str]:
    """The character for each cell that has a dot in it. Both are counted from the top left."""
    cells: defaultdict[tuple[int, int], int] = defaultdict(int)
    for x, y in dots:
        cells[x >> 1, y >> 2] |= DOTS[x & 1][y & 3]
    return {cell: chr(BLANK + pattern) for cell, pattern in cells.items()}
