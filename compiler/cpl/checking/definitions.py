"""Declarations, and the three kinds of initialisation (sections 11, 12, 16 and 20)."""

from collections.abc import Iterator
from typing import NamedTuple

from compiler.cpl import core, tree, types
from compiler.cpl.checking import calls, lists, places, procedures, standard
from compiler.cpl.checking.arithmetic import Operand
from compiler.cpl.checking.context import Context
from compiler.cpl.checking.names import Binding, Item, Known, Place, Scope
from compiler.cpl.checking.transfers import refuse_count, transfer
from compiler.cpl.checking.type_names import type_of
from compiler.cpl.core import Command
from compiler.cpl.types import INTEGER, LOCATION, REAL, REFERENCE, UNKNOWN, Type
from machine.words import FRACTION


class _Defined(NamedTuple):
    names: list[tuple[tree.Name, Binding]]
    commands: list[Command]


def declaration(on: Context, node: tree.Declaration) -> list[Command]:
    match node.definitions:
        case (tree.Variables(span, None, (name,), "="),) if isinstance(on.scope.names.get(name.text), Item):
            on.report.warning(span, f"this defines a second `{name.text}`", "to assign to the first, write `:=`")
    defined = _together(on, node)
    seen: set[str] = set()
    for name, binding in defined.names:
        if name.text in seen:
            advice = "definitions that are activated together need different names"
            on.error(name.span, f"`{name.text}` is defined twice", advice)
        seen.add(name.text)
        if isinstance(binding, Known) and name.span in on.facts.reassigned.read():
            binding = _by_value(on, name, None, Operand(calls.closure_of(on, binding), name.span), defined.commands)
        on.scope.names[name.text] = binding
    return defined.commands


def where(on: Context, node: tree.Declaration) -> list[Command]:
    """In `C where x = a where y = b` the second clause modifies the first. C can use y too, if it has no other."""
    match node.definitions:
        case (tree.Variables(span, kind, names, mode, tree.Where(_, value, inner)),) if not node.recursive:
            visible = {*on.scope.visible(), *standard.NAMES}
            if isinstance(value, tree.Expression) and visible.isdisjoint(_names_in(inner)):
                first = tree.Declaration(node.span, (tree.Variables(span, kind, names, mode, value),))
                return where(on, inner) + declaration(on, first)
    return declaration(on, node)


def new_item(on: Context, name: tree.Name, kind: Type) -> tuple[core.Variable, Item]:
    variable, age = core.Variable(kind, name.text, name.span), next(on.ages)
    on.contents_ages[variable] = age
    return variable, Item(Place(kind, variable, f"`{name.text}`", age))


def _together(on: Context, node: tree.Declaration) -> _Defined:
    if node.recursive:
        return _recursive(on, list(_flattened(node)))
    defined = _Defined([], [])
    for definition in node.definitions:
        if isinstance(definition, tree.Declaration):
            names, commands = _together(on, definition)
        elif isinstance(definition, tree.Variables):
            names, commands = _variables(on, definition)
        else:
            names, commands = _procedure(on, definition)
        defined.names.extend(names)
        defined.commands.extend(commands)
    return defined


def _flattened(node: tree.Declaration) -> Iterator[tree.Definition]:
    for definition in node.definitions:
        yield from _flattened(definition) if isinstance(definition, tree.Declaration) else (definition,)


def _names_in(node: tree.Declaration) -> Iterator[str]:
    for found in _flattened(node):
        yield from (name.text for name in (found.names if isinstance(found, tree.Variables) else (found.name,)))


def _procedure(on: Context, node: tree.Function | tree.Routine) -> _Defined:
    known = procedures.heading(on, node)
    on.unfinished.append(node.name.text)
    copies = procedures.body(on, node, known)
    on.unfinished.pop()
    return _Defined([(node.name, known)], [core.Statement(node.name.span, copies)] if copies else [])


def _recursive(on: Context, definitions: list[tree.Definition]) -> _Defined:
    """Every name is there from the start. Variables are then initialised in order."""
    defined, assignments = _Defined([], []), list[tuple[tree.Variables, list[core.Variable]]]()
    with on.within(Scope(on.scope)):
        for node in definitions:
            if not isinstance(node, tree.Variables):
                defined.names.append((node.name, procedures.heading(on, node)))
            elif node.mode in ("", "="):
                kinds = [type_of(on, node.type) if node.type else on.facts.type_of(name) for name in node.names]
                made = [new_item(on, name, kind) for name, kind in zip(node.names, kinds, strict=True)]
                defined.names.extend(zip(node.names, (item for _, item in made), strict=True))
                defined.commands.extend(core.Define(variable, core.Unset(variable.type)) for variable, _ in made)
                assignments += [(node, [variable for variable, _ in made])] if node.value else []
        on.scope.names |= {name.text: binding for name, binding in defined.names}
        bindings = dict(defined.names)
        for node in definitions:
            if isinstance(node, tree.Variables) and node.mode in ("≃", "≡"):
                names, commands = _variables(on, node)
                on.scope.names |= {name.text: binding for name, binding in names}
                defined.names.extend(names)
                defined.commands.extend(commands)
        copies: procedures.Copies = []
        for node in definitions:
            if not isinstance(node, tree.Variables) and isinstance(known := bindings[node.name], Known):
                copies += procedures.body(on, node, known)
        defined.commands.extend(copies)
        defined.commands.extend(_initialised_later(on, *assignment, copies) for assignment in assignments)
    return defined


