"""The built-in routines, which are those of sections 25 and 27."""

from collections.abc import Callable, Sequence
from functools import partial

from assembler.source import Span
from compiler import ir
from compiler.cpl import core, objects, tree, types
from compiler.cpl.checking import calls, files, labels, lists, places
from compiler.cpl.checking.building import compare, counting, held, library, member_count, plus, shared, whole
from compiler.cpl.checking.context import Context
from compiler.cpl.checking.names import OUTSIDE, Place
from compiler.cpl.checking.transfers import box, halves, holds, misfit, opened, transfer, unbox
from compiler.cpl.core import Command, Expression
from compiler.cpl.reading.constants import NEWLINE, TAB
from compiler.cpl.types import (
    BOOLEAN,
    COMPLEXES,
    DOUBLE,
    DOUBLES,
    GENERAL,
    INDEX,
    INTEGER,
    LIST,
    LOGICAL,
    LONG_LOGICAL,
    NOTHING,
    NUMBERS,
    PATTERNS,
    REAL,
    STRING,
    UNKNOWN,
    WHOLE,
    Type,
)
from machine.characters import CODES

Given = Sequence[tree.Expression]

ITEMS = {"Format": "Write", "Trap": "Read"}  # Each stands only among the parameters of a routine.

_WRITABLE = (*NUMBERS, *PATTERNS, BOOLEAN, STRING, LIST)


def routine(on: Context, name: tree.Name, given: Given, span: Span) -> list[Command]:
    on.note_change(OUTSIDE, span, f"`{name.text}`")
    return ROUTINES[name.text](on, given, span)


def _item(on: Context, node: tree.Expression, name: str) -> Given | None:
    """The two parameters of `Format[…]` or `Trap[…]`, if this is one."""
    match node:
        case tree.Application(_, tree.Name() as head, given) if head.text == name and not on.scope.find(head):
            if len(given) == 2:
                return given
            on.error(node.span, f"`{name}` takes 2 parameters, not {len(given)}")
            return ()
    return None


def _write(on: Context, given: Given, span: Span) -> list[Command]:
    commands: list[Command] = []
    is_formatted = False
    for node in given:
        if (layout := _item(on, node, "Format")) is not None:
            commands.append(library(".FORMT", node.span, *(on.value(part, INTEGER) for part in layout)))
            is_formatted = True
        else:
            commands += _written(on, on.value(lists.spliced(on, node) or node), node.span, is_formatted)
    return commands


def _written(on: Context, value: Expression, span: Span, is_formatted: bool) -> list[Command]:
    def of(inner: Expression) -> list[Command]:
        return _written(on, inner, span, is_formatted)

    kind, setup = value.type, list[Command]()
    match value:
        case core.NewList(_, members):
            return [command for member in members for command in of(opened(member))]
        case core.After(_, commands, inner) if kind is GENERAL:
            return [*commands, *of(inner)]
        case core.Conditional(_, arms, otherwise) if kind is GENERAL:
            return [core.If([(condition, of(arm)) for condition, arm in arms], of(otherwise))]
        case core.Box(_, inner) if inner.type in _WRITABLE:
            return of(inner)
        case core.Failure():
            return [core.Evaluate(value)]
        case core.String(_, characters) if NEWLINE not in characters and TAB not in characters:
            return [library(".PUTT", span, core.Text(INTEGER, characters))]
    if kind in (GENERAL, LIST):
        return [core.Evaluate(core.Call(NOTHING, _general_writer(on, span, is_formatted), [box(on, value)]))]
    if kind in COMPLEXES:
        real, imaginary = halves(shared(value, setup))
        return [*setup, *of(real), *of(imaginary)]
    if kind in NUMBERS:
        letter = "I" if kind in WHOLE else "D" if kind in DOUBLES else "R"
        return [library(f".{'FIX' if is_formatted else 'PUT'}{letter}", span, value)]
    if kind in PATTERNS:
        return [_pattern(value, 8, span)]
    if kind is BOOLEAN:
        return [core.If([(value, of(core.String(STRING, "TRUE")))], of(core.String(STRING, "FALSE")))]
    if kind is STRING:
        return [library(".PUTS", span, plus(value, objects.LENGTH), effect=ir.Effect.MEMORY)]
    if kind is not UNKNOWN:
        advice = "write its elements in a `for` command" if kind.rank else ""
        on.error(span, f"{on.quote(span)} is {kind.described}, which cannot be written", advice)
    return []


def _general_writer(on: Context, span: Span, is_formatted: bool) -> core.Procedure:
    """A routine that writes whatever the program's generals can hold, lists within lists included."""
    if is_formatted not in on.general_writers:
        general = core.Variable(GENERAL)
        writer = on.general_writers[is_formatted] = core.Procedure("Write", span, parameters=[general])

        def holding(kind: Type) -> list[Command]:
            inner = unbox(general, kind)
            if kind is not LIST:
                return _written(on, inner, span, is_formatted)
            count = member_count(inner)
            return [counting(whole(1), count, lambda n: _written(on, lists.member(inner, n), span, is_formatted))]

        arms = [(holds(general, kind), holding(kind)) for kind in on.facts.boxed.read() if kind in _WRITABLE]
        failure = core.Evaluate(misfit(NOTHING, general, "something that can be written", span))
        writer.body = core.After(NOTHING, [core.If(arms, [failure])], core.Unset(NOTHING))
        writer.blames_caller = True
    return on.general_writers[is_formatted]


def _pattern(value: Expression, base: int, span: Span) -> Command:
    return library(f".PUT{'L' if value.type is LONG_LOGICAL else ''}{base}", span, value)


