"""What a name means where it stands."""

from __future__ import annotations

from compiler import ir
from compiler.algebraic import functions, storage, tree
from compiler.algebraic.bindings import (
    Binding,
    Exit,
    Location,
    Partial,
    Role,
    Section,
    Thunk,
    Unknown,
    Use,
    Value,
)
from compiler.algebraic.frame import Frame
from compiler.algebraic.scopes import Entrance, Scope
from compiler.algebraic.tree import Kind

Meaning = Binding | tree.SwitchDeclaration


def meaning(frame: Frame, name: tree.Name) -> Meaning | None:
    """That of a parameter or a declaration. Any other name may be a variable, a label and a procedure all at once."""
    if name.text in frame.names:
        return frame.names[name.text]
    match declaration := frame.scope.declared.get(name.text):
        case tree.ArrayDeclaration():
            if name.text in frame.scope.formals and not _has_constant_bounds(declaration):
                return Unknown()
            return local(frame, name)
        case tree.FunctionDeclaration():
            return Partial(functions.declared(frame, declaration))
    return declaration


def local(frame: Frame, name: tree.Name) -> Location | Section:
    level = frame.activation.level
    if level and name.text in frame.translation.lasting[frame.scope]:
        level = 0
    return frame.translation.storage.find(frame.scope, name, level)


def procedure(frame: Frame, name: str) -> Entrance | None:
    """Every procedure can be called from anywhere. Of two that have one name, the nearer is meant."""
    scope: Scope | None = frame.scope
    while scope and name not in scope.procedures:
        scope = scope.outer
    return (scope or frame.translation).procedures.get(name)


def applied(frame: Frame, name: tree.Name) -> Meaning | None:
    """The meaning of a name that has a list after it."""
    if found := meaning(frame, name):
        return found
    if target := procedure(frame, name.text) or frame.rules.standard.get(name.text):
        return Partial(target)
    return absent_formal(frame, name)


def absent_formal(frame: Frame, name: tree.Name) -> Unknown | None:
    """The last resort for a name that has no meaning: it may be a formal parameter of another entry."""
    return Unknown() if name.text in frame.scope.formals else None


def bare_procedure(frame: Frame, name: tree.Name) -> Entrance | None:
    """The procedure that a name alone stands for, unless the name serves here as a variable."""
    scope, text = frame.scope, name.text
    if text not in frame.translation.procedures or text in frame.names or text in scope.declared:
        return None
    is_own = scope.is_variable(text) or text in scope.formals or text in scope.entry_names
    return None if is_own else procedure(frame, text)


def bare_call(frame: Frame, name: tree.Name) -> Entrance | None:
    """In an expression, a name alone calls a procedure only if that has no parameters."""
    entrance = bare_procedure(frame, name)
    return None if entrance is None or entrance.entry.formals else entrance


def formal_kind(frame: Frame, name: tree.Name) -> Kind | None:
    """The type that a procedure imposes on a formal parameter."""
    binding = frame.names.get(name.text)
    if binding is None or not frame.rules.declares_formals or binding is not frame.activation.formals.get(name.text):
        return None
    return frame.scope.declared_kind(name.text)


def claim(frame: Frame, name: tree.Name, formal: Unknown, role: Role | None, positions: int | None = None) -> Use:
    """Notes how a formal parameter is used, which has to agree with its other uses."""
    use = formal.use
    if use is None:
        entry = frame.activation.entrance.name if frame.activation.entrance else "this entry"
        frame.emit(ir.Fail(name.span, f"{name.text} is not a parameter of {entry}"))
        return Use()
    if role is None:
        return use
    is_switch = (use.role, role) == (Role.ARRAY, Role.SWITCH)  # A heading writes both as `s[ ]`.
    if use.role is None or is_switch or (use.role is Role.APPLIED and fits(role, use.role)):
        use.role = role
    elif not fits(use.role, role):
        message = f"`{name.text}` is {use.role.value} elsewhere, but here it is used as {role.value}"
        frame.error(name.span, message, "a formal parameter stands for one thing throughout")
        return use
    if use.positions is None:
        use.positions = positions
    elif positions is not None and positions != use.positions:
        noun = "subscript" if use.role is Role.ARRAY else "parameter"
        message = f"`{name.text}` takes {count(use.positions, noun)}, but here it has {positions}"
        frame.error(name.span, message, f"give it one {noun} for each of its positions")
    return use


def fits(role: Role, wanted: Role) -> bool:
    return role is wanted or (wanted is Role.APPLIED and role in (Role.ARRAY, Role.PROCEDURE))


def role_of(found: Meaning) -> Role | None:
    match found:
        case Value() | Location() | Thunk(gives_address=True):
            return Role.VALUE
        case Thunk(is_switch=True) | tree.SwitchDeclaration():
            return Role.SWITCH
        case Thunk():
            return Role.VALUE if found.kind else Role.LABEL
        case Section():
            return Role.ARRAY
        case Partial():
            return Role.PROCEDURE
        case Exit():
            return Role.LABEL
    return found.use.role if found.use else None


def describe(found: Meaning) -> str:
    if isinstance(found, Partial) and isinstance(found.target, functions.Function):
        return "a function"
    return (role_of(found) or Role.VALUE).value


def count(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'s' * (number != 1)}"


def _has_constant_bounds(declaration: tree.ArrayDeclaration) -> bool:
    return all(storage.constant(bound) is not None for pair in declaration.bounds for bound in pair)
