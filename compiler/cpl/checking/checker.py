"""One pass of checking: the kinds of expression, each to the part that knows it."""

from assembler.diagnostics import Report
from compiler.cpl import core, tree
from compiler.cpl.checking import (
    applications,
    arithmetic,
    calls,
    commands,
    definitions,
    labels,
    lists,
    logic,
    places,
    procedures,
    standard,
)
from compiler.cpl.checking.building import FALSE, TRUE, after
from compiler.cpl.checking.context import Context
from compiler.cpl.checking.facts import Facts
from compiler.cpl.checking.names import Destination, Item, Known, Meaning, Scope
from compiler.cpl.checking.transfers import transfer
from compiler.cpl.checking.undefined import refuse_undefined
from compiler.cpl.types import BOOLEAN, NOTHING, STRING, Type
from compiler.syntax import limits

_DEEPEST = 6 * limits.DEEPEST_NESTING  # A pair of brackets can be that many levels of the tree.
_AS_VALUES = {"Read": 1, "Write": 1, "Write2": 1, "Write8": 1, "Writesymbol": 1, "Newline": 0, "Space": 0, "Tab": 0}


class Checker(Context):
    def __init__(self, program: tree.Block, report: Report, facts: Facts) -> None:
        self.main = core.Procedure("the program", program.span)
        super().__init__(report, facts, self.main)
        self._program, self._depth = program, 0

    def check(self) -> core.Procedure:
        self.main.body = core.After(NOTHING, self.command(self._program), core.Unset(NOTHING))
        for name, item in self.uninitialised:
            if item.first_read and not item.is_set:
                self.report.warning(
                    item.first_read, f"`{name}` is read, but never set", "give it a value where it is defined"
                )
        return self.main

    def command(self, node: tree.Command) -> list[core.Command]:
        self._go_deeper(node)
        checked = commands.command(self, node)
        self._depth -= 1
        return checked

    def declaration(self, node: tree.Declaration) -> list[core.Command]:
        return definitions.declaration(self, node)

    def where(self, node: tree.Where) -> list[core.Command]:
        return definitions.where(self, node.declaration)

    def value(self, node: tree.Expression, wanted: Type | None = None) -> core.Expression:
        value = places.fetch(self, self.meaning(node), node.span)
        return transfer(self, value, wanted, node.span) if wanted else value

    def meaning(self, node: tree.Expression) -> Meaning:
        if isinstance(node, tree.Name):
            return self._name(node)
        self._go_deeper(node)
        found = self._compound(node)
        self._depth -= 1
        return found

    def _compound(self, node: tree.Expression) -> Meaning:
        match node:
            case tree.Number():
                return arithmetic.number(self, node)
            case tree.Sum():
                return arithmetic.total(self, node)
            case tree.Product():
                return arithmetic.product(self, node)
            case tree.Application():
                return applications.application(self, node)
            case tree.Formula():
                return logic.formula(self, node)
            case tree.Pattern():
                return logic.pattern(node)
            case tree.Truth():
                return TRUE if node.value else FALSE
            case tree.String():
                return core.String(STRING, node.characters)
            case tree.At():
                return labels.inside(self, node)
            case tree.Step():
                return lists.step_list(self, node)
            case tree.Concatenation():
                return lists.concatenation(self, node)
            case tree.ExplicitList():
                return lists.explicit_list(self, node.members, node.span)
            case tree.ResultOf():
                return procedures.result_of(self, node)
            case tree.Conditional():
                conditions = [self.value(condition, BOOLEAN) for condition, _ in node.arms]
                arms = [self.value(arm) for arm in (*(arm for _, arm in node.arms), node.otherwise)]
                return places.either_of(self, conditions, arms, node.span)
            case tree.Where(_, body) if isinstance(body, tree.Expression):
                with self.within():
                    return after(self.where(node), self.value(body))
        return self.error(node.span, "a type is not a value", "only `Array[…]` and `File[…]` take types as parameters")

    def _name(self, node: tree.Name) -> Meaning:
        match self.scope.find(node):
            case Item() as item:
                item.first_read = item.first_read or node.span
                return item.meaning
            case Known() as known:
                return calls.closure_of(self, known)
            case Destination() as destination:
                return labels.value_of(self, destination)
        if node.text in standard.FUNCTIONS and not standard.FUNCTIONS[node.text][0]:
            return standard.function(self, node, (), node.span)
        if node.text in standard.FUNCTIONS or node.text in _AS_VALUES:
            return calls.closure_of(self, self._wrapper(node))
        if node.text in standard.NAMES:
            return self.error(node.span, f"`{node.text}` can only be called", "give its parameters in square brackets")
        return refuse_undefined(self, node, self._program)

    def _wrapper(self, name: tree.Name) -> Known:
        """A built-in function or routine, defined as the program would have to, to pass it as a value."""
        span, is_function, general = name.span, name.text in standard.FUNCTIONS, tree.TypeName(name.span, ("general",))
        count = len(standard.FUNCTIONS[name.text][0]) if is_function else _AS_VALUES[name.text]
        names = tuple(tree.Name(span, letter) for letter in "xyz"[:count])
        parameters = tuple(tree.Parameter(span, general, found) for found in names)
        use, modes = tree.Application(span, name, names), tree.Modes(span, "subst", names)
        node = (
            tree.Function(span, general, name, parameters, "≡", use)
            if is_function
            else tree.Routine(span, name, parameters, (modes,), tree.RoutineCall(span, use))
        )
        with self.within(Scope(None)):
            known = procedures.heading(self, node)
            procedures.body(self, node, known)
        return known

    def _go_deeper(self, node: tree.Node) -> None:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise limits.too_deep(self.report, node.span)
