"""A call of a procedure: binding its parameters, and entering the instance that suits them."""

from __future__ import annotations

from collections.abc import Sequence

from assembler.source import Span
from compiler import ir
from compiler.algebraic import effects, parameters, rehearsal, tree
from compiler.algebraic.bindings import NO_VALUE, Binding, Changes, Value, type_of
from compiler.algebraic.frame import Frame
from compiler.algebraic.scopes import Entrance, name_of


def has_value(frame: Frame, entrance: Entrance, span: Span) -> bool:
    if entrance.entry.function is not None:
        return entrance.entry.function
    return rehearsal.summary(frame.translation, entrance, span).has_value


def call(frame: Frame, entrance: Entrance, actuals: Sequence[tree.Expression], span: Span, *, for_value: bool) -> Value:
    translation = frame.translation
    summary = rehearsal.summary(translation, entrance, span)
    bindings = _bind_all(frame, entrance, summary, actuals)
    kind = entrance.scope.kind(entrance.name)
    result: ir.Expression = ir.Variable("", type_of(kind))
    if trace := frame.activation.trace:
        trace.calls(summary)
        if not summary.is_pure:
            frame.note_effect()
    elif translation.procedures_are_sound:
        result = translation.instances.enter(frame, entrance, bindings, span) or result
    return Value(kind, frame.hold(result)) if for_value else NO_VALUE


def _bind_all(
    frame: Frame, entrance: Entrance, summary: rehearsal.Summary, actuals: Sequence[tree.Expression]
) -> dict[str, Binding]:
    given: dict[str, tree.Expression] = {}
    uses = {}
    for formal, use, actual in zip(entrance.entry.formals, summary.uses, actuals, strict=True):
        name = name_of(formal).text
        uses[name] = use
        if given.setdefault(name, actual) != actual:
            message = f"`{name}` is both an input and an output of `{entrance.name}`, but the two differ here"
            frame.error(actual.span, message, "write the same parameter in both places")
    changed = frozenset(
        name_of(actual).text for name, actual in given.items() if uses[name].is_set and isinstance(actual, tree.Formal)
    )
    has_effects = any(effects.of_actual(frame, actual, uses[name]) for name, actual in given.items())
    changes = Changes(changed, outside=not summary.is_pure, everything=has_effects or frame.scope in summary.scopes)
    # A rehearsal has to see that `sum(k×k) =: (k)` sets k before it is read.
    order = sorted(given, key=lambda name: uses[name].is_read_first) if frame.activation.trace else given
    return {name: parameters.bind(frame, given[name], uses[name], changes) for name in order}
