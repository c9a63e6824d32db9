"""The 740's screen, in braille dots, and the film that its camera has exposed."""

from collections.abc import Hashable, Sequence
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.geometry import Region
from textual.strip import Strip

from machine.devices.crt import RASTER, Point
from tui.drawing import palette
from tui.drawing.braille import braille
from tui.drawing.canvas import Canvas
from tui.model.debugger import Debugger
from tui.model.readings import counted
from tui.widgets.pane import Pane


class Exposure:
    """The dots that a frame lights on a screen of some size. A frame that has only grown is not gone over again."""

    def __init__(self, side: int) -> None:
        self.side = side
        self.words: list[int] = []
        self.dots: set[tuple[int, int]] = set()
        self.bright_cells: set[tuple[int, int]] = set()

    def expose(self, words: list[int]) -> None:
        if words[: len(self.words)] != self.words:
            self.words, self.dots, self.bright_cells = [], set(), set()
        for point in map(Point.of_word, words[len(self.words) :]):
            spots = point.spots()[:: max(RASTER // self.side // 2, 1)]
            dots = [(x * self.side // RASTER, (RASTER - 1 - y) * self.side // RASTER) for x, y in spots]
            self.dots.update(dots)
            if point.bright:
                self.bright_cells.update((x >> 1, y >> 2) for x, y in dots)
        self.words = words


class CrtPane(Pane, can_focus=True):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "wind(1)", "Film", key_display="← →"),
        Binding("right", "wind(-1)", show=False),
    ]

    def __init__(self, debugger: Debugger, id: str) -> None:
        super().__init__(debugger, id)
        self._frames_back = 0
        self._exposure = Exposure(0)

    @property
    def _frames(self) -> list[Sequence[int]]:
        crt = self.debugger.machine.crt
        return [frame for frame in (*crt.film, crt.words) if frame]

    def depends_on(self) -> Hashable:
        crt = self.debugger.machine.crt
        return crt, crt.frame_number, len(crt.words), tuple(crt.words[-1:]), self._frames_back

    def draw(self, width: int, height: int) -> list[Strip]:
        canvas, frames = Canvas(width, height - 1, palette.PANE), self._frames
        bezel = int(canvas.height > 24)
        rows = max(min(canvas.height - 2 * bezel, width // 2 - 2 * bezel), 1)
        tube = Region((width - 2 * rows) // 2, (canvas.height - rows) // 2, 2 * rows, rows)
        canvas.fill(tube.grow((bezel, 2 * bezel, bezel, 2 * bezel)), palette.PANEL)
        canvas.fill(tube, palette.TUBE)
        if not frames:
            canvas.centre(width // 2, canvas.height // 2, "Nothing has been plotted.", palette.FAINT)
            return [self.heading(width, "740 CRT"), *self.lines_of(canvas)]
        self._frames_back = max(min(self._frames_back, len(frames) - 1), 0)
        frame = frames[-1 - self._frames_back]
        if self._exposure.side != 4 * rows:
            self._exposure = Exposure(4 * rows)
        self._exposure.expose(list(frame))
        for (x, y), dots in braille(self._exposure.dots).items():
            bright = (x, y) in self._exposure.bright_cells
            canvas.put(
                tube.x + x, tube.y + y, dots, palette.PHOSPHOR_BRIGHT if bright else palette.PHOSPHOR, bold=bright
            )
        film = f"frame {len(frames) - self._frames_back} of {len(frames)} · " if len(frames) > 1 else ""
        return [self.heading(width, "740 CRT", film + counted(len(frame), "point")), *self.lines_of(canvas)]

    def action_wind(self, frames: int) -> None:
        self._frames_back += frames
        self.redraw()
