"""Which variables may still be read. A set of variables is an integer with a bit for each."""

from collections.abc import Iterable

from compiler.analysis.effects import Survey
from compiler.ir import Assign, Call, Fail, Jump, Label, MachineCode, Mark, Return, Routine, Statement, Stop, Variable
from compiler.ir.walk import assigned, can_fail, evaluated, nodes, targets


class Liveness:
    """Unless every read counts, one does not if it only goes into a variable that is itself never read."""

    def __init__(self, survey: Survey, *, every_read_counts: bool = False) -> None:
        self._survey = survey
        self._bits: dict[Variable, int] = {}
        self._always = self._set_of(stored for stored in survey.exposed if isinstance(stored, Variable))
        self._read_by_callees = self._read_by_callers = 0
        self._every_read_counts = True
        self.before: dict[Routine, list[int]] = {}  # For each statement, and then for the end.
        if len(survey.routines) > 1 or survey.entries:
            self._find_variables_that_cross_routines()
        self._every_read_counts = every_read_counts
        for routine in survey.routines:
            self._solve(routine)

    def bit(self, variable: Variable) -> int:
        return 1 << self._bits.setdefault(variable, len(self._bits))

    def is_needless(self, statement: Statement, live_after: int) -> bool:
        return (
            isinstance(statement, Assign)
            and isinstance(statement.place, Variable)
            and not self.is_live(statement.place, live_after)
            and not can_fail(statement.value)
        )

    def is_live(self, variable: Variable, live: int) -> bool:
        return bool(self.bit(variable) & (live | self._always))

    def _find_variables_that_cross_routines(self) -> None:
        entering = returning = 0
        for routine in self._survey.routines:
            before = self._solve(routine)
            if routine is not self._survey.routines[0]:
                entering |= before[0]
            for position, statement in enumerate(routine.body):
                if isinstance(statement, Mark) and statement.label in self._survey.entries:
                    entering |= before[position]
                elif isinstance(statement, Call):
                    returning |= before[position + 1]
        self._read_by_callees, self._read_by_callers = entering, entering | returning

    def _solve(self, routine: Routine) -> list[int]:
        body = routine.body
        positions = {s.label: position for position, s in enumerate(body) if isinstance(s, Mark)}
        facts = [self._facts(statement, routine, positions) for statement in body]
        loops = any(successor <= position for position, fact in enumerate(facts) for successor in fact[2])
        before = self.before[routine] = [0] * (len(body) + 1)
        changed = True
        while changed:
            changed = False
            for position in reversed(range(len(body))):
                used, set_here, jumps, goes_on, removable = facts[position]
                live = before[position + 1] if goes_on else 0
                for successor in jumps:
                    live |= before[successor]
                if not removable or set_here & (live | self._always):
                    live = live & ~set_here | used
                if live != before[position]:
                    before[position], changed = live, loops
        return before

    def _facts(
        self, statement: Statement, routine: Routine, positions: dict[Label, int]
    ) -> tuple[int, int, list[int], bool, bool]:
        used = self._set_of(nodes(*evaluated(statement)))
        jumps = [positions[label] for label in targets(statement) if label in positions]
        if isinstance(statement, Return):
            used |= self._read_by_callers | self.bit(routine.link)
        elif isinstance(statement, Jump) and not jumps:
            used |= self._read_by_callers
        elif isinstance(statement, Call | MachineCode):
            used |= self._read_by_callees
        goes_on = not isinstance(statement, Jump | Return | Stop | Fail)
        removable = not self._every_read_counts and self.is_needless(statement, 0)
        return used, self._set_of(assigned(statement)), jumps, goes_on, removable

    def _set_of(self, things: Iterable[object]) -> int:
        bits = 0
        for thing in things:
            if isinstance(thing, Variable):
                bits |= self.bit(thing)
        return bits
