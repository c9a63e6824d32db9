"""Pictures of punched cards, as SVG, at their true size. Lengths are in thousandths of an inch."""

from collections.abc import Sequence
from html import escape

from machine.characters import CODE_OF_PUNCHES, GLYPHS, PRINTABLE, ROW_NAMES, holes

WIDTH, HEIGHT = 7375, 3250
COLUMNS = 80
FIRST_COLUMN, COLUMN_PITCH = 251, 87
ROW_PITCH = 250
HOLE_WIDTH, HOLE_HEIGHT = 55, 125
MARGIN = 125

STYLE = """
.stock { fill: #efe0b9; stroke: #bda875; stroke-width: 6 }
.rule { fill: none; stroke: #a58f5c; stroke-width: 4 }
.holes { fill: #221d17 }
text { text-anchor: middle; font-family: Helvetica, Arial, 'Liberation Sans', sans-serif; fill: #8a7444 }
.digits { font-size: 98px }
.numbers { font-size: 47px }
.legend { font-size: 54px; letter-spacing: 12px }
.typed { font: bold 122px 'DejaVu Sans Mono', Menlo, Consolas, monospace; fill: #1d2438 }
"""


def draw_cards(cards: Sequence[Sequence[int]], title: str, first_number: int = 1) -> str:
    """One picture of all the cards, each under the last. A card is 80 columns of 12 bits."""
    width, height = WIDTH + 2 * MARGIN, len(cards) * (HEIGHT + MARGIN) + MARGIN
    size = f'width="{width / 1000}in" height="{height / 1000}in" viewBox="0 0 {width} {height}"'
    legible_title = "".join(filter(str.isprintable, title))
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} role="img">',
        f"<title>{escape(legible_title)}</title>",
        f"<style>{STYLE}</style>",
        f'<defs><g id="blank">{_blank_card()}</g></defs>',
        *(_card(card, first_number + place, MARGIN + place * (HEIGHT + MARGIN)) for place, card in enumerate(cards)),
        "</svg>\n",
    ]
    return "\n".join(parts)


def _x(column: int) -> int:
    return FIRST_COLUMN + column * COLUMN_PITCH


def _y(row: int) -> int:
    return (ROW_NAMES.index(row) + 1) * ROW_PITCH


def _blank_card() -> str:
    """The stock with its cut corner, the digits, the column numbers, and the two words that the 704 sees in a row."""
    outline = (
        f"M170 0H{WIDTH - 180}q180 0 180 180V{HEIGHT - 180}q0 180-180 180H180q-180 0-180-180V295Z"  # The cut is at 60°.
    )
    rules = "".join(f"M{_x(column) - COLUMN_PITCH / 2} 180V{_y(9) + 165}" for column in (36, 72))
    every_column = " ".join(str(_x(column)) for column in range(COLUMNS))
    digits = "".join(f'<text x="{every_column}" y="{_y(row) + 35}">{str(row) * COLUMNS}</text>' for row in range(10))
    numbers = "".join(
        f'<text x="{_x(column)}" y="{_y(row) + 142}">{column + 1}</text>' for row in (0, 9) for column in range(COLUMNS)
    )
    legends = "".join(
        f'<text x="{_x(column) - COLUMN_PITCH // 2}" y="{HEIGHT - 32}">{legend}</text>'
        for column, legend in ((18, "LEFT WORD"), (54, "RIGHT WORD"), (76, "NOT READ"))
    )
    return (
        f'<path class="stock" d="{outline}"/><path class="rule" d="{rules}"/>'
        f'<g class="digits">{digits}</g><g class="numbers">{numbers}</g><g class="legend">{legends}</g>'
    )


def _card(card: Sequence[int], number: int, top: int) -> str:
    punched = "".join(
        f"M{_x(column) - HOLE_WIDTH / 2} {_y(row) - HOLE_HEIGHT / 2}h{HOLE_WIDTH}v{HOLE_HEIGHT}h-{HOLE_WIDTH}z"
        for row, hole in ((row, holes(row)) for row in ROW_NAMES)
        for column, punches in enumerate(card)
        if punches & hole
    )
    typed = _interpreted(card)
    places = " ".join(str(_x(column)) for column in typed)
    printing = f'<text class="typed" x="{places}" y="135">{escape("".join(typed.values()))}</text>' if typed else ""
    return (
        f'<g class="card" transform="translate({MARGIN} {top})"><title>Card {number}</title>'
        f'<use href="#blank"/>{printing}<path class="holes" d="{punched}"/></g>'
    )


def _interpreted(card: Sequence[int]) -> dict[int, str]:
    """What a keypunch prints along the top, by column. Of a binary card, only the label can be read."""
    glyphs = {column: _glyph(punches) for column, punches in enumerate(card) if punches}
    binary = not all(glyphs.values())
    return {column: glyph for column, glyph in glyphs.items() if glyph and not (binary and column < 72)}


def _glyph(punches: int) -> str:
    glyph = GLYPHS[CODE_OF_PUNCHES[punches]] if punches in CODE_OF_PUNCHES else ""
    return glyph if glyph in PRINTABLE else ""
