"""Function calls and procedure statements (Report, II.C.4 and II.D.9): finding what is called, and with what."""

from __future__ import annotations

from collections.abc import Sequence

from compiler.algebraic import arithmetic, names, parameters, procedures, standard, tree
from compiler.algebraic.bindings import NO_VALUE, Partial, Role, Section, Target, Unknown, Use, Value
from compiler.algebraic.frame import Frame
from compiler.algebraic.rules import Standard
from compiler.algebraic.scopes import Entrance, name_of
from compiler.algebraic.tree import Kind

_OTHER_NAMES = {
    **dict.fromkeys(("write", "writeln", "output", "out", "punch"), Standard.PRINT),
    **dict.fromkeys(("read", "readln", "input", "in"), Standard.READ),
    **dict.fromkeys(("entier", "floor", "int", "trunc"), Standard.ENTIRE),
    **dict.fromkeys(("log", "logf", "alog"), Standard.LN),
    **dict.fromkeys(("atan", "atanf"), Standard.ARCTAN),
}
_NOT_STANDARD = {"tan": ["sin(x)/cos(x)"], "log10": ["ln(x)/ln(10)"], "sqr": ["sqrt(x)", "x*x"], "float": ["x*1.0"]}


def function_value(frame: Frame, node: tree.Call, *, exact: bool) -> Value:
    value = _call(frame, node, for_value=True, exact=exact)
    name = node.name.text
    if name in frame.names:
        declared = names.formal_kind(frame, node.name)
    elif frame.rules.classes_by_prefix:
        declared = _class_in_caller(frame, node.name, value)
    else:
        declared = None if frame.scope.is_variable(name) else frame.scope.declared_kind(name)
    return arithmetic.convert(frame, value, declared, node.span)


def statement(frame: Frame, node: tree.Call) -> None:
    _call(frame, node, for_value=False, exact=False)


def callee(frame: Frame, name: tree.Name) -> Partial | Unknown | None:
    """None after an error."""
    found = names.applied(frame, name)
    if isinstance(found, Partial | Unknown):
        return found
    if found is None:
        _undeclared(frame, name)
    else:
        example = frame.rules.wording.element.format(name.text, "…")
        advice = "give what is to be called a name of its own"
        if isinstance(found, Section | tree.SwitchDeclaration):
            advice = f"write `{example}`" + ("" if isinstance(found, Section) else ", and only as the place to go to")
        message = f"`{name.text}` is {names.describe(found)}, not a function or {frame.rules.wording.procedure}"
        frame.error(name.span, message, advice)
    return None


def completed(frame: Frame, node: tree.Call, partial: Partial) -> tree.Call:
    """A procedure that is passed on, with empty positions for any lists that are not written (Report, II.E.6)."""
    inputs, others = (partial.fixed.count(None), 0) if partial.fixed else _shape(frame, partial.target, node)
    is_short = (others or partial.fixed) and not node.exits and len(node.inputs) >= (0 if partial.fixed else inputs)
    if not is_short:
        return node
    positions = node.positions + (None,) * (inputs + others - len(node.positions))
    return tree.Call(node.span, node.name, positions[:inputs], positions[inputs:])


def positions_of(frame: Frame, node: tree.Call, partial: Partial) -> Sequence[tree.Expression | None] | None:
    """What a call writes in each open position, or None if its lists do not fit."""
    if partial.fixed:
        if len(node.positions) == partial.fixed.count(None):
            return node.positions
        wanted = names.count(partial.fixed.count(None), "parameter")
        message = f"`{node.name.text}` takes {wanted}, but here it has {len(node.positions)}"
        frame.error(node.span, message, "give one parameter for each empty position")
        return None
    target, others = partial.target, (*node.outputs, *node.exits)
    wanted_inputs, wanted_others = _shape(frame, target, node)
    inputs = () if node.inputs == (None,) and not wanted_inputs else node.inputs
    if (len(inputs), len(others)) == (wanted_inputs, wanted_others):
        return (*inputs, *others)
    if len(inputs) != wanted_inputs:
        noun, wanted_count, given = "input" if wanted_others or others else "parameter", wanted_inputs, len(inputs)
    else:
        noun, wanted_count, given = "output or exit", wanted_others, len(others)
    counted = names.count(wanted_count, noun).replace("output or exits", "outputs or exits")
    message = f"`{node.name.text}` takes {counted}, but here it has {given or 'none'}"
    frame.error(node.span, message, f"it is written `{_heading(frame, target, node.name.text)}`")
    return None


def _call(frame: Frame, node: tree.Call, *, for_value: bool, exact: bool) -> Value:
    found = callee(frame, node.name)
    if isinstance(found, Unknown):
        role = Role.APPLIED if for_value and frame.rules.round_subscripts else Role.PROCEDURE
        is_by_inputs = found.use and found.use.positions == len(node.inputs)  # A heading need not show the rest.
        names.claim(frame, node.name, found, role, None if is_by_inputs else len(node.positions) or None)
        frame.note_effect()
    positions = positions_of(frame, node, found) if isinstance(found, Partial) else None
    if positions is not None and None in positions:
        advice = "fill it: a function with empty positions can only be passed to a procedure"
        frame.error(node.span, f"a parameter of `{node.name.text}` is missing", advice)
    elif positions is not None and isinstance(found, Partial):
        target = found.target
        actuals = _with_fixed(frame, node, found, [position for position in positions if position])
        if not _suits(frame, node, target, for_value=for_value):
            return NO_VALUE
        if isinstance(target, Standard):
            return standard.call(frame, target, actuals, node.span, exact=exact)
        if isinstance(target, Entrance):
            return procedures.call(frame, target, actuals, node.span, for_value=for_value)
        return target.call(frame, actuals, node.span)
    for actual in filter(None, node.positions):
        parameters.rehearse(frame, actual, Use(is_handed_on=not for_value or found is not None, is_exact=True))
    return NO_VALUE


