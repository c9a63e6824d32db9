"""Works out an expression once, and makes a check once, in each stretch of code that no label or call breaks."""

from collections.abc import Set
from dataclasses import dataclass

from compiler.analysis.effects import Region, reads
from compiler.ir import (
    Apply,
    Assign,
    Binary,
    Call,
    Check,
    Constant,
    Expression,
    MachineCode,
    Mark,
    Operator,
    Routine,
    Statement,
    Type,
    Unary,
    Variable,
)
from compiler.ir.printing import show
from compiler.ir.storage import Patch
from compiler.ir.walk import can_fail, evaluated, map_evaluated, map_operands, operands
from compiler.optimiser.context import Context

_MOST_AVAILABLE = 24


@dataclass
class _Value:
    inputs: Set[Region]
    can_be_kept: bool  # Whether working it out ahead of its statement leaves failures in their order.
    reused: bool = False
    holder: Variable | None = None  # A variable that the program itself has put it in.
    temporary: Variable | None = None


def share_subexpressions(routine: Routine, context: Context) -> None:
    finder = _Finder(context)
    body = [statement for statement in routine.body if finder.is_needed(statement)]
    if any(value.reused or holder for value, holder in finder.occurrences):
        body = _Rewriter(finder.occurrences, context).run(body)
    routine.body = body


def _is_worth_keeping(node: Expression) -> bool:
    """Anything that takes more than a load and one quick instruction."""
    if not isinstance(node, Binary | Unary | Apply):
        return False
    if (
        isinstance(node, Apply)
        or node.span
        or not all(isinstance(part, Variable | Constant) for part in operands(node))
    ):
        return True
    if node.operator in (Operator.NEGATE, Operator.ABSOLUTE, Operator.INVERT, Operator.SCALE):
        return False
    return node.type is Type.REAL or node.operator not in (Operator.ADD, Operator.SUBTRACT)


class _Finder:
    """Lists the value of each occurrence, in the order of evaluation, with the variable that then holds it."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self.available: dict[object, _Value] = {}
        self.occurrences: list[tuple[_Value, Variable | None]] = []
        self.may_have_failed = False

    def is_needed(self, statement: Statement) -> bool:
        if isinstance(statement, Check) and not self._is_new((statement.value, statement.low, statement.high)):
            return False
        self.may_have_failed = False
        for root in evaluated(statement):
            self._visit(root)
        if isinstance(statement, Mark | Call | MachineCode):
            self.available = {}
        elif changed := self.context.survey.changes(statement):
            self._forget(changed)
        match statement:
            case Assign(_, Variable() as variable, value) if (
                not isinstance(variable, Patch) and variable.type is value.type
            ):
                if known := self.available.get(value):
                    known.holder = variable
        return True

    def _is_new(self, check: tuple[Expression, ...]) -> bool:
        if check in self.available:
            return False
        self.available[check] = _Value(reads(*check), can_be_kept=False)
        return True

    def _visit(self, node: Expression) -> None:
        value, keep = None, _is_worth_keeping(node)
        if keep and (value := self.available.get(node)) and (value.holder or value.can_be_kept):
            value.reused |= not value.holder
            self.occurrences.append((value, value.holder))
            return
        if keep:
            value = _Value(reads(node), can_be_kept=not (self.may_have_failed and can_fail(node)))
            self.occurrences.append((value, None))
        for operand in operands(node):
            self._visit(operand)
        self.may_have_failed |= isinstance(node, Binary | Unary | Apply) and node.span is not None
        if value:
            self.available[node] = value

    def _forget(self, changed: Set[Region]) -> None:
        recent = list(self.available.items())[-_MOST_AVAILABLE:]
        self.available = {key: value for key, value in recent if changed.isdisjoint(value.inputs)}
        for value in self.available.values():
            if value.holder in changed:
                value.holder = None


class _Rewriter:
    """Goes over the same nodes in the same order as the finder did."""

    def __init__(self, occurrences: list[tuple[_Value, Variable | None]], context: Context) -> None:
        self.occurrences, self.notes = iter(occurrences), context.notes
        self.body: list[Statement] = []

    def run(self, body: list[Statement]) -> list[Statement]:
        for statement in body:
            self.span = statement.span
            rewritten = map_evaluated(statement, self._expression)
            self.body.append(rewritten)
        return self.body

    def _expression(self, node: Expression) -> Expression:
        if not _is_worth_keeping(node):
            return map_operands(node, self._expression)
        value, holder = next(self.occurrences)
        if kept := holder or value.temporary:
            if "…" not in (text := show(node)):
                self.notes.add(self.span, f"{text} is not worked out again, as nothing has changed it")
            return kept
        node = map_operands(node, self._expression)
        if not value.reused:
            return node
        value.temporary = Variable("", node.type)
        self.body.append(Assign(self.span, value.temporary, node))
        return value.temporary
