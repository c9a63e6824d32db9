"""What all panes share: each draws itself from the debugger, and only the lines that changed are repainted."""

from collections.abc import Hashable
from typing import ClassVar

from textual import events
from textual.geometry import Offset, Region
from textual.strip import Strip
from textual.widget import Widget

from tui.drawing import palette
from tui.drawing.canvas import Canvas
from tui.drawing.row import Row, shorten
from tui.keymap import describe
from tui.model.debugger import Debugger


class Pane(Widget):
    ALLOW_SELECT = False
    LIVELY: ClassVar[bool] = False  # Drawn at every frame of a run. Text is drawn less often, as nobody reads so fast.

    def __init__(self, debugger: Debugger, id: str) -> None:
        super().__init__(id=id)
        self.auto_links = False
        self.debugger = debugger
        self.controls: dict[str, Region] = {}  # Each action that a click can perform, and where.
        self._lines: list[Strip] = []
        self._canvas: Canvas | None = None
        self._drawn_from: Hashable = None

    def draw(self, width: int, height: int) -> list[Strip]:
        raise NotImplementedError

    def depends_on(self) -> Hashable:
        """All that the drawing depends on, if that is quicker to find than the drawing. None means always to draw."""
        return None

    def redraw(self) -> None:
        width, height = size = self.size
        state = self.depends_on()
        if not size or (state is not None and (state, size, self.has_focus) == self._drawn_from):
            return
        self._drawn_from = (state, size, self.has_focus)
        old, self._lines = self._lines, self.draw(width, height)
        if len(old) != len(self._lines):
            self.refresh()
        elif changed := [
            Region(0, y, width, 1) for y, line in enumerate(self._lines) if line is not old[y] and line != old[y]
        ]:
            self.refresh(*changed)

    def render_line(self, y: int) -> Strip:
        if self._drawn_from is None:
            self.redraw()
        return self._lines[y] if y < len(self._lines) else Row().strip(self.size.width)

    def lines_of(self, canvas: Canvas) -> list[Strip]:
        lines, self._canvas = canvas.strips(self._canvas), canvas
        return lines

    def heading(self, width: int, title: str, remark: str = "") -> Strip:
        row = Row(palette.RAISED).add("▌" if self.has_focus else " ", palette.AMBER)
        row.add(title, palette.AMBER if self.has_focus else palette.TEXT, bold=True).add("  ")
        remark = shorten(remark, width - row.width - 1)
        return row.pad(width - Row().add(remark).width - 1).add(remark, palette.MUTED).strip(width)

    def control_at(self, offset: Offset) -> str | None:
        return next((action for action, region in self.controls.items() if region.contains_point(offset)), None)

    def on_resize(self) -> None:
        self.redraw()

    def watch_has_focus(self, has_focus: bool) -> None:
        self.redraw()

    async def on_click(self, event: events.Click) -> None:
        if action := self.control_at(event.offset):
            await self.run_action(action)

    def on_mouse_move(self, event: events.MouseMove) -> None:
        action = self.control_at(event.offset)
        self.tooltip = action and describe(action.removeprefix("screen."))
