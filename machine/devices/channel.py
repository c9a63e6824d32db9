"""The one path between MQ and the units: which is selected, how far its record has got, and when it is next ready.

Nothing here runs by itself. Each method is told the time, in microseconds, and returns the time at which the
instruction can go on, so a run comes out the same however it is sliced.
"""

from array import array
from collections.abc import Callable, Sequence
from functools import cache
from itertools import chain
from typing import NamedTuple

from machine.cards import WORDS_PER_CARD
from machine.cpu.codes import LONGEST_BURST
from machine.devices.card_units import Punch, Reader
from machine.devices.crt import Crt
from machine.devices.drum import DRUM_WORDS, Drum
from machine.devices.printer import ECHO_COPIES, Printer, echo, echo_pace
from machine.devices.tape import Tape
from machine.devices.unit import Pace, Unit
from machine.instructions import CYCLE_MICROSECONDS, EXTENDED, INSTRUCTIONS
from machine.state import Pile, State, flag, number
from machine.stops import Reason, RefusalError
from machine.words import WORD, address_of

END_OF_FILE_SKIP = 1
END_OF_RECORD_SKIP = 2
COPY_TIME = INSTRUCTIONS["CPY"].cycles * CYCLE_MICROSECONDS


def unit_address(mnemonic: str, number: int = 0) -> int:
    return address_of(EXTENDED[mnemonic].code) + number


def _addresses(mnemonic: str) -> dict[int, int]:
    return {unit_address(mnemonic, number): number for number in EXTENDED[mnemonic].numbers}


BCD_TAPES, BINARY_TAPES, COMPANION_TAPES, DRUMS = map(_addresses, ("RTD", "RTB", "WTS", "RDR"))
READER, PUNCH, PRINTER, CRT, DELAY = map(unit_address, ("RCD", "WPU", "WPR", "WTV", "IOD"))


class Copy(NamedTuple):
    """What came of a CPY. `word` is the one that passed through MQ, unless it skips."""

    time: int
    skip: int = 0
    word: int = 0
    reads: bool = False


class Burst(NamedTuple):
    """Copies that the processor can make by itself. `incoming` is None if they write."""

    copies: int
    incoming: list[int] | None
    paces: bytes
    relaxed: bool
    due: int
    deadline: int


@cache
def _paces(pace: Callable[[int], Pace], first: int) -> bytes:
    return array("q", chain(*map(pace, range(first, first + LONGEST_BURST)))).tobytes()


