"""Arithmetic expressions (Report, II.C.5; the proposal, "Expressions"). Operands are evaluated from left to right."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from compiler import ir
from compiler.algebraic import arithmetic, calls, conditions, effects, names, powers, tree, variables
from compiler.algebraic.arithmetic import number
from compiler.algebraic.bindings import NO_VALUE, Value
from compiler.algebraic.frame import Frame
from compiler.algebraic.tree import Kind
from machine.characters import PRINTABLE

_LARGEST_TREE = 48  # Operations. Past that a partial result is stored, so that no pass has to recurse far.


def value(frame: Frame, node: tree.Expression, *, exact: bool = False) -> Value:
    """A formal parameter of no declared type is real, unless the value has to be `exact` and it is an integer."""
    frame.translation.operands += 1
    match node:
        case tree.Name() if not names.bare_call(frame, node):
            return variables.load(frame, node, exact=exact)
        case tree.Number():
            return _number(frame, node)
        case tree.Operation() | tree.Unary() | tree.Relation() if conditions.is_logical(node):
            return Value(Kind.BOOLEAN, conditions.truth(frame, node))
        case tree.Operation():
            return number(_operation(frame, node, exact=exact))
        case tree.Unary():
            return number(arithmetic.signed(node.operator, numeric(frame, node.operand, exact=exact)))
        case tree.Subscripted() | tree.Call() if variables.is_element(frame, node):
            return variables.load(frame, node, exact=exact)
        case tree.Call():
            return calls.function_value(frame, node, exact=exact)
        case tree.Name():
            return calls.function_value(frame, tree.Call(node.span, node), exact=exact)
        case tree.Text():
            return _text(frame, node)
    frame.error(node.span, "this chooses a statement to go to, so it has no value", "it belongs after GO TO")
    return NO_VALUE


def numeric(frame: Frame, node: tree.Expression, *, exact: bool = False) -> ir.Expression:
    found = value(frame, node, exact=exact)
    if found.kind is Kind.BOOLEAN:
        advice = "assign it to a numerical variable, which makes it 1 or 0"
        if isinstance(node, tree.Name) and frame.rules.classes_by_prefix and frame.is_local(node.text):
            advice = f"a symbol that begins as `{node.text}` does is Boolean: `GENERAL ({node.text})` makes it a number"
        frame.error(node.span, "this is a truth value, but a number is needed", advice)
    elif found.kind is Kind.TEXT:
        frame.error(node.span, "this is a text, but a number is needed", "a text can only be printed, or passed on")
    return found.word


def converted(frame: Frame, node: tree.Expression, kind: Kind | None) -> Value:
    """The value as a variable of that kind would hold it."""
    if kind is Kind.INTEGER and (word := powers.as_integer(frame, node)):
        return Value(kind, word)
    if kind in (Kind.BOOLEAN, None):
        conditions.note_truth(frame, node)
    return arithmetic.convert(frame, value(frame, node, exact=kind is not Kind.REAL), kind, node.span)


def exactly(frame: Frame, node: tree.Expression) -> Value:
    """A number, which is an integer if it can be."""
    word = powers.as_integer(frame, node)
    found = Value(Kind.INTEGER, word) if word else value(frame, node, exact=True)
    return found if found.kind is not Kind.TEXT else arithmetic.convert(frame, found, Kind.REAL, node.span)


def whole(frame: Frame, node: tree.Expression) -> ir.Expression:
    """The value of a subscript."""
    return powers.as_integer(frame, node) or arithmetic.fixed(frame, numeric(frame, node, exact=True), node.span)


def in_order(
    frame: Frame, nodes: Sequence[tree.Expression], evaluate: Callable[[int, tree.Expression], ir.Expression]
) -> list[ir.Expression]:
    """The value of each, by its place and its tree, held wherever a later one could change it."""
    last_effect = max((place for place, node in enumerate(nodes) if place and effects.has_any(frame, node)), default=0)
    words = []
    for place, node in enumerate(nodes):
        word = evaluate(place, node)
        words.append(frame.hold(word) if place < last_effect else word)
    return words


def _operation(frame: Frame, node: tree.Operation, *, exact: bool) -> ir.Expression:
    is_power = node.operators[0] == "↑"
    exact = exact and not is_power and "/" not in node.operators
    before = frame.pending_operations
    total = numeric(frame, node.operands[0], exact=exact)
    for sign, operand in zip(node.operators, node.operands[1:], strict=True):
        if frame.pending_operations - before > _LARGEST_TREE or effects.has_any(frame, operand):
            total, frame.pending_operations = frame.hold(total), before
        total = arithmetic.operate(frame, sign, total, numeric(frame, operand, exact=exact or is_power), node.span)
        frame.pending_operations += 1
    if frame.pending_operations - before > _LARGEST_TREE:
        total, frame.pending_operations = frame.hold(total), before
    return total


def _number(frame: Frame, node: tree.Number) -> Value:
    if isinstance(node.value, int) and node.value <= ir.LARGEST_INTEGER:
        return Value(Kind.INTEGER, ir.Constant(ir.Type.INTEGER, node.value))
    if isinstance(node.value, int) and frame.rules.truncates:
        message = f"this integer is larger than the 704's largest, {ir.LARGEST_INTEGER:,}"
        frame.error(node.span, message, "a decimal point makes it a floating-point constant")
        return NO_VALUE
    try:
        word = ir.real(node.value)
    except OverflowError:
        frame.error(node.span, "this number is too large for the 704", "the largest real is about 1.7e38")
        return NO_VALUE
    if node.value and not word.value:
        frame.warning(node.span, "this number is too small for the 704, so it is zero", "the least is about 1.5e-39")
    return Value(Kind.REAL, word)


def _text(frame: Frame, node: tree.Text) -> Value:
    capitals = [character.upper() for character in node.characters]
    if lacking := [written for written in node.characters if written.upper() not in PRINTABLE]:
        frame.warning(
            node.span,
            f"the 704's printer has no `{lacking[0]}`, so it leaves a blank",
            "its type wheels have capitals, figures and + - * / = ( ) . , $ '",
        )
    text = "".join(capital if capital in PRINTABLE else " " for capital in capitals)
    return Value(Kind.TEXT, ir.AddressOf(ir.Text(text)))
