"""What a name can stand for, and the scopes of section 20."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from assembler.source import Span
from compiler.cpl import core, tree
from compiler.cpl.types import LOCATION, Type

# Things are numbered as they are defined, and a side effect is a change to one from before the function began.
OUTSIDE, FRESH = 0, 2**62


class Place(NamedTuple):
    """An LH value. `target` is a variable, an element or a field; or a location, which has one of `kinds`."""

    type: Type
    target: core.Expression
    name: str
    age: int
    span: Span | None = None  # Where it is being assigned to.
    kinds: tuple[Type, ...] | None = None  # None for whatever the program substitutes for any parameter.

    @property
    def is_located(self) -> bool:
        return self.target.type is LOCATION


Meaning = Place | core.Expression


@dataclass(eq=False, slots=True)
class Item:
    """A name that is initialised in one of the three ways of section 16, or not at all."""

    meaning: Meaning
    thunk: core.Variable | None = None  # If it is a parameter by substitution.
    is_set: bool = True
    first_read: Span | None = None


class Formal(NamedTuple):
    name: str
    type: Type
    mode: str
    span: Span
    age: int
    contents_age: int


@dataclass(eq=False, slots=True)
class Known:
    """A function or a routine that is called by its own name."""

    procedure: core.Procedure
    formals: list[Formal]
    result: Callable[[], Type] | None  # None for a routine.
    age: int
    changes: set[int] = field(default_factory=set)  # The ages of what it assigns to, or jumps to.
    is_checked: bool = False
    entry: core.Procedure | None = None  # For calls through a closure.


class Destination(NamedTuple):
    node: tree.Labelled
    owner: core.Procedure
    age: int


Binding = Item | Known | Destination


@dataclass(eq=False, slots=True)
class Scope:
    """`freeze` stands at the edge of an `=` function, and gives it a copy of each variable from outside."""

    outer: Scope | None
    names: dict[str, Binding] = field(default_factory=dict)
    freeze: Callable[[tree.Name, Item], Item] | None = None

    def find(self, name: tree.Name) -> Binding | None:
        if name.text in self.names or not self.outer:
            return self.names.get(name.text)
        found = self.outer.find(name)
        if self.freeze and isinstance(found, Item):
            found = self.names[name.text] = self.freeze(name, found)
        return found

    def visible(self) -> Iterator[str]:
        scope: Scope | None = self
        while scope:
            yield from scope.names
            scope = scope.outer