class Channel:
    def __init__(self) -> None:
        self.reader, self.punch, self.printer, self.crt = Reader(), Punch(), Printer(), Crt()
        self.tapes = {number: Tape(number) for number in BCD_TAPES.values()}
        self.drums = {number: Drum(number) for number in DRUMS.values()}
        either: dict[int, Unit] = {address: self.tapes[n] for address, n in (BCD_TAPES | BINARY_TAPES).items()}
        either |= {address: self.drums[n] for address, n in DRUMS.items()} | {PRINTER: self.printer}
        self._readable = either | {READER: self.reader}
        self._writable = either | {PUNCH: self.punch, CRT: self.crt}

        self.relaxed = False
        """Whether a unit waits for a late CPY, as on most simulators."""
        self.selected: int | None = None
        self._unit: Unit | None = None
        self._writing = False
        self._words: Pile[int] = Pile()
        """Those written so far, or all of a record that is being read."""
        self._at_end_of_file = False
        self._copied = 0
        self._began = self._due = self._deadline = self._free_at = 0
        self._late_for: int | None = None
        self._companion = 0
        self._last_tape_written = 0

    @property
    def units(self) -> list[Unit]:
        return [self.reader, self.punch, self.printer, self.crt, *self.tapes.values(), *self.drums.values()]

    @property
    def misread(self) -> bool:
        """Whether the record just selected for reading will turn on the tape check."""
        unit = self._unit
        return isinstance(unit, Tape) and bool(self._words) and unit.misread(self.selected in BINARY_TAPES)

    @property
    def reading(self) -> bool:
        return self._unit is not None and not self._writing and self._unit is not self.printer

    @property
    def reader_ran_out(self) -> bool:
        return self._unit is self.reader and self.reader.ran_out

    @property
    def at_end_of_tape(self) -> bool:
        tape = self.tapes.get(self._last_tape_written)
        return tape is not None and tape.past_marker(self._copied if tape is self._unit and self._writing else 0)

    def select(self, address: int, writing: bool, now: int) -> int:
        if writing and (address == DELAY or address in COMPANION_TAPES):
            now = self.disconnect(now)
            self._companion = COMPANION_TAPES.get(address, self._companion)
            return now
        unit = (self._writable if writing else self._readable).get(address)
        if unit is None:
            verb = "write" if writing else "read"
            raise RefusalError(Reason.NOT_READY, f"there is no unit to {verb} at address {address:o}")
        now = self.disconnect(now)
        words = unit.start(writing, address in BINARY_TAPES)
        if isinstance(unit, Tape):
            now = max(now, unit.rewound_at)
            if writing:
                self._last_tape_written = (BCD_TAPES | BINARY_TAPES)[address]
        self.selected, self._unit, self._writing = address, unit, writing
        self._words, self._at_end_of_file = Pile(words or ()), words is None
        self._began = self._due = now
        self._expect_copy(now)
        return now

    def copy(self, word: int, now: int) -> Copy:
        """`word` is the one in core, which a unit that is being written takes."""
        self.expire(now)
        unit = self._unit
        if unit is None:
            raise RefusalError(Reason.READ_WRITE_CHECK, self._why_no_unit())
        done = max(now + COPY_TIME, self._due)
        if self.reading:
            incoming = self._incoming(1)
            if not incoming:
                skip = END_OF_FILE_SKIP if self._at_end_of_file else END_OF_RECORD_SKIP
                if not self.relaxed:
                    self.disconnect(done)
                return Copy(done, skip)
            given: int | None = incoming[0]
        else:
            self._check_room(unit)
            given = None if self._writing else echo(self._words)
        word = word if given is None else given
        self._move([word])
        self._due = done
        self._expect_copy(done)
        return Copy(done, 0, word, given is not None)

    def lend(self) -> Burst | None:
        """The copies to come, as far as each will do no more than wait and move a word."""
        unit = self._unit
        if unit is None or self._companion or not (self._writing or self.reading):
            return None
        incoming = self._incoming(LONGEST_BURST) if self.reading else None
        count = self._room(unit) if incoming is None else len(incoming)
        if count <= 0:
            return None
        paces = _paces(unit.pace, min(self._copied, WORDS_PER_CARD) + 1)
        return Burst(count, incoming, paces, self.relaxed, self._due, self._deadline)

    def take_back(self, words: list[int], due: int, deadline: int) -> None:
        if words:
            self._move(words)
            self._due, self._deadline = due, deadline

    def _incoming(self, most: int) -> list[int]:
        if isinstance(self._unit, Drum):
            return self._unit.ahead(most)
        return self._words[self._copied : self._copied + most]

    def _room(self, unit: Unit) -> int:
        """How many more words a record that is being written can take."""
        if isinstance(unit, Drum | Crt):
            return LONGEST_BURST
        if isinstance(unit, Tape):
            return unit.room - self._copied
        return (WORDS_PER_CARD if self._writing else ECHO_COPIES) - self._copied

    def _check_room(self, unit: Unit) -> None:
        for tape in (unit, self.tapes.get(self._companion)):
            if isinstance(tape, Tape):
                tape.check_room(self._copied + 1)
        if self._room(unit) <= 0:
            raise RefusalError(Reason.READ_WRITE_CHECK, f"{unit.name} has had all {self._copied} words of its record")

    def _move(self, words: list[int]) -> None:
        """Pass words to the unit, or pass over those that came from it."""
        unit = self._unit
        self._copied += len(words)
        if isinstance(unit, Drum):
            unit.turn(words, self._writing)
        elif isinstance(unit, Crt):
            unit.show(words)
        if not self.reading and (self._companion or not isinstance(unit, Drum | Crt)):
            self._words.extend(words)
        if isinstance(unit, Printer) and not self._room(unit):
            unit.strike(list(self._words))

    def _expect_copy(self, now: int) -> None:
        assert self._unit is not None
        echoing = self._unit is self.printer and not self._writing
        delay, window = echo_pace(self._copied) if echoing else self._unit.pace(self._copied)
        self._due += delay
        self._deadline = now + -now % CYCLE_MICROSECONDS + window

    def locate(self, address: int, now: int) -> int:
        """LDA. The drum has to come round to the new address."""
        self.expire(now)
        if not isinstance(self._unit, Drum):
            raise RefusalError(Reason.READ_WRITE_CHECK, "no drum is selected")
        self._unit.address = address % DRUM_WORDS
        self._copied, self._due = 0, now
        self._expect_copy(now)
        return now

    def move_tape(self, address: int, movement: Callable[[Tape], int], now: int) -> int:
        """BST, WEF or REW. A rewind holds up only its own unit."""
        unit_number = BCD_TAPES.get(address) or BINARY_TAPES.get(address)
        if unit_number is None:
            raise RefusalError(Reason.NOT_READY, f"there is no tape at address {address:o}")
        tape = self.tapes[unit_number]
        now = max(self.disconnect(now), tape.rewound_at)
        if movement is Tape.rewind:
            tape.rewound_at = now + movement(tape)
        else:
            self._free_at = now + movement(tape)
        return now

    def pulse_printer(self, exit_number: int, now: int) -> None:
        self.expire(now)
        selected = self._unit is self.printer
        self.printer.pulse(exit_number, selected, self._copied if selected else 0)

    def expire(self, now: int) -> None:
        """Let a unit go if its CPY is overdue."""
        if self._unit is not None and now > self._deadline and not self.relaxed:
            late_for = self.selected
            self.disconnect(now)
            self._late_for = late_for

    def disconnect(self, now: int) -> int:
        """End the record in progress, if there is one. Returns the time at which MQ is free."""
        if self._unit is not None:
            words: Sequence[int] = list(self._words)
            self._unit.finish(words, self._writing, self.selected in BINARY_TAPES)
            self._free_at = max(self._began + self._unit.duration(len(words)), self._due * self._writing * bool(words))
            if self._companion and self._writing and self.tapes[self._companion] is not self._unit:
                self.tapes[self._companion].finish(words, writing=True, binary=True)
            self.selected, self._unit, self._companion = None, None, 0
            self._words, self._copied = Pile(), 0
        self._late_for = None
        return max(now, self._free_at)

    def _why_no_unit(self) -> str:
        if self._late_for is None:
            return "no unit is selected"
        return f"the copy came too late for {(self._readable | self._writable)[self._late_for].name}"

    def snapshot(self) -> State:
        state: State = {name: getattr(self, f"_{name}") for name in (*_FLAGS, *_TIMES, *_TAPE_NUMBERS, "late_for")}
        state |= {"relaxed": self.relaxed, "selected": self.selected, "words": self._words.snapshot()}
        return state | {"units": {unit.name: unit.snapshot() for unit in self.units}}

    def restore(self, state: State) -> None:
        for unit in self.units:
            unit.restore(state["units"][unit.name])
        for name in _FLAGS:
            setattr(self, f"_{name}", flag(state[name]))
        for name in _TIMES:
            setattr(self, f"_{name}", number(state[name]))
        for name in _TAPE_NUMBERS:
            setattr(self, f"_{name}", number(state[name], len(self.tapes)))
        self.relaxed = flag(state["relaxed"])
        self._words = self._words.restored(state["words"], lambda word: number(word, WORD))
        self.selected, self._late_for = state["selected"], state["late_for"]
        units = self._writable if self._writing else self._readable
        self._unit = None if self.selected is None else units[number(self.selected)]
        if self._late_for is not None and number(self._late_for) not in self._readable | self._writable:
            raise ValueError(f"there is no unit at address {self._late_for:o}")
        collecting = self._unit is self.printer or self._unit is self.punch
        most = WORDS_PER_CARD if self._writing else ECHO_COPIES
        if collecting and not self._copied == len(self._words) <= most:
            raise ValueError("the record in progress has the wrong number of words")


_FLAGS = ("writing", "at_end_of_file")
_TIMES = ("copied", "began", "due", "deadline", "free_at")
_TAPE_NUMBERS = ("companion", "last_tape_written")
