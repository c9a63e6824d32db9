"""Carries constants, copies and ranges forward, and with them folds operations, decides branches and proves checks.

One walk is enough, because a loop's head forgets whatever the loop changes, and then learns its progression's range.
"""

from collections.abc import Set
from dataclasses import replace

from compiler.analysis.drift import ranges_at_head
from compiler.analysis.effects import Region
from compiler.analysis.intervals import ANY, assume, difference, interval_of_sum
from compiler.analysis.loops import Loop, back_edges, loop_ends
from compiler.ir import (
    Assign,
    Begin,
    Binary,
    Branch,
    Check,
    Constant,
    Element,
    Expression,
    Fail,
    Jump,
    Label,
    Mark,
    Memory,
    Operator,
    Relation,
    Return,
    Routine,
    Statement,
    Stop,
    Switch,
    Type,
    Variable,
    integer,
)
from compiler.ir.linear import linear
from compiler.ir.printing import show
from compiler.ir.walk import as_place, bottom_up, can_fail, map_evaluated, map_operands, targets
from compiler.optimiser.context import Context
from compiler.optimiser.facts import Facts
from compiler.optimiser.folding import as_integer_comparison, fold
from compiler.optimiser.narrowing import narrow


def propagate(routine: Routine, context: Context) -> None:
    routine.body = _Walk(routine, context).run()


