"""LH values (sections 8 and 16): fetching from one, storing in one, and handing one over.

Where it is not known until run time which place is meant, it is found as a location: a reference, and the code of the
type that is there. A value that is no place at all is put in a scratch variable, and its code is made negative.
"""

from collections.abc import Sequence
from functools import reduce

from assembler.source import Span
from compiler import ir
from compiler.cpl import core, tree, types
from compiler.cpl.checking.building import UNKNOWN_VALUE, after, compare, held, operate, shared, sharing
from compiler.cpl.checking.context import Context
from compiler.cpl.checking.names import FRESH, Item, Known, Meaning, Place
from compiler.cpl.checking.transfers import can_transfer, transfer
from compiler.cpl.core import Command, Expression
from compiler.cpl.types import GENERAL, INTEGER, LOCATION, NOTHING, REFERENCE, UNKNOWN, WHOLE, Type

NOWHERE = Place(UNKNOWN, UNKNOWN_VALUE, "", FRESH)

_REAL_NUMBERS = {*types.NUMBERS} - {*types.COMPLEXES}


def left_hand(on: Context, node: tree.Expression, *, strictly: bool = False) -> Meaning:
    """An expression in LH mode, as far as it can be. Strictly, every arm of a conditional has to be a place."""
    if isinstance(node, tree.Conditional):
        conditions = [on.value(condition, types.BOOLEAN) for condition, _ in node.arms]
        arms = [*(arm for _, arm in node.arms), node.otherwise]
        meanings = [place(on, arm) if strictly else left_hand(on, arm) for arm in arms]
        return either_of(on, conditions, meanings, node.span)
    if isinstance(node, tree.Where) and isinstance(node.body, tree.Expression):
        with on.within():
            age, definitions = next(on.ages), on.where(node)
            inner = left_hand(on, node.body, strictly=strictly)
        if isinstance(inner, Place) and inner.age < age:
            return inner._replace(target=after(definitions, location(on, inner)), kinds=kinds_of(on, inner))
        return after(definitions, fetch(on, inner, node.span))
    if isinstance(node, tree.Name) and isinstance(item := on.scope.find(node), Item):
        item.is_set = True
    return on.meaning(node)


def place(on: Context, node: tree.Expression) -> Place:
    found = left_hand(on, node, strictly=True)
    if isinstance(found, Place):
        return found._replace(span=node.span)
    if isinstance(node, tree.Name) and isinstance(known := on.scope.find(node), Known):
        on.facts.reassigned.add([known.procedure.span])
    if found.type is not UNKNOWN:
        advice = "only a variable, an element or a member has an LH value, to assign to or to refer to"
        if isinstance(node, tree.Product):
            advice = "small letters side by side are a product: a name of several letters begins with a capital"
        elif isinstance(node, tree.Name) and isinstance(found, core.Closure):
            advice = "within its own definition, the name of a function or a routine cannot be given another value"
        on.error(node.span, f"{on.quote(node.span)} is a value, but a variable is needed here", advice)
    return NOWHERE


def either_of(on: Context, conditions: Sequence[Expression], arms: Sequence[Meaning], span: Span) -> Meaning:
    """Section 10. It is a place if any arm is one."""
    kind = reduce(types.join, (arm.type for arm in arms))
    places = [arm for arm in arms if isinstance(arm, Place)]
    if kind is UNKNOWN:
        return NOWHERE if places else UNKNOWN_VALUE
    *values, last = (location(on, arm) if places else transfer(on, fetch(on, arm, span), kind, span) for arm in arms)
    result = core.Conditional(last.type, list(zip(conditions, values, strict=True)), last)
    if not places:
        return result
    kinds = tuple(dict.fromkeys(found for arm in arms for found in kinds_of(on, arm)))
    oldest = min(places, key=lambda found: found.age)
    return Place(kind, result, oldest.name, oldest.age, kinds=kinds)


def kinds_of(on: Context, meaning: Meaning) -> tuple[Type, ...]:
    if not isinstance(meaning, Place) or not meaning.is_located:
        return () if meaning.type is UNKNOWN else (types.at_run_time(meaning.type),)
    return tuple(on.facts.located.read()) if meaning.kinds is None else meaning.kinds


def location(on: Context, meaning: Meaning, borrower: core.Procedure | None = None) -> Expression:
    code = core.TypeCode(INTEGER, meaning.type)
    if isinstance(meaning, Place):
        address = core.Address(REFERENCE, meaning.target, borrower)
        return meaning.target if meaning.is_located else core.Composed(LOCATION, [address, code])
    scratch = on.scratch.setdefault(meaning.type, core.Variable(meaning.type))
    unassignable = core.Composed(LOCATION, [core.Address(REFERENCE, scratch), operate(ir.Operator.NEGATE, code)])
    return after([core.Assign([scratch], [meaning])], unassignable)


