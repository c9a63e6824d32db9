"""The things that have an address. Each is itself and no other: names are only for the reader."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum
from math import prod
from typing import TYPE_CHECKING

from assembler.source import Span

if TYPE_CHECKING:
    from compiler.ir.expressions import AddressOf, Constant

LARGEST_INTEGER = 2**35 - 1


class Type(Enum):
    INTEGER = "integer"  # Truth values are the integers 0 and 1. Addresses are integers too.
    REAL = "real"  # Always normalised. Nothing may depend on the sign of a zero, here or in an integer.
    LOGICAL = "logical"  # Any 36 bits.
    POINTER = "pointer"  # An integer that a garbage collector has to see: an address in the heap, or 0.

    __hash__ = object.__hash__  # Enum's own is slow, and trees are hashed often.


@dataclass(eq=False, slots=True)
class Variable:
    """One word, which starts as zero and keeps its value between calls."""

    name: str
    type: Type
    span: Span | None = None  # None for a temporary, which a debugger does not show.
    scope: str = ""  # The procedure that it belongs to.


@dataclass(eq=False, slots=True)
class Patch(Variable):
    """A variable that lives in the address or the decrement of the instructions that use it."""

    in_decrement: bool = False


@dataclass(eq=False, slots=True)
class Array:
    """Words with fixed bounds, which start as zero.

    If the program takes an address in it, it ascends in core with the last subscript moving fastest.
    Otherwise its layout is the code generator's choice.
    """

    name: str
    type: Type
    bounds: tuple[tuple[int, int], ...]
    span: Span
    scope: str = ""

    @property
    def size(self) -> int:
        return prod(high - low + 1 for low, high in self.bounds)


@dataclass(eq=False, slots=True)
class Label:
    name: str = ""


@dataclass(eq=False, slots=True)
class Data:
    """Words that are assembled with the program, in ascending order, and reached by their address."""

    name: str
    words: list[Constant | AddressOf] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class Text:
    """A word that holds the number of characters, then the characters in BCD, six to a word."""

    characters: str


@dataclass(frozen=True, slots=True)
class External:
    """A symbol of the run-time library."""

    symbol: str


class Effect(Enum):
    """What a library routine can do to the program's storage."""

    NONE = "none"  # It touches no variable or array, and nothing that `Memory` reaches.
    MEMORY = "memory"  # It may read and write POINTER storage, and whatever `Memory` reaches.
