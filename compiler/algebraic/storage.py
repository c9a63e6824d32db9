"""The variables and arrays of the program and of each procedure, and the blocks that they have in common."""

import operator
from collections import defaultdict
from fractions import Fraction
from itertools import pairwise
from math import floor, prod
from typing import NamedTuple

from assembler.diagnostics import Report, suggest
from assembler.source import Span
from compiler import ir
from compiler.algebraic import tree
from compiler.algebraic.bindings import Location, Section, type_of, whole_array
from compiler.algebraic.rules import Rules
from compiler.algebraic.scopes import Scope, describe

Bounds = tuple[tuple[int, int], ...]

_MOST_ADVICE = 20  # Finding the nearest name takes a look at every name.
_NOT_BUILT_IN = {
    **dict.fromkeys(("true", "false"), "the truth values are written 1 and 0"),
    "pi": "there are no standard constants: set it to 3.14159265 first",
}
_OPERATIONS = {"+": operator.add, "-": operator.sub, "×": operator.mul, "/": operator.truediv}


class _Member(NamedTuple):
    """A name in a common block, and the words of the block that it covers."""

    start: int
    stop: int
    bounds: Bounds
    scope: Scope
    name: tree.Name


class Storage:
    def __init__(self, scopes: list[Scope], rules: Rules, report: Report) -> None:
        self._scopes, self._rules, self._report = scopes, rules, report
        self._stored: dict[tuple[Scope, str, int], Location | Section] = {}
        self._blocks: dict[str, list[_Member]] = defaultdict(list)
        self.reads: dict[tuple[Scope, str], Span] = {}  # The first place at which each name is read.
        self.sets: set[tuple[Scope, str]] = set()
        for scope in scopes:
            self._measure(scope)
        for block, members in self._blocks.items():
            self._share(block, members)

    def find(self, scope: Scope, name: tree.Name, level: int) -> Location | Section:
        """A procedure that is entered again before it has returned uses the variables of another level."""
        key = scope, name.text, 0 if name.text in scope.common else level
        if key not in self._stored:
            self._stored[key] = self._allocate(scope, name, self._bounds(scope, name.text))
        return self._stored[key]

    def arrays(self) -> list[ir.Array]:
        """Every one that is declared, whether or not it is used."""
        found = [
            self.find(scope, tree.Name(declaration.span, name), 0)
            for scope in self._scopes
            for name, declaration in scope.all(tree.ArrayDeclaration).items()
            if name not in scope.formals
        ]
        whole = (stored.array for stored in found if isinstance(stored, Section))
        return list(dict.fromkeys(array for array in whole if isinstance(array, ir.Array)))

    def review(self) -> None:
        """Reports what can be told only once every use has been seen."""
        for block, members in self._blocks.items():
            used = [member for member in members if self._is_used(member)]
            self._compare_types(block, used)
            written = [member for member in used if (member.scope, member.name.text) in self.sets]
            for member in used:
                if any(other.start < member.stop and member.start < other.stop for other in written):
                    self.sets.add((member.scope, member.name.text))
        unset = [(scope, name, span) for (scope, name), span in self.reads.items() if (scope, name) not in self.sets]
        procedures = {name for scope in self._scopes for name in scope.procedures}
        for count, (scope, name, span) in enumerate(unset):
            if name in procedures and not any(name in own for own in (scope.entry_names, scope.common, scope.declared)):
                message = f"`{name}` is a {self._rules.wording.procedure}, and no variable of that name is ever set"
                self._report.error(span, message, f"give it its parameters, as in `{name}(…)`")
                continue
            advice = self._advice_on_unset(scope, name) if count < _MOST_ADVICE else ""
            self._report.warning(span, f"`{name}` is read and never set, so it is always zero", advice)

    def _advice_on_unset(self, scope: Scope, name: str) -> str:
        if scope.outer and (scope.outer, name) in self.sets:
            return f"the names in a {self._rules.wording.procedure} are its own: pass `{name}` as a parameter"
        if name.lower() in _NOT_BUILT_IN:
            return _NOT_BUILT_IN[name.lower()]
        known = {other for owner, other in self.sets if owner is scope} | scope.formals
        return suggest(name, sorted(known)) or "give it a value first"

    def _is_used(self, member: _Member) -> bool:
        return (member.scope, member.name.text) in self.reads or (member.scope, member.name.text) in self.sets

    def _allocate(self, scope: Scope, name: tree.Name, bounds: Bounds) -> Location | Section:
        kind = scope.kind(name.text)
        if not bounds:
            return Location(kind, ir.Variable(name.text, type_of(kind), name.span, scope.name))
        declaration = scope.declared[name.text]
        assert isinstance(declaration, tree.ArrayDeclaration)
        span = next(declared.span for declared in declaration.names if declared.text == name.text)
        return whole_array(kind, ir.Array(name.text, type_of(kind), bounds, span, scope.name), bounds)

    def _measure(self, scope: Scope) -> None:
        for text in scope.declared.keys() - scope.formals:
            self._bounds(scope, text)
        for block, names in scope.blocks.items():
            start = 0
            for name in names:
                bounds = self._bounds(scope, name.text)
                if name.text in scope.declared and not bounds:
                    message = f"`{name.text}` is {describe(scope.declared[name.text])}, so it cannot be in common"
                    self._report.error(name.span, message, "a block holds variables and arrays")
                stop = start + prod(high - low + 1 for low, high in bounds)
                self._blocks[block].append(_Member(start, stop, bounds, scope, name))
                start = stop

    def _share(self, block: str, members: list[_Member]) -> None:
        """Names that match are one variable. If any only overlap, each name is a view of one array of words."""
        shapes = sorted({(member.start, member.stop, member.bounds) for member in members})
        words = None
        if any(after[0] < before[1] for before, after in pairwise(shapes)):
            largest = max(members, key=lambda member: member.stop - member.start)
            last = min(max(member.stop for member in members), ir.LARGEST_INTEGER) - 1
            words = ir.Array(block, ir.Type.LOGICAL, ((0, last),), largest.name.span)
        alike: dict[tuple[int, tree.Kind], Location | Section] = {}
        for start, _, bounds, scope, name in members:
            kind = scope.kind(name.text)
            if words:
                word = ir.Memory(type_of(kind), ir.AddressOf(words), ir.integer(min(start, ir.LARGEST_INTEGER)))
                stored = whole_array(kind, ir.AddressOf(word), bounds) if bounds else Location(kind, word)
            else:
                stored = alike.setdefault((start, kind), self._allocate(scope, name, bounds))
            self._stored[scope, name.text, 0] = stored

    def _compare_types(self, block: str, members: list[_Member]) -> None:
        furthest: dict[tree.Kind, _Member] = {}
        for member in sorted(members, key=lambda member: member.start):
            kind = member.scope.kind(member.name.text)
            for other_kind, other in furthest.items():
                if other_kind is not kind and other.stop > member.start:
                    line = self._report.source.line_of(other.name.span)
                    self._report.error(
                        member.name.span,
                        f"`{member.name.text}` is {kind.value}, but it shares its place in `{block}` with "
                        f"`{other.name.text}` on line {line}, which is {other_kind.value}",
                        "declare the same type for both",
                    )
            furthest[kind] = max(furthest.get(kind, member), member, key=lambda member: member.stop)

    def _bounds(self, scope: Scope, name: str) -> Bounds:
        declaration = scope.declared.get(name)
        if not isinstance(declaration, tree.ArrayDeclaration):
            return ()
        return tuple(self._range(name, low, high) for low, high in declaration.bounds)

    def _range(self, name: str, lower: tree.Expression, upper: tree.Expression) -> tuple[int, int]:
        low, high = constant(lower), constant(upper)
        if low is None or high is None:
            message = f"a bound of `{name}` has to be a constant, of at most 35 bits"
            advice = "core is laid out before the program runs: declare the largest size that is needed"
            self._report.error((lower if low is None else upper).span, message, advice)
        elif high < low:
            message = f"`{name}` has no elements: the upper bound {high} is below the lower bound {low}"
            self._report.error(upper.span, message, "an array needs at least one element")
        else:
            return low, high
        return -ir.LARGEST_INTEGER, ir.LARGEST_INTEGER  # So that no subscript adds a complaint of its own.


def constant(node: tree.Expression) -> int | None:
    """The nearest integer to an expression that is made of numbers alone."""
    try:
        exact = _exact(node)
    except ArithmeticError:
        return None
    return floor(abs(exact) + Fraction(1, 2)) * (-1 if exact < 0 else 1)


def _exact(node: tree.Expression) -> Fraction:
    match node:
        case tree.Number():
            return _in_range(Fraction(node.value))
        case tree.Unary(operator="+" | "-"):
            return _exact(node.operand) * (-1 if node.operator == "-" else 1)
        case tree.Operation():
            total = _exact(node.operands[0])
            for sign, operand in zip(node.operators, map(_exact, node.operands[1:]), strict=True):
                if sign == "↑" and operand.denominator == 1 and abs(operand) < 64:
                    total = _in_range(total**operand.numerator)
                elif sign in _OPERATIONS:
                    total = _in_range(_OPERATIONS[sign](total, operand))
                else:
                    raise ArithmeticError
            return total
    raise ArithmeticError


def _in_range(value: Fraction) -> Fraction:
    if abs(value) > ir.LARGEST_INTEGER:
        raise OverflowError
    return value.limit_denominator(ir.LARGEST_INTEGER)
