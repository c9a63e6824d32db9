"""Short ways to write the nodes that checking makes most often."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from assembler.source import Span
from compiler import ir
from compiler.cpl import core, objects
from compiler.cpl.core import Command, Expression
from compiler.cpl.types import BOOLEAN, INTEGER, NOTHING, UNKNOWN, Type

TRUE, FALSE = core.Constant(BOOLEAN, Fraction(1)), core.Constant(BOOLEAN, Fraction(0))
UNKNOWN_VALUE = core.Unset(UNKNOWN)


def whole(value: int) -> core.Constant:
    return core.Constant(INTEGER, Fraction(value))


def held(value: Expression, setup: list[Command]) -> Expression:
    """The value as it is when `setup` has run, whatever is assigned afterwards."""
    if isinstance(value, core.Constant | core.String | core.Unset):
        return value
    temporary = core.Variable(value.type)
    setup.append(core.Define(temporary, value))
    return temporary


def shared(value: Expression, setup: list[Command]) -> Expression:
    """A form of the value that can be used more than once in an expression."""
    return value if isinstance(value, core.Variable) else held(value, setup)


def after(setup: Sequence[Command], value: Expression) -> Expression:
    return core.After(value.type, setup, value) if setup else value


def sharing(values: Sequence[Expression], build: Callable[..., Expression]) -> Expression:
    setup: list[Command] = []
    result = build(*(shared(value, setup) for value in values))
    return after(setup, result)


def operate(operator: ir.Operator, *operands: Expression, span: Span | None = None) -> Expression:
    return core.Operation(operands[0].type, operator, operands, span)


def plus(value: Expression, amount: Expression | int) -> Expression:
    """A sum of sizes, offsets or addresses, which cannot overflow."""
    addend = whole(amount) if isinstance(amount, int) else amount
    return core.Operation(INTEGER, ir.Operator.ADD, (value, addend), None)


def compare(left: Expression, relation: str, right: Expression) -> Expression:
    return core.Comparison(BOOLEAN, ir.Relation(relation), left, right)


def choose(condition: Expression, if_true: Expression, if_false: Expression) -> Expression:
    return core.Conditional(if_true.type, [(condition, if_true)], if_false)


def negated(condition: Expression) -> Expression:
    return choose(condition, FALSE, TRUE)


def all_of(conditions: Sequence[Expression]) -> Expression:
    *rest, last = conditions
    return core.Conditional(BOOLEAN, [(negated(condition), FALSE) for condition in rest], last) if rest else last


def any_of(conditions: Sequence[Expression]) -> Expression:
    *rest, last = conditions
    return core.Conditional(BOOLEAN, [(condition, TRUE) for condition in rest], last) if rest else last


def field(kind: Type, base: Expression, offset: int) -> Expression:
    return core.Field(kind, base, whole(offset))


def member_count(members: Expression) -> Expression:
    return plus(field(INTEGER, members, objects.SIZE), -objects.MEMBERS)


def library(symbol: str, span: Span, *operands: Expression, effect: ir.Effect = ir.Effect.NONE) -> Command:
    return core.Evaluate(core.Library(NOTHING, symbol, operands, span, effect=effect))


def counting(first: Expression, limit: Expression, body: Callable[[Expression], Sequence[Command]]) -> Command:
    """A loop of the compiler's own, over the integers from `first` to `limit`."""
    setup: list[Command] = []
    progression = core.Progression(core.Variable(INTEGER), held(first, setup), whole(1), held(limit, setup))
    variable = core.Variable(INTEGER)
    return core.For(None, setup, [core.Run(progression.counter, progression)], variable, body(variable))
