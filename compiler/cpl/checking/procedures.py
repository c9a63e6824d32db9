"""Definitions of functions and routines (sections 17 to 19)."""

from collections.abc import Iterator

from compiler.cpl import core, tree, types
from compiler.cpl.checking import calls, labels, places
from compiler.cpl.checking.context import Context
from compiler.cpl.checking.names import OUTSIDE, Formal, Item, Known, Place, Scope
from compiler.cpl.checking.transfers import transfer
from compiler.cpl.checking.type_names import type_of
from compiler.cpl.types import LOCATION, NOTHING, REAL, REFERENCE, ROUTINE, THUNK, UNKNOWN, Type

Copies = list[core.Define]

_HANDED_OVER = {"ref": REFERENCE, "subst": THUNK}


def heading(on: Context, node: tree.Function | tree.Routine) -> Known:
    """All that a call needs, so that the body can contain one."""
    procedure, age = core.Procedure(node.name.text, node.name.span), next(on.ages)
    formals = list(_formals(on, node))
    if isinstance(node, tree.Routine):
        return Known(procedure, formals, None, age)
    declared = _declared_result(on, node)
    return Known(procedure, formals, lambda: declared or on.facts.type_of(node), age)


def body(on: Context, node: tree.Function | tree.Routine, known: Known) -> Copies:
    """Gives the definitions that take the values of an `=` function's free variables."""
    copies: Copies = []

    def freeze(name: tree.Name, item: Item) -> Item:
        if not item.is_set:
            message = f"`{node.name.text}` takes the value of `{name.text}` here, before it has one"
            on.report.warning(name.span, message, f"to take it at each call, define `{node.name.text}` with `≡`")
        value = places.fetch(on, item.meaning, name.span)
        copy = core.Variable(value.type, f"{name.text} of {node.name.text}", name.span, is_copy=True)
        copies.append(core.Define(copy, value))
        on.contents_ages[copy] = OUTSIDE
        return Item(Place(value.type, copy, f"`{name.text}`", OUTSIDE))

    is_frozen = isinstance(node, tree.Function) and node.mode == "="
    with on.within(Scope(on.scope, freeze=freeze if is_frozen else None), known.procedure):
        for formal in known.formals:
            _bind(on, known, formal)
        if isinstance(node, tree.Function):
            _function_body(on, node, known)
        else:
            on.fence, on.changes = OUTSIDE, known.changes
            commands = labels.labelled_section(on, node.body)
            known.procedure.body = core.After(NOTHING, commands, core.Unset(NOTHING))
    known.is_checked = True
    return copies


def result_of(on: Context, node: tree.ResultOf) -> core.Expression:
    """Section 18. Where it is the body of a function, the function's parameters count as its own."""
    fence, declared = on.bodies.get(node, (next(on.ages), None))
    result = core.Variable(declared or on.facts.type_of(node), "result", node.span)
    item = Item(Place(result.type, result, "`result`", next(on.ages)), is_set=False)
    if not declared:
        on.results[result] = node
    with on.within():
        on.fence, on.changes, on.scope.names["result"] = fence, set(), item
        commands = on.command(node.body)
    if not item.is_set:
        return on.error(node.span, "nothing here assigns to `result`", "give the value with `result := …`")
    block = core.Block([], commands, is_sealed=True)
    return core.After(result.type, [core.Define(result, core.Unset(result.type)), block], result)


def _function_body(on: Context, node: tree.Function, known: Known) -> None:
    declared = _declared_result(on, node)
    on.bodies |= dict.fromkeys(_last_things_done(node.body), (known.age, declared))
    value = on.value(node.body)
    result = declared or on.facts.learn(node, value.type)
    if result is ROUTINE:
        on.error(
            node.body.span,
            "the result of a function cannot be a routine",
            "pass it back by a routine's `ref` parameter",
        )
    known.procedure.body = transfer(on, value, result, node.body.span)
    known.procedure.body_span = None if isinstance(node.body, tree.ResultOf) else node.span
    if known.result and not declared:
        known.result = lambda: result


def _last_things_done(node: tree.Expression | tree.Command) -> Iterator[tree.ResultOf]:
    pending = [node]
    for found in pending:
        if isinstance(found, tree.ResultOf):
            yield found
        elif isinstance(found, tree.Where):
            pending.append(found.body)
        elif isinstance(found, tree.Conditional):
            pending += [*(arm for _, arm in found.arms), found.otherwise]


def _declared_result(on: Context, node: tree.Function) -> Type | None:
    """`real function F[x]` and `real F[x]` are alike, and `function F[x]` leaves the type to the body."""
    if not node.type or node.type.words == ("function",):
        return None
    written = type_of(on, node.type)
    return written.inner[0] if node.type.words[-1] == "function" and written is not UNKNOWN else written


def _formals(on: Context, node: tree.Function | tree.Routine) -> Iterator[Formal]:
    modes, kind, seen = _modes(on, node) if isinstance(node, tree.Routine) else {}, REAL, set[str]()
    for parameter in node.parameters:
        name = parameter.name
        kind = type_of(on, parameter.type) if parameter.type else kind
        if name.text in seen:
            on.error(name.span, f"`{name.text}` is already a parameter of `{node.name.text}`", "give it another name")
        if kind is types.ROUTINE and isinstance(node, tree.Function):
            on.error(
                parameter.span,
                "a function cannot have a routine as a parameter",
                "a function has no side effects: make this a routine",
            )
        seen.add(name.text)
        yield Formal(name.text, kind, modes.get(name.text, "value"), name.span, next(on.ages), next(on.ages))


def _modes(on: Context, node: tree.Routine) -> dict[str, str]:
    modes: dict[str, str] = {}
    names = [parameter.name.text for parameter in node.parameters]
    for group in node.modes:
        for name in group.names:
            if name.text not in names:
                on.error(
                    name.span,
                    f"`{name.text}` is not a parameter of `{node.name.text}`",
                    f"its parameters are {', '.join(names) or 'none'}",
                )
            elif name.text in modes:
                on.error(
                    name.span, f"`{name.text}` is already called by `{modes[name.text]}`", "a parameter has one mode"
                )
            modes[name.text] = group.mode
    return modes


def _bind(on: Context, known: Known, formal: Formal) -> None:
    handed_over = LOCATION if formal.span in on.facts.converting.read() else _HANDED_OVER.get(formal.mode, formal.type)
    variable, quoted = core.Variable(handed_over, formal.name, formal.span), f"`{formal.name}`"
    known.procedure.parameters.append(variable)
    if handed_over is THUNK:
        found = calls.substituted(variable, formal.type, quoted, formal.age)
    else:
        target = places.referred_to(variable, formal.type) if handed_over is REFERENCE else variable
        found = Place(formal.type, target, quoted, formal.age)
    # The arrays and labels that a function is given are its caller's.
    on.contents_ages[found.target] = OUTSIDE if known.result else formal.contents_age
    on.scope.names[formal.name] = Item(found, thunk=variable if handed_over is THUNK else None)
