"""The 740 CRT and its film."""

from typing import NamedTuple

from machine.devices.unit import FOR_EVER, Pace, Unit
from machine.state import Pile, State, items, number, numbers
from machine.words import DECREMENT_SHIFT, PREFIX, SIGN

RASTER = 1024
POINT_TIME = 140
FRAMES_KEPT = 64

_COORDINATE = RASTER - 1
_MEANINGFUL = PREFIX | _COORDINATE << DECREMENT_SHIFT | _COORDINATE


class Point(NamedTuple):
    """From the lower left. A line runs from the point to the right edge, to the top, or with both at 45 degrees."""

    x: int
    y: int
    bright: bool = False
    horizontal: bool = False
    vertical: bool = False

    @classmethod
    def of_word(cls, word: int) -> "Point":
        x, y = word >> DECREMENT_SHIFT & _COORDINATE, word & _COORDINATE
        return cls(x, y, bool(word & SIGN), bool(word & SIGN >> 1), bool(word & SIGN >> 2))

    @property
    def length(self) -> int:
        """How many places it lights."""
        runs = [RASTER - start for start, moves in ((self.x, self.horizontal), (self.y, self.vertical)) if moves]
        return min(runs, default=1)

    def spots(self) -> list[tuple[int, int]]:
        return [(self.x + step * self.horizontal, self.y + step * self.vertical) for step in range(self.length)]


class Crt(Unit):
    """A point is kept once however often it is shown, so a program may refresh its picture for ever."""

    name = "the CRT"

    def __init__(self) -> None:
        self.words: Pile[int] = Pile()
        """Those of the current frame, in the order in which they were first shown."""
        self.frame_number = 0
        self.film: tuple[tuple[int, ...], ...] = ()
        """The words of the last frames that were exposed and wound on."""
        self._shown: set[int] = set()

    @property
    def points(self) -> list[Point]:
        return [Point.of_word(word) for word in self.words]

    @property
    def frames(self) -> list[list[Point]]:
        """Those of the film, then the current one unless it is blank."""
        return [[Point.of_word(word) for word in frame] for frame in (*self.film, self.words) if frame]

    def show(self, words: list[int]) -> None:
        fresh = dict.fromkeys(point for word in words if (point := word & _MEANINGFUL) not in self._shown)
        self._shown.update(fresh)
        self.words.extend(fresh)

    def change_frame(self) -> None:
        if self.words:
            self.film = (*self.film, tuple(self.words))[-FRAMES_KEPT:]
        self.words, self._shown = Pile(), set()
        self.frame_number += 1

    @classmethod
    def pace(cls, place: int) -> Pace:
        return Pace(POINT_TIME, FOR_EVER)

    def duration(self, words: int) -> int:
        return 0

    def snapshot(self) -> State:
        return {"words": self.words.snapshot(), "film": self.film, "frame_number": self.frame_number}

    def restore(self, state: State) -> None:
        self.words = self.words.restored(state["words"], lambda word: number(word, _MEANINGFUL))
        self._shown = set(self.words)
        known = {id(frame) for frame in self.film}
        self.film = tuple(each if id(each) in known else numbers(each, _MEANINGFUL) for each in items(state["film"]))
        self.frame_number = number(state["frame_number"])
