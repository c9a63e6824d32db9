"""The lower half of the console: buttons, switches and the 36 entry keys."""

from collections.abc import Hashable
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.geometry import Region
from textual.strip import Strip

from machine import instructions
from tui.drawing import palette
from tui.drawing.canvas import Canvas
from tui.drawing.lamps import neon, word_columns
from tui.model.console import Button
from tui.model.debugger import Debugger
from tui.plans import CONSOLE_WIDTH, DESK_HEIGHT
from tui.widgets.pane import Pane

WIDTH, HEIGHT = CONSOLE_WIDTH, DESK_HEIGHT
KEYS = 36
KEYS_LEFT = 44
HELD_DOWN = 0.15  # Seconds for which a button shows that it was pressed.

# Each button's place and lettering on the desk, then the same on the small desk.
BUTTONS = {
    Button.DISPLAY_A: (Region(2, 1, 9, 2), "DISPLAY|A", Region(37, 3, 3, 1), "A"),
    Button.DISPLAY_B: (Region(12, 1, 9, 2), "DISPLAY|B", Region(41, 3, 3, 1), "B"),
    Button.DISPLAY_C: (Region(22, 1, 9, 2), "DISPLAY|C", Region(45, 3, 3, 1), "C"),
    Button.MULTIPLE_STEP: (Region(32, 1, 10, 2), "MULTIPLE|STEP", Region(69, 1, 10, 1), "MULTIPLE"),
    Button.LOAD_CARDS: (Region(2, 4, 9, 2), "LOAD|CARDS", Region(32, 1, 7, 1), "CARDS"),
    Button.LOAD_TAPE: (Region(12, 4, 9, 2), "LOAD|TAPE", Region(40, 1, 6, 1), "TAPE"),
    Button.LOAD_DRUM: (Region(22, 4, 9, 2), "LOAD|DRUM", Region(47, 1, 6, 1), "DRUM"),
    Button.SINGLE_STEP: (Region(32, 4, 10, 2), "SINGLE|STEP", Region(60, 1, 8, 1), "SINGLE"),
    Button.RESET: (Region(2, 6, 9, 3), "RESET", Region(11, 1, 7, 1), "RESET"),
    Button.START: (Region(12, 6, 19, 3), "START", Region(1, 1, 9, 1), "START"),
    Button.CLEAR: (Region(32, 6, 10, 3), "CLEAR", Region(19, 1, 7, 1), "CLEAR"),
    Button.ENTER_MQ: (Region(2, 9, 9, 2), "ENTER|MQ", Region(7, 3, 4, 1), "MQ"),
    Button.ENTER_INSTRUCTION: (Region(12, 9, 9, 2), "ENTER|INSTR", Region(12, 3, 13, 1), "INSTRUCTION"),
    Button.DISPLAY_STORAGE: (Region(22, 9, 9, 2), "DISPLAY|STORAGE", Region(49, 3, 9, 1), "STORAGE"),
    Button.DISPLAY_EFFECTIVE_ADDRESS: (
        Region(32, 9, 10, 2),
        "DISPLAY|EFF ADDR",
        Region(59, 3, 20, 1),
        "EFFECTIVE ADDRESS",
    ),
}
SMALL_LEGENDS = {(27, 1): "LOAD", (55, 1): "STEP", (1, 3): "ENTER", (29, 3): "DISPLAY", (1, 2): "ENTRY KEYS"}
FIELDS = {"OPERATION": range(12), "DECREMENT": range(12, 18), "TAG": range(18, 21), "ADDRESS": range(21, 36)}


