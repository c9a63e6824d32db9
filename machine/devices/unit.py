"""What the channel asks of every unit. Times are in microseconds."""

from collections.abc import Sequence
from typing import ClassVar, NamedTuple

from machine.cards import WORDS_PER_CARD
from machine.state import State

MILLISECOND = 1000
MINUTE = 60_000 * MILLISECOND
FOR_EVER = 2**60


class Pace(NamedTuple):
    """A unit is ready for a word `delay` after the one before. The program has `window` in which to give its CPY."""

    delay: int
    window: int


class Unit:
    """The channel gathers or hands out the words of a record between `start` and `finish`."""

    name: str

    def start(self, writing: bool, binary: bool) -> Sequence[int] | None:
        """Begin a record. Returns the words to be read, or None at an end of file. May refuse, as not ready."""
        return ()

    @classmethod
    def pace(cls, place: int) -> Pace:
        """For the word at this place in the record. The first is timed from the select."""
        raise NotImplementedError

    def finish(self, words: Sequence[int], writing: bool, binary: bool) -> None:
        """End a record, of which these are the words."""

    def duration(self, words: int) -> int:
        """From the select until the unit has done with a record of this many words."""
        raise NotImplementedError

    def snapshot(self) -> State:
        raise NotImplementedError

    def restore(self, state: State) -> None:
        raise NotImplementedError


class CardUnit(Unit):
    """The reader, the punch and the printer each take twelve rows in a fixed cycle, two words to a row."""

    CYCLE: ClassVar[int]
    ROW_TIME: ClassVar[int]
    LEAD: ClassVar[int]
    HALF_ROW_WINDOW = 300

    @classmethod
    def pace(cls, place: int) -> Pace:
        if place == 0:
            return Pace(cls.LEAD, cls.LEAD)
        if place % 2:
            return Pace(cls.HALF_ROW_WINDOW, cls.HALF_ROW_WINDOW)
        if place < WORDS_PER_CARD:
            return Pace(cls.ROW_TIME - cls.HALF_ROW_WINDOW, cls.ROW_TIME)
        return Pace(0, cls.CYCLE - cls.LEAD - 11 * cls.ROW_TIME)

    def duration(self, words: int) -> int:
        return self.CYCLE
