"""Function declarations (Report, II.E.4). The parameters are passed by value, and other variables are the program's."""

from __future__ import annotations

from collections.abc import Sequence

from assembler.source import Span
from compiler import ir
from compiler.algebraic import effects, expressions, tree
from compiler.algebraic.bindings import NO_VALUE, Location, Value, type_of
from compiler.algebraic.frame import Frame


class Function:
    def __init__(self, outer: Frame, declaration: tree.FunctionDeclaration) -> None:
        self.declaration, self.name = declaration, declaration.name.text
        self._frame = frame = Frame(outer.translation, outer.activation, self.name, declaration.span)
        self._parameters = [self._variable(name) for name in declaration.parameters]
        self._result = self._variable(declaration.name)
        self._is_written = False
        self._has_effects: bool | None = None
        seen = set()
        for name, parameter in zip(declaration.parameters, self._parameters, strict=True):
            if name.text in seen:
                frame.error(name.span, f"`{name.text}` is already a parameter of `{self.name}`", "choose another name")
            seen.add(name.text)
            frame.names[name.text] = parameter

    def has_effects(self) -> bool:
        if self._has_effects is None:
            self._has_effects = False  # For a cycle, which is reported when the function is written.
            self._has_effects = effects.has_any(self._frame, self.declaration.value)
        return self._has_effects

    def write(self, span: Span) -> bool:
        """Writes the routine, the first time. False if the function turns out to call itself."""
        frame = self._frame
        if self._is_written:
            return True
        if frame.translation.is_recursion(self, span):
            return False
        with frame.translation.working_on(self, self.name, span):
            frame.begin(self.declaration.span)
            value = expressions.converted(frame, self.declaration.value, self._result.kind)
            frame.assign(self._result.place, value.word)
            frame.emit(ir.Return(self.declaration.span))
        self._is_written = True
        return True

    def call(self, frame: Frame, actuals: Sequence[tree.Expression], span: Span) -> Value:
        kinds = [parameter.kind for parameter in self._parameters]
        words = expressions.in_order(frame, actuals, lambda n, node: expressions.converted(frame, node, kinds[n]).word)
        if not self.write(span):
            return NO_VALUE
        if frame.activation.trace:
            self._rehearse(frame)
        for parameter, word in zip(self._parameters, words, strict=True):
            frame.assign(parameter.place, word)
        frame.emit(ir.Call(frame.span, self._frame.routine))
        frame.can_run(self._frame.reach.items())
        return Value(self._result.kind, frame.hold(self._result.place))

    def _rehearse(self, frame: Frame) -> None:
        if self.has_effects():
            frame.note_effect()
        with frame.perhaps():
            for name in effects.mentioned(self._frame, self.declaration.value):
                if name.text not in self._frame.names:
                    frame.note(name)

    def _variable(self, name: tree.Name) -> Location:
        kind = self._frame.scope.kind(name.text)
        return Location(kind, ir.Variable(name.text, type_of(kind), name.span, self.name))


def declared(frame: Frame, declaration: tree.FunctionDeclaration) -> Function:
    """Each instance of a procedure has its own, since a function can use the procedure's parameters."""
    known = frame.activation.functions
    if declaration.name.text not in known:
        known[declaration.name.text] = Function(frame, declaration)
    return known[declaration.name.text]