def referred_to(reference: Expression, kind: Type) -> Expression:
    return core.Field(kind, core.Part(GENERAL, reference), core.Part(INTEGER, reference, 1))


def fetch(on: Context, meaning: Meaning, span: Span) -> Expression:
    if not isinstance(meaning, Place):
        return meaning
    if not meaning.is_located:
        return meaning.target
    setup: list[Command] = []
    found, kinds = shared(meaning.target, setup), kinds_of(on, meaning)
    code = operate(ir.Operator.ABSOLUTE, _code_of(found))
    arms = [
        (_is(code, kind), transfer(on, referred_to(found, kind), meaning.type, span))
        for kind in kinds
        if can_transfer(kind, meaning.type)
    ]
    otherwise = arms.pop()[1] if arms and len(arms) == len(kinds) else _misfit(meaning, meaning.type, span)
    # Even with one arm it is a conditional, which takes the value before a scratch variable can be used again.
    value = after(setup, core.Conditional(meaning.type, arms, otherwise))
    on.contents_ages[value] = on.age_of_contents(meaning.target)
    return value


def store(on: Context, pairs: Sequence[tuple[Place, Expression, Span]]) -> list[Command]:
    """Section 24: a simultaneous assignment."""
    setup: list[Command] = []
    places, values, later = [], [], []
    for target, given, span in pairs:
        on.note_change(target.age, target.span or span, f"assigning to {target.name}")
        if target.target in on.results:
            on.facts.learn(on.results[target.target], given.type)
        value = transfer(on, given, target.type, span)
        on.contents_ages[target.target] = min(on.age_of_contents(target.target), on.age_of_contents(given))
        if target.is_located:
            later.append(_store_at(on, target, held(target.target, setup), held(value, setup), span))
        else:
            places.append(target.target)
            values.append(value)
    return [*setup, core.Assign(places, values), *later]


def reference(on: Context, target: Place, kind: Type, span: Span, borrower: core.Procedure | None = None) -> Expression:
    if UNKNOWN in (kind, target.type):
        return core.Unset(REFERENCE)
    kinds = kinds_of(on, target)
    alike = [found for found in kinds if is_alike(found, kind)]
    if len(alike) < len(kinds) and target.kinds is not None if target.is_located else not alike:
        advice = "give the name and the variable that it refers to one type"
        on.error(
            span, f"{on.quote(span)} is {target.type.described}, but a reference to {kind.described} is needed", advice
        )
    if not target.is_located:
        return core.Address(REFERENCE, target.target, borrower)
    return core.Part(REFERENCE, if_variable(target, alike, kind, span))


def if_variable(target: Place, kinds: Sequence[Type], wanted: Type, span: Span) -> Expression:
    """A location, which fails unless it is that of a variable with one of these types."""

    def checked(found: Expression) -> Expression:
        failure = core.Failure(LOCATION, f"{target.name} has to be {wanted.described} variable here", span)
        return core.Conditional(LOCATION, [(_is(_code_of(found), kind), found) for kind in kinds], failure)

    return sharing([target.target], checked)


def is_alike(first: Type, second: Type) -> bool:
    """Whether a variable of one type can serve as a variable of the other."""
    return types.at_run_time(first) == types.at_run_time(second) or (first in WHOLE and second in WHOLE)


def kinds_to_serve_as(on: Context, target: Place, wanted: Type) -> list[Type]:
    """Those of a place's types that a reference of the wanted type can stand for, if need be by transfers."""
    return [
        kind
        for kind in kinds_of(on, target)
        if is_alike(kind, wanted) or GENERAL in (kind, wanted) or {kind, wanted} <= _REAL_NUMBERS
    ]


def _store_at(on: Context, target: Place, found: Expression, value: Expression, span: Span) -> Command:
    arms = [
        (_is(_code_of(found), kind), [core.Assign([referred_to(found, kind)], [transfer(on, value, kind, span)])])
        for kind in kinds_of(on, target)
        if can_transfer(value.type, kind)
    ]
    cause = f"{target.name} does not stand for a variable that can take {value.type.described}"
    return core.If(arms, [core.Evaluate(core.Failure(NOTHING, cause, span))])


def _misfit(target: Place, kind: Type, span: Span) -> Expression:
    return core.Failure(kind, f"{target.name} does not stand for {kind.described}", span)


def _code_of(found: Expression) -> Expression:
    return core.Part(INTEGER, found, 2)


def _is(code: Expression, kind: Type) -> Expression:
    return compare(code, "=", core.TypeCode(INTEGER, kind))
