"""Works out what is constant, in the 704's own arithmetic, and applies identities that change no bit.

An operation that would fail is left to fail when the program runs.
"""

import math
import operator
from collections.abc import Callable
from functools import cache

from compiler.ir import (
    LARGEST_INTEGER,
    AddressOf,
    Binary,
    Cast,
    Constant,
    Expression,
    Memory,
    Operator,
    Relation,
    Type,
    Unary,
    Variable,
    integer,
)
from compiler.ir.expressions import constant_of, in_reals, word_of
from compiler.ir.linear import linear
from compiler.ir.walk import bottom_up, can_fail
from machine import Machine
from machine.instructions import INSTRUCTIONS
from machine.words import FRACTION, WORD, from_accumulator, from_float, to_accumulator


def fold(node: Expression) -> Expression:
    """One node, whose operands are already folded."""
    match node:
        case Binary(_, Constant() as left, Constant() as right):
            return _constant_binary(node, left, right) or node
        case Binary():
            return _real_identity(node) if node.type is Type.REAL else _integer_identity(node)
        case Unary(_, Constant() as operand):
            return _constant_unary(node, operand) or node
        case Unary(Operator.NEGATE, Unary(Operator.NEGATE, operand)):
            return operand
        case Unary(Operator.ROUND | Operator.TRUNCATE | Operator.FLOOR, Unary(Operator.FLOAT_SHORT, operand)):
            return operand
        case Cast(kind, operand) if operand.type is kind:
            return operand
        case Cast(kind, Constant() as constant) if word_of(constant_of(word_of(constant), kind)) == word_of(constant):
            return constant_of(word_of(constant), kind)
        case Memory(kind, AddressOf(Variable() as variable), Constant(value=0)) if variable.type is kind:
            return variable
    return node


def as_integer_comparison(relation: Relation, left: Expression, right: Expression) -> tuple[Expression, Expression]:
    """A floated integer against a real constant, as when a loop's limit was never declared to be an integer."""
    match left, right:
        case Unary(Operator.FLOAT | Operator.FLOAT_SHORT, whole), Constant(_, limit) if abs(limit) <= FRACTION // 2:
            if relation in (Relation.AT_MOST, Relation.GREATER) or limit == int(limit):
                return whole, integer(math.floor(limit))
    return left, right


def _quotient(dividend: int, divisor: int) -> int:
    return abs(dividend) // abs(divisor) * (-1 if (dividend < 0) != (divisor < 0) else 1)


_FIXED: dict[Operator, Callable[[int, int], int]] = {
    Operator.ADD: operator.add,
    Operator.SUBTRACT: operator.sub,
    Operator.MULTIPLY: operator.mul,
    Operator.DIVIDE: _quotient,
    Operator.REMAINDER: lambda dividend, divisor: dividend - divisor * _quotient(dividend, divisor),
    Operator.AND: operator.and_,
    Operator.OR: operator.or_,
    Operator.XOR: operator.xor,
    Operator.SHIFT_LEFT: lambda word, count: word << (count & 0xFF) & WORD,
    Operator.SHIFT_RIGHT: lambda word, count: word >> (count & 0xFF),
}
_FLOATING = {Operator.ADD: "FAD", Operator.SUBTRACT: "FSB", Operator.MULTIPLY: "FMP", Operator.DIVIDE: "FDP"}


def _constant_binary(node: Binary, left: Constant, right: Constant) -> Constant | None:
    if node.operator in (Operator.DIVIDE, Operator.REMAINDER) and right.value == 0:
        return None
    if node.operator is Operator.FLOOR_DIVIDE:
        folded = bottom_up(fold)(in_reals(node))
        return folded if isinstance(folded, Constant) else None
    if node.operator is Operator.SCALE:
        return _on_the_704("FMP", left, Constant(Type.REAL, 2.0**right.value))
    if node.type is Type.REAL:
        return _on_the_704(_FLOATING[node.operator], left, right)
    value = _FIXED[node.operator](int(left.value), int(right.value))
    return Constant(node.type, value) if node.type is Type.LOGICAL or abs(value) <= LARGEST_INTEGER else None


@cache
def _scratch_machine() -> Machine:
    return Machine(core=4096)


