"""Core, a word to a row."""

from tui.drawing import palette
from tui.drawing.row import Row
from tui.model.debugger import Debugger
from tui.model.program import Place
from tui.model.readings import Reading
from tui.widgets.linked import Linked

# With room for them, all the readings stand side by side.
COLUMNS = {Reading.INSTRUCTION: 23, Reading.INTEGER: 13, Reading.FLOATING: 16, Reading.CHARACTERS: 10}
WIDE_ENOUGH_FOR_ALL = 31 + sum(COLUMNS.values())


class CorePane(Linked):
    def __init__(self, debugger: Debugger, id: str) -> None:
        super().__init__(debugger, id)
        self.reading = Reading.INSTRUCTION

    def titles(self) -> tuple[str, str]:
        if self.debugger.held_word is not None:
            return "CORE", f"as {self.reading.value} · Esc follows the program"
        return "CORE", f"as {self.reading.value} · f changes"

    def count(self) -> int:
        return len(self.debugger.machine.memory)

    def place_of(self, index: int) -> Place:
        return self.debugger.program.place_of_address(index)

    def index_of(self, place: Place) -> int | None:
        return self.debugger.chosen_word

    def chose(self, index: int) -> None:
        self.debugger.choose_word(index)
        self.is_new((self.debugger.chosen, self.debugger.program))

    def row(self, index: int, width: int) -> Row:
        debugger = self.debugger
        word = debugger.machine.memory[index]
        row = self.gutter(index, mark=debugger.breakpoints.mark(index), next="▶" * (index == debugger.machine.ic))
        row.add(f"{index:05o} ", palette.MUTED).add(f"{debugger.program.names.get(index, '')[:8]:<8} ", palette.CREAM)
        self._add(row, Reading.OCTAL, Reading.OCTAL.of(word) + " ", word)
        if width >= WIDE_ENOUGH_FOR_ALL:
            for reading, room in COLUMNS.items():
                text = debugger.show_word(index, reading)
                self._add(row, reading, f" {text:<{room - 1}}" if reading is Reading.INSTRUCTION else text.rjust(room), word)
        elif self.reading is not Reading.OCTAL:
            self._add(row, self.reading, " " + debugger.show_word(index, self.reading), word)
        return row

    def _add(self, row: Row, reading: Reading, text: str, word: int) -> None:
        chosen = reading is self.reading
        row.add(text, palette.FAINT if not word else palette.TEXT if chosen else palette.MUTED)
