"""The ten 727s: as cabinets with turning reels where there is room, and otherwise a line for each."""

from collections.abc import Hashable

from textual import events
from textual.geometry import Region
from textual.strip import Strip

from machine.devices.channel import BCD_TAPES, BINARY_TAPES
from machine.devices.tape import REEL_FEET, Tape
from tui.drawing import palette, reel
from tui.drawing.canvas import Canvas
from tui.drawing.lamps import neon
from tui.drawing.row import Row
from tui.model.readings import counted
from tui.widgets.listing import Listing

ACROSS = 5
CABINET = Region(0, 0, 2 * reel.WIDTH + 5, reel.HEIGHT + 8)
PHASES_A_FOOT = 12


class TapesPane(Listing):
    LIVELY = True

    def titles(self) -> tuple[str, str]:
        return "727 TAPES", "choose one to see its records"

    def count(self) -> int:
        return len(self.debugger.machine.tapes)

    def depends_on(self) -> Hashable:
        machine = self.debugger.machine
        tapes = tuple((tape.position, tape.feet, len(tape.records)) for tape in machine.tapes.values())
        return tapes, machine.selected, self.debugger.shown_unit, self.top

    def chose(self, index: int) -> None:
        self.debugger.shown_unit = ("tape", index + 1)

    def action_pan(self, direction: int) -> None:
        self.action_move(direction)

    def action_choose(self, index: int) -> None:
        self.action_jump(index)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if self.controls:
            event.prevent_default()

    def row(self, index: int, width: int) -> Row:
        tape, shown = self.debugger.machine.tapes[index + 1], self._is_shown(index)
        row = Row(palette.CURSOR if shown else palette.PANE).add(" ›" if shown else "  ", palette.BLUE)
        row.add(f"{index + 1:>2} ", palette.CREAM, bold=True).add(*neon(self._is_selected(index))).add(" ")
        passed, ahead = _track(tape, max(width - 50, 8))
        row.add(passed, palette.AMBER).add(ahead, palette.FAINT)
        return row.add(f"  {_feet(tape):>10}  ", palette.MUTED).add(_position(tape), _ink(tape))

    def draw(self, width: int, height: int) -> list[Strip]:
        pitch, self.controls = width // ACROSS, {}
        if pitch <= CABINET.width or height <= 2 * (CABINET.height + 1):
            return super().draw(width, height)
        canvas = Canvas(width, height - 1, palette.PANE)
        for index in range(self.count()):
            row, column = divmod(index, ACROSS)
            place = CABINET.translate((column * pitch + (pitch - CABINET.width) // 2, 1 + row * (CABINET.height + 1)))
            self._cabinet(canvas, place, index)
            self.controls[f"choose({index})"] = place.translate((0, 1))
        return [self.heading(width, *self.titles()), *self.lines_of(canvas)]

    def _cabinet(self, canvas: Canvas, place: Region, index: int) -> None:
        tape, selected, shown = self.debugger.machine.tapes[index + 1], self._is_selected(index), self._is_shown(index)
        (x, y), middle = place.offset, place.x + place.width // 2
        canvas.fill(place, palette.DESK if shown else palette.DESK_SHADE)
        canvas.put(x + 1, y, f"{'›' * shown}IBM 727", palette.BUTTON, bold=True)
        canvas.centre(middle, y, f" {index + 1} ", palette.WALL, palette.NEON, bold=True)
        canvas.put(place.right - 9, y, f"{'●' if selected else '○'} SELECT", palette.DESK_LEGEND, bold=selected)
        canvas.put(x + 1, y + 1, "▄" * (place.width - 2), palette.WELL)
        canvas.fill(Region(x + 1, y + 2, place.width - 2, reel.HEIGHT + 4), palette.WELL)
        phase, colour = (
            int(tape.feet * PHASES_A_FOOT) + tape.position,
            palette.LEGEND if tape.records else palette.NEON_OFF,
        )
        reel.draw_reel(canvas, x + 2, y + 2, phase + index, colour)
        reel.draw_reel(canvas, x + 3 + reel.WIDTH, y + 2, phase + 2 * index + 3, colour)
        reel.draw_loops(canvas, middle, y + 2 + reel.HEIGHT, phase + index)
        passed, ahead = _track(tape, place.width - 4)
        canvas.put(x + 2, place.bottom - 3, passed, palette.AMBER)
        canvas.put(x + 2 + len(passed), place.bottom - 3, ahead, palette.NEON_OFF)
        canvas.centre(middle, place.bottom - 2, _position(tape), palette.PRINT, bold=bool(tape.records))
        canvas.centre(middle, place.bottom - 1, _feet(tape), palette.DESK_LEGEND)

    def _is_shown(self, index: int) -> bool:
        return self.debugger.shown_unit == ("tape", index + 1)

    def _is_selected(self, index: int) -> bool:
        address = self.debugger.machine.selected or 0
        return index + 1 in (BCD_TAPES.get(address), BINARY_TAPES.get(address))


def _track(tape: Tape, length: int) -> tuple[str, str]:
    """The head's place among the records: the part behind it, and the part ahead."""
    if not tape.records:
        return "", "─" * length
    head = tape.position * (length - 1) // len(tape.records)
    return "━" * head + "●", "─" * (length - head - 1)


def _position(tape: Tape) -> str:
    return f"at {tape.position:,} of {counted(len(tape.records), 'record')}" if tape.records else "blank"


def _feet(tape: Tape) -> str:
    return f"{min(tape.feet, REEL_FEET):,.1f} feet" if tape.position else "load point"


def _ink(tape: Tape) -> str:
    return palette.TEXT if tape.records else palette.MUTED
