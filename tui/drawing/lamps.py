"""Rows of neons, grouped in threes so that they read as octal."""

from collections.abc import Sequence
from functools import cache

from tui.drawing import palette
from tui.drawing.canvas import Canvas

LEVELS = 12
GAMMA = 0.6  # Half the light takes more than half a screen's colour value.
WITHOUT_COLOUR = "○◔◑◕●"


@cache
def _neon(level: int, colour: bool) -> tuple[str, str]:
    if not colour:
        return WITHOUT_COLOUR[4 if level == LEVELS else (level + 3) // 4], palette.LEGEND
    if level == 0:
        return "○", palette.NEON_OFF
    return "●", palette.blend(palette.NEON_DIM, palette.NEON, ((level - 1) / (LEVELS - 1)) ** GAMMA)


def neon(duty: float, colour: bool = True) -> tuple[str, str]:
    """The glyph and colour of a lamp that is on for a share of the time."""
    return _neon(round(duty * LEVELS), colour)


@cache
def columns(count: int, pitch: int) -> tuple[int, ...]:
    """Where each of a row of lamps goes, with a gap after every third."""
    return tuple(place * pitch + place // 3 for place in range(count))


@cache
def word_columns(count: int, pitch: int) -> tuple[int, ...]:
    """Positions 1 to 35 line up in every long row. S stands apart, to leave room for the accumulator's Q and P."""
    grouped = [2 * pitch + 1 + column for column in columns(36, pitch)]
    return (0, pitch + 1, *grouped) if count == 38 else (0, *grouped[1:])


def put_lamps(canvas: Canvas, x: int, y: int, places: Sequence[int], duties: Sequence[float], colour: bool) -> None:
    """Each takes the blanks after it into its own colour, which halves what is sent to the terminal."""
    for place, following, duty in zip(places, (*places[1:], 0), duties, strict=True):
        glyph, glow = neon(duty, colour)
        canvas.put(x + place, y, glyph.ljust(following - place), glow)
