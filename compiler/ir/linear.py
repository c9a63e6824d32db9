"""Integer expressions as sums of multiples, which is how subscripts and addresses are understood."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from compiler.ir.expressions import Binary, Cast, Constant, Expression, Operator, Unary
from compiler.ir.storage import LARGEST_INTEGER, Type

_SUMMABLE = (Type.INTEGER, Type.POINTER)
_LARGEST_COEFFICIENT = 2**17


class Linear(NamedTuple):
    terms: dict[Expression, int]
    constant: int = 0

    def plus(self, other: Linear | int, times: int = 1) -> Linear:
        if isinstance(other, int):
            return Linear(self.terms, self.constant + other * times)
        terms = dict(self.terms)
        for atom, coefficient in other.terms.items():
            terms[atom] = terms.get(atom, 0) + coefficient * times
        return Linear({atom: c for atom, c in terms.items() if c}, self.constant + other.constant * times)

    def minus(self, other: Linear | int) -> Linear:
        return self.plus(other, -1)

    def times(self, factor: int) -> Linear:
        return Linear({}).plus(self, factor)

    def scaled(self, factor: Expression | None) -> Linear:
        """Times a value that may only be known as the program runs."""
        if factor is None:
            return self
        product = Binary(Operator.MULTIPLY, self.variable_part.expression(), factor)
        return Linear({product: 1} if self.terms else {}).plus(Linear({factor: 1}), self.constant)

    def only(self, wanted: Callable[[Expression], bool]) -> Linear:
        """The chosen terms, without the constant."""
        return Linear({atom: c for atom, c in self.terms.items() if wanted(atom)})

    @property
    def variable_part(self) -> Linear:
        return Linear(self.terms)

    @property
    def key(self) -> frozenset[tuple[Expression, int]]:
        return frozenset(self.terms.items())

    def expression(self) -> Expression:
        """A tree for the sum, which cannot fail unless a term can. It starts with something to add, not subtract."""
        parts = [(c > 0, _multiple(atom, abs(c))) for atom, c in self.terms.items()]
        parts.sort(key=lambda part: (not part[0], not isinstance(part[1], Binary)))
        if self.constant or not parts:
            # A sum beyond 35 bits is the address of nothing, so any value serves.
            constant = (self.constant >= 0, Constant(Type.INTEGER, abs(self.constant) & LARGEST_INTEGER))
            parts.insert(len(parts) if parts and parts[0][0] else 0, constant)
        (positive, total), *rest = parts
        if not positive:
            total = Constant(total.type, -total.value) if isinstance(total, Constant) else Unary(Operator.NEGATE, total)
        for positive, part in rest:
            total = Binary(Operator.ADD if positive else Operator.SUBTRACT, total, part)
        return total


def linear(node: Expression, *, through_checks: bool = False) -> Linear:
    """An operation that can fail is a term of its own, unless only its value matters."""
    if node.type not in _SUMMABLE:
        return Linear({node: 1})
    match node:
        case Constant():
            return Linear({}, int(node.value))
        case Cast() if node.operand.type in _SUMMABLE:
            return linear(node.operand, through_checks=through_checks)
        case Unary(Operator.NEGATE):
            return linear(node.operand, through_checks=through_checks).times(-1)
        case Binary(Operator.ADD | Operator.SUBTRACT | Operator.MULTIPLY) if through_checks or node.span is None:
            left = linear(node.left, through_checks=through_checks)
            right = linear(node.right, through_checks=through_checks)
            if node.operator is not Operator.MULTIPLY:
                return left.plus(right) if node.operator is Operator.ADD else left.minus(right)
            if not left.terms or not right.terms:
                product = left.times(right.constant) if left.terms else right.times(left.constant)
                if all(abs(c) <= _LARGEST_COEFFICIENT for c in product.terms.values()):
                    return product
    return Linear({node: 1})


def _multiple(atom: Expression, coefficient: int) -> Expression:
    return atom if coefficient == 1 else Binary(Operator.MULTIPLY, atom, Constant(Type.INTEGER, coefficient))
