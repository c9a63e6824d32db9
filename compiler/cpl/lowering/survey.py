"""One walk over the checked program, to see how each variable, procedure and label is used."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from functools import cache

from compiler.cpl import core
from compiler.cpl.core import Procedure, Role, Variable

Scope = core.Block | core.For
Path = tuple[Scope, ...]  # From the outermost inwards.


@dataclass(eq=False, slots=True)
class Usage:
    owner: Procedure | None = None
    path: Path = ()
    may_recur: bool = False  # Its definition is in a loop, or after a label.
    initial: core.Expression | None = None
    given_later: core.NewArray | None = None  # By an assignment at the start of its block, before any use.
    is_changed: bool = False
    is_used_whole: bool = False  # Otherwise than to subscript it or to fill it.
    borrowers: set[Procedure | None] = field(default_factory=set)  # Of references to it, or to its elements.


@dataclass(eq=False, slots=True)
class Body:
    uses: dict[Variable, None] = field(default_factory=dict)
    mentions: dict[Procedure, None] = field(default_factory=dict)  # What it calls, or makes closures of.
    callees: dict[Procedure | Role, None] = field(default_factory=dict)
    labels: dict[core.Label, Path] = field(default_factory=dict)
    jumps: list[tuple[core.Label, Path]] = field(default_factory=list)
    jumps_by_value: bool = False


class Survey:
    def __init__(self, main: Procedure) -> None:
        self.usages = defaultdict[Variable, Usage](Usage)
        self.bodies: dict[Procedure, Body] = {main: Body()}
        self.closures: dict[Procedure, None] = {}
        self.label_values: set[core.Label] = set()
        self._first_assignments: set[core.Command] = set()
        self._pending = [main]
        for procedure in self._pending:
            self._procedure, self._body, self._path, self._may_recur = procedure, self.bodies[procedure], Path(), False
            for variable in (*procedure.parameters, procedure.activation):
                self._define(variable, None)
            self._walk(procedure.body)

    def _walk(self, node: object) -> None:
        if isinstance(node, Variable):
            self._use(node).is_used_whole = True
        elif isinstance(node, list | tuple):
            for item in node:
                self._walk(item)
        elif isinstance(node, core.Command):
            self._command(node)
        elif isinstance(node, core.Expression):
            self._expression(node)

    def _parts(self, node: core.Expression | core.Command) -> None:
        kind: type = type(node)
        for name in _part_names(kind):
            self._walk(getattr(node, name))

    def _expression(self, node: core.Expression) -> None:
        match node:
            case core.Element(_, Variable() as array, subscripts):
                self._use(array)
                self._walk(subscripts)
                return
            case core.Address(_, Variable() as variable, borrower):
                self.usages[variable].is_changed = True
                self.usages[variable].borrowers.add(borrower)
            case core.Address(_, core.Element(_, Variable() as array), borrower):
                self.usages[array].borrowers.add(borrower)
            case core.Call(_, procedure):
                self._mention(procedure)
                self._body.callees[procedure] = None
            case core.Closure(_, procedure):
                self._mention(procedure)
                self.closures[procedure] = None
            case core.Invocation(_, role):
                self._body.callees[role] = None
            case core.LabelValue(_, label):
                self.label_values.add(label)
        self._parts(node)

    def _command(self, node: core.Command) -> None:
        match node:
            case core.Define(variable, value):
                self._define(variable, value)
                if not (variable.is_copy and isinstance(value, Variable)):  # The plan decides whether that is a use.
                    self._walk(value)
                return
            case core.Fill(Variable() as array, value):
                self._use(array)
                self._walk(value)
                return
            case core.Assign([Variable() as array], [core.NewArray() as storage]) if node in self._first_assignments:
                self.usages[array].given_later, self.usages[array].is_changed = storage, True
                self._use(array)
                self._walk(storage)
                return
            case core.Block() | core.For() | core.Cycle():
                self._section(node)
                return
            case core.Assign(places):
                for place in places:
                    if isinstance(place, Variable):
                        self.usages[place].is_changed = True
            case core.Mark(label):
                self._body.labels[label], self._may_recur = self._path, True
            case core.GoTo(core.Label() as label):
                self._body.jumps.append((label, self._path))
            case core.GoTo():
                self._body.jumps_by_value = True
        self._parts(node)

    def _section(self, node: Scope | core.Cycle) -> None:
        path, may_recur, labels = self._path, self._may_recur, len(self._body.labels)
        if not isinstance(node, core.Cycle):
            self._path += (node,)
            self._walk(node.definitions)
        self._may_recur |= not isinstance(node, core.Block)
        if isinstance(node, core.Cycle):
            self._walk(node.condition)
        elif isinstance(node, core.For):
            self._define(node.variable, None)
            for run in node.runs:
                if progression := run.progression:
                    self._define(progression.counter, None)
                    self._walk((progression.first, progression.step, progression.limit))
                self._walk(run.value)
        else:
            self._first_assignments.update(_first_assignments(node))
        self._walk(node.body)
        self._path, self._may_recur = path, may_recur or len(self._body.labels) > labels

    def _define(self, variable: Variable, initial: core.Expression | None) -> None:
        usage = self.usages[variable]
        usage.owner, usage.path, usage.may_recur, usage.initial = self._procedure, self._path, self._may_recur, initial

    def _use(self, variable: Variable) -> Usage:
        self._body.uses[variable] = None
        return self.usages[variable]

    def _mention(self, procedure: Procedure) -> None:
        self._body.mentions[procedure] = None
        if procedure not in self.bodies:
            self.bodies[procedure] = Body()
            self._pending.append(procedure)


def _first_assignments(block: core.Block) -> Iterator[core.Command]:
    """Section 24 writes `real vector A` and then `A := Array[…]`, which is as good as a definition."""
    statements = [found for found in block.definitions if isinstance(found, core.Statement)]
    definitions = [found for statement in statements for found in statement.commands if isinstance(found, core.Define)]
    unset = {definition.variable for definition in definitions if isinstance(definition.value, core.Unset)}
    for command in block.body:
        match command:
            case core.Statement(_, [core.Assign([Variable() as array], [core.NewArray()]) as assignment]):
                if array in unset:
                    unset.remove(array)
                    yield assignment
            case core.Statement(_, [core.Assign([Variable()], [core.Constant()])]):
                pass
            case _:
                return


@cache
def _part_names(kind: type) -> tuple[str, ...]:
    """The fields of a node that hold other nodes."""
    return tuple(part.name for part in fields(kind) if re.search("Expression|Command|Variable", str(part.type)))