class Desk(Pane, can_focus=True):
    """With the focus, it takes the entry keys from the keyboard: one at a time, or three at a time in octal."""

    LIVELY = True
    BINDINGS: ClassVar[list[BindingType]] = [
        *(Binding(str(digit), f"octal({digit})", show=False) for digit in range(1, 8)),
        Binding("0", "octal(0)", "Octal digit", key_display="0-7"),
        Binding("left", "move(-1)", "Choose a key", key_display="← →"),
        Binding("right", "move(1)", show=False),
        Binding("up,down", "move(18)", show=False),
        Binding("home", "home", show=False),
        Binding("enter", "flip", "Flip"),
        Binding("backspace", "raise_all", "All up"),
        Binding("escape", "screen.follow", "Leave the keys"),
    ]

    def __init__(self, debugger: Debugger, id: str) -> None:
        super().__init__(debugger, id)
        self.cursor = 0
        self._pressed: Button | None = None

    def depends_on(self) -> Hashable:
        debugger, machine = self.debugger, self.debugger.machine
        lights = tuple(map(neon, debugger.lamps.sense))
        return machine.keys, machine.switches, lights, debugger.machine.manual, self._pressed, self.cursor

    def draw(self, width: int, height: int) -> list[Strip]:
        canvas = self._small(width, height) if height < HEIGHT else self._whole()
        self.controls = canvas.controls
        return self.lines_of(canvas)

    def _whole(self) -> Canvas:
        canvas = Canvas(WIDTH, HEIGHT, palette.WALL)
        canvas.fill(Region(0, 0, WIDTH, HEIGHT - 1), palette.DESK)
        canvas.put(0, 0, "▆" * WIDTH, palette.DESK, palette.PANEL)
        canvas.put(0, HEIGHT - 1, f"▝{'▀' * (WIDTH - 2)}▘", palette.DESK_SHADE)
        for button, (place, lettering, _, _) in BUTTONS.items():
            self._button(canvas, button, place, lettering.split("|"))
        self._switches(canvas)
        for name, positions in FIELDS.items():
            row, first = divmod(positions.start, 18)
            rule = f" {name} ".center(3 * len(positions) - 1, "─")
            canvas.put(KEYS_LEFT + 1 + 3 * first, 5 + 3 * row, rule, palette.DESK_SHADE)
            canvas.put(KEYS_LEFT + 1 + 3 * first + rule.index(name), 5 + 3 * row, name, palette.DESK_LEGEND)
        for position in range(KEYS):
            row, column = divmod(position, 18)
            cap = palette.GREY_KEY if position // 3 % 2 else palette.KEY
            action = f"flip({position})"
            _lever(canvas, KEYS_LEFT + 1 + 3 * column, 6 + 3 * row, str(position or "S"), cap, self._down(position))
            canvas.controls[action] = Region(KEYS_LEFT + 1 + 3 * column, 6 + 3 * row, 3, 2)
        self._keyed_word(canvas)
        return canvas

    def _switches(self, canvas: Canvas) -> None:
        debugger = self.debugger
        canvas.put(KEYS_LEFT + 4, 2, "AUTO", palette.DESK_LEGEND, bold=not debugger.machine.manual)
        canvas.put(KEYS_LEFT + 4, 3, "MANUAL", palette.DESK_LEGEND, bold=debugger.machine.manual)
        _lever(canvas, KEYS_LEFT + 1, 2, "  ", palette.KEY, debugger.machine.manual)
        canvas.controls["screen.debugger('flip_manual')"] = Region(KEYS_LEFT + 1, 2, 9, 2)
        canvas.put(63, 1, "─" * 35, palette.DESK_SHADE)
        canvas.centre(80, 1, " S E N S E ", palette.DESK_LEGEND)
        canvas.fill(Region(63, 3, 12, 1), palette.WELL)
        for light, duty in enumerate(debugger.lamps.sense):
            canvas.put(64 + 3 * light, 2, str(light + 1), palette.DESK_LEGEND)
            canvas.put(64 + 3 * light, 3, *neon(duty, not self.app.no_color))
        for switch in range(6):
            _lever(canvas, 81 + 3 * switch, 2, str(switch + 1), palette.KEY, debugger.machine.switches >> switch & 1)
            canvas.controls[f"screen.debugger('flip_switch', {switch + 1})"] = Region(81 + 3 * switch, 2, 3, 2)

    def _keyed_word(self, canvas: Canvas) -> None:
        keys = self.debugger.machine.keys
        if keys or self.has_focus:
            canvas.centre(71, 11, f"KEYS {keys:012o}   {instructions.spell(keys)}", palette.DESK_LEGEND, bold=True)
        if self.has_focus:
            row, column = divmod(self.cursor, 18)
            canvas.put(KEYS_LEFT + 1 + 3 * column, 5 + 3 * row, "▼ ", palette.NEON_DIM, bold=True)

    def _small(self, width: int, height: int) -> Canvas:
        debugger, canvas = self.debugger, Canvas(width, height, palette.DESK)
        for button, (_, _, place, lettering) in BUTTONS.items():
            self._button(canvas, button, place, [lettering])
        for (x, y), legend in SMALL_LEGENDS.items():
            canvas.put(x, y, legend, palette.DESK_LEGEND)
        canvas.put(1, 0, "▼ MANUAL" if debugger.machine.manual else "▲ AUTO", palette.DESK_LEGEND, bold=True)
        canvas.controls["screen.debugger('flip_manual')"] = Region(1, 0, 8, 1)
        canvas.put(14, 0, "SENSE LIGHTS", palette.DESK_LEGEND)
        canvas.fill(Region(27, 0, 9, 1), palette.WELL)
        for light, duty in enumerate(debugger.lamps.sense):
            canvas.put(28 + 2 * light, 0, *neon(duty, not self.app.no_color))
        canvas.put(41, 0, "SENSE SWITCHES", palette.DESK_LEGEND)
        for switch in range(6):
            down = debugger.machine.switches >> switch & 1
            cap = palette.AMBER if down else palette.KEY
            canvas.put(56 + 4 * switch, 0, f"{switch + 1}{'▼' if down else '▲'} ", palette.PRINT, cap)
            canvas.controls[f"screen.debugger('flip_switch', {switch + 1})"] = Region(56 + 4 * switch, 0, 3, 1)
        for position, x in enumerate(word_columns(KEYS, 1)):
            down, chosen = self._down(position), self.has_focus and position == self.cursor
            glyph = "△▽"[down] if chosen else "▲▼"[down]
            cap = palette.BLUE if chosen else palette.AMBER if down else palette.KEY
            canvas.put(14 + x, 2, glyph, palette.PRINT if down or chosen else palette.GREY_KEY, cap)
            canvas.controls[f"flip({position})"] = Region(14 + x, 2, 1, 1)
        canvas.put(67, 2, f"{debugger.machine.keys:012o}", palette.DESK_LEGEND)
        return canvas

    def _button(self, canvas: Canvas, button: Button, place: Region, lines: list[str]) -> None:
        face = palette.BUTTON_DOWN if button is self._pressed else palette.BUTTON
        canvas.controls[f"screen.press('{button.name}')"] = place
        if place.height > len(lines):  # Half a row above and below puts one word in the middle.
            canvas.put(place.x, place.y, "▄" * place.width, face)
            canvas.put(place.x, place.bottom - 1, "▀" * place.width, face)
            place = place.shrink((1, 0, 1, 0))
        canvas.fill(place, face)
        for y, line in enumerate(lines, place.y):
            bold = button is Button.START
            canvas.put(place.x + (place.width - len(line)) // 2, y, line, palette.LEGEND, bold=bold)

    def show_pressed(self, button: Button | None) -> None:
        self._pressed = button
        self.redraw()
        if button:
            self.set_timer(HELD_DOWN, lambda: self.show_pressed(None))

    def _down(self, position: int) -> int:
        return self.debugger.machine.keys >> (35 - position) & 1

    def action_flip(self, position: int | None = None) -> None:
        self.cursor = self.cursor if position is None else position
        self.debugger.set_keys(self.debugger.machine.keys ^ 1 << (35 - self.cursor))

    def action_octal(self, digit: int) -> None:
        group = self.cursor // 3
        shift = 33 - 3 * group
        self.cursor = (3 * group + 3) % KEYS
        self.debugger.set_keys(self.debugger.machine.keys & ~(7 << shift) | digit << shift)

    def action_move(self, keys: int) -> None:
        self.cursor = (self.cursor + keys) % KEYS
        self.redraw()

    def action_home(self) -> None:
        self.action_move(-self.cursor)

    def action_raise_all(self) -> None:
        self.cursor = 0
        self.debugger.set_keys(0)

    def focus_on_click(self) -> bool:
        """A click on a button must not turn the digits, which work the sense switches, into octal."""
        return False


def _lever(canvas: Canvas, x: int, y: int, label: str, cap: str, down: int) -> None:
    """A key's cap is above its slot, or below it when the key is down."""
    canvas.put(x, y + (not down), "▄▄" if down else "▀▀", palette.DESK_LEGEND)
    canvas.put(x, y + down, label.rjust(2), palette.PRINT, palette.AMBER if down else cap, bold=bool(down))
