"""Files (section 27): binary tapes whose records all have one structure, which the file's type holds."""

from collections.abc import Callable, Sequence

from assembler.source import Span
from compiler.cpl import core, objects, tree, types
from compiler.cpl.checking import lists, places
from compiler.cpl.checking.building import UNKNOWN_VALUE, counting, field, held, library, plus, whole
from compiler.cpl.checking.context import Context
from compiler.cpl.checking.type_names import type_of
from compiler.cpl.core import Command, Expression
from compiler.cpl.types import BOOLEAN, INTEGER, LOGICAL, NUMBERS, PATTERNS, STRING, UNKNOWN, Type

_EXAMPLE = "write `Stock = File[3, string, integer, (real, real)]`"


def new_file(on: Context, given: Sequence[tree.Expression], span: Span) -> Expression:
    structure = list(lists.flattened(given[1:]))
    if not structure or isinstance(given[0], tree.TypeName):
        return on.error(span, "`File` takes the number of a tape, and the type of each item in a record", _EXAMPLE)
    items = tuple(_item(on, node) for node in structure)
    return UNKNOWN_VALUE if UNKNOWN in items else core.Part(types.file_of(items), on.value(given[0], INTEGER))


def ended(on: Context, span: Span, file: Expression) -> Expression:
    return core.Library(BOOLEAN, ".FEND", [file], span) if _is_file(on, file, span) else UNKNOWN_VALUE


def write(on: Context, given: Sequence[tree.Expression], span: Span) -> list[Command]:
    commands: list[Command] = []
    file, items = _record(on, given, span, commands)
    values = [held(on.value(node, kind), commands) for node, kind in items]
    for value in values:
        if value.type is STRING:
            commands.append(_over_characters(value, objects.LENGTH, lambda word: library(".FPUT", span, word)))
        else:
            commands += [
                library(".FPUT", span, core.Part(LOGICAL, value, word)) for word in range(len(value.type.words))
            ]
    return [*commands, library(".FSEND", span, file)]


def read(on: Context, given: Sequence[tree.Expression], span: Span) -> list[Command]:
    def next_word(kind: Type = LOGICAL) -> Expression:
        return core.Library(kind, ".FGET", [], span)

    commands: list[Command] = []
    file, items = _record(on, given, span, commands)
    commands.append(library(".FTAKE", span, file))
    for node, kind in items:
        if kind is STRING:
            length = held(next_word(INTEGER), commands)
            value = held(lists.new_string(length), commands)
            commands.append(core.Assign([lists.length_of(value)], [length]))
            commands.append(
                _over_characters(value, objects.CHARACTERS, lambda word: core.Assign([word], [next_word()]))
            )
        else:
            value = held(core.Part(kind, core.Composed(kind, [next_word() for _ in kind.words])), commands)
        commands += places.store(on, [(places.place(on, node), value, node.span)])
    return commands


def _over_characters(string: Expression, first: int, action: Callable[[Expression], Command]) -> Command:
    last = plus(field(INTEGER, string, objects.SIZE), -1)
    return counting(whole(first), last, lambda offset: [action(core.Field(LOGICAL, string, offset))])


def _record(
    on: Context, given: Sequence[tree.Expression], span: Span, setup: list[Command]
) -> tuple[Expression, list[tuple[tree.Expression, Type]]]:
    file = (
        held(on.value(given[0]), setup) if given else on.error(span, "the first parameter has to be a file", _EXAMPLE)
    )
    items = list(lists.flattened(given[1:]))
    if not _is_file(on, file, span):
        return file, []
    if len(items) != len(file.type.inner):
        message = f"a record of this file has {len(file.type.inner)} items, not {len(items)}"
        on.error(span, message, f"they are {', '.join(map(str, file.type.inner))}")
    return file, list(zip(items, file.type.inner, strict=False))


def _is_file(on: Context, value: Expression, span: Span) -> bool:
    if value.type.kind not in ("file", UNKNOWN.kind):
        on.error(span, f"a file is needed here, not {value.type.described}", _EXAMPLE)
    return value.type.kind == "file"


def _item(on: Context, node: tree.Expression) -> Type:
    kind = type_of(on, node) if isinstance(node, tree.TypeName) else None
    if kind in (*NUMBERS, *PATTERNS, BOOLEAN, STRING, UNKNOWN):
        return kind
    return on.error(node.span, "an item of a file is of a numerical, logical, Boolean or string type", _EXAMPLE).type
