"""Core, a word to a row."""

from tui.drawing import palette
from tui.drawing.row import Row
from tui.model.readings import Reading
from tui.widgets.linked import Linked

# With room for them, all the readings stand side by side.
COLUMNS = {Reading.INSTRUCTION: 23, Reading.INTEGER: 13, Reading.FLOATING: 16, Reading.CHARACTERS: 10}
WIDE_ENOUGH_FOR_TWO = 50
WIDE_ENOUGH_FOR_ALL = 32 + sum(COLUMNS.values())


class CorePane(Linked):
    def follow(self) -> None:
        word = self.debugger.chosen_word
        if self.is_new((word, self.debugger.program)) and word is not None:
            self.reveal(word)

    def titles(self) -> tuple[str, str]:
        if self.debugger.held_word is not None:
            return "CORE", f"as {self.debugger.reading.value} · Esc follows the program"
        return "CORE", f"as {self.debugger.reading.value} · f changes"

    def count(self) -> int:
        return len(self.debugger.machine.memory)

    def chose(self, index: int) -> None:
        self.debugger.choose_word(index)
        self.is_new((index, self.debugger.program))

    def row(self, index: int, width: int) -> Row:
        debugger = self.debugger
        word = debugger.machine.memory[index]
        row = self.begin_row(index, mark=debugger.breakpoints.mark(index), next="▶" * (index == debugger.machine.ic))
        row.add(f"{index:05o} ", palette.MUTED).add(f"{(debugger.program.name_of(index) or '')[:8]:<8} ", palette.CREAM)
        if width >= WIDE_ENOUGH_FOR_TWO or debugger.reading is Reading.OCTAL:
            self._add(row, Reading.OCTAL, Reading.OCTAL.of(word) + " ", word)
        if width >= WIDE_ENOUGH_FOR_ALL:
            for reading, room in COLUMNS.items():
                text = debugger.show_word(index, reading)
                self._add(
                    row, reading, f" {text:<{room - 1}}" if reading is Reading.INSTRUCTION else text.rjust(room), word
                )
        elif self.debugger.reading is not Reading.OCTAL:
            self._add(row, self.debugger.reading, " " + debugger.show_word(index, self.debugger.reading), word)
        return row

    def _add(self, row: Row, reading: Reading, text: str, word: int) -> None:
        chosen = reading is self.debugger.reading
        row.add(text, palette.FAINT if not word else palette.TEXT if chosen else palette.MUTED)
