"""What a program or a procedure declares. Declarations hold throughout, wherever they stand (Report, II.E)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar

from assembler.diagnostics import Report
from compiler.algebraic import tree
from compiler.algebraic.labels import Labels
from compiler.algebraic.rules import Rules, Standard
from compiler.algebraic.tree import Kind

Declared = tree.ArrayDeclaration | tree.SwitchDeclaration | tree.FunctionDeclaration

_D = TypeVar("_D", bound=Declared)

_CONVENTION = {**dict.fromkeys("IJKLMN", Kind.INTEGER), "Q": Kind.BOOLEAN}
_NOUNS = {tree.ArrayDeclaration: "an array", tree.SwitchDeclaration: "a switch", tree.FunctionDeclaration: "a function"}


@dataclass(frozen=True, eq=False)
class Entrance:
    """One way into a procedure."""

    scope: Scope
    entry: tree.Entry

    @property
    def name(self) -> str:
        return self.entry.name.text


class Scope:
    def __init__(
        self, owner: tree.Program | tree.Procedure, rules: Rules, report: Report, outer: Scope | None = None
    ) -> None:
        self.body, self.span, self.outer = owner.body, owner.span, outer
        self._rules, self._report = rules, report
        entries = owner.entries if isinstance(owner, tree.Procedure) else ()
        self.name = entries[0].name.text if entries else ""
        self.entrances = [Entrance(self, entry) for entry in entries]
        self.entry_names = {entrance.name for entrance in self.entrances}
        self.formals = {name_of(formal).text for entry in entries for formal in entry.formals}
        self.inner: list[Scope] = []
        self.procedures: dict[str, Entrance] = {}
        self.declared: dict[str, Declared] = {}
        self.typed: dict[str, tuple[Kind, tree.Name]] = {}
        self.blocks: dict[str, list[tree.Name]] = {}
        self.common: set[str] = set()
        self.assigned: set[str] = set()  # By an assignment, a `for` or reading.
        self.outputs: set[str] = set()  # Names that stand in an output list, where a label can stand too.
        self.labels = Labels()
        self.copies: dict[int, Labels] = {}  # By the `id` of the copy.
        self.homes: dict[int, int] = {}  # By the `id` of a labelled statement, its place in the body.
        self.machine_code: tree.MachineCode | None = None
        for home, statement in enumerate(self.body):
            self._gather(statement, self.labels, home)
        self._longest_prefix = max(map(len, self.typed), default=1)

    def family(self) -> Iterator[Scope]:
        yield self
        for scope in self.inner:
            yield from scope.family()

    def all(self, sort: type[_D]) -> dict[str, _D]:
        return {name: declaration for name, declaration in self.declared.items() if isinstance(declaration, sort)}

    def declared_kind(self, name: str) -> Kind | None:
        if self._rules.classes_by_prefix:
            for length in range(min(len(name), self._longest_prefix), 0, -1):
                if name[:length] in self.typed:
                    return self.typed[name[:length]][0]
            return _CONVENTION.get(name[0], Kind.REAL)
        if name in self.typed:
            return self.typed[name][0]
        if self.outer and name in self.entry_names and not self.outer.is_variable(name):
            return self.outer.declared_kind(name)  # A function's type can be declared beside its procedure.
        return None

    def is_variable(self, name: str) -> bool:
        """Whether the text shows that it is one. It could also be one that only a procedure's input list sets."""
        return any(name in names for names in (self.assigned, self.outputs, self.common))

    def kind(self, name: str) -> Kind:
        return self.declared_kind(name) or Kind.REAL

    def _gather(self, statement: tree.Statement, labels: Labels, home: int) -> None:
        match statement:
            case tree.Assignment() | tree.For() if isinstance(statement.variable, tree.Name):
                self.assigned.add(statement.variable.text)
            case tree.Call() if self._rules.standard.get(statement.name.text) is Standard.READ:
                self.assigned.update(read.text for read in statement.positions if isinstance(read, tree.Name))
            case tree.Call():
                self.outputs.update(output.text for output in statement.outputs if isinstance(output, tree.Name))
            case tree.Labelled():
                labels.add(statement, self._report)
                self.homes[id(statement)] = home
            case tree.Copy():
                labels = self.copies[id(statement)] = Labels(labels)
            case tree.TypeDeclaration():
                for name in statement.names:
                    self._declare_type(name, statement.kind)
            case tree.ArrayDeclaration():
                for name in statement.names:
                    self._declare(name, statement)
            case tree.SwitchDeclaration() | tree.FunctionDeclaration():
                self._declare(statement.name, statement)
            case tree.CommonDeclaration():
                self._declare_common(statement)
            case tree.Procedure():
                self._declare_procedure(statement)
            case tree.MachineCode():
                self.machine_code = statement
        for part in substatements(statement):
            self._gather(part, labels, home)

    def _declare_type(self, name: tree.Name, kind: Kind) -> None:
        first, place = self.typed.setdefault(name.text, (kind, name))
        if first is not kind:
            message = f"`{name.text}` is already declared {first.value}, on line {self._line(place)}"
            self._report.error(name.span, message, "a name has one type: take it out of one of the declarations")

    def _declare(self, name: tree.Name, declaration: Declared) -> None:
        is_array = isinstance(self.declared.get(name.text), tree.ArrayDeclaration)
        if isinstance(declaration, tree.FunctionDeclaration) and is_array:
            message = f"`{name.text}` is an array, but with parentheses this declares a function"
            self._report.error(name.span, message, f"subscripts go in square brackets: `{name.text}[i] := …`")
        elif name.text in self.formals and not isinstance(declaration, tree.ArrayDeclaration):
            self._report.error(name.span, f"`{name.text}` is already a formal parameter", "choose another name")
        elif self._is_new(name):
            self.declared[name.text] = declaration

    def _declare_procedure(self, procedure: tree.Procedure) -> None:
        scope = Scope(procedure, self._rules, self._report, self)
        self.inner.append(scope)
        for entrance in scope.entrances:
            if self._rules.round_subscripts and entrance.name in self.declared and entrance.name not in self.procedures:
                self.procedures[entrance.name] = entrance  # Separate programs: an array of the first hides the name.
            elif self._is_new(entrance.entry.name):
                self.procedures[entrance.name] = entrance

    def _declare_common(self, declaration: tree.CommonDeclaration) -> None:
        for name in declaration.names:
            if name.text in self.common:
                self._report.error(name.span, f"`{name.text}` is already in common", "a name has one place in a block")
            elif name.text in self.formals:
                message = f"`{name.text}` is a formal parameter, so it has no storage to put in common"
                self._report.error(name.span, message, "give the common variable another name")
            else:
                self.common.add(name.text)
                self.blocks.setdefault(declaration.block.text, []).append(name)

    def _is_new(self, name: tree.Name) -> bool:
        first: tree.Node
        if name.text in self.declared:
            first = self.declared[name.text]
            noun = describe(self.declared[name.text])
        elif name.text in self.procedures:
            first, noun = self.procedures[name.text].entry, f"a {self._rules.wording.procedure}"
        else:
            return True
        message = f"`{name.text}` is already declared as {noun}, on line {self._line(first)}"
        self._report.error(name.span, message, "give one of the two another name")
        return False

    def _line(self, node: tree.Node) -> int:
        return self._report.source.line_of(node.span)


def describe(declaration: Declared) -> str:
    return _NOUNS[type(declaration)]


def name_of(reference: tree.Formal) -> tree.Name:
    return reference if isinstance(reference, tree.Name) else reference.name


def substatements(statement: tree.Statement) -> tuple[tree.Statement, ...]:
    match statement:
        case tree.If() | tree.For() | tree.Converge() | tree.Labelled():
            return (statement.statement,)
        case tree.Compound() | tree.Copy():
            return statement.statements
        case tree.Alternative():
            return statement.arms
    return ()
