"""Expressions. Equal trees compare equal, wherever in the source they stand.

With checks on, arithmetic fails at its `span` on overflow and on division by zero, and underflow gives zero.
Operands are evaluated from left to right, as far as a failure can show.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum
from typing import TYPE_CHECKING

from assembler.source import Span
from compiler.ir.storage import LARGEST_INTEGER, Array, Data, External, Label, Text, Type, Variable
from machine.words import from_float, from_integer, to_float, to_integer

if TYPE_CHECKING:
    from fractions import Fraction

    from compiler.ir.statements import Routine


class Operator(Enum):
    # Two integers or two reals. Integer division truncates, and the remainder has the dividend's sign.
    ADD = "+"
    SUBTRACT = "-"
    MULTIPLY = "×"
    DIVIDE = "/"
    REMAINDER = "rem"
    # Two LOGICAL words, or two integers that are not negative. A shift's count is an integer from 0 to 255.
    AND = "and"
    OR = "or"
    XOR = "xor"
    SHIFT_LEFT = "<<"
    SHIFT_RIGHT = ">>"
    # One operand, whose type the result has.
    NEGATE = "neg"
    ABSOLUTE = "abs"
    COMPLEMENT = "not"
    # An integer to a real. Bits past the 27th are dropped.
    FLOAT = "float"
    # A real to an integer: nearest with halves away from zero, toward zero, and toward minus infinity.
    ROUND = "round"
    TRUNCATE = "truncate"
    FLOOR = "floor"
    # An integer or a real to the integer -1, 0 or 1.
    SIGN = "sign"
    # The rest are not for front ends. FLOAT of at most 27 bits; a real times a power of two, unchecked;
    # and minus one minus an integer that is not negative, as an index register sees it.
    FLOAT_SHORT = "float short"
    SCALE = "scaled by"
    INVERT = "invert"
    # FLOOR of the real quotient of two integers, of which the second is positive.
    FLOOR_DIVIDE = "entire /"
    # What SUB leaves in AC after comparing two words, Q and P included.
    EXCESS = "over"

    __hash__ = object.__hash__


_RESULT_TYPES = {
    Operator.FLOAT: Type.REAL,
    Operator.FLOAT_SHORT: Type.REAL,
    Operator.ROUND: Type.INTEGER,
    Operator.TRUNCATE: Type.INTEGER,
    Operator.FLOOR: Type.INTEGER,
    Operator.SIGN: Type.INTEGER,
}


@dataclass(frozen=True, slots=True)
class Constant:
    """A REAL holds a float that the 704 can hold exactly, and a LOGICAL its 36 bits without a sign."""

    type: Type
    value: int | float


@dataclass(frozen=True, slots=True)
class Element:
    """Its integer subscripts are within bounds: `Builder.element` sees to that."""

    array: Array
    subscripts: tuple[Expression, ...]

    @property
    def type(self) -> Type:
        return self.array.type


@dataclass(frozen=True, slots=True)
class Memory:
    """The word at `base + offset`. It can be a variable or an element only if the program takes that address."""

    type: Type
    base: Expression
    offset: Expression = Constant(Type.INTEGER, 0)


@dataclass(frozen=True, slots=True)
class AddressOf:
    """An array's address is that of its first element."""

    target: Place | Array | Label | Routine | Data | Text | External

    @property
    def type(self) -> Type:
        return Type.INTEGER


@dataclass(frozen=True, slots=True)
class Unary:
    operator: Operator
    operand: Expression
    span: Span | None = field(default=None, compare=False)  # None where it is known not to fail.
    type: Type = field(init=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "type", _RESULT_TYPES.get(self.operator, self.operand.type))


@dataclass(frozen=True, slots=True)
class Binary:
    """Its type is that of its left operand, except that arithmetic on a POINTER gives an INTEGER."""

    operator: Operator
    left: Expression
    right: Expression
    span: Span | None = field(default=None, compare=False)  # None where it is known not to fail.
    type: Type = field(init=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "type", Type.INTEGER if self.left.type is Type.POINTER else self.left.type)


@dataclass(frozen=True, slots=True)
class Cast:
    """The same 36 bits, seen as another type."""

    type: Type
    operand: Expression


@dataclass(frozen=True, slots=True)
class Apply:
    """A library function whose value depends on its arguments alone: the first in AC, the second in MQ."""

    type: Type
    symbol: str
    arguments: tuple[Expression, ...]
    span: Span | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Register:
    """An index register that a loop has reserved, by its tag."""

    tag: int

    @property
    def type(self) -> Type:
        return Type.INTEGER


@dataclass(frozen=True, slots=True)
class Cell:
    """An element or a word of memory as the 704 addresses it: `origin + displacement - index`.

    The origin is an address, a patch or zero. Only the low 15 bits of the index count, and not its sign.
    """

    type: Type
    origin: Expression
    displacement: int
    index: Expression | None
    written: Element | Memory = field(compare=False)


Place = Variable | Element | Memory | Cell
Expression = Constant | Place | AddressOf | Unary | Binary | Cast | Apply | Register


def integer(value: int) -> Constant:
    """Raises OverflowError past 35 bits."""
    if abs(value) > LARGEST_INTEGER:
        raise OverflowError(value)
    return Constant(Type.INTEGER, value)


def real(value: float | Fraction) -> Constant:
    """The nearest floating word: zero if it is too small, and OverflowError if it is too large."""
    return Constant(Type.REAL, to_float(from_float(value)) + 0.0)


def in_reals(quotient: Binary) -> Expression:
    """What a FLOOR_DIVIDE stands for."""
    dividend, divisor = (Unary(Operator.FLOAT, whole) for whole in (quotient.left, quotient.right))
    return Unary(Operator.FLOOR, Binary(Operator.DIVIDE, dividend, divisor))


def word_of(constant: Constant) -> int:
    if constant.type is Type.REAL:
        return from_float(constant.value)
    return int(constant.value) if constant.type is Type.LOGICAL else from_integer(int(constant.value))


def constant_of(word: int, kind: Type) -> Constant:
    if kind is Type.REAL:
        return Constant(kind, to_float(word) + 0.0)
    return Constant(kind, word if kind is Type.LOGICAL else to_integer(word))
