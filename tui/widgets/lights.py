"""The upper half of the console: the neons and the lit tiles."""

from collections.abc import Sequence
from functools import lru_cache

from textual.geometry import Region
from textual.strip import Strip

from machine import instructions, words
from tui.drawing import palette
from tui.drawing.canvas import Canvas, spaced
from tui.drawing.lamps import columns, neon, put_lamps, word_columns
from tui.model.lamps import INDEX_NAMES, Lamps
from tui.model.readings import as_number
from tui.widgets.pane import Pane

WIDTH, HEIGHT = 100, 21
SMALL_WIDTH, SMALL_HEIGHT = 80, 7

TILES = {
    "PROGRAM STOP": (palette.RED, Region(4, 3, 10, 2), Region(1, 0, 20, 1)),
    "AC OVERFLOW": (palette.GREEN, Region(15, 3, 8, 2), Region(22, 0, 14, 1)),
    "DIVIDE CHECK": (palette.RED, Region(24, 3, 10, 2), Region(37, 0, 19, 1)),
    "READ-WRITE SELECT": (palette.CREAM, Region(4, 6, 10, 2), Region(1, 1, 20, 1)),
    "MQ OVERFLOW": (palette.GREEN, Region(15, 6, 8, 2), Region(22, 1, 14, 1)),
    "READ-WRITE CHECK": (palette.RED, Region(24, 6, 10, 2), Region(37, 1, 19, 1)),
    "READY": (palette.CREAM, Region(85, 3, 11, 2), Region(67, 0, 12, 1)),
    "AUTOMATIC": (palette.GREEN, Region(85, 6, 11, 2), Region(67, 1, 12, 1)),
}
POWER_OFF = Region(76, 3, 8, 2)

LEFT = 6
INDEX_AT, STORAGE_AT, AC_AT, MQ_AT, COUNTER_AT = (39, 4), 9, 12, 15, 18
INSTRUCTION_LEFT = 52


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
        return canvas.strips()

    def _light(self, canvas: Canvas, lamps: Lamps, colour: bool) -> None:
        machine = self.debugger.machine
        storage, ac = machine.storage_register, words.from_accumulator(machine.ac)
        for y, duties, word in (
            (STORAGE_AT, lamps.storage, storage),
            (AC_AT, lamps.ac, ac),
            (MQ_AT, lamps.mq, machine.mq),
        ):
            put_lamps(canvas, LEFT, y + 1, word_columns(len(duties), 2), duties, colour)
            self._readout(canvas, WIDTH - LEFT - 12, y + 2, f"{word:012o}")
            self._readout(canvas, LEFT, y + 2, as_number(word))
        put_lamps(canvas, LEFT, COUNTER_AT + 1, columns(15, 2)[-len(lamps.counter) :], lamps.counter, colour)
        self._readout(canvas, LEFT + 38, COUNTER_AT + 2, "")
        put_lamps(canvas, INSTRUCTION_LEFT + 1, COUNTER_AT + 1, columns(18, 2), lamps.instruction, colour)
        canvas.put(46, COUNTER_AT + 1, *neon(lamps.indicators["TRAP"], colour))
        canvas.put(79, 6, *neon(lamps.indicators["TAPE CHECK"], colour))
        index = lamps.index[self.debugger.displayed_index]
        put_lamps(canvas, *INDEX_AT, columns(15, 2)[-len(index) :], index, colour)
        self._index_values(canvas, INDEX_AT[0] + 1, 7, 12)

    def _light_small(self, canvas: Canvas, lamps: Lamps, colour: bool) -> None:
        machine = self.debugger.machine
        ac = words.from_accumulator(machine.ac)
        for y, duties, word in (
            (2, lamps.storage, machine.storage_register),
            (3, lamps.ac, ac),
            (4, lamps.mq, machine.mq),
        ):
            put_lamps(canvas, 14, y, word_columns(len(duties), 1), duties, colour)
            self._readout(canvas, 67, y, f"{word:012o}")
        put_lamps(canvas, 14, 5, columns(18, 1), lamps.instruction, colour)
        put_lamps(canvas, 49, 5, columns(15, 1)[-len(lamps.counter) :], lamps.counter, colour)
        self._readout(canvas, 74, 5, f"{machine.ic:05o}")
        index = lamps.index[self.debugger.displayed_index]
        put_lamps(canvas, 14, 6, columns(15, 1)[-len(index) :], index, colour)
        self._index_values(canvas, 35, 6, 9)
        canvas.put(57, 0, *neon(lamps.indicators["TRAP"], colour))
        canvas.put(78, 6, *neon(lamps.indicators["TAPE CHECK"], colour))

    def _index_values(self, canvas: Canvas, x: int, y: int, pitch: int) -> None:
        for place, (tag, name) in enumerate(INDEX_NAMES.items()):
            shown = tag == self.debugger.displayed_index
            left = x + place * pitch
            canvas.put(left - 1, y, f"▸{name}" if shown else f" {name}", palette.LEGEND if shown else palette.MUTED)
            self._readout(canvas, left + 2, y, f"{getattr(self.debugger.machine, f'xr{tag}'):05o}")

    def _readout(self, canvas: Canvas, x: int, y: int, text: str) -> None:
        canvas.put(x, y, text, palette.MUTED)