def _with_fixed(frame: Frame, node: tree.Call, partial: Partial, given: list[tree.Expression]) -> list[tree.Expression]:
    """All the parameters. One that was fixed when the function was passed gets a name that no program can write."""
    if not partial.fixed:
        return given
    remaining, actuals = iter(given), list[tree.Expression]()
    for place, binding in enumerate(partial.fixed, 1):
        if binding is None:
            actuals.append(next(remaining))
        else:
            name = tree.Name(node.span, f"parameter {place} of {node.name.text}")
            frame.names[name.text] = binding
            actuals.append(name)
    return actuals


def _suits(frame: Frame, node: tree.Call, target: Target, *, for_value: bool) -> bool:
    """Whether a function is called for its value, and a procedure as a statement."""
    name, wording = node.name.text, frame.rules.wording
    if isinstance(target, Entrance):
        must_be_used = bool(target.entry.function)
        has_value = procedures.has_value(frame, target, node.span)
    else:
        must_be_used = has_value = not isinstance(target, Standard) or target.is_function
    if for_value and not has_value:
        advice = "call it as a statement of its own"
        if isinstance(target, Entrance) and target.entry.function is None:
            advice += f", or give it a value with `{wording.assignment.format(target.name)}` in its body"
        frame.error(node.span, f"`{name}` is a {wording.procedure} that has no value", advice)
        return False
    if must_be_used and not for_value:
        advice = f"use its value in an expression, as in `2*{name}(…)`"
        frame.error(node.span, f"`{name}` is a function, so it cannot be a statement", advice)
        return False
    return True


def _shape(frame: Frame, target: Target, node: tree.Call) -> tuple[int, int]:
    """How many inputs it takes, and how many outputs and exits."""
    match target:
        case Entrance(entry=entry):
            return len(entry.inputs), len(entry.outputs) + len(entry.exits)
        case Standard.PRINT:
            return 0 if node.inputs == (None,) and node.name.text not in frame.names else len(node.inputs), 0
        case Standard.READ:
            return (len(node.inputs) or 1, 0) if frame.rules.round_subscripts else (0, len(node.outputs) or 1)
        case Standard():
            return 2 if target is Standard.PLOT else 1, 0
    return len(target.declaration.parameters), 0


def _heading(frame: Frame, target: Target, name: str) -> str:
    def listed(formals: Sequence[tree.Formal], before: str = "") -> str:
        return f"{before}({', '.join(name_of(formal).text for formal in formals)})" if formals else ""

    match target:
        case Entrance(entry=entry):
            return target.name + listed(entry.inputs) + listed(entry.outputs, " =: ") + listed(entry.exits, " : ")
        case Standard():
            inputs = "(x, y)" if target in (Standard.PRINT, Standard.READ, Standard.PLOT) else "(x)"
            if frame.rules.round_subscripts:
                return name + inputs.upper()
            return name + " =: " * (target is Standard.READ) + inputs
    return target.name + listed(target.declaration.parameters)


def _class_in_caller(frame: Frame, name: tree.Name, value: Value) -> Kind | None:
    """Each program of the ACM proposal classifies a function's symbol for itself."""
    kind = frame.scope.kind(name.text)
    if not names.procedure(frame, name.text) or value.kind in (kind, None):
        return None
    assert value.kind
    frame.warning(
        name.span,
        f"`{name.text}` is {kind.value} here, but {value.kind.value} in the program that defines it",
        "classify it in the same way in both",
    )
    return None if Kind.BOOLEAN in (kind, value.kind) else kind


def _undeclared(frame: Frame, name: tree.Name) -> None:
    rules, scope, text = frame.rules, frame.scope, name.text
    usual = next((known for known, meant in rules.standard.items() if meant is _OTHER_NAMES.get(text.lower())), None)
    if usual:
        advice = f"it is written `{_heading(frame, rules.standard[usual], usual)}`"
    elif text.lower() in _NOT_STANDARD:
        formulas = [formula.upper() if rules.round_subscripts else formula for formula in _NOT_STANDARD[text.lower()]]
        advice = f"write `{'` or `'.join(formulas)}`"
    elif scope.outer and text in scope.outer.declared:
        advice = f"the names in a {rules.wording.procedure} are its own: pass `{text}` as a parameter"
    elif text in scope.assigned:
        advice = f"`{text}` is a variable: a product needs its multiplication sign"
    else:
        advice = frame.translation.suggest(text, {*rules.standard, *frame.translation.procedures, *scope.declared})
    if rules.round_subscripts:
        message = f"there is no array, function or subroutine called `{text}`"
        advice = advice or "declare it with an ARRAY statement, or in another program with FUNCTION or SUBROUTINE"
    else:
        message = f"there is no function or procedure called `{text}`"
    frame.error(name.span, message, advice or f"declare it, as in `{text}(x) := …`")
