"""Commands (sections 8, 11, 14, 15, 19, 21 and 24)."""

from collections.abc import Iterator
from functools import reduce

from assembler.source import Span
from compiler.cpl import core, tree, types
from compiler.cpl.checking import calls, input_output, labels, lists, places
from compiler.cpl.checking.arithmetic import Operand
from compiler.cpl.checking.building import compare, counting, held, member_count, negated, whole
from compiler.cpl.checking.context import Context
from compiler.cpl.checking.definitions import new_item
from compiler.cpl.checking.names import Destination, Known, Place
from compiler.cpl.checking.transfers import transfer, unpack
from compiler.cpl.checking.type_names import type_of
from compiler.cpl.core import Command, Expression
from compiler.cpl.types import BOOLEAN, GENERAL, LIST, NOTHING, ROUTINE, UNKNOWN


def command(on: Context, node: tree.Command) -> list[Command]:
    match node:
        case tree.Assignment():
            return [core.Statement(node.span, _assign_all(on, node) if node.to_all else _assign(on, node))]
        case tree.RoutineCall():
            return [core.Statement(node.span, _call(on, node.call))]
        case tree.GoTo():
            return [core.Statement(node.span, [labels.go_to(on, node.destination)])]
        case tree.Test():
            condition = on.value(node.condition, BOOLEAN)
            if_true, if_false = (on.command(arm) if arm else [] for arm in (node.if_true, node.if_false))
            return [core.Statement(node.clause, [core.If([(condition, if_true)], if_false)])]
        case tree.Cycle():
            condition = on.value(node.condition, BOOLEAN)
            goes_on = condition if node.goes_on else negated(condition)
            return [core.Cycle(node.clause, goes_on, node.tested_first, on.command(node.body))]
        case tree.For():
            return [_for(on, node)]
        case tree.Labelled():
            return [core.Mark(labels.label_of(on, node)), *on.command(node.command)]
        case tree.Block():
            return _block(on, node)
    return _qualified(on, node)


def _qualified(on: Context, node: tree.Where) -> list[Command]:
    """Section 21 gives the clause to the whole of a `for`. One that needs the loop's variable goes to its body."""
    assert isinstance(node.body, tree.Command)
    if any(clause is node for _, clause in on.facts.loop_clauses.read()):
        return on.command(node.body)
    with on.within():
        before = len(on.undefined)
        definitions = on.where(node)
        needed = [loop for loop in _loops_ending(node.body) if loop.name.text in on.undefined[before:]]
        on.facts.loop_clauses.add((loop, node) for loop in needed[-1:])
        return [core.Block(definitions, on.command(node.body))]


def _loops_ending(node: tree.Node | None) -> Iterator[tree.For]:
    """Those that end where the command does, from the outermost inwards."""
    if isinstance(node, tree.For):
        yield node
    if isinstance(node, tree.For | tree.Where) or (isinstance(node, tree.Cycle) and node.tested_first):
        yield from _loops_ending(node.body)
    elif isinstance(node, tree.Test):
        yield from _loops_ending(node.if_false or node.if_true)
    elif isinstance(node, tree.Labelled):
        yield from _loops_ending(node.command)


def _block(on: Context, node: tree.Block) -> list[Command]:
    if node.declarations and not node.commands:
        advice = "`=` defines a new name. To assign, write `:=`"
        on.error(node.declarations[-1].span, "this block has definitions, but no commands", advice)
    with on.within():
        own_labels = labels.declare(on, node.commands)
        definitions = [found for declaration in node.declarations for found in on.declaration(declaration)]
        for text, labelled in own_labels.items():
            if not isinstance(on.scope.names[text], Destination):
                on.error(
                    labelled.name.span, f"`{text}` is both defined and a label in this block", "rename one of them"
                )
        body = [found for inner in node.commands for found in on.command(inner)]
    return [core.Block(definitions, body)] if definitions else body


def _for(on: Context, node: tree.For) -> Command:
    setup: list[Command] = []
    runs = lists.runs(on, node.values, setup)
    kind = (
        type_of(on, node.type)
        if node.type
        else reduce(types.join, (run.value.type for run in runs), UNKNOWN if runs else GENERAL)
    )
    for run in runs:
        run.value = transfer(on, run.value, kind, node.values.span)
    with on.within():
        variable, on.scope.names[node.name.text] = new_item(on, node.name, kind)
        clauses = [clause for loop, clause in on.facts.loop_clauses.read() if loop is node]
        definitions = [found for clause in reversed(clauses) for found in on.where(clause)]
        body = labels.labelled_section(on, node.body)
        return core.For(node.clause, setup, runs, variable, [core.Block(definitions, body)] if clauses else body)


