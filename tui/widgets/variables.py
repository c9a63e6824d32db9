"""The program's variables, by name. An array opens to show its elements."""

from tui.drawing import palette
from tui.drawing.row import Row
from tui.model.debugger import Debugger
from tui.model.variables import Variable
from tui.widgets.listing import Listing

WIDEST_NAME = 18
MOST_IN_A_PREVIEW = 24


class VariablesPane(Listing):
    def __init__(self, debugger: Debugger, id: str) -> None:
        super().__init__(debugger, id)
        self._opened: set[Variable] = set()
        self._name_width = 0

    def titles(self) -> tuple[str, str]:
        if self.has_focus:
            return "VARIABLES", "Enter opens · w watches · l last write"
        program = self.debugger.program
        return "VARIABLES", "optimised: some may be stale" * (program.is_compiled and program.job.options.optimise)

    def when_empty(self) -> str:
        return "There are none."

    def count(self) -> int:
        variables = self.debugger.program.variables
        self._opened &= set(variables)
        self._name_width = min(max((len(variable.label) for variable in variables), default=0) + 2, WIDEST_NAME)
        return len(variables) + sum(variable.size for variable in self._opened)

    def row(self, index: int, width: int) -> Row:
        variable, element = self._at(index)
        address = variable.address_of(element or 0)
        is_array = element is None and bool(variable.bounds)
        row = Row(self.background_of(index)).add(" ")
        row.add(" " if is_array else self.debugger.breakpoints.mark(address), palette.RED)
        row.add(self.pointer(index), palette.BLUE, bold=True)
        if element is None:
            row.add(variable.label, palette.CREAM).add(" ▾" if variable in self._opened else " ▸" * is_array)
        else:
            row.add("  " + variable.element_label(element), palette.MUTED)
        row.pad(3 + self._name_width).add(" ")
        elements = range(min(variable.size, MOST_IN_A_PREVIEW)) if is_array else [element or 0]
        return row.add("  ".join(variable.show(self.debugger.machine, each) for each in elements)).fit(width)

    def chose(self, index: int) -> None:
        variable, element = self._at(index)
        self.debugger.choose_word(variable.address_of(element or 0))

    def action_activate(self) -> None:
        if self.count():
            variable, element = self._at(self.cursor)
            self.cursor -= 0 if element is None else element + 1
            self._opened ^= {variable} if variable.bounds else set()
            self.redraw()

    def on_focus(self) -> None:
        if self.count():
            self.chose(self.cursor)

    def _at(self, index: int) -> tuple[Variable, int | None]:
        for variable in self.debugger.program.variables:
            rows = 1 + variable.size * (variable in self._opened)
            if index < rows:
                return variable, index - 1 if index else None
            index -= rows
        raise IndexError(index)
