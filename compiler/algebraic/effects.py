"""What evaluating an expression can do, and what a call can change.

An expression has effects if the program could tell how often it is evaluated, or when.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from assembler.source import Span
from compiler.algebraic import names, rehearsal, tree
from compiler.algebraic.bindings import Binding, Changes, Partial, Role, Target, Thunk, Unknown, Use, Value, nested
from compiler.algebraic.frame import Frame
from compiler.algebraic.rules import Standard
from compiler.algebraic.scopes import Entrance, name_of


def has_any(frame: Frame, node: tree.Expression) -> bool:
    if not frame.translation.procedures or isinstance(node, tree.Number | tree.Text):
        return False
    if isinstance(node, tree.Name):
        return _of_reference(frame, node)
    if id(node) not in frame.effects:
        own = isinstance(node, tree.Formal) and _of_reference(frame, node)
        frame.effects[id(node)] = node, own or any(has_any(frame, part) for part in tree.parts(node))
    return frame.effects[id(node)][1]


def of_actual(frame: Frame, actual: tree.Expression, use: Use) -> bool:
    """A name alone is a procedure, whatever else it may be, if the formal parameter could be one."""
    could_be_called = use.role in (Role.PROCEDURE, Role.APPLIED)
    if isinstance(actual, tree.Name) and (could_be_called or (not use.role and actual.text in frame.rules.standard)):
        return _of_reference(frame, tree.Call(actual.span, actual)) or has_any(frame, actual)
    return has_any(frame, actual)


def of_binding(frame: Frame, binding: Binding, span: Span | None = None) -> bool:
    return any(
        (isinstance(part, Thunk) and part.has_effects)
        or (isinstance(part, Partial) and _of_target(frame, part.target, span or frame.span))
        for part in nested(binding)
    )


def is_steady(frame: Frame, nodes: Iterable[tree.Expression], changes: Changes) -> bool:
    """Whether expressions would have the same values at any time during a call."""
    for node in nodes:
        if has_any(frame, node):
            return False
        for name in mentioned(frame, node):
            binding = frame.names.get(name.text)
            if isinstance(binding, Value):
                continue
            is_outside = binding is not None or name.text in frame.scope.common
            if changes.everything or name.text in changes.names or (is_outside and changes.outside):
                return False
    return True


def mentioned(frame: Frame, node: tree.Expression) -> Iterator[tree.Name]:
    """The variables, arrays and parameters in an expression, and in the declared functions that it calls."""
    seen: set[str] = set()
    pending: list[tuple[tree.Expression, set[str]]] = [(node, set())]
    for expression, hidden in pending:
        for part in tree.within(expression):
            if not isinstance(part, tree.Formal) or (name := name_of(part)).text in hidden:
                continue
            declaration = frame.scope.declared.get(name.text)
            if not isinstance(declaration, tree.FunctionDeclaration):
                if not isinstance(part, tree.Call) or declaration or name.text in frame.names:
                    yield name
            elif name.text not in seen:
                seen.add(name.text)
                pending.append((declaration.value, {parameter.text for parameter in declaration.parameters}))


def _of_reference(frame: Frame, node: tree.Formal) -> bool:
    name, is_call = name_of(node), isinstance(node, tree.Call)
    if not is_call and (entrance := names.bare_procedure(frame, name)):
        return _of_target(frame, entrance, name.span)
    found = names.applied(frame, name) if is_call else names.meaning(frame, name)
    if isinstance(found, Unknown):
        return is_call and names.role_of(found) is not Role.ARRAY
    return found is not None and not isinstance(found, tree.SwitchDeclaration) and of_binding(frame, found, name.span)


def _of_target(frame: Frame, target: Target, span: Span) -> bool:
    if isinstance(target, Standard):
        return not target.is_function
    if isinstance(target, Entrance):
        return not rehearsal.summary(frame.translation, target, span).is_pure
    return target.has_effects()
