"""The 727 tape unit."""

from collections.abc import Iterable, Sequence

from machine.characters import CHARACTERS_PER_WORD
from machine.devices.unit import MILLISECOND, Pace, Unit
from machine.records import TAPE_MARK, Record
from machine.state import Pile, State, flag, items, number, typed
from machine.stops import Reason, RefusalError

# Lengths of tape are in frames.
FRAMES_PER_FOOT = 200 * 12
GAP = 150
REEL_FEET = 2400
REEL = REEL_FEET * FRAMES_PER_FOOT
TRAILER = 14 * FRAMES_PER_FOOT
"""What is left to write on, after the marker that ETT senses."""

WORD_TIME = 400
START_TIME = 10 * MILLISECOND
COPY_WINDOW = 288
REWIND_TIME_PER_FOOT = 30 * MILLISECOND


def _checked_record(value: object) -> Record:
    frames, binary, damaged = items(value)
    if max(typed(frames, bytes), default=0) > 0o77:
        raise ValueError("a frame of tape holds six bits")
    return (
        value if isinstance(value, Record) else Record(frames, None if binary is None else flag(binary), flag(damaged))
    )


def _length(record: Record) -> int:
    return GAP + max(len(record.frames), 1)


class Tape(Unit):
    """`position` counts the records that are behind the head. A tape mark is one of them."""

    def __init__(self, number: int) -> None:
        self.name = f"tape {number}"
        self.mount(())

    def mount(self, records: Iterable[Record]) -> None:
        self.records = Pile(map(_checked_record, records))
        self.position = 0
        self.rewound_at = 0
        self.written = False
        self._frames_passed = 0
        self._ran_out = False

    @property
    def feet(self) -> float:
        """How far the head is from the load point."""
        return self._frames_passed / FRAMES_PER_FOOT

    @property
    def room(self) -> int:
        """The words that a record begun here can have before the tape leaves its reel."""
        return (REEL + TRAILER - self._frames_passed - GAP) // CHARACTERS_PER_WORD

    def past_marker(self, more_words: int = 0) -> bool:
        return self._frames_passed + more_words * CHARACTERS_PER_WORD >= REEL

    def check_room(self, words: int) -> None:
        if words > self.room:
            raise RefusalError(Reason.NOT_READY, f"{self.name} is not ready: it has been written off its reel")

    def start(self, writing: bool, binary: bool) -> Sequence[int] | None:
        if writing:
            self.check_room(1)
            return ()
        if self.position == len(self.records):
            # A real unit would search blank tape to the end of the reel.
            if self._ran_out:
                raise RefusalError(Reason.NOT_READY, f"{self.name} is not ready: nothing more is recorded on it")
            self._ran_out = True
            return None
        record = self.records[self.position]
        self._pass(record)
        return None if record.is_tape_mark else record.words(binary)

    def misread(self, binary: bool) -> bool:
        """Whether the record just passed has the wrong parity for this mode."""
        record = self.records[self.position - 1]
        return record.damaged or record.binary not in (binary, None)

    @classmethod
    def pace(cls, place: int) -> Pace:
        return Pace(WORD_TIME, COPY_WINDOW) if place else Pace(START_TIME, START_TIME)

    def duration(self, words: int) -> int:
        return START_TIME + words * WORD_TIME

    def finish(self, words: Sequence[int], writing: bool, binary: bool) -> None:
        if writing and words:
            self._write(Record.of_words(words, binary))

    def write_mark(self) -> int:
        """This and the other movements return the time that they take."""
        self.check_room(1)
        self._write(TAPE_MARK)
        return self.duration(1)

    def backspace(self) -> int:
        self._ran_out = False
        if self.position == 0:
            return 0
        self.position -= 1
        record = self.records[self.position]
        self._frames_passed -= _length(record)
        return self.duration(len(record.frames) // CHARACTERS_PER_WORD)

    def rewind(self) -> int:
        time = self._frames_passed * REWIND_TIME_PER_FOOT // FRAMES_PER_FOOT
        self.position, self._frames_passed, self._ran_out = 0, 0, False
        return time

    def _write(self, record: Record) -> None:
        self.records.truncate(self.position)
        self.records.append(record)
        self.written, self._ran_out = True, False
        self._pass(record)

    def _pass(self, record: Record) -> None:
        self.position += 1
        self._frames_passed += _length(record)

    def snapshot(self) -> State:
        return {
            "records": self.records.snapshot(),
            "position": self.position,
            "frames_passed": self._frames_passed,
            "rewound_at": self.rewound_at,
            "written": self.written,
            "ran_out": self._ran_out,
        }

    def restore(self, state: State) -> None:
        self.records = self.records.restored(state["records"], _checked_record)
        self.position = number(state["position"], len(self.records))
        self._frames_passed = number(state["frames_passed"], 2**40)
        self.rewound_at = number(state["rewound_at"])
        self.written, self._ran_out = flag(state["written"]), flag(state["ran_out"])
