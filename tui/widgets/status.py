"""Two lines that are always in view: the next instruction in plain words, and what last happened."""

from rich.text import Text
from textual import events
from textual.strip import Strip

from tui.drawing import palette
from tui.drawing.row import Row
from tui.model.explanation import explain
from tui.model.notices import Tone
from tui.widgets.pane import Pane

TONES = {Tone.PLAIN: palette.TEXT, Tone.GOOD: palette.GREEN, Tone.BREAK: palette.AMBER, Tone.BAD: palette.RED}
WIDE = 140
EXPLANATION_COLUMN = 34


class Status(Pane):
    HEIGHT = 2

    def draw(self, width: int, height: int) -> list[Strip]:
        debugger, machine, wide = self.debugger, self.debugger.machine, width >= WIDE
        next_row = Row(palette.RAISED).add(" ")
        if wide:
            next_row.add("NEXT", palette.MUTED, bold=True).add(f"  {machine.ic:05o}  ", palette.MUTED)
        next_row.add(debugger.show_word(machine.ic), palette.AMBER, bold=True).add("  ").pad(EXPLANATION_COLUMN * wide)
        next_row.add(explain(machine, debugger.program))
        notice = Row(palette.WALL).add(f" {debugger.notice.text}", TONES[debugger.notice.tone])
        self.tooltip = Text("\n".join(row.text.strip() for row in (next_row, notice) if row.width > width)) or None
        return [next_row.strip(width), notice.strip(width)]

    def on_mouse_move(self, event: events.MouseMove) -> None:
        """Its tooltip is whatever a narrow screen has cut short."""
        event.prevent_default()
