"""What only the whole program can tell. Checking is repeated until nothing that it relied on has changed.

A recursive function is called before its type is known, and an operation on a `general` needs code only for the types
that the program ever puts in one. All of these only grow, so the repetition ends.
"""

from collections.abc import Collection, Iterable
from typing import Generic, TypeVar

from assembler.source import Span
from compiler.cpl import tree
from compiler.cpl.types import GENERAL, INTEGER, REAL, UNKNOWN, Type, join

Member = TypeVar("Member")

_PASSES_BEFORE_GENERAL = 8


class Growing(Generic[Member]):
    """A set, in the order that its members were met."""

    def __init__(self, *first: Member) -> None:
        self._members = dict.fromkeys(first)
        self._size_when_read: int | None = None

    def add(self, members: Iterable[Member]) -> None:
        self._members |= dict.fromkeys(members)

    def read(self) -> Collection[Member]:
        if self._size_when_read is None:
            self._size_when_read = len(self._members)
        return self._members.copy()

    def has_grown(self) -> bool:
        """Since it was first read in this pass. The next pass starts afresh."""
        size, self._size_when_read = self._size_when_read, None
        return size not in (None, len(self._members))


class Facts:
    def __init__(self) -> None:
        self.boxed = Growing(INTEGER, REAL)  # What a `general` can hold.
        self.located = Growing[Type]()  # What can be substituted for a parameter.
        self.reassigned = Growing[Span]()  # The names, where they are defined, of procedures that are assigned to.
        self.converting = Growing[Span]()  # The `ref` parameters that are given variables of other types.
        self.loop_clauses = Growing[tuple[tree.For, tree.Where]]()  # Each clause needs the variable of its loop.
        self._types: dict[tree.Node, Type] = {}
        self._relied_on: dict[tree.Node, Type] = {}
        self._passes = 0

    def type_of(self, node: tree.Node) -> Type:
        found = self._types.setdefault(node, UNKNOWN)
        self._relied_on.setdefault(node, found)
        return found

    def learn(self, node: tree.Node, found: Type) -> Type:
        self._types[node] = join(self._types.get(node, UNKNOWN), found)
        return self._types[node]

    def need_another_pass(self, *, failed: bool) -> bool:
        relied_on, self._relied_on = self._relied_on, {}
        grown = [found.has_grown() for found in vars(self).values() if isinstance(found, Growing)]
        changed = any(self._types[node] != before for node, before in relied_on.items())
        self._passes += 1
        if changed and self._passes >= _PASSES_BEFORE_GENERAL:
            self._types = dict.fromkeys(self._types, GENERAL)
        elif not changed and not failed:
            # Nothing gives these a type: `rec function F[x] = F[x]`. Section 17's default is real.
            unsettled = [node for node, found in relied_on.items() if found is UNKNOWN]
            self._types |= dict.fromkeys(unsettled, REAL)
            changed = bool(unsettled)
        return changed or any(grown)
