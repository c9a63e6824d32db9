"""What is known about variables at one point of a routine."""

from __future__ import annotations

from collections.abc import Set
from dataclasses import dataclass, field
from typing import NamedTuple

from compiler.analysis.effects import Region, reads
from compiler.analysis.intervals import ANY, Ranges, interval
from compiler.ir import AddressOf, Binary, Constant, Expression, Operator, Type, Variable
from compiler.ir.walk import bottom_up, nodes, without_check

_MOST_FACTS = 64  # The oldest give way, so that the work grows only as the program does.
_LARGEST_FORMULA = 9
_POLYNOMIAL = (Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY)


class Formula(NamedTuple):
    value: Expression
    inputs: Set[Region]


@dataclass
class Facts:
    ranges: Ranges = field(default_factory=dict)
    formulas: dict[Variable, Formula] = field(default_factory=dict)

    def copy(self) -> Facts:
        return Facts(dict(self.ranges), dict(self.formulas))

    def common(self, other: Facts) -> Facts:
        return Facts(
            {v: known.hull(other.ranges[v]) for v, known in self.ranges.items() if v in other.ranges},
            {v: formula for v, formula in self.formulas.items() if other.formulas.get(v) == formula},
        )

    def forget(self, changed: Set[Region]) -> None:
        for variable in [v for v in self.ranges if v in changed]:
            del self.ranges[variable]
        for variable in [v for v, f in self.formulas.items() if v in changed or not changed.isdisjoint(f.inputs)]:
            del self.formulas[variable]

    def assign(self, variable: Variable, value: Expression, changed: Set[Region]) -> None:
        known = interval(value, self.ranges)
        self.forget(changed)
        if variable.type is Type.INTEGER and known != ANY:
            self.ranges[variable] = known
        if _is_formula(value, variable) and changed.isdisjoint(inputs := reads(value)):
            # The assignment has not failed, so the formula cannot.
            self.formulas[variable] = Formula(bottom_up(without_check)(value), inputs)
        for facts in self.ranges, self.formulas:
            while len(facts) > _MOST_FACTS:
                del facts[next(iter(facts))]


def _is_formula(value: Expression, variable: Variable) -> bool:
    if isinstance(value, Constant | Variable | AddressOf):
        return value.type is variable.type
    parts = nodes(value)
    return (
        variable.type is Type.INTEGER
        and len(parts) <= _LARGEST_FORMULA
        and all(
            isinstance(part, Constant | Variable | AddressOf)
            or (isinstance(part, Binary) and part.operator in _POLYNOMIAL)
            for part in parts
        )
    )