def _write_patterns(base: int, on: Context, given: Given, span: Span) -> list[Command]:
    commands: list[Command] = []
    for node in given:
        value = on.value(node)
        if value.type is STRING:
            commands += _written(on, value, node.span, False)
        else:
            kind = LONG_LOGICAL if value.type is LONG_LOGICAL else LOGICAL
            commands.append(_pattern(transfer(on, value, kind, node.span), base, node.span))
    return commands


def _write_symbols(on: Context, given: Given, span: Span) -> list[Command]:
    def symbols(string: Expression) -> Command:
        def one(number: Expression) -> list[Command]:
            return [
                library(".PUTSY", span, core.Library(INDEX, ".SYMB", [string, number], span, effect=ir.Effect.MEMORY))
            ]

        return counting(whole(1), lists.length_of(string), one)

    commands: list[Command] = []
    for node in given:
        value = on.value(node)
        if value.type is STRING:
            commands.append(symbols(held(value, commands)))
        else:
            commands.append(library(".PUTSY", node.span, transfer(on, value, INTEGER, node.span)))
    return commands


def _reading(item: Callable[[Context, Type, Span], Expression], on: Context, given: Given, span: Span) -> list[Command]:
    traps = {node: trap for node in given if (trap := _item(on, node, "Trap")) is not None}
    setup: list[Command] = []
    symbols = [(held(_trapped_symbol(on, trap[0]), setup), trap[1]) for trap in traps.values() if trap]
    forget = [library(".TRAP", span, whole(-1))] if symbols else []
    setup += [library(".TRAP", span, symbol) for symbol, _ in symbols]

    def read(target: Place, where: Span) -> list[Command]:
        commands: list[Command] = []
        if symbols:
            ahead = held(core.Library(INDEX, ".AHEAD", [], where), commands)
            leave = [core.Evaluate(core.Library(INDEX, ".GETSY", [], where)), *forget]
            commands.append(
                core.If([(compare(ahead, "=", symbol), [*leave, labels.go_to(on, label)]) for symbol, label in symbols])
            )
        value = held(item(on, target.type, where), commands)
        return [*commands, *places.store(on, [(target, value, where)])]

    for node in lists.flattened(given):
        if members := lists.spliced(on, node):
            setup += lists.for_each_member(on, members, partial(read, where=node.span))
        elif node not in traps:
            setup += read(places.place(on, node), node.span)
    return setup + forget


def _trapped_symbol(on: Context, node: tree.Expression) -> Expression:
    if isinstance(node, tree.String) and len(node.characters) == 1:
        return whole(CODES[node.characters])
    return on.value(node, INTEGER)


def _number(on: Context, kind: Type, span: Span) -> Expression:
    if kind in COMPLEXES:
        return core.Composed(kind, [_number(on, types.part_of(kind), span) for _ in range(2)])
    if kind in PATTERNS:
        return core.Library(LONG_LOGICAL, ".GETL", [], span)
    if kind in (*NUMBERS, GENERAL, UNKNOWN):
        read, symbol = (
            (INTEGER, ".GETI") if kind in WHOLE else (DOUBLE, ".GETD") if kind in DOUBLES else (REAL, ".GETR")
        )
        return core.Library(read, symbol, [], span)
    advice = "read symbols with `Readsymbol`" if kind is STRING else "`Read` takes numerical and logical variables"
    return on.error(span, f"{on.quote(span)} is {kind.described}, which cannot be read", advice)


def _digits(base: int, on: Context, kind: Type, span: Span) -> Expression:
    if kind not in (*PATTERNS, GENERAL, UNKNOWN):
        return on.error(span, f"{on.quote(span)} is {kind.described}, but `Read{base}` reads only logical variables")
    return core.Library(LONG_LOGICAL, f".GET{base}", [], span)


def _symbol(on: Context, kind: Type, span: Span) -> Expression:
    if kind not in (*PATTERNS, *NUMBERS, GENERAL, UNKNOWN):
        return on.error(
            span, f"{on.quote(span)} is {kind.described}, but a symbol is read into an index or a logical variable"
        )
    return core.Library(INDEX, ".GETSY", [], span)


def _spacing(symbol: str, on: Context, given: Given, span: Span) -> list[Command]:
    if len(given) > 1:
        on.error(span, f"this takes one parameter at most, not {len(given)}", "the parameter says how many")
    once = [library(symbol, span)]
    return [counting(whole(1), on.value(given[0], INTEGER), lambda _: once)] if given else once


def _control(symbol: str, count: int, on: Context, given: Given, span: Span) -> list[Command]:
    if len(given) != count:
        on.error(span, f"this takes {calls.counted(count, 'parameter')}, not {len(given)}")
        return []
    values = [(on.value(node), node.span) for node in given]
    first, *others = (value if value.type.kind == "file" else transfer(on, value, INTEGER, at) for value, at in values)
    return [core.Evaluate(core.Library(NOTHING, symbol, [first], span, others))]


ROUTINES: dict[str, Callable[[Context, Given, Span], list[Command]]] = {
    "Write": _write,
    "Write2": partial(_write_patterns, 2),
    "Write8": partial(_write_patterns, 8),
    "Writesymbol": _write_symbols,
    "Read": partial(_reading, _number),
    "Read2": partial(_reading, partial(_digits, 2)),
    "Read8": partial(_reading, partial(_digits, 8)),
    "Readsymbol": partial(_reading, _symbol),
    "Newline": partial(_spacing, ".LINE"),
    "Space": partial(_spacing, ".SPACE"),
    "Tab": partial(_spacing, ".TAB"),
    "Input": partial(_control, ".INPUT", 1),
    "Output": partial(_control, ".OUTPT", 1),
    "Layout": partial(_control, ".LAYOT", 3),
    "Rewind": partial(_control, ".REWND", 1),
    "Readfile": files.read,
    "Writefile": files.write,
}
