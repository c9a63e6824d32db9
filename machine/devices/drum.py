"""One logical drum of a 733."""

from collections.abc import Sequence

from machine.devices.unit import FOR_EVER, MILLISECOND, Pace, Unit
from machine.state import State, number, numbers
from machine.words import WORD

DRUM_WORDS = 2048
WORD_TIME = 96
ACCESS_TIME = 12 * MILLISECOND
COPY_WINDOW = 36

_BLANK = (0,) * DRUM_WORDS


class Drum(Unit):
    """`address` is that of the next word to be copied."""

    def __init__(self, number: int) -> None:
        self.name = f"drum {number}"
        self.address = 0
        # A tuple while a snapshot may share it, and a list from the next write on.
        self._words: tuple[int, ...] | list[int] = _BLANK

    @property
    def words(self) -> Sequence[int]:
        return self._words

    def mount(self, words: Sequence[int]) -> None:
        if len(words) > DRUM_WORDS:
            raise ValueError(f"a drum holds {DRUM_WORDS} words, not {len(words)}")
        self._words = numbers(tuple(words), WORD) + _BLANK[len(words) :]

    def start(self, writing: bool, binary: bool) -> Sequence[int]:
        self.address = 0
        return ()

    def ahead(self, most: int) -> list[int]:
        return list(self._words[self.address : self.address + most])

    def turn(self, words: Sequence[int], writing: bool) -> None:
        if writing:
            if isinstance(self._words, tuple):
                self._words = list(self._words)
            for address, word in enumerate(words, self.address):
                self._words[address % DRUM_WORDS] = word
        self.address = (self.address + len(words)) % DRUM_WORDS

    @classmethod
    def pace(cls, place: int) -> Pace:
        # The drum keeps turning, so the first word can be waited for again and again.
        return Pace(WORD_TIME, COPY_WINDOW) if place else Pace(ACCESS_TIME, FOR_EVER)

    def duration(self, words: int) -> int:
        return 0

    def snapshot(self) -> State:
        self._words = tuple(self._words)
        return {"words": () if self._words is _BLANK else self._words, "address": self.address}

    def restore(self, state: State) -> None:
        if state["words"] is not self._words:
            self.mount(state["words"])
        if not state["words"]:
            self._words = _BLANK
        self.address = number(state["address"], DRUM_WORDS - 1)
