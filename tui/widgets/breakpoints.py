"""Every breakpoint, in one list."""

from tui.drawing import palette
from tui.drawing.row import Row
from tui.widgets.listing import Listing


class BreakpointsPane(Listing):
    def titles(self) -> tuple[str, str]:
        return "BREAKPOINTS", "Enter removes" if self.has_focus else ""

    def when_empty(self) -> str:
        return "None yet: press b, w or x."

    def count(self) -> int:
        return len(self.debugger.breakpoints.points)

    def row(self, index: int, width: int) -> Row:
        point = self.debugger.breakpoints.points[index]
        row = Row(self.background_of(index)).add(f" {point.mark}", palette.RED)
        return row.add(self.pointer(index), palette.BLUE).add(point.describe(self.debugger.program))

    def action_activate(self) -> None:
        if self.count():
            self.debugger.toggle(self.debugger.breakpoints.points[self.cursor])
