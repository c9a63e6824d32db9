"""Square brackets, which call a function or subscript an array or a list."""

from collections.abc import Sequence

from assembler.source import Span
from compiler.cpl import core, tree, types
from compiler.cpl.checking import calls, lists, places, standard
from compiler.cpl.checking.building import UNKNOWN_VALUE, after, member_count, shared, whole
from compiler.cpl.checking.context import Context
from compiler.cpl.checking.names import Known, Meaning, Place
from compiler.cpl.checking.transfers import holds, misfit, transfer, unbox
from compiler.cpl.core import Command, Expression
from compiler.cpl.types import GENERAL, INTEGER, LIST, UNKNOWN


def application(on: Context, node: tree.Application) -> Meaning:
    if isinstance(node.head, tree.Name):
        found = on.scope.find(node.head)
        if not found and node.head.text in standard.NAMES:
            return standard.function(on, node.head, node.arguments, node.span)
        if isinstance(found, Known) and found.result:
            return calls.call(on, found, node.arguments, node.span)
    head, name = on.value(lists.spliced(on, node.head) or node.head), on.quote(node.head.span)
    if head.type.is_function:
        return calls.invoke_function(on, head, lists.explicit_list(on, node.arguments, node.span), name, node.span)
    values = [on.value(argument) for argument in node.arguments]
    if head.type is GENERAL:
        return _of_general(on, head, values, node)
    if head.type.rank or head.type is LIST:
        return _subscripted(on, head, values, node)
    if head.type is types.ROUTINE:
        return on.error(node.head.span, f"{name} is a routine, which has no value", "call it as a command of its own")
    if head.type is UNKNOWN:
        return UNKNOWN_VALUE
    advice = "to multiply, use round brackets" if head.type in types.NUMBERS else ""
    if head in on.procedure.parameters:
        advice = "give the parameter its type, such as `function` or `real vector`: it takes that of the one before it"
    if head.type is types.STRING:
        advice = "`Symbol[S, n]` is the nth symbol of a string"
    return on.error(node.head.span, f"{name} is {head.type.described}, not a function or an array", advice)


def _subscripted(on: Context, head: Expression, values: Sequence[Expression], node: tree.Application) -> Meaning:
    name, rank, age = on.quote(node.head.span), head.type.rank or 1, on.age_of_contents(head)
    if len(values) != rank:
        message = f"{name} is {head.type.described}, so it takes {calls.counted(rank, 'subscript')}, not {len(values)}"
        return on.error(node.span, message)
    spans = (argument.span for argument in node.arguments)
    subscripts = [transfer(on, value, INTEGER, span) for value, span in zip(values, spans, strict=True)]
    plain = name.strip("`") if name != "this" else "an array"
    if head.type is LIST:
        target = _member(head, subscripts[0], plain, node.span)
    else:
        target = core.Element(head.type.inner[0], head, subscripts, plain, node.span)
    on.contents_ages[target] = age
    return Place(target.type, target, f"an element of {name}", age)


def _member(members: Expression, number: Expression, name: str, span: Span) -> Expression:
    setup: list[Command] = []
    members = shared(members, setup)
    checked = core.Checked(INTEGER, number, whole(1), member_count(members), f"subscript of {name} out of bounds", span)
    return lists.member(after(setup, members), checked)


def _of_general(on: Context, head: Expression, values: Sequence[Expression], node: tree.Application) -> Meaning:
    """It may hold a function, or anything that takes this many subscripts."""
    setup: list[Command] = []
    general, values = shared(head, setup), [shared(value, setup) for value in values]
    on.contents_ages[general] = age = on.age_of_contents(head)
    are_numbers = all(value.type in (*types.WHOLE, types.REAL, GENERAL) for value in values)
    conditions, arms = [], list[Meaning]()
    for kind in on.facts.boxed.read():
        inner = unbox(general, kind)
        on.contents_ages[inner] = age
        if kind.is_function:
            arguments = lists.of_values(on, values)
            arms.append(calls.invoke_function(on, inner, arguments, on.quote(node.head.span), node.span))
        elif are_numbers and values and len(values) == (1 if kind is LIST else kind.rank):
            arms.append(_subscripted(on, inner, values, node))
        else:
            continue
        conditions.append(holds(general, kind))
    failure = misfit(arms[0].type if arms else GENERAL, general, "a function or an array", node.span)
    found = places.either_of(on, conditions, [*arms, failure], node.span)
    return found._replace(target=after(setup, found.target)) if isinstance(found, Place) else after(setup, found)
