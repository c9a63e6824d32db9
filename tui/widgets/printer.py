"""The 716's paper: green-barred, with its sprocket holes, and the newest line in view."""

from machine.devices.printer import FORM_FEED, TYPE_WHEELS
from tui.drawing import palette
from tui.drawing.row import Row
from tui.model.readings import counted
from tui.widgets.listing import Listing

MARGIN = 4
BAR_LINES = 3


class PrinterPane(Listing):
    """The paper moves under the arrow keys, as it has no cursor."""

    def titles(self) -> tuple[str, str]:
        lines = len(self.debugger.machine.printer.lines)
        return "716 PRINTER", counted(lines, "line") if lines else "nothing printed yet"

    def count(self) -> int:
        return max(len(self.debugger.machine.printer.lines), self.page)

    def follow(self) -> None:
        if self.is_new(len(self.debugger.machine.printer.lines)):
            self.top = self.count()

    def row(self, index: int, width: int) -> Row:
        lines = self.debugger.machine.printer.lines
        line = lines[index] if index < len(lines) else ""
        paper = palette.PAPER_BAR if index // BAR_LINES % 2 else palette.PAPER
        whole = width >= TYPE_WHEELS + 2 * MARGIN
        row = Row().pad((width - TYPE_WHEELS - 2 * MARGIN) // 2 if whole else 0)
        fold = "┄" if line.startswith(FORM_FEED) else " "
        hole = " " if index % 2 else "●"
        row.add(f"{fold}{hole}{fold}", palette.PANE, on=palette.PAPER).add(" ", on=paper)
        row.add(line.removeprefix(FORM_FEED).ljust(min(TYPE_WHEELS, width - MARGIN)), palette.PRINT, on=paper)
        if whole:
            row.add(" ", on=paper).add(f"{fold}{hole}{fold}", palette.PANE, on=palette.PAPER)
        return row

    def action_move(self, rows: int) -> None:
        self.top += rows
        self.redraw()

    def action_turn(self, pages: int) -> None:
        self.action_move(pages * self.page)

    def action_jump(self, index: int) -> None:
        self.action_move(-self.top if index == 0 else self.count())
