"""The least and greatest values that an integer expression can have."""

from typing import NamedTuple

from compiler.analysis.layout import ORIGIN
from compiler.ir import (
    LARGEST_INTEGER,
    AddressOf,
    Binary,
    Constant,
    Expression,
    Operator,
    Relation,
    Type,
    Unary,
    Variable,
)
from compiler.ir.linear import Linear, linear
from machine.words import ADDRESS


class Interval(NamedTuple):
    low: int
    high: int

    @property
    def magnitude(self) -> int:
        return max(-self.low, self.high)

    @property
    def only_value(self) -> int | None:
        return self.low if self.low == self.high else None

    def hull(self, other: "Interval") -> "Interval":
        return Interval(min(self.low, other.low), max(self.high, other.high))

    def decides(self, relation: Relation) -> bool | None:
        """Whether every value stands in the relation to zero, or none does."""
        samples = {self.low, self.high, min(max(0, self.low), self.high)}
        outcomes = {relation.holds(sample, 0) for sample in samples}
        return outcomes.pop() if len(outcomes) == 1 else None


ANY = Interval(-LARGEST_INTEGER, LARGEST_INTEGER)
Ranges = dict[Variable, Interval]


def interval(node: Expression, ranges: Ranges) -> Interval:
    """Of the value, supposing that no check fails."""
    low, high = unchecked_interval(node, ranges)
    return Interval(min(max(low, ANY.low), ANY.high), max(min(high, ANY.high), ANY.low))


def unchecked_interval(node: Expression, ranges: Ranges) -> Interval:
    """Of the value that the last operation would give if a word had no limit."""
    if node.type is not Type.INTEGER:
        return ANY
    match node:
        case Variable():
            return ranges.get(node, ANY)
        case Constant():
            return Interval(int(node.value), int(node.value))
        case Binary():
            return _of_binary(node.operator, interval(node.left, ranges), interval(node.right, ranges))
        case Unary(Operator.SIGN):
            return Interval(-1, 1)
        case Unary(Operator.NEGATE | Operator.ABSOLUTE as operator, operand):
            inner = interval(operand, ranges)
            return Interval(-inner.high, -inner.low) if operator is Operator.NEGATE else Interval(0, inner.magnitude)
        case AddressOf():
            return Interval(ORIGIN, ADDRESS + 1)
    return ANY


def interval_of_sum(total: Linear, ranges: Ranges) -> Interval:
    low = high = total.constant
    for atom, coefficient in total.terms.items():
        ends = [coefficient * end for end in interval(atom, ranges)]
        low, high = low + min(ends), high + max(ends)
    return Interval(low, high)


def difference(left: Expression, right: Expression) -> Linear:
    return linear(left, through_checks=True).minus(linear(right, through_checks=True))


def assume(relation: Relation, left: Expression, right: Expression, ranges: Ranges) -> None:
    """Narrows the ranges by what the relation says."""
    if left.type is not Type.INTEGER or right.type is not Type.INTEGER:
        return
    if isinstance(left, Unary) and left.operator is Operator.ABSOLUTE and relation in _UPPER_BOUNDS:
        assume(relation, left.operand, right, ranges)
        assume(relation, Unary(Operator.NEGATE, left.operand), right, ranges)
        return
    excess = difference(left, right)
    if relation in _UPPER_BOUNDS:
        _assume_not_positive(excess.plus(relation is Relation.LESS), ranges)
    if relation.mirrored in _UPPER_BOUNDS:
        _assume_not_positive(excess.times(-1).plus(relation is Relation.GREATER), ranges)


_UPPER_BOUNDS = (Relation.LESS, Relation.AT_MOST, Relation.EQUAL)


def _assume_not_positive(total: Linear, ranges: Ranges) -> None:
    least = interval_of_sum(total, ranges).low
    for atom, coefficient in total.terms.items():
        if isinstance(atom, Variable) and atom.type is Type.INTEGER and least <= 0:
            low, high = ranges.get(atom, ANY)
            room = -least // abs(coefficient)
            narrowed = (
                Interval(low, min(high, low + room)) if coefficient > 0 else Interval(max(low, high - room), high)
            )
            if narrowed != ANY:
                ranges[atom] = narrowed


def _of_binary(operator: Operator, left: Interval, right: Interval) -> Interval:
    match operator:
        case Operator.ADD:
            return Interval(left.low + right.low, left.high + right.high)
        case Operator.SUBTRACT:
            return Interval(left.low - right.high, left.high - right.low)
        case Operator.MULTIPLY:
            products = [a * b for a in left for b in right]
            return Interval(min(products), max(products))
        case Operator.DIVIDE if right.low > 0:
            return Interval(-(max(0, -left.low) // right.low), max(0, left.high) // right.low)
        case Operator.FLOOR_DIVIDE:
            return Interval(min(0, left.low), max(0, left.high))
        case Operator.DIVIDE:
            return Interval(-left.magnitude, left.magnitude)
        case Operator.REMAINDER:
            most = max(0, right.magnitude - 1)
            return Interval(-most if left.low < 0 else 0, most if left.high > 0 else 0)
        case Operator.AND | Operator.OR | Operator.XOR:
            return Interval(0, 2 ** max(left.magnitude, right.magnitude).bit_length() - 1)
    return ANY
