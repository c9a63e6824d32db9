"""What a name can stand for while a routine is being written.

A formal parameter stands for the same kinds of thing as any other name. The words that make up its binding are either
known, and so built into that instance of the procedure, or are variables that each call sets.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import Enum
from math import prod
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from compiler import ir
from compiler.algebraic.rules import Standard
from compiler.algebraic.scopes import Entrance, Scope
from compiler.algebraic.tree import Kind

if TYPE_CHECKING:
    from compiler.algebraic.functions import Function

# The procedures that some code can run, each with the most activations of it that can then be under way, less one.
Reach = dict[Scope, int]


Target: TypeAlias = "Entrance | Function | Standard"  # Whatever can be called.


class Role(Enum):
    VALUE = "a value"
    ARRAY = "an array"
    PROCEDURE = "a function or procedure"
    APPLIED = "an array or a function"  # `F(X)` in the ACM proposal, until the actual parameter says which.
    LABEL = "a label"
    SWITCH = "a switch"


@dataclass(eq=False)
class Use:
    """What a procedure does with one of its formal parameters."""

    role: Role | None = None
    kind: Kind | None = None  # As declared.
    positions: int | None = None  # Of an array or a procedure, where they are known.
    is_set: bool = False
    is_handed_on: bool = False  # To a formal procedure, which might do anything with it.
    is_truth: bool = False
    is_exact: bool = False  # It matters whether the actual parameter is an integer.
    is_certain: bool = False  # It is always used, and before anything happens that could be seen.
    is_read_first: bool = True
    name: str = "parameter"
    owner: str = ""

    @property
    def title(self) -> str:
        return f"`{self.name}` of `{self.owner}`" if self.owner else "this parameter"


class Changes(NamedTuple):
    """What may hold another value at some time during a call."""

    names: frozenset[str] = frozenset()
    outside: bool = False  # Common variables, and those behind the caller's own formal parameters.
    everything: bool = False


class Value(NamedTuple):
    """Its kind is None where that is not known, as after an error. It then passes for any."""

    kind: Kind | None
    word: ir.Expression


@dataclass(frozen=True, slots=True)
class Location:
    kind: Kind | None
    place: ir.Place


@dataclass(frozen=True, slots=True)
class Thunk:
    """A routine that works an actual parameter out afresh, and gives its value or its address."""

    kind: Kind | None
    routine: ir.Expression
    gives_address: bool
    has_effects: bool
    reach: frozenset[tuple[Scope, int]]
    is_switch: bool = False  # It is given an index, in the word where other thunks leave an integer.


class Dimension(NamedTuple):
    low: ir.Expression
    high: ir.Expression
    stride: ir.Expression


@dataclass(frozen=True, slots=True)
class Section:
    """An array, or the address of its first element, and the subscripts that a cross-section has fixed."""

    kind: Kind
    array: ir.Array | ir.Expression
    dimensions: tuple[Dimension, ...]
    fixed: tuple[Binding | None, ...]


@dataclass(frozen=True, slots=True)
class Partial:
    """Something to call, and the parameters that it has been given already. With none listed, it takes them all."""

    target: Target
    fixed: tuple[Binding | None, ...] = ()


@dataclass(frozen=True, slots=True)
class Exit:
    address: ir.Expression


@dataclass(frozen=True, slots=True)
class Unknown:
    """A formal parameter in a rehearsal, which notes its `use`. Without that, a parameter that no call has given."""

    use: Use | None = field(default=None, compare=False)


Binding = Value | Location | Thunk | Section | Partial | Exit | Unknown

ZERO, ONE = ir.integer(0), ir.integer(1)
NO_VALUE = Value(None, ir.Variable("", ir.Type.REAL))


def type_of(kind: Kind | None) -> ir.Type:
    return ir.Type.REAL if kind is Kind.REAL or kind is None else ir.Type.INTEGER


def whole_array(kind: Kind, array: ir.Array | ir.Expression, bounds: tuple[tuple[int, int], ...]) -> Section:
    extents = [high - low + 1 for low, high in bounds]
    dimensions = tuple(
        Dimension(ir.integer(low), ir.integer(high), ir.integer(min(prod(extents[place + 1 :]), ir.LARGEST_INTEGER)))
        for place, (low, high) in enumerate(bounds)
    )
    return Section(kind, array, dimensions, (None,) * len(bounds))


def nested(binding: Binding) -> list[Binding]:
    """A binding and all those that are fixed within it."""
    found = [binding]
    for part in found:
        if isinstance(part, Section | Partial):
            found += [inner for inner in part.fixed if inner is not None]
    return found


def passed(binding: Binding, carry: Callable[[ir.Expression], ir.Expression], *, keep_known: bool) -> Binding:
    """The binding as a procedure sees it. Each word that a call has to pass is replaced by what `carry` gives."""
    if isinstance(binding, Section | Partial):
        fixed = tuple(None if part is None else passed(part, carry, keep_known=keep_known) for part in binding.fixed)
        binding = replace(binding, fixed=fixed)
    match binding:
        case Value(kind, word):
            return Value(kind, carry(word))
        case Location(kind, place) if not (keep_known and isinstance(place, ir.Variable)):
            return Location(kind, ir.Memory(place.type, carry(ir.AddressOf(place))))
        case Thunk(routine=routine) if not (keep_known and isinstance(routine, ir.AddressOf)):
            return replace(binding, routine=carry(routine))
        case Section(array=array) if not (keep_known and isinstance(array, ir.Array)):
            first = carry(ir.AddressOf(array) if isinstance(array, ir.Array) else array)
            *outer, last = binding.dimensions
            dimensions = [Dimension(*map(carry, dimension)) for dimension in outer]
            dimensions.append(Dimension(carry(last.low), carry(last.high), last.stride))
            return replace(binding, array=first, dimensions=tuple(dimensions))
        case Exit(address):
            return Exit(carry(address))
    return binding
