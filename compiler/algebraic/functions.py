"""Function declarations (Report, II.E.4). The parameters are passed by value, and other variables are the program's.

A formal parameter "bears no relationship" to a variable of the same name, so a type declaration never makes it round.
It is Boolean if it is used so, an integer if it is declared so and is given one, and otherwise real.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from assembler.source import Span
from compiler import ir
from compiler.algebraic import conditions, effects, expressions, tree
from compiler.algebraic.bindings import NO_VALUE, Location, Value, type_of
from compiler.algebraic.frame import Frame
from compiler.algebraic.tree import Kind


class _Code(NamedTuple):
    frame: Frame
    parameters: list[Location]
    result: Location


class Function:
    def __init__(self, outer: Frame, declaration: tree.FunctionDeclaration) -> None:
        self.declaration, self.name = declaration, declaration.name.text
        self._outer = outer
        self._kinds = tuple(self._kind_of(name) for name in declaration.parameters)
        self._written: dict[tuple[Kind, ...], _Code] = {}
        self._has_effects: bool | None = None
        seen = set()
        for name in declaration.parameters:
            if name.text in seen:
                outer.error(name.span, f"`{name.text}` is already a parameter of `{self.name}`", "choose another name")
            seen.add(name.text)

    def has_effects(self) -> bool:
        if self._has_effects is None:
            self._has_effects = False  # For a cycle, which is reported when the function is written.
            self._has_effects = effects.has_any(self._blank(self._kinds).frame, self.declaration.value)
        return self._has_effects

    def check(self, span: Span) -> None:
        if not self._written:
            self._write(self._kinds, span)

    def call(self, frame: Frame, actuals: Sequence[tree.Expression], span: Span) -> Value:
        def evaluate(place: int, actual: tree.Expression) -> ir.Expression:
            if self._kinds[place] is Kind.INTEGER:
                return expressions.exactly(frame, actual).word
            return expressions.converted(frame, actual, self._kinds[place]).word

        words = expressions.in_order(frame, actuals, evaluate)
        pairs = zip(self._kinds, words, strict=True)
        code = self._write(tuple(Kind.REAL if word.type is ir.Type.REAL else kind for kind, word in pairs), span)
        if code is None:
            return NO_VALUE
        self.rehearse(frame)
        for parameter, word in zip(code.parameters, words, strict=True):
            frame.assign(parameter.place, word)
        frame.emit(ir.Call(frame.span, code.frame.routine))
        frame.can_run(code.frame.reach.items())
        return Value(code.result.kind, frame.hold(code.result.place))

    def rehearse(self, frame: Frame) -> None:
        """Shows a rehearsal what a call may read and do."""
        if not frame.activation.trace:
            return
        if self.has_effects():
            frame.note_effect()
        with frame.perhaps():
            for name in effects.mentioned(frame, tree.Call(self.declaration.span, self.declaration.name)):
                frame.note(name)

    def _write(self, kinds: tuple[Kind, ...], span: Span) -> _Code | None:
        """None if the function turns out to call itself."""
        translation, declaration = self._outer.translation, self.declaration
        if kinds not in self._written and not translation.is_recursion(self, span):
            code = frame, _, result = self._blank(kinds)
            with translation.working_on(self, self.name, span):
                frame.begin(declaration.span)
                frame.assign(result.place, expressions.converted(frame, declaration.value, result.kind).word)
                frame.emit(ir.Return(declaration.span))
            self._written[kinds] = code
        return self._written.get(kinds)

    def _blank(self, kinds: tuple[Kind, ...]) -> _Code:
        declaration = self.declaration
        frame = Frame(self._outer.translation, self._outer.activation, self.name, declaration.span)
        named = [*zip(declaration.parameters, kinds, strict=True), (declaration.name, frame.scope.kind(self.name))]
        *parameters, result = (
            Location(kind, ir.Variable(name.text, type_of(kind), name.span, self.name)) for name, kind in named
        )
        frame.names |= {name.text: place for name, place in zip(declaration.parameters, parameters, strict=True)}
        return _Code(frame, parameters, result)

    def _kind_of(self, name: tree.Name) -> Kind:
        declared = self._outer.scope.kind(name.text)
        for node in tree.within(self.declaration.value):
            if isinstance(node, tree.Operation | tree.Unary | tree.Relation) and name in tree.parts(node):
                if conditions.is_logical(node) and not isinstance(node, tree.Relation):
                    return Kind.BOOLEAN
                return Kind.REAL if declared is Kind.BOOLEAN else declared
        return declared


def declared(frame: Frame, declaration: tree.FunctionDeclaration) -> Function:
    """Each instance of a procedure has its own, since a function can use the procedure's parameters."""
    known = frame.activation.functions
    if declaration.name.text not in known:
        known[declaration.name.text] = Function(frame, declaration)
    return known[declaration.name.text]
