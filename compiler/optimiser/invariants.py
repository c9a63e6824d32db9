"""Moves work that is the same each time round to just ahead of its loop.

Work that can fail moves only if it would have been the first thing in the loop that anyone could notice.
"""

from compiler.analysis.loops import Loop
from compiler.ir import (
    Apply,
    Assign,
    Begin,
    Binary,
    Call,
    Constant,
    Element,
    Expression,
    Mark,
    Memory,
    Operator,
    Statement,
    Type,
    Unary,
    Variable,
)
from compiler.ir.printing import show
from compiler.ir.storage import Patch
from compiler.ir.walk import can_fail, map_evaluated, map_operands, targets
from compiler.optimiser.context import Context
from compiler.optimiser.folding import fold


def hoist_invariants(loop: Loop, context: Context) -> list[Statement]:
    reenters = any(isinstance(s, Call) and context.survey.may_enter(s, loop.routine) for s in loop.statements)
    if reenters or loop.head in context.fallbacks:
        return loop.statements
    return _Hoister(loop, context).run()


class _Hoister:
    def __init__(self, loop: Loop, context: Context) -> None:
        self.loop, self.context = loop, context
        self.ahead: list[Statement] = []
        self.temporaries: dict[tuple[Expression, bool], Variable] = {}
        self.unnoticed = True
        self.span = loop.span

    def run(self) -> list[Statement]:
        kept: list[Statement] = []
        for statement in self.loop.statements:
            self.span = statement.span
            if self._is_movable(statement):
                self.ahead.append(statement)
                continue
            if isinstance(statement, Assign) and isinstance(statement.place, Element | Memory):
                self.unnoticed &= not can_fail(statement.place)
                kept.append(Assign(statement.span, statement.place, self._expression(statement.value)))
            else:
                kept.append(map_evaluated(statement, self._expression))
            self.unnoticed &= isinstance(statement, Assign | Begin | Mark) and not targets(statement)
        return self.ahead + kept

    def _is_movable(self, statement: Statement) -> bool:
        """A patch is set in one place only, so it can be set sooner."""
        return (
            isinstance(statement, Assign)
            and isinstance(statement.place, Patch)
            and self.loop.is_known_ahead(statement.value)
        )

    def _expression(self, node: Expression) -> Expression:
        if isinstance(node, Binary | Unary | Apply) and self.loop.is_invariant(node):
            fallible = can_fail(node)
            if self.unnoticed or not fallible or (node, True) in self.temporaries:
                return self._hoisted(node, fallible)
        if not isinstance(node, Element | Memory):  # The sums in a subscript are for the index registers to deal with.
            node = map_operands(self._with_sign_in_the_invariant(node), self._expression)
        if self.context.options.checks and can_fail(node):
            self.unnoticed = False
        return node

    def _with_sign_in_the_invariant(self, node: Expression) -> Expression:
        """`a - d×b` is `a + (-d)×b`, which saves changing the sign of each product."""
        match node:
            case Binary(Operator.SUBTRACT, total, Binary(Operator.MULTIPLY, left, right, None)) if (
                node.type is Type.REAL
            ):
                for factor, other in (left, right), (right, left):
                    if isinstance(factor, Variable | Constant) and self.loop.is_invariant(factor):
                        product = Binary(Operator.MULTIPLY, fold(Unary(Operator.NEGATE, factor)), other)
                        return Binary(Operator.ADD, total, product, node.span)
        return node

    def _hoisted(self, node: Expression, fallible: bool) -> Variable:
        if (node, fallible) not in self.temporaries:
            temporary = self.temporaries[node, fallible] = Variable("", node.type)
            self.ahead.append(Assign(self.span, temporary, node))
            if "…" not in (text := show(node)):
                self.context.notes.add(self.span, f"{text} is worked out ahead of the loop, which does not change it")
        return self.temporaries[node, fallible]
