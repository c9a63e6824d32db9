"""A reel of tape, with the three windows that show it turning."""

import math
from functools import cache

from tui.drawing import palette
from tui.drawing.braille import braille
from tui.drawing.canvas import Canvas

WIDTH, HEIGHT = 12, 6
PHASES = 6  # In a third of a turn, after which a reel looks the same again.
RADIUS = WIDTH - 0.2
SPINDLE, WINDOW = 0.14, (0.4, 0.84)  # As shares of the radius.


def draw_reel(canvas: Canvas, x: int, y: int, phase: int, colour: str) -> None:
    for line, text in enumerate(_reel(phase % PHASES)):
        canvas.put(x, y + line, text, colour, palette.WELL)


def draw_loops(canvas: Canvas, middle: int, y: int, phase: int) -> None:
    """The head, between the two vacuum columns in which slack tape rises and falls."""
    canvas.centre(middle, y, "│ ╭────     ────╮ │", palette.OXIDE)
    canvas.centre(middle, y, "▟███▙", palette.SILVER)
    for x, depth in ((middle - 9, 1 + phase % 2), (middle + 7, 2 - phase % 2)):
        canvas.put(x, y + 1, "│ │", palette.OXIDE)
        canvas.put(x, y + depth, "╰─╯", palette.OXIDE)


@cache
def _reel(phase: int) -> list[str]:
    dots = ((x, y) for x in range(2 * WIDTH) for y in range(4 * HEIGHT))
    cells = braille((x, y) for x, y in dots if _is_metal(x + 0.5 - WIDTH, y + 0.5 - 2 * HEIGHT, phase))
    return ["".join(cells.get((x, y), " ") for x in range(WIDTH)) for y in range(HEIGHT)]


def _is_metal(x: float, y: float, phase: int) -> bool:
    distance = math.hypot(x, y) / RADIUS
    third = (math.atan2(x, -y) / math.tau * 3 - phase / PHASES + 0.2) % 1
    return SPINDLE < distance <= 1 and not (WINDOW[0] < distance < WINDOW[1] and third < 0.4)
