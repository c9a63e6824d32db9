"""Transfers into blocks, to label values, and out of routines (sections 12, 13 and 15).

A jump into a block goes to its head with the label's number in `entering`, and goes on when the definitions have been
activated. A jump to a label value puts the label in `leaving`. Each procedure that it does not belong to then returns
at once, so that every frame is popped in the usual way.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from compiler import ir
from compiler.cpl import core
from compiler.cpl.lowering.survey import Path, Scope
from compiler.cpl.lowering.writer import ZERO, Writer


class Jumps:
    def __init__(self, w: Writer) -> None:
        self.w, self.path, self.way_out = w, Path(), ir.Label()
        self._paths = w.plan.bodies[w.procedure].labels
        self._routed = w.plan.routed[w.procedure]
        self._entered = {scope for path in self._routed.values() for scope in path}
        self._marks = {label: ir.Label(label.name) for label in self._paths}
        self._heads = {scope: ir.Label() for scope in self._entered}
        self._entering: dict[Path, ir.Variable] = {}
        self._catches: dict[Path, ir.Label] = {}
        self._routes: dict[Path, ir.Label] = {}
        self._has_values = not w.plan.label_values.isdisjoint(self._paths)

    def begin(self) -> None:
        w = self.w
        if self._has_values:
            w.assign(w.storage.activations, ir.Binary(ir.Operator.ADD, w.storage.activations, ir.integer(1)))
            w.assign(w.storage.home(w.procedure.activation)[0], w.storage.activations)
        if self._routed:
            w.assign(self._number(), ZERO)

    @contextmanager
    def within(self, scope: Scope) -> Iterator[None]:
        outer, self.path = self.path, (*self.path, scope)
        if scope in self._entered:
            self.w.mark(self._heads[scope])
            if _is_sealed(scope):
                self.w.assign(self._number(), ZERO)
        yield
        if scope in self._entered and isinstance(scope, core.For):  # Its list may have been empty.
            self.w.assign(self._number(), ZERO)
        self.path = outer

    def go_on_entering(self) -> None:
        """The definitions of the scope in hand have been activated."""
        if self.path[-1] in self._entered:
            self.w.branch(ir.Relation.UNEQUAL, self._number(), ZERO, self._route(self.path))

    def mark(self, label: core.Label) -> None:
        self.w.mark(self._marks[label])
        if label in self._routed:
            self.w.assign(self._number(), ZERO)

    def go_to(self, destination: core.Label | core.Expression) -> None:
        w = self.w
        if isinstance(destination, core.Expression):
            is_set, (number, activation) = ir.Label(), w.storage.leaving
            w.assign_all((number, activation), w.value(destination))
            w.branch(ir.Relation.UNEQUAL, number, ZERO, is_set)
            w.emit(ir.Fail(w.span, "the label variable has not been set"))
            w.mark(is_set)
            w.emit(ir.CallLibrary(w.span, ".LEAVE"))
            w.jump(self._catches.setdefault(self.path, ir.Label()))
        elif (path := self._paths[destination]) == self.path[: len(path)]:
            self._abandon(self.path[len(path) :])
            w.jump(self._marks[destination])
        else:
            w.assign(self._number(), w.storage.label_number(destination))
            w.jump(self._route(self.path))

    def catch(self) -> None:
        handler = self._catches.setdefault(self.path, ir.Label())
        self.w.branch(ir.Relation.UNEQUAL, self.w.storage.leaving[0], ZERO, handler)

    def finish(self) -> None:
        """The code that finds the way to a label, which follows the procedure's return."""
        w, lost, (number, activation) = self.w, ir.Label(), self.w.storage.leaving
        for path, label in self._catches.items():
            self.path = path
            w.mark(label)
            if self._has_values:
                w.branch(ir.Relation.UNEQUAL, activation, w.storage.home(w.procedure.activation)[0], away := ir.Label())
                w.assign_all((self._number(), number), (number, ZERO))
                w.jump(self._route(path))
                w.mark(away)
            self._abandon(path)
            w.jump(lost if w.procedure is w.plan.main or _root(path) else self.way_out)
        for path, label in self._routes.items():
            self._write_route(path, label, lost)
        if self._catches or self._routes:
            w.mark(lost)
            w.emit(ir.CallLibrary(w.span, ".LOST"))
            w.emit(ir.Stop(w.span))

    def _write_route(self, path: Path, label: ir.Label, lost: ir.Label) -> None:
        w, self.path = self.w, path
        w.mark(label)
        for destination, its_path in self._routed.items():
            if its_path[: len(path)] == path and _root(its_path) == _root(path):
                target = self._marks[destination] if its_path == path else self._heads[its_path[len(path)]]
                w.branch(ir.Relation.EQUAL, self._number(), w.storage.label_number(destination), target)
        self._abandon(path[-1:])
        w.jump(lost if path == _root(path) else self._routes[path[:-1]])

    def _abandon(self, scopes: Path) -> None:
        """A jump passes over the code that ends these, and the collector must not keep what their variables held."""
        self.w.clear(word for scope in scopes for word in self.w.homes_in[scope])

    def _route(self, path: Path) -> ir.Label:
        for length in range(len(_root(path)), len(path) + 1):
            self._routes.setdefault(path[:length], ir.Label())
        return self._routes[path]

    def _number(self) -> ir.Variable:
        """Of the label that is being entered. A `result of` has its own, since a definition can contain one."""
        root = _root(self.path)
        if root not in self._entering:
            self._entering[root] = self.w.temporary(ir.Type.INTEGER)
        return self._entering[root]


def _is_sealed(scope: Scope) -> bool:
    return isinstance(scope, core.Block) and scope.is_sealed


def _root(path: Path) -> Path:
    """As far out as a jump can go without leaving an expression."""
    return path[: max((place for place, scope in enumerate(path, 1) if _is_sealed(scope)), default=0)]
