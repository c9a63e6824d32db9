"""Actual parameters, which are called by name (Report, II.D.9; the proposal, "SUBROUTINE Statements").

One that cannot change during the call, and cannot fail where the procedure might not have used it, is passed as a value
or an address. Any other becomes a thunk.
"""

from __future__ import annotations

from contextlib import nullcontext
from dataclasses import replace

from compiler import ir
from compiler.algebraic import (
    arithmetic,
    calls,
    conditions,
    effects,
    expressions,
    functions,
    jumps,
    names,
    rehearsal,
    thunks,
    tree,
    variables,
)
from compiler.algebraic.bindings import (
    Binding,
    Changes,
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
from compiler.algebraic.rules import Standard
from compiler.algebraic.scopes import Entrance, name_of
from compiler.algebraic.tree import Kind
from compiler.ir.walk import evaluated, nodes

_SUBSCRIPT = Use(Role.VALUE, Kind.INTEGER)


def role_of(frame: Frame, actual: tree.Expression) -> Role | None:
    """What an actual parameter looks like by itself. None for a formal parameter that could still be anything."""
    if isinstance(actual, tree.Choice):
        return Role.LABEL
    if not isinstance(actual, tree.Formal):
        return Role.VALUE
    found = names.meaning(frame, name_of(actual))
    if not isinstance(actual, tree.Name):
        if found and names.role_of(found) is Role.SWITCH:
            return Role.SWITCH if None in variables.subscripts_of(actual) else Role.LABEL
        if None not in variables.subscripts_of(actual):
            return Role.VALUE
        return Role.ARRAY if isinstance(actual, tree.Subscripted) else Role.PROCEDURE
    if found:
        return names.role_of(found)
    if actual.text in frame.scope.assigned:
        return Role.VALUE
    if frame.labels.find(actual.text) and not names.procedure(frame, actual.text):
        return Role.LABEL
    is_standard = actual.text in frame.rules.standard and actual.text not in frame.scope.outputs
    return Role.PROCEDURE if is_standard or names.bare_procedure(frame, actual) else Role.VALUE


def bind(frame: Frame, actual: tree.Expression, use: Use, changes: Changes) -> Binding:
    """What a formal parameter that is so used stands for."""
    found = role_of(frame, actual)
    if isinstance(actual, tree.Name) and isinstance(passed_on := frame.names.get(actual.text), Unknown):
        return _pass_on(frame, actual, passed_on, use)
    role = use.role or found
    if role is Role.LABEL:
        return _exit(frame, actual)
    if role is Role.SWITCH:
        return _switch(frame, actual, use)
    if role is Role.VALUE or role is None:
        return _scalar(frame, actual, use, changes)
    if isinstance(actual, tree.Name) and found is Role.VALUE and frame.is_local(actual.text):
        if actual.text in frame.scope.formals:
            return Unknown()
        found = Role.PROCEDURE if role is not Role.ARRAY and names.applied(frame, actual) else found
    if not isinstance(actual, tree.Formal) or found is None or not names.fits(found, role):
        frame.error(actual.span, f"{use.title} is {role.value}, but this is not", _how_to_pass(frame, actual, role))
        return Unknown()
    binding = _section(frame, actual, use, changes) if found is Role.ARRAY else _partial(frame, actual, changes)
    open_positions = binding.fixed.count(None) if isinstance(binding, Partial | Section) else 0
    if open_positions and use.positions not in (None, open_positions) and not _has_outputs(binding):
        message = f"{use.title} has {names.count(use.positions or 0, 'position')}, but this has {open_positions}"
        frame.error(actual.span, message, "pass one with as many positions open as the procedure fills")
        return Unknown()
    return binding


def rehearse(frame: Frame, actual: tree.Expression, use: Use) -> None:
    """Checks an actual parameter of a call that will not be made."""
    if isinstance(actual, tree.Number) and frame.labels.find(str(actual.value)):
        jumps.plain_label(frame, actual)
    bind(frame, actual, use, Changes(everything=True))


def _has_outputs(binding: Binding) -> bool:
    """A heading need not show their positions, so they are counted only where the procedure is called."""
    target = binding.target if isinstance(binding, Partial) else None
    return isinstance(target, Entrance) and target.entry.formals != target.entry.inputs


def _pass_on(frame: Frame, name: tree.Name, formal: Unknown, use: Use) -> Binding:
    """A formal parameter is used as the procedure that it is given to uses it."""
    own = names.claim(frame, name, formal, use.role, use.positions if use.role is Role.ARRAY else None)
    own.is_handed_on |= use.is_handed_on
    own.is_truth |= use.is_truth or use.kind is Kind.BOOLEAN
    own.is_exact |= use.is_exact or use.kind is not None
    _note(frame, name, use)
    return Unknown()


def _note(frame: Frame, name: tree.Name, use: Use) -> None:
    with nullcontext() if use.is_certain or not frame.activation.trace else frame.perhaps():
        if use.is_read_first and (use.role or use.is_certain):
            frame.note(name)
    if use.is_set:
        frame.note(name, is_set=True)
    elif use.is_handed_on and frame.is_local(name.text):
        frame.translation.storage.sets.add((frame.scope, name.text))


def _exit(frame: Frame, actual: tree.Expression) -> Binding:
    if frame.activation.trace:
        with frame.perhaps():
            jumps.go_to(frame, actual)
        return Unknown()
    if label := jumps.plain_label(frame, actual):
        return Exit(ir.AddressOf(label))
    name = jumps.label_name(actual)
    if name and name.text in frame.names and names.role_of(frame.names[name.text]) is Role.LABEL:
        return frame.names[name.text]
    side = frame.beside("exit", actual.span)
    jumps.go_to(side, actual)
    return thunks.finish(frame, side, None, has_effects=True)


def _switch(frame: Frame, actual: tree.Expression, use: Use) -> Binding:
    if not isinstance(actual, tree.Formal) or any(tree.parts(actual)):
        frame.error(actual.span, f"{use.title} is a switch, but this is not", "pass a whole switch, with no subscript")
        return Unknown()
    index = frame.translation.results[ir.Type.INTEGER]
    if frame.activation.trace:
        with frame.perhaps():
            jumps.select(frame, name_of(actual), index)
        return Unknown()
    if isinstance(passed_on := frame.names.get(name_of(actual).text), Thunk) and passed_on.is_switch:
        return passed_on
    side = frame.beside(use.name, actual.span)
    jumps.select(side, name_of(actual), index)
    return replace(thunks.finish(frame, side, None, has_effects=True), is_switch=True)


def _section(frame: Frame, actual: tree.Formal, use: Use, changes: Changes) -> Binding:
    name = name_of(actual)
    given = () if isinstance(actual, tree.Name) else variables.subscripts_of(actual)
    section = variables.array(frame, actual, len(given) or None)
    fixed = [None if subscript is None else _scalar(frame, subscript, _SUBSCRIPT, changes) for subscript in given]
    if isinstance(formal := frame.names.get(name.text), Unknown):
        return _pass_on(frame, name, formal, replace(use, role=Role.ARRAY, positions=None))
    if section is None:
        return Unknown()
    _note(frame, name, replace(use, role=Role.ARRAY))
    return replace(section, fixed=_filled(section.fixed, fixed))


def _partial(frame: Frame, actual: tree.Formal, changes: Changes) -> Binding:
    name = name_of(actual)
    found = calls.callee(frame, name)
    if isinstance(found, Partial) and isinstance(found.target, Entrance) and frame.activation.trace:
        frame.activation.trace.calls(rehearsal.summary(frame.translation, found.target, name.span))
    if isinstance(found, Partial) and isinstance(found.target, functions.Function) and frame.activation.trace:
        found.target.check(name.span)
        found.target.rehearse(frame)
    if not isinstance(actual, tree.Call):
        return found or Unknown()
    if not isinstance(found, Partial):
        if found:
            names.claim(frame, name, found, Role.PROCEDURE)
        for given in filter(None, actual.positions):
            rehearse(frame, given, Use(is_handed_on=True, is_exact=True))
        return Unknown()
    if found.target is Standard.PRINT and actual.positions == (None,):
        return found
    positions = calls.positions_of(frame, calls.completed(frame, actual, found), found)
    if positions is None:
        return Unknown()
    places = [place for place, part in enumerate(found.fixed) if part is None] or range(len(positions))
    fixed = [
        None if given is None else bind(frame, given, _use_by(frame, found, place), changes)
        for place, given in zip(places, positions, strict=True)
    ]
    return Partial(found.target, _filled(found.fixed, fixed) if found.fixed else tuple(fixed))


def _use_by(frame: Frame, partial: Partial, place: int) -> Use:
    """A function that is passed on may never be called, so nothing is certain to be used."""
    if isinstance(partial.target, Entrance):
        return replace(rehearsal.summary(frame.translation, partial.target, frame.span).uses[place], is_certain=False)
    return Use(Role.VALUE, is_exact=True, is_set=partial.target is Standard.READ)


def _filled(fixed: tuple[Binding | None, ...], given: list[Binding | None]) -> tuple[Binding | None, ...]:
    remaining = iter(given)
    return tuple(next(remaining, None) if part is None else part for part in fixed)


def _scalar(frame: Frame, actual: tree.Expression, use: Use, changes: Changes) -> Binding:
    is_variable = variables.is_variable(frame, actual) or (use.is_set and _may_be_an_element(frame, actual))
    if use.is_set and not is_variable:
        advice = "parameters are called by name: put the value in a variable, and pass that"
        frame.error(actual.span, f"{use.title} is given a value, but this is not a variable", advice)
        return Unknown()
    is_place = is_variable and (use.is_set or (use.is_handed_on and changes.everything))
    evaluate = _place if is_place else _value
    if frame.activation.trace:
        with nullcontext() if use.is_certain else frame.perhaps():
            evaluate(frame, actual, use)
        return Unknown()
    is_steady = effects.is_steady(frame, tree.parts(actual) if is_place else (actual,), changes)
    if isinstance(actual, tree.Name) and (is_place or not is_steady) and not names.bare_call(frame, actual):
        binding = variables.scalar(frame, actual)
        kind = binding.kind if isinstance(binding, Location | Thunk) else None
        if is_place or names.formal_kind(frame, actual) in (None, kind):
            _note(frame, actual, use)
            return binding
    array = frame.names.get(name_of(actual).text) if isinstance(actual, tree.Formal) else None
    if is_place and isinstance(array, Section):
        is_steady &= all(part is None or isinstance(part, Value) for part in array.fixed)
    side = frame.beside(use.name, actual.span)
    result = evaluate(side, actual, use)
    if not is_steady or not (use.is_certain or _is_harmless(side, result)):
        return thunks.finish(frame, side, result, has_effects=effects.has_any(frame, actual))
    frame.routine.body += side.routine.body
    frame.can_run(side.reach.items())
    return result


def _may_be_an_element(frame: Frame, actual: tree.Expression) -> bool:
    is_applied = isinstance(actual, tree.Call) and isinstance(frame.names.get(actual.name.text), Unknown)
    return is_applied and frame.rules.round_subscripts


def _place(frame: Frame, actual: tree.Expression, use: Use) -> Location:
    assert isinstance(actual, tree.Formal)
    location = variables.locate(frame, actual)
    if isinstance(formal := frame.names.get(name_of(actual).text), Unknown):
        _pass_on(frame, name_of(actual), formal, replace(use, role=None, positions=None))
    _note(frame, name_of(actual), replace(use, role=Role.VALUE))
    return location


def _value(frame: Frame, actual: tree.Expression, use: Use) -> Value:
    if use.kind:
        return expressions.converted(frame, actual, use.kind)
    is_exact = use.is_exact or not frame.rules.declares_formals
    if use.is_truth:
        conditions.note_truth(frame, actual)
    value = expressions.value(frame, actual, exact=is_exact)
    if use.is_truth and value.kind is Kind.INTEGER and arithmetic.is_truth(value):
        return Value(Kind.BIT, value.word)
    if value.kind is Kind.INTEGER and not is_exact:
        return Value(Kind.REAL, arithmetic.floated(value.word))
    return value


def _is_harmless(side: Frame, result: Value | Location) -> bool:
    """Whether what has been written can be run although the procedure might never have asked for it."""
    body = side.routine.body
    if not all(isinstance(statement, ir.Assign | ir.Branch | ir.Mark) for statement in body):
        return False
    roots = [word for statement in body for word in evaluated(statement)]
    return not any(
        isinstance(node, ir.Unary | ir.Apply | ir.Binary) and node.span and (side.checks or type(node) is not ir.Binary)
        for node in nodes(result.word if isinstance(result, Value) else result.place, *roots)
    )


def _how_to_pass(frame: Frame, actual: tree.Expression, role: Role) -> str:
    known = {*frame.scope.declared, *frame.translation.procedures, *frame.rules.standard}
    if isinstance(actual, tree.Name) and actual.text not in {*known, *frame.names, *frame.scope.assigned}:
        return frame.translation.suggest(actual.text, known) or f"nothing called `{actual.text}` is declared here"
    if frame.rules.round_subscripts:
        return f"pass the symbol of {role.value}, with no list after it"
    return f"pass it with empty positions, as in `{'a[ ]' if role is Role.ARRAY else 'f( )'}`"
