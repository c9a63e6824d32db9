"""The upper half of the console: the neons and the lit tiles."""

from collections.abc import Sequence
from functools import lru_cache

from textual.geometry import Region
from textual.strip import Strip

from machine import words
from tui.drawing import palette
from tui.drawing.canvas import Canvas, spaced
from tui.drawing.lamps import columns, neon, put_lamps, word_columns
from tui.model.console import INDEX_NAMES
from tui.model.lamps import Lamps
from tui.model.readings import as_number
from tui.plans import CONSOLE_WIDTH, LIGHTS_HEIGHT
from tui.widgets.pane import Pane

WIDTH, HEIGHT = CONSOLE_WIDTH, LIGHTS_HEIGHT

# Each tile's colour, its place on the panel, and its place on the small panel.
TILES = {
    "PROGRAM STOP": (palette.RED, Region(3, 3, 12, 2), Region(1, 0, 19, 1)),
    "AC OVERFLOW": (palette.GREEN, Region(16, 3, 10, 2), Region(21, 0, 15, 1)),
    "DIVIDE CHECK": (palette.RED, Region(27, 3, 12, 2), Region(37, 0, 18, 1)),
    "READ-WRITE SELECT": (palette.CREAM, Region(3, 6, 12, 2), Region(1, 1, 19, 1)),
    "MQ OVERFLOW": (palette.GREEN, Region(16, 6, 10, 2), Region(21, 1, 15, 1)),
    "READ-WRITE CHECK": (palette.RED, Region(27, 6, 12, 2), Region(37, 1, 18, 1)),
    "READY": (palette.CREAM, Region(86, 5, 11, 1), Region(68, 0, 11, 1)),
    "AUTOMATIC": (palette.GREEN, Region(86, 7, 11, 1), Region(68, 1, 11, 1)),
}
POWER_OFF = Region(86, 3, 11, 1)

LEFT = 6
INDEX_AT, STORAGE_AT, AC_AT, MQ_AT, COUNTER_AT = (42, 3), 9, 12, 15, 18
INSTRUCTION_LEFT, TRAP_LEFT, TAPE_CHECK_LEFT = 53, 46, 81
READOUT = palette.blend(palette.PANEL, palette.NEON, 0.72)


class Lights(Pane):
    LIVELY = True

    def draw(self, width: int, height: int) -> list[Strip]:
        lamps = self.debugger.lamps
        small = height < HEIGHT
        canvas = _small_face(width, height).copy() if small else _face(len(lamps.counter)).copy()
        for legend, (colour, place, small_place) in TILES.items():
            _tile(canvas, small_place if small else place, legend, colour, lamps.indicators[legend])
        (self._light_small if small else self._light)(canvas, lamps, not self.app.no_color)
        self.controls = canvas.controls
        return self.lines_of(canvas)

    def _light(self, canvas: Canvas, lamps: Lamps, colour: bool) -> None:
        machine = self.debugger.machine
        for y, (duties, word) in zip((STORAGE_AT, AC_AT, MQ_AT), self._long_rows(lamps), strict=True):
            put_lamps(canvas, LEFT, y + 1, word_columns(len(duties), 2), duties, colour)
            canvas.put(WIDTH - LEFT - 13, y + 2, f"{word:012o}", READOUT)
            canvas.put(LEFT, y + 2, as_number(word), READOUT)
        put_lamps(canvas, LEFT, COUNTER_AT + 1, columns(15, 2)[-len(lamps.counter) :], lamps.counter, colour)
        canvas.put(LEFT + 28, COUNTER_AT + 2, f"{machine.ic:05o}", READOUT)
        put_lamps(canvas, INSTRUCTION_LEFT, COUNTER_AT + 1, columns(18, 2), lamps.instruction, colour)
        canvas.put(WIDTH - LEFT - 7, COUNTER_AT + 2, f"{machine.instruction_register:06o}", READOUT)
        canvas.put(TRAP_LEFT, COUNTER_AT + 1, *neon(lamps.indicators["TRAP"], colour))
        x, y = INDEX_AT
        canvas.put(TAPE_CHECK_LEFT, y + 1, *neon(lamps.indicators["TAPE CHECK"], colour))
        put_lamps(canvas, x, y + 1, columns(15, 2)[-len(lamps.index) :], lamps.index, colour)
        self._index_values(canvas, x + 1, y + 4, 12)

    def _long_rows(self, lamps: Lamps) -> list[tuple[Sequence[float], int]]:
        machine = self.debugger.machine
        ac = words.from_accumulator(machine.ac)
        return [(lamps.storage, machine.storage_register), (lamps.ac, ac), (lamps.mq, machine.mq)]

    def _light_small(self, canvas: Canvas, lamps: Lamps, colour: bool) -> None:
        for y, (duties, word) in enumerate(self._long_rows(lamps), 2):
            put_lamps(canvas, 14, y, word_columns(len(duties), 1), duties, colour)
            canvas.put(67, y, f"{word:012o}", READOUT)
        put_lamps(canvas, 14, 5, columns(18, 1), lamps.instruction, colour)
        put_lamps(canvas, 46, 5, columns(15, 1)[-len(lamps.counter) :], lamps.counter, colour)
        canvas.put(74, 5, f"{self.debugger.machine.ic:05o}", READOUT)
        put_lamps(canvas, 14, 6, columns(15, 1)[-len(lamps.index) :], lamps.index, colour)
        self._index_values(canvas, 38, 6, 9)
        canvas.put(56, 0, *neon(lamps.indicators["TRAP"], colour))
        canvas.put(67, 6, *neon(lamps.indicators["TAPE CHECK"], colour))

    def _index_values(self, canvas: Canvas, x: int, y: int, pitch: int) -> None:
        machine = self.debugger.machine
        for left, (tag, name) in zip(range(x, WIDTH, pitch), INDEX_NAMES.items(), strict=False):
            shown = tag == machine.displayed_index
            canvas.put(left - 1, y, f"▸{name}" if shown else f" {name}", palette.LEGEND if shown else palette.MUTED)
            canvas.put(left + 2, y, f"{machine.index(tag):05o}", READOUT)


