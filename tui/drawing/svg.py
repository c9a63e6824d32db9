"""A screen as SVG. Blocks, rules, lamps and dots are drawn as shapes, so that it looks the same in any font."""

import re
from collections.abc import Iterable, Iterator
from html import escape
from itertools import groupby
from typing import NamedTuple

from rich.cells import cell_len
from rich.segment import Segment

from tui.drawing import braille, palette

WIDTH, HEIGHT, MARGIN = 10, 20, 14
FONTS = "'JetBrains Mono','IBM Plex Mono','SF Mono',Menlo,Consolas,'DejaVu Sans Mono',monospace"

# Rectangles as left, top, right and foot, in shares of a cell.
Box = tuple[float, float, float, float]
ACROSS, DOWN = (0, 0.475, 1, 0.525), (0.45, 0, 0.55, 1)
BOXES: dict[str, list[Box]] = {
    **{chr(ord("▁") + eighths): [(0, (7 - eighths) / 8, 1, 1)] for eighths in range(8)},
    **{chr(ord("▏") - eighths): [(0, 0, (eighths + 1) / 8, 1)] for eighths in range(7)},
    "▀": [(0, 0, 1, 0.5)],
    "▔": [(0, 0, 1, 0.125)],
    "▐": [(0.5, 0, 1, 1)],
    "▕": [(0.875, 0, 1, 1)],
    "▙": [(0, 0, 0.5, 1), (0, 0.5, 1, 1)],
    "▟": [(0.5, 0, 1, 1), (0, 0.5, 1, 1)],
    "╰": [(0.45, 0, 0.55, 0.525), (0.45, 0.475, 1, 0.525)],
    "╯": [(0.45, 0, 0.55, 0.525), (0, 0.475, 0.55, 0.525)],
    "╭": [(0.45, 0.475, 0.55, 1), (0.45, 0.475, 1, 0.525)],
    "╮": [(0.45, 0.475, 0.55, 1), (0, 0.475, 0.55, 0.525)],
    "▖": [(0, 0.5, 0.5, 1)],
    "▗": [(0.5, 0.5, 1, 1)],
    "▘": [(0, 0, 0.5, 0.5)],
    "▝": [(0.5, 0, 1, 0.5)],
    "▮": [(0.2, 0.2, 0.8, 0.8)],
    "─": [ACROSS],
    "━": [(0, 0.425, 1, 0.575)],
    "│": [DOWN],
    "┃": [(0.35, 0, 0.65, 1)],
}
CIRCLES = {"●": 'r="4.9" fill="{0}"', "○": 'r="4.1" fill="none" stroke="{0}" stroke-width="1.2"'}
CORNER = "◢"
SHAPES = "".join([*BOXES, *CIRCLES, CORNER])
PIECES = re.compile(rf"([{SHAPES}\u2801-\u28ff])\1*|[!-~]+(?: [!-~]+)*|\S[\u0300-\u036f]*")


class Run(NamedTuple):
    column: int
    text: str
    colour: str
    background: str
    bold: bool


def to_svg(lines: Iterable[Iterable[Segment]], title: str) -> str:
    rows = [list(_runs(line)) for line in lines]
    width = sum(cell_len(run.text) for run in rows[0]) * WIDTH + 2 * MARGIN
    height = len(rows) * HEIGHT + 2 * MARGIN
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{-MARGIN} {-MARGIN} {width} {height}" '
            f'width="{width}" height="{height}" font-family="{FONTS}" font-size="16.6">',
            f"<title>{escape(title)}</title>",
            f'<rect x="{-MARGIN}" y="{-MARGIN}" width="{width}" height="{height}" rx="12" fill="{palette.WALL}"/>',
            '<g shape-rendering="crispEdges">',
            *("".join(_backgrounds(row, y)) for y, row in enumerate(rows)),
            "</g>",
            *("".join(mark for run in row for mark in _marks(run, y)) for y, row in enumerate(rows)),
            "</svg>\n",
        ]
    )


def _runs(line: Iterable[Segment]) -> Iterator[Run]:
    column = 0
    for text, style, _ in Segment.simplify(line):
        colour = style.color.get_truecolor().hex if style and style.color else palette.TEXT
        background = style.bgcolor.get_truecolor().hex if style and style.bgcolor else palette.WALL
        if style and style.reverse:
            colour, background = background, colour
        yield Run(column, text, colour, background, bool(style and style.bold))
        column += cell_len(text)


def _backgrounds(row: list[Run], y: int) -> Iterator[str]:
    for background, group in groupby(row, key=lambda run: run.background):
        runs = list(group)
        if background != palette.WALL:
            yield _box(runs[0].column, y, (0, 0, sum(cell_len(run.text) for run in runs), 1), background)


def _marks(run: Run, y: int) -> Iterator[str]:
    for piece in PIECES.finditer(run.text):
        x, text = run.column + cell_len(run.text[: piece.start()]), piece[0]
        if piece[1]:
            yield from _shapes(piece[1], range(x, x + len(text)), y, run.colour)
        else:
            weight = ' font-weight="700"' if run.bold else ""
            yield (
                f'<text x="{x * WIDTH}" y="{y * HEIGHT + 16}" textLength="{cell_len(text) * WIDTH}" '
                f'fill="{run.colour}"{weight}>{escape(text, quote=False)}</text>'
            )


def _shapes(character: str, columns: range, y: int, colour: str) -> Iterator[str]:
    for left, top, right, foot in BOXES.get(character, []):
        if (left, right) == (0, 1):
            yield _box(columns.start, y, (0, top, len(columns), foot), colour)
        else:
            yield from (_box(x, y, (left, top, right, foot), colour) for x in columns)
    for x in columns:
        if character in CIRCLES:
            yield _circle(x + 0.5, y + 0.5, CIRCLES[character].format(colour))
        elif character == CORNER:
            yield f'<path d="M{x * WIDTH} {(y + 1) * HEIGHT}h{WIDTH}v{-HEIGHT}z" fill="{colour}"/>'
        elif character not in BOXES:
            yield from _dots(ord(character) - braille.BLANK, x, y, colour)


def _dots(pattern: int, x: int, y: int, colour: str) -> Iterator[str]:
    for across, column in enumerate(braille.DOTS):
        for down, dot in enumerate(column):
            if pattern & dot:
                yield _circle(x + (across + 0.5) / 2, y + (down + 0.5) / 4, f'r="1.7" fill="{colour}"')


def _box(x: int, y: int, box: Box, colour: str) -> str:
    left, top, right, foot = box
    size = f"h{(right - left) * WIDTH:g}v{(foot - top) * HEIGHT:g}h{(left - right) * WIDTH:g}"
    return f'<path d="M{(x + left) * WIDTH:g} {(y + top) * HEIGHT:g}{size}z" fill="{colour}"/>'


def _circle(x: float, y: float, attributes: str) -> str:
    return f'<circle cx="{x * WIDTH:g}" cy="{y * HEIGHT:g}" {attributes}/>'
