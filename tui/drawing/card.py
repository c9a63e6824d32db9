"""A punched card, with its holes."""

from textual.geometry import Region

from machine import cards
from machine.characters import ROW_NAMES
from tui.drawing import palette
from tui.drawing.canvas import Canvas

WIDTH, HEIGHT = cards.COLUMNS + 6, cards.ROWS + 3
SMALL_HEIGHT = cards.ROWS // 2 + 1
TOP_ROW = 1 << cards.ROWS - 1


def draw_card(canvas: Canvas, x: int, y: int, card: cards.Card | None) -> None:
    """With no card, only a shadow shows where one would be."""
    stock, print_ = (palette.CARD, palette.CARD_PRINT) if card else (palette.RAISED, palette.PANEL)
    card = card or ()
    canvas.fill(Region(x, y, WIDTH, HEIGHT), stock)
    canvas.put(x, y, "◢", stock, palette.PANE)
    canvas.put(x + 3, y, _printed(card), palette.PRINT, bold=True)
    for row, name in enumerate(ROW_NAMES):
        if name < 10:
            canvas.put(x + 3, y + 1 + row, str(name) * cards.COLUMNS, print_)
        for column, holes in enumerate(card):
            if holes & TOP_ROW >> row:
                canvas.put(x + 3 + column, y + 1 + row, "▮", palette.WALL)
    ruler = "1" + "".join(f"{column:>10}" for column in range(10, cards.COLUMNS + 1, 10))[1:]
    canvas.put(x + 3, y + 1 + cards.ROWS, ruler, palette.DESK_LEGEND if card else print_)


def draw_small_card(canvas: Canvas, x: int, y: int, card: cards.Card) -> None:
    """Two rows of holes to each line."""
    canvas.fill(Region(x, y, cards.COLUMNS, SMALL_HEIGHT), palette.CARD)
    canvas.put(x, y, _printed(card), palette.PRINT, bold=True)
    for line in range(cards.ROWS // 2):
        pairs = (holes >> cards.ROWS - 2 - 2 * line & 3 for holes in card)
        canvas.put(x, y + 1 + line, "".join(" ▖▘▌"[pair] for pair in pairs), palette.WALL)


def _printed(card: cards.Card) -> str:
    """A keypunch prints along the top edge. A binary card has nothing there."""
    return cards.to_text(card) if cards.is_text(card) else ""