@lru_cache(maxsize=1)
def _face(address_bits: int) -> Canvas:
    """All that is painted on the panel, and never changes."""
    canvas = Canvas(WIDTH, HEIGHT, palette.WALL)
    _nameplate(canvas)
    canvas.put(0, 1, f"▗{'▄' * (WIDTH - 2)}▖", palette.PANEL)
    canvas.fill(Region(0, 2, WIDTH, HEIGHT - 2), palette.PANEL)
    word = ["S", *map(str, range(1, 36))]
    _register(canvas, LEFT, STORAGE_AT, word_columns(36, 2), word, "STORAGE")
    _register(canvas, LEFT, AC_AT, word_columns(38, 2), ["S", "Q", "P", *word[1:]], "ACCUMULATOR")
    _register(canvas, LEFT, MQ_AT, word_columns(36, 2), word, "M-Q")
    address = columns(15, 2)[-address_bits:]
    _register(canvas, LEFT, COUNTER_AT, address, word[-address_bits:], "INSTRUCTION COUNTER")
    _register(canvas, INSTRUCTION_LEFT, COUNTER_AT, columns(18, 2), word[:18], "INSTRUCTION")
    _register(canvas, *INDEX_AT, address, word[-address_bits:], "INDEX")
    for x, y, legend in ((TRAP_LEFT, COUNTER_AT, "TRAP"), (TAPE_CHECK_LEFT, INDEX_AT[1], "TAPE CHECK")):
        canvas.fill(Region(x - 1, y, 3, 2), palette.WELL)
        for line, text in enumerate(legend.split(), y + 2):
            canvas.centre(x, line, text, palette.LEGEND)
    canvas.put(*POWER_OFF.offset, "POWER OFF".center(POWER_OFF.width), palette.LEGEND, palette.BUTTON)
    canvas.controls["app.quit"] = POWER_OFF
    return canvas


def _nameplate(canvas: Canvas) -> None:
    name = f"  {spaced('ELECTRONIC DATA PROCESSING MACHINE')}    {spaced('TYPE 704')}  "
    left = (WIDTH - len(name) - 5) // 2
    canvas.put(left, 0, " IBM ", palette.LEGEND, palette.BUTTON, bold=True)
    canvas.put(left + 5, 0, name, palette.PRINT, palette.SILVER)


def _register(canvas: Canvas, x: int, y: int, places: Sequence[int], positions: Sequence[str], legend: str) -> None:
    """Over each group of lamps go its positions, or the first and the last of them, and under the row its legend."""
    canvas.fill(Region(x + places[0] - 1, y, places[-1] - places[0] + 3, 2), palette.WELL)
    groups: list[list[int]] = []
    for lamp, place in enumerate(places):
        if lamp and place - places[lamp - 1] == 2:
            groups[-1].append(lamp)
        else:
            groups.append([lamp])
    for first, *rest in groups:
        last = rest[-1] if rest else first
        numbers = " ".join(positions[first : last + 1])
        if len(numbers) > places[last] - places[first] + 1:
            numbers = positions[first].ljust(3, "─") + positions[last]
        canvas.put(x + places[first], y, numbers, palette.FAINT)
    if len(legend) < 15:
        canvas.centre(x + (places[0] + places[-1] + 1) // 2, y + 2, spaced(legend), palette.LEGEND, bold=True)
    else:
        canvas.put(x, y + 2, legend, palette.LEGEND, bold=True)


@lru_cache(maxsize=1)
def _small_face(width: int, height: int) -> Canvas:
    canvas = Canvas(width, height, palette.PANEL)
    for y, legend in enumerate(["STORAGE", "ACCUMULATOR", "M-Q", "INSTRUCTION", "INDEX"], 2):
        canvas.put(1, y, legend, palette.LEGEND, bold=True)
    canvas.fill(Region(13, 2, 53, 4), palette.WELL)
    canvas.fill(Region(13, 6, 21, 1), palette.WELL)
    canvas.fill(Region(37, 5, 9, 1), palette.PANEL)
    canvas.put(38, 5, "COUNTER", palette.LEGEND, bold=True)
    canvas.put(58, 0, "TRAP", palette.LEGEND)
    canvas.put(69, 6, "TAPE CHECK", palette.LEGEND)
    return canvas


def _tile(canvas: Canvas, place: Region, legend: str, colour: str, duty: float) -> None:
    """A lit tile is drawn in solid blocks, so that it is lit where there is no colour too."""
    lit = duty >= 0.5
    face = palette.blend(palette.WELL, colour, 0.09 + 0.91 * round(duty * 6) / 6)
    lettering = palette.WALL if lit else palette.blend(palette.WELL, colour, 0.62)
    for y, line in enumerate(legend.split() if place.height > 1 else [legend], place.y):
        canvas.put(place.x, y, ("█" if lit else " ") * place.width, face, face)
        canvas.put(place.x + (place.width - len(line)) // 2, y, line, lettering, bold=lit)
