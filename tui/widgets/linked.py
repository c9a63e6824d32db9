"""The source, the SAP and core are three views of one place: choose it in any, and the others go there."""

from tui.drawing import palette
from tui.drawing.row import Row
from tui.model.program import Place
from tui.widgets.listing import Listing

GUTTER = 4
HEAT_BARS = " ▏▎▍▌▋▊▉█"
HEAT_COLOURS = (palette.FAINT, palette.BLUE, palette.GREEN, palette.CREAM, palette.AMBER, palette.RED)
HEAT_CELLS = 5
HEAT_WIDTH = HEAT_CELLS + 8


class Linked(Listing):
    def place_of(self, index: int) -> Place:
        raise NotImplementedError

    def index_of(self, place: Place) -> int | None:
        raise NotImplementedError

    def follow(self) -> None:
        index = self.index_of(self.debugger.chosen)
        if self.is_new((self.debugger.chosen, self.debugger.program)) and index is not None:
            self.reveal(index)

    def chose(self, index: int) -> None:
        self.debugger.choose(self.place_of(index))
        self.is_new((self.debugger.chosen, self.debugger.program))

    def clicked(self, index: int, column: int) -> None:
        if column < GUTTER:
            self.action_activate()

    def action_activate(self) -> None:
        self.debugger.toggle_at_word()

    def begin_row(self, index: int, *, mark: str = " ", next: str = "", related: bool = False) -> Row:
        """The start of a row: its breakpoint, and whether it is the next to run or belongs to the chosen place."""
        chosen = index == self.cursor and (self.has_focus or self.debugger.chosen != self.debugger.here)
        tint = palette.RELATED if related else palette.PANE
        row = Row(palette.NEXT if next else palette.CURSOR if chosen else tint)
        row.add("▏" if related else " ", palette.BLUE).add(mark, palette.RED)
        return row.add(next or ("›" if chosen else " "), palette.AMBER if next else palette.BLUE, bold=True).add(" ")


def add_heat(row: Row, cycles: int, hottest: int, total: int) -> None:
    """A bar as long as a line's cycles are against the hottest line's, and its share of all cycles."""
    if not cycles:
        row.add(" " * HEAT_WIDTH)
        return
    heat = min(cycles / hottest, 1)
    whole, part = divmod(max(round(heat * HEAT_CELLS * 8), 1), 8)
    colour = HEAT_COLOURS[round(heat**0.5 * (len(HEAT_COLOURS) - 1))]
    row.add(f"{cycles / total:6.1%} ", colour)
    row.add(("█" * whole + HEAT_BARS[part]).rstrip().ljust(HEAT_CELLS), colour).add(" ")
