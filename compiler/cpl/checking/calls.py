"""Calls of functions and routines, and the three modes of parameter (sections 17 and 19).

A call by a procedure's own name is direct. Through a closure the caller knows nothing of the formal parameters, so
it gives a function a list of values and a routine a list of thunks, and an entry made here does the transfers.
"""

from collections.abc import Sequence

from assembler.source import Span
from compiler.cpl import core, objects, tree, types
from compiler.cpl.checking import lists, places
from compiler.cpl.checking.building import UNKNOWN_VALUE, after, field
from compiler.cpl.checking.context import Context
from compiler.cpl.checking.names import OUTSIDE, Formal, Item, Known, Meaning, Place
from compiler.cpl.checking.transfers import box, can_transfer, transfer, unpack
from compiler.cpl.core import Command, Expression, Role
from compiler.cpl.types import GENERAL, LIST, LOCATION, NOTHING, ROUTINE, THUNK, UNKNOWN, Type


def call(on: Context, callee: Known, given: Sequence[tree.Expression], span: Span) -> Expression:
    formals, name = callee.formals, callee.procedure.name
    if not callee.result:
        is_recursion = callee.procedure is on.procedure
        oldest = min(callee.changes, default=callee.age) if callee.is_checked or is_recursion else OUTSIDE
        if oldest < callee.age:
            on.note_change(oldest, span, f"what `{name}` does")
    setup: list[Command] = []
    is_spliced = any(lists.spliced(on, argument) for argument in given)
    if [formal.type for formal in formals] == [LIST] and (len(given) != 1 or is_spliced):  # Section 25.2.
        given, is_spliced = [tree.ExplicitList(span, tuple(given))], False
    if is_spliced and all(formal.mode == "value" for formal in formals):
        members = unpack(on, lists.explicit_list(on, given, span), len(formals), span, setup)
        arguments = [transfer(on, value, formal.type, span) for value, formal in zip(members, formals, strict=True)]
    elif len(given) == len(formals):
        arguments = [_argument(on, callee, *pair) for pair in zip(formals, given, strict=True)]
    else:
        heading = f"{name}[{', '.join(formal.name for formal in formals)}]"
        message = f"`{name}` takes {counted(len(formals), 'parameter')}, not {len(given)}"
        return on.error(
            span, message, f"it is defined on line {on.report.source.line_of(callee.procedure.span)} as `{heading}`"
        )
    return after(setup, core.Call(callee.result() if callee.result else NOTHING, callee.procedure, arguments, span))


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def invoke_function(on: Context, closure: Expression, arguments: Expression, name: str, span: Span) -> Expression:
    result = core.Invocation(GENERAL, Role.FUNCTION, closure, arguments, name, span)
    return transfer(on, result, closure.type.inner[0], span)


def invoke_routine(
    on: Context, closure: Expression, given: Sequence[tree.Expression], name: str, span: Span
) -> Expression:
    on.note_change(OUTSIDE, span, f"calling {name}")
    for argument in given:
        if lists.spliced(on, argument):
            on.error(
                argument.span,
                "`Members` cannot give the parameters of a routine that is a value",
                "pass the list itself",
            )
    thunks = [_thunk(on, argument, GENERAL)[0] for argument in given]
    return core.Invocation(NOTHING, Role.ROUTINE, closure, core.NewList(LIST, thunks), name, span)


def closure_of(on: Context, known: Known) -> Expression:
    result = known.result() if known.result else NOTHING
    if not known.entry:
        role, direct = Role.FUNCTION if known.result else Role.ROUTINE, known.procedure
        given = core.Variable(LIST)
        known.entry = core.Procedure(direct.name, direct.span, role, len(known.formals), [given], blames_caller=True)
        arguments = [
            _received(on, known, formal, field(GENERAL if known.result else THUNK, given, objects.MEMBERS + place))
            for place, formal in enumerate(known.formals)
        ]
        body = core.Call(result, direct, arguments)
        known.entry.body = box(on, body) if known.result else body
    return core.Closure(types.function_to(result) if known.result else ROUTINE, known.entry)


def substituted(thunk: Expression, kind: Type, name: str, age: int) -> Place:
    return Place(kind, core.Invocation(LOCATION, Role.THUNK, thunk), name, age)


def _received(on: Context, known: Known, formal: Formal, given: Expression) -> Expression:
    span = known.procedure.span
    if known.result:
        return transfer(on, given, formal.type, span)
    if formal.mode == "subst":
        return given
    actual = substituted(given, formal.type, f"the parameter {formal.name}", OUTSIDE)
    return _reference(on, actual, formal, span) if formal.mode == "ref" else places.fetch(on, actual, span)


def _reference(
    on: Context, actual: Place, formal: Formal, span: Span, borrower: core.Procedure | None = None
) -> Expression:
    """A parameter that is ever given a variable of another type takes a location, and transfers at each use."""
    kinds = places.kinds_to_serve_as(on, actual, formal.type)
    if not all(places.is_alike(kind, formal.type) for kind in kinds):
        on.facts.converting.add([formal.span])
    if formal.span not in on.facts.converting.read() or not kinds:
        return places.reference(on, actual, formal.type, span, borrower)
    on.facts.located.add(kinds)
    if actual.is_located:
        return places.if_variable(actual, kinds, formal.type, span)
    return places.location(on, actual, borrower)


def _argument(on: Context, callee: Known, formal: Formal, node: tree.Expression) -> Expression:
    meaning: Meaning
    if formal.mode == "ref":
        meaning = places.place(on, node)
        argument = _reference(on, meaning, formal, node.span, callee.procedure)
    elif formal.mode == "subst":
        argument, meaning = _thunk(on, node, formal.type)
    else:
        meaning = on.value(node)
        argument = transfer(on, meaning, formal.type, node.span)
    if not callee.result:
        what = f"what `{callee.procedure.name}` does to its parameter `{formal.name}`"
        if isinstance(meaning, Place) and (formal.age in callee.changes or not callee.is_checked):
            on.note_change(meaning.age, node.span, what)
        if formal.contents_age in callee.changes:
            on.note_change(
                on.age_of_contents(meaning.target if isinstance(meaning, Place) else meaning), node.span, what
            )
    return argument


def _thunk(on: Context, node: tree.Expression, wanted: Type) -> tuple[Expression, Meaning]:
    thunk = core.Procedure(on.quote(node.span).strip("`"), node.span, Role.THUNK)
    with on.within(procedure=thunk):
        meaning = places.left_hand(on, node)
    if not can_transfer(meaning.type, wanted):
        transfer(on, core.Unset(meaning.type), wanted, node.span)
    if UNKNOWN is meaning.type:
        return UNKNOWN_VALUE, meaning
    if isinstance(node, tree.Name) and isinstance(item := on.scope.find(node), Item) and item.thunk:
        return item.thunk, meaning
    if not isinstance(meaning, Place) and wanted is not GENERAL:
        meaning = transfer(on, meaning, wanted, node.span)
    on.facts.located.add(places.kinds_of(on, meaning))
    thunk.body = places.location(on, meaning)
    return core.Closure(THUNK, thunk), meaning
