"""Cheaper forms of an operation, which the ranges of its operands allow."""

from compiler.analysis.intervals import ANY, Ranges, interval, unchecked_interval
from compiler.ir import Binary, Constant, Expression, Operator, Type, Unary, integer
from compiler.ir.walk import without_check
from compiler.optimiser.folding import fold
from machine.words import FRACTION


def narrow(node: Expression, ranges: Ranges) -> Expression:
    match node:
        case Binary(Operator.DIVIDE | Operator.REMAINDER, _, divisor) if node.type is Type.INTEGER:
            # Only a constant will do: a division that is moved must never light the divide check.
            return without_check(node) if isinstance(divisor, Constant) and divisor.value else node
        case Binary(Operator.ADD | Operator.SUBTRACT | Operator.MULTIPLY) if node.span and node.type is Type.INTEGER:
            if unchecked_interval(node, ranges).magnitude <= ANY.high:
                return fold(without_check(node))
        case Unary(Operator.FLOAT, operand) if interval(operand, ranges).magnitude <= FRACTION:
            return Unary(Operator.FLOAT_SHORT, operand)
        case Unary(Operator.FLOOR, Binary() as quotient):
            return _whole_quotient(node, quotient, ranges)
        case Binary(Operator.FLOOR_DIVIDE, dividend, Constant() as divisor):
            low, high = interval(dividend, ranges)
            if low >= 0 and high <= FRACTION:
                return fold(Binary(Operator.DIVIDE, dividend, divisor))
    return node


def _whole_quotient(floor: Unary, quotient: Binary, ranges: Ranges) -> Expression:
    """`entire(m/n)` is the only way to divide integers in IAL."""
    dividend, divisor = _as_integer(quotient.left), _divisor(quotient)
    if dividend is None or divisor is None or interval(divisor, ranges).low <= 0:
        return floor
    span = None if isinstance(divisor, Constant) else floor.span  # It stays where its divisor is known to be positive.
    return narrow(Binary(Operator.FLOOR_DIVIDE, dividend, divisor, span), ranges)


def _divisor(quotient: Binary) -> Expression | None:
    """Folding may have turned a division by a power of two into something else."""
    match quotient.operator, quotient.right:
        case Operator.DIVIDE, divisor:
            return _as_integer(divisor)
        case Operator.SCALE, Constant(_, power):
            return _as_integer(Constant(Type.REAL, 2.0**-power))
        case Operator.MULTIPLY, Constant(_, factor) if factor.as_integer_ratio()[0] == 1:
            return _as_integer(Constant(Type.REAL, 1 / factor))
    return None


def _as_integer(real: Expression) -> Expression | None:
    match real:
        case Unary(Operator.FLOAT | Operator.FLOAT_SHORT, whole):
            return whole
        case Constant(_, value) if value == int(value) and abs(value) <= FRACTION:
            return integer(int(value))
    return None
