"""What the passes share."""

from dataclasses import dataclass, field
from math import prod

from compiler.analysis.effects import Survey
from compiler.analysis.intervals import ANY, Ranges
from compiler.analysis.layout import Allowance
from compiler.analysis.loops import Loop
from compiler.ir import Label, Statement
from compiler.ir.linear import Linear
from compiler.ir.walk import can_fail, evaluated, mentioned, operands
from compiler.notes import Notes
from compiler.options import Options

_PASSES_IF_UNKNOWN = 10


@dataclass
class Context:
    survey: Survey
    options: Options
    notes: Notes
    allowance: Allowance
    ranges_on_entry: dict[Label, Ranges] = field(default_factory=dict)  # Of each loop, by its head.
    guarded: set[Label] = field(default_factory=set)  # Loops whose count is known to fit an index register.
    fallbacks: set[Label] = field(default_factory=set)  # Loops that run only when a guard fails.
    busiest: int = 0  # The passes, in all, of the loop that makes the most.

    def ranges(self, loop: Loop) -> Ranges:
        return self.ranges_on_entry.get(loop.head, {})

    def start(self, loop: Loop) -> Linear:
        """The value of a progression's variable, just ahead of its loop."""
        assert loop.progression
        value = self.ranges(loop).get(loop.progression.variable, ANY).only_value
        return Linear({loop.progression.variable: 1}) if value is None else Linear({}, value)

    def values(self, loop: Loop) -> range | None:
        """Those that the loop's variable takes, if they are known."""
        if not (progression := loop.progression):
            return None
        start, step, limit, direction = self.start(loop), progression.step, progression.limit, progression.direction
        if start.terms or step.terms or limit.terms or step.constant * direction <= 0:
            return None
        values = range(start.constant, limit.constant + direction, step.constant)
        return values or range(start.constant, start.constant + direction, step.constant)

    def passes(self, loop: Loop) -> int:
        return len(self.values(loop) or ()) or _PASSES_IF_UNKNOWN

    def passes_in_all(self, loop: Loop) -> int:
        return prod(map(self.passes, (*loop.enclosing, loop)))


def words_in(body: list[Statement]) -> int:
    """Roughly: a word for each leaf and each place, and two for a statement that is checked."""
    total = 0
    for statement in body:
        nodes = mentioned(statement)
        total += len(nodes) - sum(1 for node in nodes if operands(node)) + 2 * any(map(can_fail, evaluated(statement)))
    return total
