"""The controls of time, which are always in view: start and step, the timeline, the speed and the clocks."""

from textual import events
from textual.geometry import Region
from textual.strip import Strip

from tui.drawing import palette
from tui.drawing.row import Row
from tui.model.debugger import Debugger
from tui.model.pace import SPEEDS
from tui.model.readings import counted, duration
from tui.widgets.pane import Pane

WIDE = 140
TIMELINE, SPEED = "timeline", "speed"


class Transport(Pane):
    HEIGHT = 1
    LIVELY = True

    def __init__(self, debugger: Debugger, id: str) -> None:
        super().__init__(debugger, id)
        self.sliders: dict[str, Region] = {}
        self._held: str | None = None

    def draw(self, width: int, height: int) -> list[Strip]:
        self.controls, self.sliders = {}, {}
        debugger, machine, wide = self.debugger, self.debugger.machine, width >= WIDE
        row = Row(palette.WALL).add(" ")
        running = debugger.running
        self._button(
            row,
            "debugger('toggle_running')",
            " STOP " if running else " START ",
            palette.RED if running else palette.GREEN,
        )
        row.add(" " * running)
        for action, label in (("run_back", " ◀◀ "), ("step_back", " ◀ "), ("step", " ▶ "), ("step_statement", " ▶▶ ")):
            if wide or len(label) == 3:
                self._button(row, f"debugger('{action}')", label)
        counters = f"{counted(machine.cycles, 'cycle')} · {duration(machine.cycles + machine.wait_cycles)} "
        if wide:
            counters = f"{counted(machine.instructions, 'instruction')} · {counters}"
        counters = counters.rjust(58 if wide else 28)
        speed_width = 25 + len(SPEEDS) if wide else 19
        history = debugger.history
        self._slider(row, TIMELINE, width - row.width - speed_width - len(counters), history.share, palette.BLUE)
        self._button(row.add("  " if wide else " "), "change_speed(-1)", " − " if wide else "−", gap=False)
        if wide:
            self._slider(row, SPEED, len(SPEEDS), SPEEDS.index(debugger.pace.speed) / (len(SPEEDS) - 1), palette.AMBER)
        else:
            row.add(debugger.pace.speed.label.center(16))
        self._button(row, "change_speed(1)", " + " if wide else "+", gap=False)
        return [row.add(f" {debugger.pace.speed.label:<16}" * wide).add(counters).strip(width)]

    def _button(self, row: Row, action: str, label: str, colour: str | None = None, gap: bool = True) -> None:
        self.controls[f"screen.{action}"] = Region(row.width, 0, len(label), 1)
        row.add(label, palette.WALL if colour else palette.TEXT, on=colour or palette.RAISED, bold=bool(colour))
        row.add(" " * gap)

    def _slider(self, row: Row, name: str, length: int, share: float, colour: str) -> None:
        if length > 1:
            self.sliders[name] = Region(row.width, 0, length, 1)
            knob = round(share * (length - 1))
            row.add("━" * knob + "●", colour).add("─" * (length - knob - 1), palette.FAINT)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        self._held = next((name for name, region in self.sliders.items() if region.contains_point(event.offset)), None)
        if self._held:
            self.capture_mouse()
            self._drag(event.x)

    def on_mouse_move(self, event: events.MouseMove) -> None:
        self._drag(event.x)

    def on_mouse_up(self) -> None:
        self._held = None
        self.release_mouse()

    def _drag(self, x: int) -> None:
        if self._held in self.sliders:
            region = self.sliders[self._held]
            share = max(0, min((x - region.x) / (region.width - 1), 1))
            if self._held == TIMELINE:
                self.debugger.travel_to_share(share)
            else:
                self.debugger.set_speed(SPEEDS[round(share * (len(SPEEDS) - 1))])
