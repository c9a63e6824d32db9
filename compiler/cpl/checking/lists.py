"""Lists and strings (sections 23 and 26), and the lists of values that `for` goes through (section 15)."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import reduce
from itertools import groupby

from assembler.source import Span
from compiler import ir
from compiler.cpl import core, objects, tree, types
from compiler.cpl.checking.arithmetic import Operand, combine, numerical
from compiler.cpl.checking.building import (
    UNKNOWN_VALUE,
    after,
    choose,
    compare,
    counting,
    field,
    held,
    library,
    member_count,
    operate,
    plus,
    shared,
    sharing,
    whole,
)
from compiler.cpl.checking.context import Context
from compiler.cpl.checking.names import Place
from compiler.cpl.checking.transfers import box, holds, opened, refuse_count, transfer, unpack
from compiler.cpl.core import Command, Expression
from compiler.cpl.types import GENERAL, INTEGER, LIST, NOTHING, REAL, STRING, UNKNOWN, WHOLE
from machine.characters import CHARACTERS_PER_WORD

# A real progression reaches its limit if it misses by no more than this part of itself, as rounding may make it.
_SLACK = core.Constant(REAL, 1 + Fraction(1, 2**23))
_LEEWAY = core.Constant(REAL, Fraction(1, 2**13))


def spliced(on: Context, node: tree.Expression) -> tree.Expression | None:
    """The list L, if this is `Members[L]`."""
    match node:
        case tree.Application(_, tree.Name(_, "Members") as name, given) if given and not on.scope.find(name):
            return given[0] if len(given) == 1 else tree.ExplicitList(node.span, given)
    return None


def flattened(nodes: Sequence[tree.Expression]) -> Iterator[tree.Expression]:
    for node in nodes:
        yield from flattened(node.members) if isinstance(node, tree.ExplicitList) else (node,)


def explicit_list(on: Context, members: Sequence[tree.Expression], span: Span) -> Expression:
    pieces: list[Expression] = []
    for is_spliced, run in groupby(members, lambda member: spliced(on, member) is not None):
        if is_spliced:
            pieces += [on.value(spliced(on, member) or member, LIST) for member in run]
        else:
            pieces.append(of_values(on, [on.value(member) for member in run]))
    return join_lists(pieces, span)


def of_values(on: Context, values: Sequence[Expression]) -> Expression:
    return core.NewList(LIST, [box(on, value) for value in values])


def spread(on: Context, node: tree.Expression, count: int, setup: list[Command]) -> list[Operand]:
    """So many values, from an explicit list or a list expression."""
    if isinstance(node, tree.ExplicitList) and not any(spliced(on, member) for member in node.members):
        values = [Operand(on.value(member), member.span) for member in node.members]
        if len(values) == count:
            return values
        refuse_count(on, len(values), count, node.span)
        return [Operand(UNKNOWN_VALUE, node.span)] * count
    return [Operand(value, node.span) for value in unpack(on, on.value(node), count, node.span, setup)]


def member(members: Expression, number: Expression) -> Expression:
    """Counted from 1."""
    return core.Field(GENERAL, members, plus(number, objects.MEMBERS - 1))


def for_each_member(on: Context, node: tree.Expression, body: Callable[[Place], Sequence[Command]]) -> list[Command]:
    setup: list[Command] = []
    value = on.value(node, LIST)
    members, age, name = held(value, setup), on.age_of_contents(value), f"a member of {on.quote(node.span)}"
    loop = counting(whole(1), member_count(members), lambda n: body(Place(GENERAL, member(members, n), name, age)))
    return [*setup, loop]


def concatenation(on: Context, node: tree.Concatenation) -> Expression:
    return concatenate(on, [Operand(on.value(part), part.span) for part in node.parts], node.span)


def concatenate(on: Context, parts: Sequence[Operand], span: Span) -> Expression:
    """`then` joins strings if it has nothing else, and otherwise lists. What is not a list is a list of one."""
    kinds = {part.value.type for part in parts}
    if UNKNOWN in kinds:
        return UNKNOWN_VALUE

    def as_strings(*values: Expression) -> Expression:
        return join_strings([transfer(on, value, STRING, span) for value in values], span)

    def as_lists(*values: Expression) -> Expression:
        return join_lists([transfer(on, value, LIST, span) for value in values], span)

    def as_either(*values: Expression) -> Expression:
        first = next(value for value in values if value.type is GENERAL)
        return choose(holds(first, STRING), box(on, as_strings(*values)), box(on, as_lists(*values)))

    values = [part.value for part in parts]
    if kinds <= {STRING, GENERAL} and GENERAL in kinds and STRING in on.facts.boxed.read():
        return sharing(values, as_either)
    if STRING in kinds and LIST not in kinds and not kinds <= {STRING, GENERAL}:
        odd = next(part for part in parts if part.value.type not in (STRING, GENERAL))
        message = f"{on.quote(odd.span)} is {odd.value.type.described}, which `then` cannot join to a string"
        return on.error(odd.span, message, "to print both, write `Write[S, x]`")
    return as_strings(*values) if kinds == {STRING} else as_lists(*values)


def join_lists(pieces: Sequence[Expression], span: Span) -> Expression:
    written = [piece for piece in pieces if isinstance(piece, core.NewList)]
    if len(written) == len(pieces):
        return core.NewList(LIST, [found for piece in written for found in piece.members])
    setup: list[Command] = []
    pieces = [shared(piece, setup) for piece in pieces]
    starts: list[Expression] = [whole(objects.MEMBERS)]
    for piece in pieces:
        starts.append(held(plus(starts[-1], member_count(piece)), setup))
    joined = held(core.NewObject(LIST, starts.pop()), setup)
    for piece, start in zip(pieces, starts, strict=True):
        setup.append(library(".COPY", span, plus(joined, start), piece, effect=ir.Effect.MEMORY))
    return after(setup, joined)


def length_of(string: Expression) -> Expression:
    return field(INTEGER, string, objects.LENGTH)


def new_string(length: Expression) -> Expression:
    """An empty string, with room for so many characters."""
    words = operate(ir.Operator.DIVIDE, plus(length, CHARACTERS_PER_WORD - 1), whole(CHARACTERS_PER_WORD))
    return core.NewObject(STRING, plus(words, objects.CHARACTERS))


def join_strings(pieces: Sequence[Expression], span: Span) -> Expression:
    written = [piece.characters for piece in pieces if isinstance(piece, core.String)]
    if len(written) == len(pieces):
        return core.String(STRING, "".join(written))
    setup: list[Command] = []
    pieces = [shared(piece, setup) for piece in pieces]
    length = reduce(lambda total, piece: held(plus(total, length_of(piece)), setup), pieces[1:], length_of(pieces[0]))
    joined = held(new_string(length), setup)
    setup += [library(".APPND", span, joined, piece, effect=ir.Effect.MEMORY) for piece in pieces]
    return after(setup, joined)


def step_list(on: Context, node: tree.Step) -> Expression:
    setup: list[Command] = []
    run = _stepping(on, node, setup)
    assert run.progression
    first, step, limit = run.progression.first, run.progression.step, run.progression.limit
    distance = operate(
        ir.Operator.ADD, operate(ir.Operator.SUBTRACT, limit, first, span=node.span), step, span=node.span
    )
    count = held(operate(ir.Operator.DIVIDE, distance, step), setup)
    size = plus(choose(compare(count, ">", whole(0)), count, whole(0)), objects.MEMBERS)
    members, filled, value = (
        held(core.NewObject(LIST, size), setup),
        core.Variable(INTEGER),
        core.Variable(run.value.type),
    )
    body = [core.Assign([filled], [plus(filled, 1)]), core.Assign([member(members, filled)], [box(on, value)])]
    return after([*setup, core.For(None, [core.Define(filled, whole(0))], [run], value, body)], members)


def runs(on: Context, node: tree.Expression, setup: list[Command]) -> list[core.Run]:
    """The values of a `for` list, all evaluated by `setup`. It is a list on the heap only if the program has one."""
    if isinstance(node, tree.Step):
        return [_stepping(on, node, setup)]
    if isinstance(node, tree.ExplicitList):
        return [run for part in node.members for run in _runs_of_member(on, part, setup)]
    if isinstance(node, tree.Concatenation) and _is_written_out(node):
        return [run for part in node.parts for run in runs(on, part, setup)]
    value = on.value(spliced(on, node) or node)
    if isinstance(value, core.NewList):
        return [core.Run(held(opened(found), setup)) for found in value.members]
    if value.type not in (LIST, GENERAL):
        return [core.Run(held(value, setup))]
    members = held(join_lists([transfer(on, value, LIST, node.span)], node.span), setup)  # The body may change them.
    progression = core.Progression(core.Variable(INTEGER), whole(1), whole(1), held(member_count(members), setup))
    return [core.Run(member(members, progression.counter), progression)]


def _runs_of_member(on: Context, node: tree.Expression, setup: list[Command]) -> list[core.Run]:
    """In `1, step 2, 2, 8` nobody means a list within a list."""
    parts = node.parts if isinstance(node, tree.Concatenation) else (node,)
    if spliced(on, node) or any(isinstance(part, tree.Step) for part in parts):
        return runs(on, node, setup)
    return [core.Run(held(on.value(node), setup))]


def _is_written_out(node: tree.Concatenation) -> bool:
    return any(isinstance(part, tree.Step | tree.ExplicitList | tree.Number) for part in node.parts)


def _stepping(on: Context, node: tree.Step, setup: list[Command]) -> core.Run:
    counter, span = core.Variable(INTEGER), node.span
    first, step, limit = (_step_operand(on, part, setup) for part in (node.first, node.step, node.limit))
    if isinstance(step, core.Constant):
        if step.value == 0:
            on.error(
                node.step.span, "a step of zero never reaches its limit", "to repeat for ever, write `while true do`"
            )
    else:
        word = INTEGER if step.type is INTEGER else REAL
        is_zero = compare(core.Part(word, step), "=", core.Unset(word))
        setup.append(core.If([(is_zero, [core.Evaluate(core.Failure(NOTHING, "the step is zero", span))])]))
    if {first.type, step.type} == {INTEGER}:
        if limit.type is not INTEGER:
            limit = held(_last_whole_number(step, transfer(on, limit, REAL, span), span), setup)
        return core.Run(counter, core.Progression(counter, first, step, limit))
    # Each value is worked out afresh from the first, so that errors do not add up.
    steps = transfer(on, combine(on, "/", combine(on, "-", limit, first, span), step, span), REAL, span)
    generous = combine(on, "+", combine(on, "×", steps, _SLACK, span), _LEEWAY, span)
    last = held(core.Operation(INTEGER, ir.Operator.FLOOR, [generous], span), setup)
    value = combine(on, "+", first, combine(on, "×", counter, step, span), span)
    return core.Run(value, core.Progression(counter, whole(0), whole(1), last))


def _step_operand(on: Context, node: tree.Expression, setup: list[Command]) -> Expression:
    value = numerical(on, node)
    kind = INTEGER if value.type in WHOLE else types.part_of(value.type)
    return held(transfer(on, value, kind, node.span), setup)


def _last_whole_number(step: Expression, limit: Expression, span: Span) -> Expression:
    def rounded(value: Expression) -> Expression:
        below = core.Operation(INTEGER, ir.Operator.FLOOR, [value], span)
        turned = core.Operation(INTEGER, ir.Operator.FLOOR, [operate(ir.Operator.NEGATE, value)], span)
        return choose(compare(step, ">", whole(0)), below, operate(ir.Operator.NEGATE, turned))

    return sharing([limit], rounded)
