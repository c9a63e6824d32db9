"""The line at the top, which names the views and the program."""

from collections.abc import Hashable

from textual.geometry import Region
from textual.strip import Strip

from tui.drawing import palette
from tui.drawing.row import Row, shorten
from tui.model.debugger import Debugger
from tui.plans import View
from tui.widgets.pane import Pane

WIDE_ENOUGH_FOR_KEYS = 110


class Tabs(Pane):
    HEIGHT = 1

    def __init__(self, debugger: Debugger, id: str) -> None:
        super().__init__(debugger, id)
        self.view = View.CONSOLE

    def depends_on(self) -> Hashable:
        job = self.debugger.program.job
        return self.view, job.name, job.unsaved

    def draw(self, width: int, height: int) -> list[Strip]:
        row = Row(palette.WALL)
        for number, view in enumerate(View, 2):
            start, shown = row.width, view is self.view
            row.add("▸" if shown else " ", palette.AMBER)
            if width >= WIDE_ENOUGH_FOR_KEYS:
                row.add(f"F{number} ", palette.AMBER if shown else palette.FAINT)
            row.add(f"{view.value}  ", palette.AMBER if shown else palette.MUTED, bold=shown)
            self.controls[f"screen.view('{view.name}')"] = Region(start, 0, row.width - start, 1)
        job = self.debugger.program.job
        name = Row().add(shorten(job.name, width - row.width - 2) + "*" * job.unsaved, on=palette.WALL)
        row.pad(width - name.width - 1).add(name.text, palette.MUTED)
        return [row.strip(width)]
