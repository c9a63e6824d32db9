"""What the procedures of one program share: homes, routines, shapes, and the words that values pass through."""

from collections.abc import Iterable, Sequence

from compiler import ir
from compiler.cpl import core
from compiler.cpl.core import Procedure, Variable
from compiler.cpl.lowering.plan import Plan
from compiler.cpl.lowering.shapes import Shapes, Slot
from compiler.options import Options


class Storage:
    def __init__(self, plan: Plan, options: Options) -> None:
        self.plan, self.options, self.shapes = plan, options, Shapes()
        self.routines = {procedure: ir.Routine(procedure.name, procedure.span) for procedure in plan.bodies}
        self.closure = ir.Variable("", ir.Type.POINTER)  # That which is being entered.
        self.activations = ir.Variable("", ir.Type.INTEGER)  # How many there have been.
        self.leaving = ir.Variable("", ir.Type.INTEGER), ir.Variable("", ir.Type.INTEGER)  # For this label, if any.
        self.closure_shapes: dict[Procedure, ir.AddressOf] = {}
        self.uses_free_core = False
        self._homes: dict[Variable, list[ir.Place]] = {}
        self._arrays: dict[Variable, ir.Array] = {}
        self._registers: dict[tuple[int, ir.Type], ir.Variable] = {}
        self._label_numbers: dict[core.Label, int] = {}

    def home(self, variable: Variable) -> list[ir.Place]:
        variable = self.plan.originals.get(variable, variable)
        if variable not in self._homes:
            self._homes[variable] = self._new_home(variable)
        return self._homes[variable]

    def share_home(self, variable: Variable, other: Variable) -> None:
        self._homes[variable] = self.home(other)

    def is_cell(self, variable: Variable) -> bool:
        return variable in self.plan.cells

    def static_array(self, value: core.Expression) -> ir.Array | None:
        if not isinstance(value, Variable):
            return None
        variable = self.plan.originals.get(value, value)
        if variable in self.plan.static_arrays and variable not in self._arrays:
            word, bounds = variable.type.inner[0].words[0], self.plan.static_arrays[variable]
            span = variable.span or self.plan.main.span
            self._arrays[variable] = ir.Array(variable.name, word, bounds, span, self._scope(variable))
        return self._arrays.get(variable)

    def registers(self, words: Iterable[ir.Type]) -> list[ir.Variable]:
        """Arguments and results pass through these, and are taken out of them at once."""
        return [self._registers.setdefault(key, ir.Variable("", key[1])) for key in enumerate(words)]

    def label_number(self, label: core.Label) -> ir.Constant:
        return ir.integer(self._label_numbers.setdefault(label, len(self._label_numbers) + 1))

    def slots(self, variables: Iterable[Variable], offsets: dict[ir.Place, int]) -> list[Slot]:
        homes = ((variable, tuple(self.home(variable))) for variable in variables if variable.name)
        return [
            Slot(variable.name, variable.type, self.is_cell(variable), tuple(offsets[word] for word in home), home)
            for variable, home in homes
            if all(word in offsets for word in home)
        ]

    def named(self) -> list[Slot]:
        homes = ((variable, home) for variable, home in self._homes.items() if variable.name)
        return [Slot(variable.name, variable.type, self.is_cell(variable), (), tuple(home)) for variable, home in homes]

    def _new_home(self, variable: Variable) -> list[ir.Place]:
        name, span, scope, words = variable.name, variable.span, self._scope(variable), variable.type.words
        if self.is_cell(variable):
            return [ir.Variable(name, ir.Type.POINTER, span, scope)]
        if len(words) > 1 and self.plan.usages[variable].borrowers:  # A reference needs its words side by side.
            array = ir.Array(name, words[0], ((1, len(words)),), span or self.plan.main.span, scope)
            return [ir.Element(array, (ir.integer(place),)) for place in range(1, len(words) + 1)]
        further = (ir.Variable(name and f"{name}.{place}", word) for place, word in enumerate(words[1:], 2))
        return [ir.Variable(name, words[0], span, scope), *further]

    def _scope(self, variable: Variable) -> str:
        owner = self.plan.usages[variable].owner
        return owner.name if owner and owner is not self.plan.main else ""


def laid_out(words: Sequence[ir.Place], start: int) -> tuple[dict[ir.Place, int], int]:
    """The offset of each word in a frame or a closure, and that of the first pointer. Pointers come last."""
    ordered = sorted(dict.fromkeys(words), key=lambda word: word.type is ir.Type.POINTER)
    first_pointer = start + sum(word.type is not ir.Type.POINTER for word in ordered)
    return {word: offset for offset, word in enumerate(ordered, start)}, first_pointer
