"""The program's SAP cards, beside the places and words that they became."""

from tui.drawing import palette
from tui.drawing.colouring import colour_card
from tui.drawing.row import Row
from tui.model.program import Place, Program
from tui.widgets.linked import Linked, add_heat

WIDE_ENOUGH_FOR_HEAT = 48
WIDE_ENOUGH_FOR_WORDS = 62


class SapPane(Linked):
    @property
    def program(self) -> Program:
        return self.debugger.program

    def titles(self) -> tuple[str, str]:
        return "SAP", self.program.level

    def when_empty(self) -> str:
        return "Nothing has been assembled."

    def count(self) -> int:
        return len(self.program.cards)

    def place_of(self, index: int) -> Place:
        return self.program.place_of_card(index + 1)

    def index_of(self, place: Place) -> int | None:
        return place.card - 1 if place.card else None

    def row(self, index: int, width: int) -> Row:
        debugger, program = self.debugger, self.program
        address = program.address_of_card.get(index + 1)
        line = program.line_at(address)
        row = self.begin_row(
            index,
            mark=debugger.breakpoints.mark(address),
            next="▶" if index + 1 == debugger.here.card else "",
            related=line is not None and line == debugger.chosen.line,
        )
        if debugger.heat and width >= WIDE_ENOUGH_FOR_HEAT:
            profile = debugger.profile()
            add_heat(row, 0 if address is None else profile.addresses[address], profile.hottest_address, profile.total)
        row.add(" " * 7 if address is None else f"{address:05o}  ", palette.MUTED)
        word = None if address is None else debugger.machine.memory[address]
        altered = address in program.image and word != program.image[address]
        if width - row.width >= WIDE_ENOUGH_FOR_WORDS:
            row.add(" " * 14 if word is None else f"{word:012o}  ", palette.AMBER if altered else palette.FAINT)
        card = colour_card(program.cards[index])
        for text, colour in card[:3] if altered else card:
            row.add(text, colour)
        if altered and address is not None:
            row.add(f"  now {debugger.show_word(address)}", palette.AMBER)
        return row


class OtherSapPane(SapPane):
    """The code that the other level of optimisation gives for the chosen line. It is not what is running."""

    @property
    def program(self) -> Program:
        return self.debugger.other_level

    def titles(self) -> tuple[str, str]:
        return "SAP", f"{self.program.level}, not loaded"

    def place_of(self, index: int) -> Place:
        line = self.program.place_of_card(index + 1).line
        return self.debugger.program.place_of_line(line) if line else Place()

    def index_of(self, place: Place) -> int | None:
        return super().index_of(self.program.place_of_line(place.line)) if place.line else None

    def row(self, index: int, width: int) -> Row:
        line = self.program.line_at(self.program.address_of_card.get(index + 1))
        row = self.begin_row(index, related=line is not None and line == self.debugger.chosen.line)
        for text, colour in colour_card(self.program.cards[index]):
            row.add(text, colour)
        return row
