"""What the heading of a procedure says of its parameters, and the rules that it has to keep (Report, II.E.6)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from compiler.algebraic import expressions, tree, variables
from compiler.algebraic.bindings import Role, Use
from compiler.algebraic.frame import Frame, Translation
from compiler.algebraic.scopes import Entrance, name_of

if TYPE_CHECKING:
    from compiler.algebraic.rehearsal import Summary


def uses(translation: Translation, entrance: Entrance) -> dict[str, Use]:
    """A name that is both an input and an output is one parameter."""
    entry, scope, rules = entrance.entry, entrance.scope, translation.rules
    found: dict[str, Use] = {}
    for formal in entry.formals:
        name = name_of(formal).text
        kind = scope.declared_kind(name) if rules.declares_formals else None
        use = found.setdefault(name, Use(kind=kind, name=name, owner=entrance.name))
        declaration = scope.declared.get(name)
        if not isinstance(formal, tree.Name):
            use.role = Role.ARRAY if isinstance(formal, tree.Subscripted) else Role.PROCEDURE
            use.positions = len(variables.subscripts_of(formal))
        elif isinstance(declaration, tree.ArrayDeclaration):
            use.role, use.positions = Role.ARRAY, len(declaration.bounds)
    for formal in entry.exits:
        found[name_of(formal).text].role = Role.LABEL
    return found


def check(translation: Translation, entrance: Entrance, summary: Summary) -> None:
    entry, scope, report = entrance.entry, entrance.scope, translation.report
    wording = translation.rules.wording
    if entry.label.text not in scope.labels.own and not scope.machine_code:
        advice = translation.suggest(entrance.name, scope.labels.own)
        report.error(
            entry.name.span,
            f"no statement of the procedure has the label `{entrance.name}`, so it has nowhere to start",
            advice.replace("did you mean", "is that meant by") or f"put `{entrance.name}:` before its first statement",
        )
    if entry.function and not summary.has_value:
        advice = f"give it one with `{wording.assignment.format(entrance.name)}`"
        report.error(entry.name.span, f"the function `{entrance.name}` is never given a value", advice)
    for formals in (entry.inputs, (*entry.outputs, *entry.exits)):
        seen = set()
        for name in map(name_of, formals):
            if name.text in seen or name.text == entrance.name:
                owner = "the name" if name.text == entrance.name else "a parameter"
                report.error(name.span, f"`{name.text}` is already {owner} of `{entrance.name}`", "choose another name")
            seen.add(name.text)
    for formal, use in zip(entry.outputs, summary.uses[len(entry.inputs) :], strict=False):
        if use.role is Role.LABEL and translation.rules.dialect == 1959:
            report.error(
                formal.span,
                "an exit among the outputs is only in the 1958 Report, and `--dialect 1959` refuses it",
                "put the exits in a third list, `: (…)`, or leave out `--dialect`",
            )
    for formal, use in zip(entry.formals, summary.uses, strict=True):
        declaration = scope.declared.get(name_of(formal).text)
        if isinstance(declaration, tree.ArrayDeclaration) and use.positions != len(declaration.bounds):
            message = f"the heading and the declaration of `{name_of(formal).text}` differ in its dimensions"
            report.error(formal.span, message, "leave one empty position for each pair of bounds")


def check_bounds(frame: Frame) -> None:
    """The bounds of a formal array are made of numbers and formal parameters."""
    for name in frame.scope.formals:
        declaration = frame.scope.declared.get(name)
        for bound in sum(declaration.bounds, ()) if isinstance(declaration, tree.ArrayDeclaration) else ():
            expressions.whole(frame, bound)
            for part in tree.within(bound):
                if isinstance(part, tree.Name) and part.text not in {*frame.scope.formals, *frame.scope.common}:
                    message = f"`{part.text}` is not a formal parameter, so it cannot be in a bound"
                    frame.error(part.span, message, "pass the bound as a parameter")
