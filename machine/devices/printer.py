"""The 716 line printer, wired with the plugboard that SHARE's programs expect."""

from collections.abc import Sequence
from itertools import zip_longest

from machine import cards
from machine.characters import CODES, PRINTABLE, PUNCHES
from machine.devices.unit import MILLISECOND, MINUTE, CardUnit, Pace
from machine.state import Pile, State, flag, number, numbers, typed

TYPE_WHEELS = 120
LINES_PER_PAGE = 66
FORM_FEED = "\f"

NEW_PAGE, HALF_PAGE, ONE_AFTER, DOUBLE_SPACE, NO_SPACE, TWO_AFTER, SENSE_ENTRY, _, RIGHT_HALF, RIGHT_SPACED = range(
    1, 11
)

# With echo checking there are 23 pairs of copies. A number is a row that is written. A tuple is an echo: of the
# columns that have a hole in every row that is plus, and in no row that is minus.
ECHO_SEQUENCE: tuple[int | tuple[int, ...], ...] = (
    *(9, 8, 7, 6, 5, 4, 3, 2, 1, (8, 4), 0, (8, 3), 11, (9,), 12),
    *((8, -4, -3), (7,), (6,), (5,), (4, -8), (3, -8), (2,), (1,)),
)
ECHO_COPIES = 2 * len(ECHO_SEQUENCE)

_TYPE = {PUNCHES[CODES[glyph]]: glyph for glyph in PRINTABLE}


def echo(words: Sequence[int]) -> int | None:
    """What the copy that follows these reads back, or None if it is one that writes."""
    pair, half = divmod(len(words), 2)
    rows = ECHO_SEQUENCE[pair]
    if isinstance(rows, int):
        return None
    columns = -1
    for row in rows:
        written = words[2 * ECHO_SEQUENCE.index(abs(row)) + half]
        columns &= written if row > 0 else ~written
    return columns


def echo_pace(place: int) -> Pace:
    """The later echoes come two to a row time, so that all fit in the same cycle."""
    if cards.WORDS_PER_CARD <= place < ECHO_COPIES and not place % 2:
        return Pace(Printer.ROW_TIME // 2, Printer.ROW_TIME)
    return Printer.pace(place)


class Printer(CardUnit):
    """Only the last of `lines` can still change. A line that begins a new page begins with a form feed."""

    name = "the printer"
    CYCLE = MINUTE // 150
    ROW_TIME = 16 * MILLISECOND
    LEAD = 60 * MILLISECOND

    def __init__(self) -> None:
        self.lines: Pile[str] = Pile()
        self._exits: set[int] = set()
        self._line_on_page = 0
        self._new_page = False
        self._printed = False
        self._echoing = False

    @property
    def text(self) -> str:
        return "".join(f"{line}\n" for line in self.lines)

    @property
    def sense_entry(self) -> bool:
        return SENSE_ENTRY in self._exits

    def pulse(self, exit_number: int, selected: bool, copied: int) -> None:
        """A skip is made at once unless a line is being printed. The other exits act on the selected line only."""
        if exit_number in (NEW_PAGE, HALF_PAGE) and not copied:
            self._skip(exit_number)
        elif selected:
            self._exits.add(exit_number)

    def start(self, writing: bool, binary: bool) -> Sequence[int]:
        self._echoing = not writing
        return ()

    def strike(self, words: Sequence[int]) -> None:
        """Print the line, which happens as soon as its last row is in."""
        if self._echoing:
            words = [word for place, word in enumerate(words) if isinstance(ECHO_SEQUENCE[place // 2], int)]
        text = "".join([_TYPE.get(column, " ") for column in cards.from_words(words)[: cards.MACHINE_COLUMNS]])
        if self._exits & {RIGHT_HALF, RIGHT_SPACED}:
            text = (" " * cards.MACHINE_COLUMNS + text)[:TYPE_WHEELS]
        if self._exits & {NO_SPACE, RIGHT_HALF} and self.lines and not self._new_page:
            self._overprint(text)
        else:
            if DOUBLE_SPACE in self._exits:
                self._feed()
            self._feed(text)
        self._printed = True

    def finish(self, words: Sequence[int], writing: bool, binary: bool) -> None:
        if not self._printed:
            self.strike(words)
        for _ in range(2 if TWO_AFTER in self._exits else ONE_AFTER in self._exits):
            self._feed()
        for skip in sorted(self._exits & {NEW_PAGE, HALF_PAGE})[:1]:
            self._skip(skip)
        self._exits = set()
        self._printed = False

    def _feed(self, text: str = "") -> None:
        self.lines.append(FORM_FEED * self._new_page + text.rstrip(" "))
        self._new_page = False
        self._line_on_page = (self._line_on_page + 1) % LINES_PER_PAGE

    def _overprint(self, text: str) -> None:
        _, form_feed, under = self.lines[-1].rpartition(FORM_FEED)
        merged = "".join(old if new == " " else new for old, new in zip_longest(under, text, fillvalue=" "))
        self.lines.truncate(len(self.lines) - 1)
        self.lines.append(form_feed + merged.rstrip(" "))

    def _skip(self, exit_number: int) -> None:
        if exit_number == HALF_PAGE and self._line_on_page < LINES_PER_PAGE // 2:
            while self._line_on_page < LINES_PER_PAGE // 2:
                self._feed()
        else:
            self._new_page, self._line_on_page = bool(self.lines), 0

    def snapshot(self) -> State:
        return {
            "lines": self.lines.snapshot(),
            "exits": tuple(sorted(self._exits)),
            "line_on_page": self._line_on_page,
            "new_page": self._new_page,
            "printed": self._printed,
            "echoing": self._echoing,
        }

    def restore(self, state: State) -> None:
        self.lines = self.lines.restored(state["lines"], _checked_line)
        self._exits = set(numbers(state["exits"], RIGHT_SPACED))
        self._line_on_page = number(state["line_on_page"], LINES_PER_PAGE - 1)
        self._new_page, self._printed, self._echoing = (flag(state[key]) for key in ("new_page", "printed", "echoing"))


def _checked_line(value: object) -> str:
    line = typed(value, str)
    if not PRINTABLE.issuperset(line.removeprefix(FORM_FEED)):
        raise ValueError(f"the printer cannot have printed {line!r:.40}")
    return line
