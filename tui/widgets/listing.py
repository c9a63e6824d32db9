"""A pane of numbered rows with a cursor. Only the rows in view are made, so a list can be as long as core."""

from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.strip import Strip

from tui.drawing import palette
from tui.drawing.row import Row
from tui.model.debugger import Debugger
from tui.widgets.pane import Pane

WHEEL_ROWS = 3
SIDEWAYS_COLUMNS = 12


class Listing(Pane, can_focus=True):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
        Binding("pageup", "turn(-1)", show=False),
        Binding("pagedown", "turn(1)", show=False),
        Binding("home", "jump(0)", show=False),
        Binding("end", "jump(-1)", show=False),
        Binding("left", "pan(-1)", show=False),
        Binding("right", "pan(1)", show=False),
        Binding("enter", "activate", show=False),
    ]
    BACKGROUND: ClassVar[str] = palette.PANE

    def __init__(self, debugger: Debugger, id: str) -> None:
        super().__init__(debugger, id)
        self.cursor = 0
        self.top = 0
        self.left = 0
        self._widest = 0
        self._followed: object = None

    def titles(self) -> tuple[str, str]:
        """The pane's name, and a remark at the other end of its heading."""
        raise NotImplementedError

    def count(self) -> int:
        """How many rows there are. It is called before the rows are asked for, so it may prepare them."""
        raise NotImplementedError

    def row(self, index: int, width: int) -> Row:
        raise NotImplementedError

    def when_empty(self) -> str:
        return ""

    def follow(self) -> None:
        """Move the cursor to keep up with the machine, or with another pane."""

    def chose(self, index: int) -> None:
        """The user has put the cursor on a row."""

    def clicked(self, index: int, column: int) -> None:
        """The user has clicked a row, which `chose` has been told of."""

    def action_activate(self) -> None:
        """The user has pressed Enter, or clicked twice."""

    @property
    def page(self) -> int:
        return max(self.size.height - 1, 1)

    def background_of(self, index: int) -> str:
        return palette.CURSOR if index == self.cursor and self.has_focus else self.BACKGROUND

    def pointer(self, index: int) -> str:
        """The cursor, for those who cannot see its colour."""
        return "›" if index == self.cursor and self.has_focus else " "

    def is_new(self, cause: object) -> bool:
        """True once for each cause, so that following does not undo the user's own scrolling."""
        new, self._followed = (cause, self.page) != self._followed, (cause, self.page)
        return new

    def reveal(self, index: int) -> None:
        self.cursor = index
        margin = min(2, (self.page - 1) // 2)
        if not self.top + margin <= index < self.top + self.page - margin:
            self.top = index - self.page // 3

    def draw(self, width: int, height: int) -> list[Strip]:
        count = self.count()
        self.follow()
        self.cursor = max(0, min(self.cursor, count - 1))
        self.top = max(0, min(self.top, count - self.page))
        rows = [self.row(index, width - 1) for index in range(self.top, min(self.top + self.page, count))]
        rows += [Row(self.BACKGROUND) for _ in range(self.page - len(rows))]
        if not count:
            rows[self.page // 3].add(self.when_empty().center(width - 1), palette.MUTED)
        self._widest = max(row.width for row in rows)
        thumb = self._thumb(count)
        lines = [self._line(row, width - 1, y in thumb) for y, row in enumerate(rows)]
        return [self.heading(width, *self.titles()), *lines]

    def _line(self, row: Row, width: int, has_thumb: bool) -> Strip:
        if self.left:
            row.segments = list(Strip(row.segments).crop(self.left))
            row.width = max(row.width - self.left, 0)
        return row.fit(width).add("▐" if has_thumb else " ", palette.FAINT).strip(width + 1)

    def _thumb(self, count: int) -> range:
        if count <= self.page:
            return range(0)
        length = max(self.page * self.page // count, 1)
        start = round((self.page - length) * self.top / (count - self.page))
        return range(start, start + length)

    def _choose(self, index: int) -> None:
        if count := self.count():
            self.cursor = max(0, min(index, count - 1))
            self.top = max(min(self.top, self.cursor), self.cursor - self.page + 1)
            self.chose(self.cursor)
            self.debugger.changed()

    def action_move(self, rows: int) -> None:
        self._choose(self.cursor + rows)

    def action_turn(self, pages: int) -> None:
        self.top += pages * self.page
        self._choose(self.cursor + pages * self.page)

    def action_jump(self, index: int) -> None:
        self._choose(index if index >= 0 else self.count() + index)

    def action_pan(self, direction: int) -> None:
        self.left = max(0, min(self.left + direction * SIDEWAYS_COLUMNS, self._widest - self.size.width + 1))
        self.redraw()

    def on_mouse_scroll_down(self) -> None:
        self.top += WHEEL_ROWS
        self.redraw()

    def on_mouse_scroll_up(self) -> None:
        self.top -= WHEEL_ROWS
        self.redraw()

    def on_mouse_down(self, event: events.MouseDown) -> None:
        index, count = self.top + event.y - 1, self.count()
        if event.y and event.x == self.size.width - 1 and count > self.page:
            self.top = (count - self.page) * (event.y - 1) // max(self.page - 1, 1)
            self.redraw()
        elif event.y and index < count:
            self._choose(index)
            self.clicked(index, event.x + self.left)

    async def on_click(self, event: events.Click) -> None:
        if event.chain == 2 and event.y:
            self.action_activate()
