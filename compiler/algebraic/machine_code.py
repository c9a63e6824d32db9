"""A procedure whose body is SAP cards (Report, II.E.6). docs/semantics.md gives the calling sequence."""

from __future__ import annotations

from itertools import chain, pairwise

from assembler.symbols import NO_HEADING, key_of
from compiler import ir
from compiler.algebraic import arithmetic, jumps, names, parameters, tree, variables
from compiler.algebraic.bindings import ZERO, Location, Role, Section, Value, type_of
from compiler.algebraic.frame import Frame
from compiler.algebraic.scopes import name_of

_Operands = dict[str, ir.Variable | ir.Array | ir.Label]


def write(frame: Frame, code: tree.MachineCode) -> None:
    """Each name is a symbol. Values are copied in before the cards run, and outputs are copied out after."""
    assert frame.activation.entrance
    entry, scope = frame.activation.entrance.entry, frame.scope
    if entry is not scope.entrances[0].entry:
        frame.error(entry.span, "a body in SAP has only one entry", "declare a procedure for each")
    frame.begin(entry.span)
    operands: _Operands = {}
    for name in _own_names(frame, entry):
        _offer(frame, operands, name, _own_storage(frame, name))
    words: dict[str, ir.Variable] = {}
    exits: dict[tree.Name, ir.Label] = {}
    for formal in entry.formals:
        name = name_of(formal)
        if name.text in words:
            continue
        if formal in entry.exits or (formal in entry.outputs and _is_jumped_to(code, name)):
            _offer(frame, operands, name, exits.setdefault(name, ir.Label(name.text)))
        else:
            words[name.text] = _copied_in(frame, formal, is_input=formal in entry.inputs)
            _offer(frame, operands, name, words[name.text])
    frame.note_effect()
    frame.emit(ir.MachineCode(code.span, code.cards, operands))
    outputs = [name_of(formal) for formal in entry.outputs if name_of(formal) not in exits]
    for way_out, label in [(None, None), *exits.items()]:
        if label:
            frame.mark(label)
        for output in outputs:
            _copy_out(frame, output, words[output.text])
        if way_out:
            jumps.go_to(frame, way_out)
        frame.emit(ir.Return(entry.span))


def _own_names(frame: Frame, entry: tree.Entry) -> list[tree.Name]:
    """The procedure's name, which holds its value, and whatever else it declares."""
    scope = frame.scope
    found = [entry.name, *(name for _, name in scope.typed.values()), *chain(*scope.blocks.values())]
    found += [name for declaration in scope.all(tree.ArrayDeclaration).values() for name in declaration.names]
    return [name for name in dict.fromkeys(found) if name.text not in scope.formals]


def _own_storage(frame: Frame, name: tree.Name) -> ir.Variable | ir.Array | None:
    frame.note(name, is_set=True)
    stored = names.local(frame, name)
    thing = stored.place if isinstance(stored, Location) else stored.array
    return thing if isinstance(thing, ir.Variable | ir.Array) else None


def _offer(frame: Frame, operands: _Operands, name: tree.Name, thing: ir.Variable | ir.Array | ir.Label | None) -> None:
    symbol = key_of(name.text.upper(), NO_HEADING)
    if thing is None:
        message = f"`{name.text}` lies in a block that others divide differently, so SAP has no symbol for it"
        frame.error(name.span, message, "declare the block in the same way everywhere")
    elif operands.setdefault(symbol, thing) is not thing:
        message = f"a symbol of SAP is six capitals at most, so two names here are both `{symbol}`"
        frame.error(name.span, message, "choose another name")


def _is_jumped_to(code: tree.MachineCode, name: tree.Name) -> bool:
    """The 1958 Report puts exits among the outputs. Only a transfer, whose mnemonic begins with T, can name one."""
    fields = [text.upper().split() for text, _ in code.cards]
    return any(
        len(operation) == 3 and operation[0] == "T" and address.split(",")[0] == name.text.upper()
        for card in fields
        for operation, address in pairwise(card[:3])
    )


def _copied_in(frame: Frame, formal: tree.Formal, *, is_input: bool) -> ir.Variable:
    name = name_of(formal)
    kind, role = frame.scope.kind(name.text), parameters.role_of(frame, name)
    if role is Role.PROCEDURE:
        frame.error(formal.span, "a body in SAP cannot be given a function or procedure", "pass it the value instead")
    word = ir.Variable(name.text, ir.Type.INTEGER if role is Role.ARRAY else type_of(kind))
    if role is Role.ARRAY:
        frame.assign(word, _first_element(frame, name))
    elif is_input and role is not Role.PROCEDURE:
        value = variables.load(frame, name, exact=kind is not tree.Kind.REAL)
        if value.kind is tree.Kind.TEXT:
            word.type = ir.Type.INTEGER
        frame.assign(word, value.word if word.type is value.word.type else arithmetic.floated(value.word))
    return word


def _first_element(frame: Frame, name: tree.Name) -> ir.Expression:
    section = variables.array(frame, name, None)
    frame.note(name)
    if not isinstance(section, Section):
        return ZERO
    is_open = [part is None for part in section.fixed]
    if is_open != sorted(is_open):
        advice = "leave only the last positions empty, as in `a[i, ]`"
        frame.error(name.span, f"the elements of `{name.text}` do not lie together in core", advice)
    if section.kind is not frame.scope.kind(name.text):
        message = f"`{name.text}` is {frame.scope.kind(name.text).value}, but the array given is {section.kind.value}"
        frame.error(name.span, message, "cards cannot convert: declare the same type for both")
    lowest = [dimension.low for dimension, part in zip(section.dimensions, section.fixed, strict=True) if part is None]
    return ir.AddressOf(variables.element_at(frame, name, section, lowest, name.span).place)


def _copy_out(frame: Frame, name: tree.Name, word: ir.Variable) -> None:
    if parameters.role_of(frame, name) in (Role.ARRAY, Role.PROCEDURE):
        frame.note(name, is_set=True)
    else:
        variables.store(frame, name, variables.locate(frame, name), Value(frame.scope.kind(name.text), word))