def _assign(on: Context, node: tree.Assignment) -> list[Command]:
    if members := lists.spliced(on, node.target):
        return _assign_members(on, members, node.value)
    setup: list[Command] = []
    if isinstance(node.target, tree.ExplicitList):
        values = lists.spread(on, node.value, len(node.target.members), setup)
        pairs = [pair for side in zip(node.target.members, values, strict=True) for pair in _paired(on, *side, setup)]
    else:
        pairs = list(_paired(on, node.target, Operand(on.value(node.value), node.value.span), setup))
    return [*setup, *places.store(on, pairs)]


def _paired(
    on: Context, target: tree.Expression, given: Operand, setup: list[Command]
) -> Iterator[tuple[Place, Expression, Span]]:
    if isinstance(target, tree.ExplicitList):
        values = unpack(on, given.value, len(target.members), given.span, setup)
        for inner, value in zip(target.members, values, strict=True):
            yield from _paired(on, inner, Operand(value, given.span), setup)
    else:
        yield places.place(on, target), given.value, given.span


def _assign_members(on: Context, target: tree.Expression, source: tree.Expression) -> list[Command]:
    setup: list[Command] = []
    members, span = on.value(target, LIST), target.span.through(source.span)
    on.note_change(on.age_of_contents(members), span, f"assigning to the members of {on.quote(target.span)}")
    members, values = held(members, setup), held(on.value(source, LIST), setup)
    failure = core.Failure(NOTHING, "the list on the right has another number of members", span, member_count(values))
    setup.append(core.If([(compare(member_count(members), "≠", member_count(values)), [core.Evaluate(failure)])]))

    def copy(number: Expression) -> list[Command]:
        return [core.Assign([lists.member(members, number)], [lists.member(values, number)])]

    return [*setup, counting(whole(1), member_count(members), copy)]


def _assign_all(on: Context, node: tree.Assignment) -> list[Command]:
    commands: list[Command] = []
    value, span = held(on.value(node.value), commands), node.value.span
    pairs, later = [], list[Command]()
    for target in lists.flattened([node.target]):
        if members := lists.spliced(on, target):
            later += lists.for_each_member(on, members, lambda member: places.store(on, [(member, value, span)]))
        elif (found := places.place(on, target)).type.rank and found.type != value.type:
            array = places.fetch(on, found, target.span)
            on.note_change(on.age_of_contents(array), target.span, f"assigning to the elements of {found.name}")
            later.append(core.Fill(array, transfer(on, value, found.type.inner[0], span)))
        else:
            pairs.append((found, value, span))
    return [*commands, *places.store(on, pairs), *later]


def _is_routine(on: Context, name: tree.Name) -> bool:
    found = on.scope.find(name)
    return isinstance(found, Known) and not found.result if found else name.text in input_output.ROUTINES


def _call(on: Context, node: tree.Expression) -> list[Command]:
    if isinstance(node, tree.Where) and isinstance(node.body, tree.Expression):
        with on.within():
            return [core.Block(on.where(node), _call(on, node.body))]
    if isinstance(node, tree.Product) and isinstance(first := node.parts[0], tree.Name) and _is_routine(on, first):
        on.error(node.span, "parameters go in square brackets", f"write `{first.text}[…]`")
        return []
    head, given = (node.head, node.arguments) if isinstance(node, tree.Application) else (node, ())
    if isinstance(head, tree.Name) and _is_routine(on, head):
        if isinstance(found := on.scope.find(head), Known):
            return [core.Evaluate(calls.call(on, found, given, node.span))]
        return input_output.routine(on, head, given, node.span)
    routine = on.value(head)
    if routine.type.rank and isinstance(node, tree.Application):
        head, routine, given = node, on.value(node), ()
    if routine.type in (ROUTINE, GENERAL):
        routine = transfer(on, routine, ROUTINE, head.span)
        return [core.Evaluate(calls.invoke_routine(on, routine, given, on.quote(head.span), node.span))]
    if routine.type is not UNKNOWN:
        advice = "assign with `:=`" if isinstance(node, tree.Formula) else "use its value, as in `x := …` or `Write[…]`"
        on.error(head.span, f"{on.quote(head.span)} is {routine.type.described}, but a command is needed here", advice)
    return []