class _Walk:
    def __init__(self, routine: Routine, context: Context) -> None:
        self.body, self.context, self.survey = routine.body, context, context.survey
        self.routine = routine
        self.facts = Facts()
        self.reachable = True
        self.arrivals: dict[Label, Facts] = {}
        self.heads = back_edges(self.body)
        self.loop_ends = loop_ends(self.body, self.survey.entries)
        self.counting: dict[Variable, int] = {}  # The variables of progressions, and where each one's loop ends.
        self.position = 0
        self.span = routine.span

    def run(self) -> list[Statement]:
        body = []
        for position, statement in enumerate(self.body):
            self.position = position
            if isinstance(statement, Mark):
                self._arrive(statement.label)
            elif isinstance(statement, Begin):
                self.span = statement.span
            elif self.reachable:
                if not (simpler := self._statement(statement)):
                    continue
                self._learn_from(statement := simpler)
            body.append(statement)
        return body

    def _arrive(self, label: Label) -> None:
        if arriving := self.arrivals.pop(label, None):
            self.facts, self.reachable = arriving.common(self.facts) if self.reachable else arriving, True
        if self.position in self.loop_ends:
            self._enter(Loop(self.body[self.position : self.loop_ends[self.position] + 1], self.routine, self.survey))
        elif label in self.heads or label in self.survey.entries:
            self.facts, self.reachable = Facts(), True

    def _enter(self, loop: Loop) -> None:
        on_entry = self.context.ranges_on_entry[loop.head] = dict(self.facts.ranges)
        self.facts.forget(loop.changed)
        self.facts.ranges = ranges_at_head(loop, on_entry)
        if progression := loop.progression:
            self.counting[progression.variable] = self.loop_ends[self.position]

    def _learn_from(self, statement: Statement) -> None:
        facts = self.facts
        for label in targets(statement):
            leaving = facts.copy()
            if isinstance(statement, Branch):
                assume(statement.relation, statement.left, statement.right, leaving.ranges)
            self.arrivals[label] = leaving.common(self.arrivals[label]) if label in self.arrivals else leaving
        match statement:
            case Assign(_, Variable() as variable, value):
                facts.assign(variable, value, self.survey.changes(statement))
            case Branch(_, relation, left, right):
                assume(relation.opposite, left, right, facts.ranges)
            case Check(_, value, low, high):
                assume(Relation.AT_LEAST, value, low, facts.ranges)
                assume(Relation.AT_MOST, value, high, facts.ranges)
            case Jump() | Return() | Stop() | Fail():
                self.reachable = False
            case _:
                facts.forget(self.survey.changes(statement))

    def _statement(self, statement: Statement) -> Statement | None:
        if isinstance(statement, Assign):
            place = (
                statement.place if isinstance(statement.place, Variable) else self._expression(statement.place, False)
            )
            value = self._expression(statement.value)
            if isinstance(value, Variable) and not value.name and place in self._inputs_of(value):
                value = self.facts.formulas[value].value  # So that a loop can see its variable stepped.
            return None if value is place else Assign(statement.span, as_place(place), value)
        match statement := map_evaluated(statement, self._expression):
            case Branch():
                return self._branch(statement)
            case Check():
                return self._check(statement)
            case Switch(span, Constant(_, index), labels):
                return Jump(span, labels[int(index) - 1]) if 1 <= index <= len(labels) else None
        return statement

    def _branch(self, branch: Branch) -> Statement | None:
        left, right = as_integer_comparison(branch.relation, branch.left, branch.right)
        taken = self._decide(branch.relation, left, right)
        if taken is None:
            return replace(branch, left=left, right=right)
        return Jump(branch.span, branch.target) if taken else None

    def _decide(self, relation: Relation, left: Expression, right: Expression) -> bool | None:
        if isinstance(left, Constant) and isinstance(right, Constant):
            return relation.holds(left.value, right.value)
        if left.type is not Type.INTEGER or right.type is not Type.INTEGER or can_fail(left) or can_fail(right):
            return None
        return interval_of_sum(difference(left, right), self.facts.ranges).decides(relation)

    def _check(self, check: Check) -> Check | None:
        forms = check.value, self._in_terms_of_counters(check.value)
        low_holds = any(self._decide(Relation.AT_LEAST, value, check.low) for value in forms)
        high_holds = any(self._decide(Relation.AT_MOST, value, check.high) for value in forms)
        if low_holds and high_holds:
            self.context.notes.add(self.span, f"no check is needed: {show(check.value)} stays within bounds")
            return None
        low, high = integer(ANY.low) if low_holds else check.low, integer(ANY.high) if high_holds else check.high
        return Check(check.span, forms[1], low, high, check.cause)

    def _expression(self, node: Expression, is_read: bool = True) -> Expression:
        if isinstance(node, Variable):
            return self._variable(node)
        node = map_operands(node, self._expression)
        if isinstance(node, Element | Memory):
            node = map_operands(node, self._in_terms_of_counters)
        folded = fold(node)
        if isinstance(folded, Variable) and is_read:
            return self._variable(folded)
        if isinstance(folded, Binary) and folded.operator is Operator.SCALE and folded is not node:
            self.context.notes.add(self.span, f"{show(node)} changes the characteristic, which is exact and quick")
        return narrow(folded, self.facts.ranges)

    def _variable(self, variable: Variable) -> Expression:
        if (only := self.facts.ranges.get(variable, ANY).only_value) is not None:
            return integer(only)
        if not (formula := self.facts.formulas.get(variable)):
            return variable
        value = formula.value
        if isinstance(value, Binary):
            return value if not variable.name and list(linear(value).terms.values()) == [1] else variable
        return variable if isinstance(value, Variable) and _fame(variable) > _fame(value) else value

    def _inputs_of(self, variable: Variable) -> Set[Region]:
        return self.facts.formulas[variable].inputs if variable in self.facts.formulas else set()

    def _in_terms_of_counters(self, subscript: Expression) -> Expression:
        """So that a loop can see how the subscript moves."""

        def expand(node: Expression) -> Expression:
            formula = self.facts.formulas.get(node) if isinstance(node, Variable) else None
            if formula and isinstance(formula.value, Variable):
                formula = self.facts.formulas.get(formula.value, formula)
            counters = (region for region in formula.inputs if isinstance(region, Variable)) if formula else ()
            is_counted = any(self.counting.get(counter, 0) > self.position for counter in counters)
            return formula.value if formula and is_counted else node

        return bottom_up(expand)(subscript) if self.counting else subscript


def _fame(variable: Variable) -> int:
    """Of two equal variables, a reader would rather see the program's own than a procedure's or a temporary."""
    return bool(variable.name) + (bool(variable.name) and not variable.scope)