def _initialised_later(
    on: Context, node: tree.Variables, variables: list[core.Variable], copies: procedures.Copies
) -> Command:
    commands: list[Command] = []
    values = _values(on, node, commands)
    for name, given in zip(node.names, values, strict=True):
        on.facts.learn(name, _type_from(given.value))
    pairs = zip(variables, values, strict=True)
    commands.append(
        core.Assign(variables, [transfer(on, value, variable.type, span) for variable, (value, span) in pairs])
    )
    commands += [core.Assign([copy.variable], [copy.value]) for copy in copies if copy.value in variables]
    return core.Statement(node.span, commands)


def _variables(on: Context, node: tree.Variables) -> _Defined:
    declared = type_of(on, node.type) if node.type else None
    commands: list[Command] = []
    if node.mode in ("≃", "≡"):
        define = _by_reference if node.mode == "≃" else _by_substitution
        sides = zip(node.names, _sides(on, node), strict=False)
        items = [define(on, name, declared, side, commands) for name, side in sides]
        items += [Item(places.NOWHERE)] * (len(node.names) - len(items))
    elif node.value:
        pairs = zip(node.names, _values(on, node, commands), strict=True)
        items = [_by_value(on, name, declared, given, commands) for name, given in pairs]
    else:
        unset = Operand(core.Unset(declared or UNKNOWN), node.span)
        items = [_by_value(on, name, declared, unset, commands) for name in node.names]
        for name, item in zip(node.names, items, strict=True):
            item.is_set = declared in (types.LIST, types.STRING)  # These are how one writes an empty list or string.
            on.uninitialised.append((name.text, item))
    return _Defined(
        list(zip(node.names, items, strict=True)), [core.Statement(node.span, commands)] if commands else []
    )


def _values(on: Context, node: tree.Variables, setup: list[Command]) -> list[Operand]:
    assert node.value
    match node.value:
        case tree.ExplicitList(_, (_, *_, tree.Formula(span, (tree.Name() as name, tree.Operator(_, "="), *_)))):
            if not on.scope.find(name):
                advice = f"write the names first, as in `a, {name.text} = 1, 2`, or put `;` between two definitions"
                unknown = on.error(span, "a comma cannot begin another definition", advice)
                return [Operand(unknown, span)] * len(node.names)
    if len(node.names) == 1:
        return [Operand(on.value(node.value), node.value.span)]
    return lists.spread(on, node.value, len(node.names), setup)


def _sides(on: Context, node: tree.Variables) -> tuple[tree.Expression, ...]:
    assert node.value
    sides = node.value.members if len(node.names) > 1 and isinstance(node.value, tree.ExplicitList) else (node.value,)
    if len(sides) != len(node.names):
        refuse_count(on, len(sides), len(node.names), node.value.span)
    return sides


def _type_from(value: core.Expression) -> Type:
    """`s = 0` defines a real, as a parameter with no type is one, unless a real would not hold the constant."""
    is_small_constant = isinstance(value, core.Constant) and value.type is INTEGER and abs(value.value) <= FRACTION
    return REAL if is_small_constant else value.type


def _by_value(on: Context, name: tree.Name, declared: Type | None, given: Operand, commands: list[Command]) -> Item:
    variable, item = new_item(on, name, declared or _type_from(given.value))
    on.contents_ages[variable] = min(on.contents_ages[variable], on.age_of_contents(given.value))
    commands.append(core.Define(variable, transfer(on, given.value, variable.type, given.span)))
    return item


def _by_reference(
    on: Context, name: tree.Name, declared: Type | None, side: tree.Expression, commands: list[Command]
) -> Item:
    found = places.place(on, side)
    kind = declared or found.type
    if isinstance(found.target, core.Variable) and kind == found.type:
        return Item(found)
    kinds = tuple(places.kinds_to_serve_as(on, found, kind))
    if all(places.is_alike(other, kind) for other in kinds):
        value = places.reference(on, found, kind, side.span)
    else:
        value = places.if_variable(found, kinds, kind, side.span) if found.is_located else places.location(on, found)
    variable = core.Variable(value.type, name.text, name.span)
    commands.append(core.Define(variable, value))
    target = places.referred_to(variable, kind) if value.type is REFERENCE else variable
    on.contents_ages[target] = on.age_of_contents(found.target)
    return Item(Place(kind, target, f"`{name.text}`", found.age, kinds=kinds))


def _by_substitution(
    on: Context, name: tree.Name, declared: Type | None, side: tree.Expression, _: list[Command]
) -> Item:
    procedure = core.Procedure(name.text, name.span)
    with on.within(procedure=procedure):
        found = places.left_hand(on, side)
    kind = declared or found.type
    if not isinstance(found, Place):
        procedure.body = transfer(on, found, kind, side.span)
        return Item(core.Call(kind, procedure))
    transfer(on, core.Unset(found.type), kind, side.span)
    procedure.body = places.location(on, found)
    target = core.Call(LOCATION, procedure)
    on.contents_ages[target] = on.age_of_contents(found.target)
    return Item(Place(kind, target, f"`{name.text}`", found.age, kinds=places.kinds_of(on, found)))
