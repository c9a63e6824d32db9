"""Where the elements of arrays lie, and how an instruction reaches one.

The 704 subtracts an index register from an address. So an array that descends in core is reached by loading the
subscript itself, and one that ascends suits a loop that counts a register down with TIX.
"""

from collections.abc import Set
from dataclasses import dataclass
from math import prod

from compiler.ir import AddressOf, Array, Element, Expression, Memory, Operator, Unary, Variable, integer
from compiler.ir.expressions import Cell
from compiler.ir.linear import Linear, linear

ORIGIN = 100  # Of compiled code. The words below it are the loader's.


@dataclass
class Allowance:
    """The words by which a program may grow for the sake of speed."""

    words: int
    spent: int = 0

    def covers(self, words: int) -> bool:
        """If it does, they are spent."""
        if self.spent + words > self.words:
            return False
        self.spent += words
        return True


class Layout:
    def __init__(self, ascending: Set[Array | Variable]) -> None:
        self.ascending = ascending

    def descends(self, stored: Array | Variable) -> bool:
        return isinstance(stored, Array) and stored not in self.ascending

    def strides(self, array: Array) -> list[int]:
        """How far one step in each subscript moves in core."""
        extents = [high - low + 1 for low, high in array.bounds]
        direction = 1 if array in self.ascending else -1
        return [direction * prod(extents[position + 1 :]) for position in range(len(extents))]

    def first_element(self, array: Array) -> int:
        """Its distance from the array's symbol, which BES puts just past a descending array."""
        return 0 if array in self.ascending else -1

    def address(self, place: Element | Memory) -> Linear:
        if isinstance(place, Memory):
            return linear(place.base).plus(linear(place.offset))
        array = place.array
        total = Linear({AddressOf(array): 1}, self.first_element(array))
        for subscript, (low, _), stride in zip(place.subscripts, array.bounds, self.strides(array), strict=True):
            total = total.plus(linear(subscript).minus(low), stride)
        return total

    def cell(self, place: Element | Memory) -> Cell:
        """The place as an address and an index. The index is never negative, because LXA and PAX ignore signs."""
        address = self.address(place)
        origin, rest = split_origin(address)
        if not rest.terms:
            return Cell(place.type, origin, rest.constant, None, place)
        if isinstance(place, Memory):
            origin, rest, shortfall = integer(0), address, address.constant if address.constant > ORIGIN else 0
        else:
            shortfall = max(0, -self._least_variable_part(place))
            if place.array not in self.ascending:
                index = rest.variable_part.times(-1).plus(shortfall).expression()
                return Cell(place.type, origin, rest.constant + shortfall, index, place)
        inverted = Unary(Operator.INVERT, rest.variable_part.plus(shortfall).expression())
        return Cell(place.type, origin, rest.constant - shortfall - 1, inverted, place)

    def _least_variable_part(self, element: Element) -> int:
        parts = zip(map(linear, element.subscripts), element.array.bounds, self.strides(element.array), strict=True)
        return sum(abs(stride) * (low - part.constant) for part, (low, _), stride in parts if part.terms)


def split_origin(address: Linear) -> tuple[Expression, Linear]:
    """A symbol that the assembler can put in an instruction, or zero, and the rest of the sum."""
    for atom, coefficient in address.terms.items():
        if isinstance(atom, AddressOf) and coefficient == 1:
            return atom, address.minus(Linear({atom: 1}))
    return integer(0), address