def _on_the_704(mnemonic: str, left: Constant, right: Constant) -> Constant | None:
    machine = _scratch_machine()
    machine.memory[0], machine.memory[1] = INSTRUCTIONS[mnemonic].code | 1, word_of(right)
    machine.ic, machine.ac, machine.mq = 0, to_accumulator(word_of(left)), word_of(left)
    machine.ac_overflow = machine.mq_overflow = False
    machine.step()
    if mnemonic == "FDP":
        return None if machine.mq_overflow else constant_of(machine.mq, Type.REAL)
    return None if machine.ac_overflow else constant_of(from_accumulator(machine.ac), Type.REAL)


def _constant_unary(node: Unary, operand: Constant) -> Constant | None:
    value = operand.value
    match node.operator:
        case Operator.FLOAT | Operator.FLOAT_SHORT:
            return constant_of(from_float(value, truncate=True), Type.REAL)
        case Operator.NEGATE | Operator.ABSOLUTE:
            return Constant(node.type, 0 - value if node.operator is Operator.NEGATE else abs(value))
        case Operator.COMPLEMENT:
            return Constant(node.type, int(value) ^ WORD) if node.type is Type.LOGICAL else None
        case Operator.SIGN:
            return integer((value > 0) - (value < 0))
        case Operator.ROUND:
            value = math.copysign(abs(value) + 0.5, value)
        case Operator.FLOOR:
            value = math.floor(value)
    return integer(int(value)) if abs(value) <= LARGEST_INTEGER else None


def _integer_identity(node: Binary) -> Expression:
    if node.left.type is not Type.INTEGER or node.right.type is not Type.INTEGER:
        return node
    match node.operator, node.left, node.right:
        case (Operator.ADD | Operator.SUBTRACT, value, Constant(value=0)) | (Operator.ADD, Constant(value=0), value):
            return value
        case Operator.ADD, value, Constant(value=amount) if amount < 0:
            return _integer_identity(Binary(Operator.SUBTRACT, value, integer(-int(amount)), node.span))
        case Operator.ADD | Operator.SUBTRACT, Binary(
            Operator.ADD | Operator.SUBTRACT, _, Constant(), None
        ), Constant():
            total = linear(node)
            if node.span is None and len(total.terms) == 1 and abs(total.constant) <= LARGEST_INTEGER:
                return total.expression()
    return _product_identity(node)


def _real_identity(node: Binary) -> Expression:
    match node.operator, node.left, node.right:
        case (Operator.ADD | Operator.SUBTRACT, value, Constant(value=0)) | (Operator.ADD, Constant(value=0), value):
            return value
        case Operator.SUBTRACT, Constant(value=0), value:
            return fold(Unary(Operator.NEGATE, value))
        case Operator.ADD | Operator.SUBTRACT, left, Unary(Operator.NEGATE, right):
            opposite = Operator.SUBTRACT if node.operator is Operator.ADD else Operator.ADD
            return Binary(opposite, left, right, node.span)
        case Operator.DIVIDE, value, Constant(value=divisor) if (power := _power_of_two(divisor)) is not None:
            if power >= 0 or node.span is None:
                return fold(Binary(Operator.MULTIPLY, value, Constant(Type.REAL, 1 / divisor), node.span))
        case (Operator.MULTIPLY, value, Constant(value=factor)) | (Operator.MULTIPLY, Constant(value=factor), value):
            if node.span is None and (power := _power_of_two(factor)):
                scaled = Binary(Operator.SCALE, value, integer(power))
                return scaled if factor > 0 else Unary(Operator.NEGATE, scaled)
    return _product_identity(node)


def _product_identity(node: Binary) -> Expression:
    match node.operator, node.left, node.right:
        case Operator.DIVIDE, value, Constant(value=1):
            return value
        case (Operator.MULTIPLY, value, Constant() as factor) | (Operator.MULTIPLY, Constant() as factor, value):
            if factor.value == 0 and not can_fail(value):
                return Constant(node.type, factor.value)
            if abs(factor.value) == 1:
                return value if factor.value == 1 else fold(Unary(Operator.NEGATE, value))
            if factor.value == 2 and node.span and isinstance(value, Variable):
                return Binary(Operator.ADD, value, value, node.span)
    return node


def _power_of_two(value: float) -> int | None:
    fraction, exponent = math.frexp(abs(value))
    return exponent - 1 if fraction == 0.5 and abs(exponent) < 100 else None
