"""Decides where each variable is kept, so that a program pays only for what it does.

Every variable has one home in static storage, and code always finds it there. A procedure that can be active twice
saves its variables' homes on the stack as it starts, and puts them back as it ends. A closure holds a copy of the
homes of its free variables, and its entry swaps those in likewise. A variable that can change, and that a closure or
a reference may need after its home has been reused, lives in a cell on the heap, and its home points to the cell.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from fractions import Fraction
from math import prod
from typing import TypeVar

from compiler import ir
from compiler.cpl import core
from compiler.cpl.core import Procedure, Role, Variable
from compiler.cpl.lowering.survey import Body, Path, Survey, Usage
from compiler.cpl.types import LOCATION, REFERENCE, THUNK

Node = TypeVar("Node", bound=Hashable)
Bounds = tuple[tuple[int, int], ...]

_SHARE_FOR_STATIC_ARRAYS = 4  # They are never reclaimed, so together they take at most this part of core.
_DEEPEST_BOUND = 8
_EXACT: dict[ir.Operator, Callable[..., int]] = {
    ir.Operator.ADD: lambda a, b: a + b,
    ir.Operator.SUBTRACT: lambda a, b: a - b,
    ir.Operator.MULTIPLY: lambda a, b: a * b,
    ir.Operator.NEGATE: lambda a: -a,
    ir.Operator.ROUND: lambda a: a,
    ir.Operator.FLOAT: lambda a: a,
}


class Plan:
    def __init__(self, main: Procedure, core_size: int) -> None:
        survey = Survey(main)
        self.main, self.usages, self.bodies = main, survey.usages, survey.bodies
        self.label_values = survey.label_values
        self.routed = {procedure: _routed(body, survey.label_values) for procedure, body in self.bodies.items()}
        self.originals: dict[Variable, Variable] = {}
        self._drop_needless_copies()
        self._once = self._defined_once()
        self.shared = {v for p, body in self.bodies.items() for v in body.uses if self.usages[v].owner is not p}
        self._find_what_calls_reach(survey.closures)
        free = self._free_variables()
        lasting = [procedure for procedure in survey.closures if procedure.role is not Role.THUNK]
        self._has_closures = bool(lasting)
        self.captured = {variable for procedure in lasting for variable in free[procedure]}
        self._references_last = any(variable.type in (REFERENCE, LOCATION, THUNK) for variable in self.captured)
        for procedure in survey.closures:
            self.captured |= {variable for variable in free[procedure] if self._may_be_displaced(variable, None)}
        order = {variable: place for place, variable in enumerate(self.usages)}
        self.captures = {p: sorted(free[p] & self.captured, key=order.__getitem__) for p in survey.closures}
        self.cells = {variable for variable, usage in self.usages.items() if usage.is_changed and self._moves(variable)}
        self.static_arrays = self._static_arrays(core_size // _SHARE_FOR_STATIC_ARRAYS)
        self.owned = defaultdict[Procedure | None, list[Variable]](list)
        for variable, usage in self.usages.items():
            if variable not in self.originals:
                self.owned[usage.owner].append(variable)

    def may_enter(self, callee: Procedure | Role, procedure: Procedure) -> bool:
        return callee is procedure or bool(self._reach.get(callee, 0) & self._bits[procedure])

    def is_recursive(self, procedure: Procedure) -> bool:
        return bool(self._reach[procedure] & self._bits[procedure])

    def may_jump_out(self, callee: Procedure | Role) -> bool:
        return bool((self._reach.get(callee, 0) | self._bits.get(callee, 0)) & self._jumpers)

    def is_defined_once(self, variable: Variable) -> bool:
        return variable in self._once

    def outlives_its_block(self, variable: Variable) -> bool:
        """Whether a closure may still look in its home when its block has ended."""
        is_seen = variable in self.shared or bool(self.usages[variable].borrowers)
        return self._has_closures and is_seen and variable in self._once

    def _drop_needless_copies(self) -> None:
        for copy, usage in list(self.usages.items()):
            if copy.is_copy and isinstance(original := usage.initial, Variable) and usage.owner:
                if usage.is_changed or self.usages[original].is_changed:
                    self.bodies[usage.owner].uses[original] = None
                    self.usages[original].is_used_whole = True
                else:
                    self.originals[copy] = original
        for copy, original in self.originals.items():
            while original in self.originals:
                original = self.originals[original]
            self.originals[copy] = original
            self.usages[original].is_used_whole |= self.usages[copy].is_used_whole
            self.usages[original].borrowers |= self.usages[copy].borrowers
        for body in self.bodies.values():
            body.uses = {self.originals.get(variable, variable): None for variable in body.uses}

    def _defined_once(self) -> set[Variable]:
        entered = {scope for path in self.routed[self.main].values() for scope in path}
        if isinstance(self.main.body, core.After) and len(self.main.body.commands) == 1:
            entered -= {
                scope for scope in self.main.body.commands if isinstance(scope, core.Block)
            }  # It has no outside.

        def is_once(usage: Usage) -> bool:
            return not usage.owner or (
                usage.owner is self.main and not usage.may_recur and entered.isdisjoint(usage.path)
            )

        return {variable for variable, usage in self.usages.items() if is_once(usage)}

    def _find_what_calls_reach(self, closures: Iterable[Procedure]) -> None:
        """A call through a closure may reach any procedure of its role."""
        graph: dict[Procedure | Role, Iterable[Procedure | Role]] = {p: body.callees for p, body in self.bodies.items()}
        graph |= {role: [procedure for procedure in closures if procedure.role is role] for role in Role}
        self._bits = {node: 1 << place for place, node in enumerate(graph)}
        self._reach = dict.fromkeys(graph, 0)
        self._jumpers = sum(self._bits[procedure] for procedure, body in self.bodies.items() if body.jumps_by_value)
        order, before = _successors_first(graph), None
        while before != self._reach:
            before = dict(self._reach)
            for node in order:
                for callee in graph[node]:
                    self._reach[node] |= self._reach[callee] | self._bits[callee]

    def _free_variables(self) -> dict[Procedure, set[Variable]]:
        free: dict[Procedure, set[Variable]] = {procedure: set() for procedure in self.bodies}
        order, is_growing = _successors_first({p: body.mentions for p, body in self.bodies.items()}), True
        while is_growing:
            is_growing = False
            for procedure in order:
                body = self.bodies[procedure]
                needed = set(body.uses).union(*(free[other] for other in body.mentions)) - self._once
                needed = {variable for variable in needed if self.usages[variable].owner is not procedure}
                is_growing |= needed != free[procedure]
                free[procedure] = needed
        return free

    def _may_be_displaced(self, variable: Variable, borrower: Procedure | None) -> bool:
        """Whether another instance of the variable can take its home while a reference or a thunk still needs it."""
        owner = self.usages[variable].owner
        if not owner or variable in self._once:
            return False
        return self._references_last or (self.may_enter(borrower, owner) if borrower else self.is_recursive(owner))

    def _moves(self, variable: Variable) -> bool:
        borrowers = self.usages[variable].borrowers
        return variable in self.captured or any(self._may_be_displaced(variable, borrower) for borrower in borrowers)

    def _static_arrays(self, room: int) -> dict[Variable, Bounds]:
        """Arrays whose bounds are constant, and which are never taken as values, are kept as IAL's are."""
        arrays = {}
        for variable, usage in self.usages.items():
            storage = usage.given_later or usage.initial
            if not isinstance(storage, core.NewArray) or usage.is_used_whole or self._moves(variable):
                continue
            element, owner = variable.type.inner[0], usage.owner
            if len(element.words) > 1 or element.is_pointer or not owner or self.is_recursive(owner):
                continue
            pairs = [(self._known(low), self._known(high)) for low, high in storage.bounds]
            bounds = tuple((low, high) for low, high in pairs if low is not None and high is not None and low <= high)
            if len(bounds) == len(pairs) and (size := prod(high - low + 1 for low, high in bounds)) <= room:
                arrays[variable], room = bounds, room - size
        return arrays

    def _known(self, value: core.Expression | None, depth: int = 0) -> int | None:
        """A small whole number that the compiler can work out."""
        found: Fraction | int | None = None
        match value:
            case core.Constant():
                found = value.value
            case Variable() if not self.usages[value].is_changed and depth < _DEEPEST_BOUND:
                found = self._known(self.usages[value].initial, depth + 1)
            case core.Part(kind, whole) if kind.words == whole.type.words:
                found = self._known(whole, depth)
            case core.Operation(_, operator, operands) if operator in _EXACT and depth < _DEEPEST_BOUND:
                known = [self._known(operand, depth + 1) for operand in operands]
                found = None if None in known else _EXACT[operator](*known)
        return int(found) if found is not None and found == int(found) and abs(int(found)) < 2**15 else None


def _routed(body: Body, values: set[core.Label]) -> dict[core.Label, Path]:
    """The labels that a jump may come to by value, or from outside their blocks."""
    entered = {label for label, path in body.jumps if path[: len(body.labels[label])] != body.labels[label]}
    return {label: path for label, path in body.labels.items() if label in values or label in entered}


def _successors_first(graph: Mapping[Node, Iterable[Node]]) -> list[Node]:
    order: list[Node] = []
    seen: set[Node] = set()
    pending = [(node, False) for node in graph]
    while pending:
        node, is_finished = pending.pop()
        if is_finished:
            order.append(node)
        elif node not in seen:
            seen.add(node)
            pending += [(node, True), *((successor, False) for successor in graph[node])]
    return order
