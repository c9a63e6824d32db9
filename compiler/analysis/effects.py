"""What a program is made of, and what each statement can change."""

from collections.abc import Iterable, Set

from compiler.ir import (
    AddressOf,
    Array,
    Call,
    CallLibrary,
    Data,
    Effect,
    Element,
    Expression,
    Label,
    MachineCode,
    Memory,
    Place,
    Program,
    Routine,
    Statement,
    Type,
    Variable,
)
from compiler.ir.expressions import Cell, Register
from compiler.ir.statements import Reserve, Step
from compiler.ir.walk import assigned, labels_in, mentioned, nodes, targets

# What can be read or changed: a variable, any element of an array, any word of memory of one type, or a register.
Region = Variable | Array | Type | Register
_ALL_MEMORY: frozenset[Region] = frozenset(Type)


def region_of(node: Expression) -> Region | None:
    match node:
        case Variable() | Register():
            return node
        case Element():
            return node.array
        case Memory():
            return node.type
        case Cell():
            return region_of(node.written)
    return None


def reads(*roots: Expression) -> set[Region]:
    return {region for node in nodes(*roots) if (region := region_of(node)) is not None}


class Survey:
    """One look over a whole program. A pass that adds routines or takes addresses needs a new one."""

    def __init__(self, program: Program) -> None:
        self.routines = [program.main]
        self.storage: dict[Variable | Array, None] = dict.fromkeys(program.declared)  # A set, in order.
        self.addressed: set[Variable | Array] = set()
        self.entries: set[Label] = set()  # Labels that control can come to from another routine or by address.
        self.passed: set[Routine] = set()  # Routines whose address is taken.
        self._seen: set[Routine | Data] = {program.main}
        self._callees: dict[Routine, set[Routine | None]] = {}  # None stands for a call by address.
        self._own_changes: dict[Routine, set[Region]] = {}
        self._call_changes: dict[Routine | None, set[Region]] = {}
        self._collects_garbage = False
        for routine in self.routines:
            self._look_at(routine)
        roots = {stored for stored in self.storage if self._collects_garbage and stored.type is Type.POINTER}
        self.exposed = self.addressed | roots  # What can be read without being named.

    def changes(self, statement: Statement) -> Set[Region]:
        """Every region that may hold something else after the statement."""
        if isinstance(statement, Call):
            return self._changes_of_call(_callee(statement))
        changed: set[Region] = set()
        for place in assigned(statement):
            changed |= self.overlaps(place)
        match statement:
            case CallLibrary(effect=Effect.MEMORY) | MachineCode():
                changed |= _ALL_MEMORY | self.exposed
            case Reserve() | Step():
                changed.add(statement.register)
        return changed

    def changes_in(self, body: Iterable[Statement]) -> set[Region]:
        changed: set[Region] = set()
        for statement in body:
            changed |= self.changes(statement)
        return changed

    def overlaps(self, place: Place) -> Set[Region]:
        region = region_of(place)
        assert region is not None
        if isinstance(region, Type):
            return (_ALL_MEMORY if region is Type.LOGICAL else {region, Type.LOGICAL}) | self.addressed
        return _ALL_MEMORY | {region} if region in self.addressed else {region}

    def may_enter(self, call: Call, routine: Routine) -> bool:
        return routine.link in self.changes(call)

    def _changes_of_call(self, callee: Routine | None) -> set[Region]:
        if callee not in self._call_changes:
            reached, seen = [callee], {callee}
            for routine in reached:
                further = (self._callees[routine] if routine else self.passed) - seen
                reached += further
                seen |= further
            self._call_changes[callee] = set().union(*(self._changes_by(r) for r in reached if r))
        return self._call_changes[callee]

    def _changes_by(self, routine: Routine) -> set[Region]:
        if routine not in self._own_changes:
            own = self.changes_in(statement for statement in routine.body if not isinstance(statement, Call))
            self._own_changes[routine] = own | {routine.link}
        return self._own_changes[routine]

    def _look_at(self, routine: Routine) -> None:
        own_labels = set(labels_in(routine.body))
        self._callees[routine] = set()
        for statement in routine.body:
            self.entries.update(label for label in targets(statement) if label not in own_labels)
            for node in mentioned(statement):
                if isinstance(node, Variable | Element):
                    self.storage[node if isinstance(node, Variable) else node.array] = None
                elif isinstance(node, AddressOf):
                    self._take_address(node.target)
            if isinstance(statement, Call):
                self._callees[routine].add(_callee(statement))
                if isinstance(statement.target, Routine):
                    self._reach(statement.target)
            elif isinstance(statement, CallLibrary):
                self._collects_garbage |= statement.effect is Effect.MEMORY
            elif isinstance(statement, MachineCode):
                for operand in statement.operands.values():
                    self._take_address(operand)

    def _take_address(self, first: object) -> None:
        taken = [first]
        for target in taken:
            match target:
                case Variable() | Array():
                    self.storage[target] = None
                    self.addressed.add(target)
                case Element():
                    taken.append(target.array)
                case Label():
                    self.entries.add(target)
                case Routine():
                    self.passed.add(target)
                    self._reach(target)
                case Data() if target not in self._seen:
                    self._seen.add(target)
                    taken += [word.target for word in target.words if isinstance(word, AddressOf)]

    def _reach(self, routine: Routine) -> None:
        if routine not in self._seen:
            self._seen.add(routine)
            self.routines.append(routine)


def _callee(call: Call) -> Routine | None:
    return call.target if isinstance(call.target, Routine) else None
