"""Operations on values that have been worked out, and the conversions between their types."""

from __future__ import annotations

from assembler.source import Span
from compiler import ir
from compiler.algebraic.bindings import ONE, ZERO, Value, type_of
from compiler.algebraic.frame import Frame
from compiler.algebraic.tree import Kind
from compiler.ir import Operator, Relation, Type
from machine.words import FRACTION_BITS

_OPERATORS = {"+": Operator.ADD, "-": Operator.SUBTRACT, "×": Operator.MULTIPLY, "/": Operator.DIVIDE}
LONGEST_PRODUCT = 4  # A higher power is left to the library, which loses no bits on the way.


def number(word: ir.Expression) -> Value:
    return Value(Kind.REAL if word.type is Type.REAL else Kind.INTEGER, word)


def floated(word: ir.Expression) -> ir.Expression:
    if word.type is Type.REAL:
        return word
    if isinstance(word, ir.Constant) and abs(word.value) <= 2**FRACTION_BITS:
        return ir.Constant(Type.REAL, float(word.value))
    return ir.Unary(Operator.FLOAT, word)


def fixed(frame: Frame, word: ir.Expression, span: Span) -> ir.Expression:
    if word.type is not Type.REAL:
        return word
    return ir.Unary(Operator.TRUNCATE if frame.rules.truncates else Operator.ROUND, word, span)


def alike(left: ir.Expression, right: ir.Expression) -> tuple[ir.Expression, ir.Expression]:
    return (left, right) if left.type is right.type else (floated(left), floated(right))


def negated(word: ir.Expression) -> ir.Expression:
    return ir.Constant(word.type, 0 - word.value) if isinstance(word, ir.Constant) else ir.Unary(Operator.NEGATE, word)


def signed(operator: str, word: ir.Expression) -> ir.Expression:
    if operator == "|":
        return ir.Unary(Operator.ABSOLUTE, word)
    return negated(word) if operator == "-" else word


def is_truth(value: Value) -> bool:
    """0 and 1 are the truth values as well as numbers."""
    return value.kind in (Kind.BOOLEAN, Kind.BIT, None) or (value.kind is Kind.INTEGER and value.word in (ZERO, ONE))


def convert(frame: Frame, value: Value, kind: Kind | None, span: Span) -> Value:
    """The value as a variable of that kind would hold it."""
    if kind is None or kind is value.kind:
        return value
    if value.kind is Kind.TEXT:
        frame.error(span, "a text is not a value that can be stored", "a text can only be printed, or passed on")
    elif kind is Kind.BOOLEAN and not is_truth(value):
        if frame.rules.numbers_are_truths:
            return Value(kind, holds(frame, Relation.EQUAL, value.word, ONE))
        advice = f"compare it with something, as in `{frame.rules.wording.comparison}`"
        if frame.rules.dialect:
            advice += ": only Backus's 1959 description turns a number into a truth value"
        elif frame.rules.classes_by_prefix:
            advice += "; a symbol that begins with Q is Boolean, unless a GENERAL or INTEGER statement covers it"
        frame.error(span, "this is a number, but a truth value is needed", advice)
    return Value(kind, floated(value.word) if type_of(kind) is Type.REAL else fixed(frame, value.word, span))


def holds(frame: Frame, relation: Relation, left: ir.Expression, right: ir.Expression) -> ir.Variable:
    truth, past = ir.Variable("", Type.INTEGER), ir.Label()
    frame.assign(truth, ONE)
    frame.branch(relation, *alike(left, right), past)
    frame.assign(truth, ZERO)
    frame.mark(past)
    return truth


def operate(frame: Frame, sign: str, left: ir.Expression, right: ir.Expression, span: Span) -> ir.Expression:
    if sign == "↑":
        return _power(frame, left, right, span)
    if sign == "/" and not frame.rules.truncates:
        left = floated(left)
    return ir.Binary(_OPERATORS[sign], *alike(left, right), span)


def whole_power(
    frame: Frame, base: ir.Expression, exponent: ir.Expression, negative: ir.Label, span: Span
) -> ir.Expression:
    """An integer to an integer power. It jumps instead if the exponent is negative."""
    if not (isinstance(exponent, ir.Constant) and exponent.value >= 0):
        base, exponent = frame.share(base), frame.share(exponent)
        frame.branch(Relation.LESS, exponent, ZERO, negative)
    return _multiplied(frame, base, exponent, span)


def _power(frame: Frame, base: ir.Expression, exponent: ir.Expression, span: Span) -> ir.Expression:
    if exponent.type is Type.REAL:
        return ir.Apply(Type.REAL, ".POWRR", (floated(base), exponent), span)
    if base.type is Type.REAL or not frame.rules.truncates:
        return _multiplied(frame, floated(base), exponent, span)
    if isinstance(exponent, ir.Constant) and exponent.value >= 0:
        return _multiplied(frame, base, exponent, span)
    # Truncated, a negative power is the same positive power of the truncated reciprocal.
    base, exponent, positive = _own(frame, base), frame.share(exponent), ir.Label()
    frame.branch(Relation.AT_LEAST, exponent, ZERO, positive)
    frame.assign(base, ir.Binary(Operator.DIVIDE, ONE, base, span))
    frame.mark(positive)
    return _multiplied(frame, base, ir.Unary(Operator.ABSOLUTE, exponent), span)


def _multiplied(frame: Frame, base: ir.Expression, exponent: ir.Expression, span: Span) -> ir.Expression:
    if not (isinstance(exponent, ir.Constant) and 1 <= exponent.value <= LONGEST_PRODUCT):
        return ir.Apply(base.type, ".POWRI" if base.type is Type.REAL else ".POWII", (base, exponent), span)
    factor = frame.share(base)
    product: ir.Expression = factor
    for _ in range(int(exponent.value) - 1):
        product = ir.Binary(Operator.MULTIPLY, product, factor, span)
    return product


def _own(frame: Frame, word: ir.Expression) -> ir.Variable:
    variable = ir.Variable("", word.type)
    frame.assign(variable, word)
    return variable
