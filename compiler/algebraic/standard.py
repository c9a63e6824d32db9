"""The standard functions, and the procedures that print, read and plot."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from assembler.source import Span
from compiler import ir
from compiler.algebraic import arithmetic, effects, expressions, names, parameters, powers, tree, variables
from compiler.algebraic.arithmetic import floated, number
from compiler.algebraic.bindings import NO_VALUE, ONE, Changes, Location, Role, Section, Unknown, Use, Value, type_of
from compiler.algebraic.frame import Frame
from compiler.algebraic.rules import Standard
from compiler.algebraic.scopes import name_of
from compiler.algebraic.tree import Kind
from compiler.ir import Operator, Type

_LIBRARY = {
    Standard.SQRT: ".SQRT",
    Standard.SIN: ".SIN",
    Standard.COS: ".COS",
    Standard.ARCTAN: ".ATAN",
    Standard.EXP: ".EXP",
    Standard.LN: ".LN",
}


def call(frame: Frame, standard: Standard, actuals: Sequence[tree.Expression], span: Span, *, exact: bool) -> Value:
    if standard.is_function:
        return number(_function(frame, standard, actuals[0], span, exact=exact))
    if standard is Standard.PRINT:
        _print(frame, actuals)
    elif standard is Standard.READ:
        frame.note_effect()
        for actual in actuals:
            _read(frame, actual)
    else:
        point = expressions.in_order(frame, actuals, lambda _, actual: floated(expressions.numeric(frame, actual)))
        frame.emit(ir.CallLibrary(span, ".PLOT", tuple(point)))
    frame.note_effect()
    return NO_VALUE


def _function(frame: Frame, standard: Standard, actual: tree.Expression, span: Span, *, exact: bool) -> ir.Expression:
    word = expressions.numeric(frame, actual, exact=exact and standard not in _LIBRARY)
    match standard:
        case Standard.ABS:
            return ir.Unary(Operator.ABSOLUTE, word)
        case Standard.SIGN:
            return ir.Unary(Operator.SIGN, word)
        case Standard.ENTIRE:
            return ir.Unary(Operator.FLOOR, word, span) if word.type is Type.REAL else word
    return ir.Apply(Type.REAL, _LIBRARY[standard], (floated(word),), span)


def _print(frame: Frame, items: Sequence[tree.Expression]) -> None:
    """If an item might print for itself, or change another, all are worked out before the line is begun."""
    ahead: dict[int, Value] = {}
    if any(effects.has_any(frame, item) for item in items):
        for place, item in enumerate(items):
            if not _is_array(frame, item):
                kind, word = _item(frame, item)
                ahead[place] = Value(kind, frame.hold(word))
    for place, item in enumerate(items):
        if _is_array(frame, item):
            _each_element(frame, item, lambda element: _put(frame, variables.fetch(frame, element)), is_set=False)
        elif place in ahead or not powers.show(frame, item, lambda word: _put(frame, number(word))):
            _put(frame, ahead.get(place) or _item(frame, item))
        frame.note_effect()
    frame.emit(ir.CallLibrary(frame.span, ".LINE"))


def _item(frame: Frame, item: tree.Expression) -> Value:
    if _is_undecided(frame, item):
        parameters.rehearse(frame, item, Use(is_exact=True, is_certain=True))
        return NO_VALUE
    return expressions.value(frame, item, exact=True)


def _put(frame: Frame, value: Value) -> None:
    symbol = ".PUTT" if value.kind is Kind.TEXT else ".PUTR" if value.word.type is Type.REAL else ".PUTI"
    frame.emit(ir.CallLibrary(frame.span, symbol, (value.word,)))


def _read(frame: Frame, actual: tree.Expression) -> None:
    def into(location: Location) -> None:
        kind = variables.kind_of(frame, actual, location)
        datum = ir.Variable("", type_of(kind))
        whole = ".GETT" if frame.rules.truncates else ".GETI"
        frame.emit(ir.CallLibrary(frame.span, ".GETR" if datum.type is Type.REAL else whole, (), (datum,)))
        value = number(datum)
        if kind is Kind.BOOLEAN:
            value = Value(kind, arithmetic.holds(frame, ir.Relation.EQUAL, datum, ONE))
        variables.store(frame, actual, location, value)

    if _is_array(frame, actual):
        _each_element(frame, actual, into, is_set=True)
    else:
        into(variables.locate(frame, actual))


def _is_undecided(frame: Frame, item: tree.Expression) -> bool:
    formal = frame.names.get(item.text) if isinstance(item, tree.Name) else None
    return isinstance(formal, Unknown) and names.role_of(formal) is None


def _is_array(frame: Frame, item: tree.Expression) -> bool:
    return isinstance(item, tree.Formal) and parameters.role_of(frame, item) is Role.ARRAY


def _each_element(frame: Frame, item: tree.Expression, act: Callable[[Location], None], *, is_set: bool) -> None:
    """A whole array is taken with its last subscript moving fastest."""
    assert isinstance(item, tree.Formal)
    use = Use(Role.ARRAY, is_set=is_set, is_read_first=not is_set)
    section = parameters.bind(frame, item, use, Changes(everything=True))
    if not isinstance(section, Section):
        return
    counters = [
        (ir.Variable("", Type.INTEGER), ir.Label(), dimension)
        for dimension, part in zip(section.dimensions, section.fixed, strict=True)
        if part is None
    ]
    for counter, top, dimension in counters:
        frame.assign(counter, dimension.low)
        frame.mark(top)
    act(variables.element_at(frame, name_of(item), section, [counter for counter, _, _ in counters], item.span))
    for counter, top, dimension in reversed(counters):
        frame.assign(counter, ir.Binary(Operator.ADD, counter, ONE))
        frame.branch(ir.Relation.AT_MOST, counter, dimension.high, top)
