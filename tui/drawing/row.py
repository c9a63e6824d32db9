"""One line of coloured text. Whatever a program or a file name holds is shown, and never obeyed."""

from typing import Self

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from textual.strip import Strip

from tui.drawing.palette import PANE, TEXT, ink

CONTROL_PICTURES = 0x2400  # Unicode has a picture of each control character: ␛ for escape.


def printable(text: str) -> str:
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else chr(CONTROL_PICTURES + ord(c)) if c < " " else "\ufffd" for c in text)


def shorten(text: str, width: int) -> str:
    return text if cell_len(text) <= width else set_cell_size(text, max(width - 1, 0)) + "…"


class Row:
    def __init__(self, background: str = PANE) -> None:
        self.background = background
        self.segments: list[Segment] = []
        self.width = 0

    def add(self, text: str, colour: str = TEXT, *, bold: bool = False, on: str | None = None) -> Self:
        if text := printable(text):
            self.segments.append(Segment(text, ink(colour, on or self.background, bold)))
            self.width += cell_len(text)
        return self

    @property
    def text(self) -> str:
        return "".join(segment.text for segment in self.segments)

    def pad(self, column: int) -> Self:
        return self.add(" " * (column - self.width))

    def fit(self, width: int) -> Self:
        """Pad to a width, or cut to it with an ellipsis."""
        if self.width > width:
            self.segments = list(Strip(self.segments, self.width).crop(0, max(width - 1, 0)))
            self.width = max(width - 1, 0)
            self.add("…"[:width])
        return self.pad(width)

    def strip(self, width: int) -> Strip:
        return Strip(self.fit(width).segments, width)
