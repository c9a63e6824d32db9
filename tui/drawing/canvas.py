"""A grid of characters to draw on, with places that can be clicked."""

from itertools import groupby

from rich.segment import Segment
from textual.geometry import Region
from textual.strip import Strip

from tui.drawing.palette import TEXT, ink


class Canvas:
    """What falls outside the grid is left out. `controls` maps an action to the region that performs it."""

    def __init__(self, width: int, height: int, background: str) -> None:
        self.width = width
        self.height = height
        self.controls: dict[str, Region] = {}
        self._characters = [[" "] * width for _ in range(height)]
        self._inks = [[(TEXT, background, False)] * width for _ in range(height)]
        self._strips: list[Strip] = []

    def copy(self) -> "Canvas":
        twin = Canvas(self.width, 0, "")
        twin.height, twin.controls = self.height, dict(self.controls)
        twin._characters = [row.copy() for row in self._characters]
        twin._inks = [row.copy() for row in self._inks]
        return twin

    def put(self, x: int, y: int, text: str, colour: str = TEXT, on: str | None = None, bold: bool = False) -> None:
        """Write over whatever background is at the first character, unless `on` gives another."""
        if x < 0:
            x, text = 0, text[-x:]
        if not 0 <= y < self.height or not (text := text[: max(self.width - x, 0)]):
            return
        end = x + len(text)
        self._characters[y][x:end] = text
        self._inks[y][x:end] = [(colour, on or self._inks[y][x][1], bold)] * len(text)

    def centre(self, x: int, y: int, text: str, colour: str = TEXT, on: str | None = None, bold: bool = False) -> None:
        self.put(x - len(text) // 2, y, text, colour, on, bold)

    def fill(self, region: Region, background: str) -> None:
        for y in region.line_range:
            self.put(region.x, y, " " * region.width, on=background)

    def strips(self, earlier: "Canvas | None" = None) -> list[Strip]:
        """A line that is as it was on an earlier canvas is not made again."""
        old = list(zip(earlier._characters, earlier._inks, earlier._strips, strict=False)) if earlier else []
        self._strips = [
            old[y][2] if y < len(old) and old[y][:2] == (self._characters[y], self._inks[y]) else self._strip(y)
            for y in range(self.height)
        ]
        return self._strips

    def _strip(self, y: int) -> Strip:
        text, segments, start = "".join(self._characters[y]), [], 0
        for colours, run in groupby(self._inks[y]):
            end = start + len(list(run))
            segments.append(Segment(text[start:end], ink(*colours)))
            start = end
        return Strip(segments, self.width)


def spaced(legend: str) -> str:
    return " ".join(legend)