@lru_cache(maxsize=1)
def _face(address_bits: int) -> Canvas:
    """All that is painted on the panel, and never changes."""
    canvas = Canvas(WIDTH, HEIGHT, palette.WALL)
    _nameplate(canvas)
    canvas.put(2, 1, "▄" * (WIDTH - 4), palette.PANEL)
    canvas.fill(Region(1, 2, WIDTH - 2, HEIGHT - 2), palette.PANEL)
    word = ["S", *map(str, range(1, 36))]
    _register(canvas, LEFT, STORAGE_AT, word_columns(36, 2), word, "STORAGE")
    _register(canvas, LEFT, AC_AT, word_columns(38, 2), ["S", "Q", "P", *word[1:]], "ACCUMULATOR")
    _register(canvas, LEFT, MQ_AT, word_columns(36, 2), word, "M-Q")
    address = columns(15, 2)[-address_bits:]
    _register(canvas, LEFT, COUNTER_AT, address, word[-address_bits:], "INSTRUCTION COUNTER")
    _register(canvas, INSTRUCTION_LEFT + 1, COUNTER_AT, columns(18, 2), word[:18], "INSTRUCTION")
    _register(canvas, INDEX_AT[0], INDEX_AT[1] - 1, address, word[-address_bits:], "INDEX")
    canvas.centre(46, COUNTER_AT + 2, "TRAP", palette.LEGEND)
    canvas.fill(Region(45, COUNTER_AT + 1, 3, 1), palette.WELL)
    canvas.centre(79, 7, "TAPE CHECK", palette.LEGEND)
    canvas.fill(Region(78, 6, 3, 1), palette.WELL)
    canvas.fill(POWER_OFF, palette.BUTTON)
    canvas.centre(POWER_OFF.x + 4, POWER_OFF.y, "POWER", palette.LEGEND)
    canvas.centre(POWER_OFF.x + 4, POWER_OFF.y + 1, "OFF", palette.LEGEND)
    canvas.controls["app.quit"] = POWER_OFF
    return canvas


def _nameplate(canvas: Canvas) -> None:
    name = f"  {spaced('ELECTRONIC DATA PROCESSING MACHINE')}    {spaced('TYPE 704')}  "
    left = (WIDTH - len(name) - 5) // 2
    canvas.put(left, 0, " IBM ", palette.LEGEND, palette.BUTTON, bold=True)
    canvas.put(left + 5, 0, name, palette.PRINT, palette.SILVER)


def _register(canvas: Canvas, x: int, y: int, places: Sequence[int], positions: Sequence[str], legend: str) -> None:
    """Over each group of lamps go the numbers of its first and last positions, and under the row its legend."""
    canvas.fill(Region(x + places[0] - 1, y + 1, places[-1] - places[0] + 3, 1), palette.WELL)
    groups: list[list[int]] = []
    for lamp, place in enumerate(places):
        if lamp and place - places[lamp - 1] == 2:
            groups[-1].append(lamp)
        else:
            groups.append([lamp])
    for first, *rest in groups:
        last = rest[-1] if rest else first
        canvas.put(x + places[first], y, positions[first].ljust(places[last] - places[first], "─"), palette.FAINT)
        canvas.put(x + places[last] - len(positions[last]) + 1, y, positions[last], palette.FAINT)
    lettering = spaced(legend) if len(legend) < 15 else legend
    canvas.centre(x + (places[0] + places[-1] + 1) // 2, y + 2, lettering, palette.LEGEND, bold=True)


@lru_cache(maxsize=1)
def _small_face(width: int, height: int) -> Canvas:
    canvas = Canvas(width, height, palette.PANEL)
    for y, legend in enumerate(["STORAGE", "ACCUMULATOR", "M-Q", "INSTRUCTION", "INDEX"], 2):
        canvas.put(1, y, legend, palette.LEGEND, bold=True)
    for well in (Region(13, 2, 53, 3), Region(13, 5, 25, 1), Region(48, 5, 21, 1), Region(13, 6, 21, 1)):
        canvas.fill(well, palette.WELL)
    canvas.put(40, 5, "COUNTER", palette.LEGEND, bold=True)
    canvas.put(59, 0, "TRAP", palette.LEGEND)
    canvas.put(67, 6, "TAPE CHECK", palette.LEGEND)
    return canvas


def _tile(canvas: Canvas, place: Region, legend: str, colour: str, duty: float) -> None:
    """A lit tile has a mark beside it too, for those who cannot see its colour."""
    lit = duty >= 0.5
    canvas.fill(place, palette.blend(palette.WELL, colour, 0.14 + 0.86 * round(duty * 6) / 6))
    lettering = palette.WALL if lit else palette.blend(palette.WELL, colour, 0.55)
    lines = legend.split() if place.height > 1 else [legend]
    if lit and len(lines) < place.height:
        lines.append("•")
    elif lit:
        shortest = min(lines, key=len)
        lines[lines.index(shortest)] = f"•{shortest}" if len(shortest) + 1 < place.width else shortest
    for y, line in enumerate(lines, place.y):
        canvas.put(place.x + (place.width - len(line)) // 2, y, line, lettering, bold=lit)
