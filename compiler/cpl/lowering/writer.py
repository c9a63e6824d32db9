"""What one procedure's IR is written with."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from assembler.source import Span
from compiler import ir
from compiler.cpl import core, objects
from compiler.cpl.lowering.storage import Storage
from compiler.cpl.lowering.survey import Scope

Words = Sequence[ir.Expression]

ZERO = ir.integer(0)
NULL = ir.Constant(ir.Type.POINTER, 0)


class Writer(ir.Builder, ABC):
    """A value is lowered to a tree for each of its words. The trees may be used later in the same statement, as
    nothing in an expression changes a variable, and the collector mends every pointer that they could read.
    """

    def __init__(self, procedure: core.Procedure, storage: Storage) -> None:
        super().__init__(storage.routines[procedure], checks=storage.options.checks)
        self.procedure, self.storage, self.plan, self.shapes = procedure, storage, storage.plan, storage.shapes
        self.temporaries: list[ir.Variable] = []
        self.recursive_calls: list[int] = []  # Their positions in the body.
        self.bounds: dict[core.Expression, list[ir.Variable]] = {}  # Of the arrays in this procedure's variables.
        self.homes_in = defaultdict[Scope, list[ir.Place]](list)  # Of the variables that die with each.
        self.dying: list[ir.Place] = []  # Pointers to clear when the statement or block in hand ends.

    @abstractmethod
    def value(self, node: core.Expression) -> Words: ...

    @abstractmethod
    def run(self, commands: Iterable[core.Command]) -> None: ...

    @abstractmethod
    def catch_jump(self) -> None:
        """After a call that may have ended with a jump out of the routine."""

    def word(self, node: core.Expression) -> ir.Expression:
        (word,) = self.value(node)
        return word

    def temporary(self, kind: ir.Type) -> ir.Variable:
        variable = ir.Variable("", kind)
        self.temporaries.append(variable)
        self.dying.append(variable)
        return variable

    def hold(self, value: ir.Expression) -> ir.Constant | ir.Variable:
        if isinstance(value, ir.Constant):
            return value
        variable = self.temporary(value.type)
        self.assign(variable, value)
        return variable

    def assign_all(self, places: Iterable[ir.Place], values: Iterable[ir.Expression]) -> None:
        for place, value in zip(places, values, strict=True):
            self.assign(place, value)

    def clear(self, places: Iterable[ir.Place]) -> None:
        """So that the collector does not keep what they pointed to."""
        for place in dict.fromkeys(places):
            if place.type is ir.Type.POINTER:
                self.assign(place, NULL)

    @contextmanager
    def at(self, span: Span | None = None) -> Iterator[None]:
        """For part of a statement, after which words lead back to the statement again."""
        outer, self.span = self.span, span or self.span
        yield
        self.span = outer

    @contextmanager
    def extent(self) -> Iterator[None]:
        outer, self.dying = self.dying, []
        yield
        self.clear(self.dying)
        self.dying = outer

    def allocate(self, shape: ir.Expression, size: ir.Expression) -> ir.Variable:
        pointer = self.temporary(ir.Type.POINTER)
        self.emit(ir.CallLibrary(self.span, ".NEW", (shape, size), (pointer,), ir.Effect.MEMORY))
        self.storage.uses_free_core = True
        return pointer

    def enclose(self, shape: ir.Expression, words: Words) -> ir.Variable:
        """A new box, cell or closure."""
        pointer = self.allocate(shape, ir.integer(objects.CONTENTS + len(words)))
        self.assign_all(in_core(pointer, ir.integer(objects.CONTENTS), [word.type for word in words]), words)
        return pointer


def in_core(base: ir.Expression, offset: ir.Expression, words: Iterable[ir.Type]) -> list[ir.Place]:
    return [ir.Memory(word, base, added(offset, place)) for place, word in enumerate(words)]


def integer_at(base: ir.Expression, offset: int) -> ir.Memory:
    return ir.Memory(ir.Type.INTEGER, base, ir.integer(offset))


def added(value: ir.Expression, amount: int) -> ir.Expression:
    if isinstance(value, ir.Constant):
        return ir.integer(int(value.value) + amount)
    return ir.Binary(ir.Operator.ADD, value, ir.integer(amount)) if amount else value
