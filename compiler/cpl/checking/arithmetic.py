"""Numerical expressions (section 7)."""

import operator as exactly
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import trunc
from typing import NamedTuple

from assembler.source import Span
from compiler import ir
from compiler.cpl import core, tree, types
from compiler.cpl.checking.building import UNKNOWN_VALUE, after, choose, compare, held, operate, shared, sharing, whole
from compiler.cpl.checking.context import Context
from compiler.cpl.checking.transfers import box, dispatch, halves, transfer
from compiler.cpl.core import Command, Constant, Expression
from compiler.cpl.types import COMPLEX, COMPLEXES, DOUBLE, GENERAL, INTEGER, NUMBERS, REAL, UNKNOWN, WHOLE, Type

LONGEST_CHAIN = 8  # Of operators, before a temporary cuts it. Later passes recurse over trees.

_LARGEST_REAL = Fraction(2**127 - 2**100)
_MOST_EXACT_BITS = 1000
_LENGTHENING = {"plus": "+", "minus": "-", "mult": "×"}
_DOUBLE = {"+": ".DADD", "-": ".DSUB", "×": ".DMUL", "/": ".DDIV"}
_EXACT: dict[str, Callable[[Fraction, Fraction], Fraction]] = {
    "+": exactly.add,
    "-": exactly.sub,
    "×": exactly.mul,
    "/": exactly.truediv,
    "÷": lambda left, right: Fraction(trunc(left / right)),
    "↑": lambda left, right: left ** int(right),
}


class Operand(NamedTuple):
    value: Expression
    span: Span


def number(on: Context, node: tree.Number) -> Expression:
    if node.value > _LARGEST_REAL:
        return on.error(node.span, "this number is too large for the 704", "a real is at most about 1.7₁₀38")
    return Constant(INTEGER if node.whole and node.value <= ir.LARGEST_INTEGER else REAL, node.value)


def total(on: Context, node: tree.Sum) -> Expression:
    setup: list[Command] = []
    result = numerical(on, node.parts[0])
    for count, (sign, part) in enumerate(zip(node.parts[1::2], node.parts[2::2], strict=True), 1):
        assert isinstance(sign, tree.Operator)
        result = combine(on, sign.symbol, result, numerical(on, part), sign.span)
        if count % LONGEST_CHAIN == 0:
            result = held(result, setup)
    return after(setup, result)


def product(on: Context, node: tree.Product) -> Expression:
    """These associate to the right, and a prefixed sign is a factor of one."""
    setup: list[Command] = []
    parts = list(node.parts)
    result, count = numerical(on, parts.pop()), 0
    while parts:
        sign = parts.pop()
        assert isinstance(sign, tree.Operator)
        if sign.symbol not in "+-":
            result = combine(on, sign.symbol, numerical(on, parts.pop()), result, sign.span)
        elif sign.symbol == "-":
            result = for_each_number(on, result, INTEGER, negative, sign.span)
        if (count := count + 1) % LONGEST_CHAIN == 0:
            result = held(result, setup)
    return after(setup, result)


def numerical(on: Context, node: tree.Expression | tree.Operator) -> Expression:
    assert not isinstance(node, tree.Operator)
    value = on.value(node)
    return value if value.type in (*NUMBERS, GENERAL, UNKNOWN) else transfer(on, value, REAL, node.span)


def for_each_number(
    on: Context, value: Expression, least: Type, build: Callable[[Expression], Expression], span: Span
) -> Expression:
    """`build` of a number, raised to at least a type. A general has an arm for each arithmetic that it may need."""
    if value.type is UNKNOWN or least is UNKNOWN:
        return UNKNOWN_VALUE
    if value.type is not GENERAL:
        return build(transfer(on, value, types.highest(value.type, least), span))
    kinds = [kind for kind in on.facts.boxed.read() if kind in NUMBERS]
    if len(needed := {types.highest(kind, least) for kind in kinds}) == 1:
        return build(transfer(on, value, needed.pop(), span))
    return dispatch(on, value, kinds, lambda inner: for_each_number(on, inner, least, build, span), "a number", span)


def for_each_pair(
    on: Context,
    pair: Sequence[Expression],
    least: Type,
    build: Callable[[Expression, Expression], Expression],
    span: Span,
) -> Expression:
    """`build` of two numbers, in the arithmetic that they call for."""
    left, right = pair
    if UNKNOWN in (left.type, right.type):
        return UNKNOWN_VALUE
    left, right = _adapted(left, right), _adapted(right, left)
    if GENERAL not in (left.type, right.type):
        kind = types.highest(left.type, right.type, least)
        return build(transfer(on, left, kind, span), transfer(on, right, kind, span))
    setup: list[Command] = []
    if left.type is GENERAL:
        right = shared(right, setup)
        least = least if right.type is GENERAL else types.highest(least, right.type)
        result = for_each_number(on, left, least, lambda x: for_each_pair(on, (x, right), least, build, span), span)
    else:
        left, least = shared(left, setup), types.highest(least, left.type)
        result = for_each_number(on, right, least, lambda y: for_each_pair(on, (left, y), least, build, span), span)
    return after(setup, result)


def combine(on: Context, symbol: str, left: Expression, right: Expression, span: Span) -> Expression:
    least = DOUBLE if symbol in _LENGTHENING else REAL if symbol == "/" else INTEGER
    symbol = _LENGTHENING.get(symbol, symbol)
    if isinstance(left, Constant) and isinstance(right, Constant) and (exact := _folded(symbol, left, right, least)):
        return exact
    if symbol == "↑":
        return _power(on, left, right, span)
    if symbol == "÷":
        if left.type in COMPLEXES or right.type in COMPLEXES:
            return on.error(span, "`÷` is whole division, which complex numbers do not have", "write `/`")
        return for_each_pair(on, (left, right), least, lambda x, y: _whole_quotient(x, y, span), span)
    return for_each_pair(on, (left, right), least, lambda x, y: _apply(symbol, x, y, span), span)


def negative(value: Expression) -> Expression:
    if isinstance(value, Constant):
        return Constant(value.type, -value.value)
    if len(value.type.words) == 1:
        return operate(ir.Operator.NEGATE, value)
    words = range(len(value.type.words))
    return sharing([value], lambda x: core.Composed(x.type, [negative(core.Part(REAL, x, word)) for word in words]))


def magnitude(value: Expression, span: Span) -> Expression:
    if value.type is COMPLEX:
        return core.Library(REAL, ".CABS", [value], span)
    if value.type is types.DOUBLE_COMPLEX:
        setup: list[Command] = []
        real, imaginary = (_apply("×", half, half, span) for half in halves(shared(value, setup)))
        return after(setup, core.Library(DOUBLE, ".DSQRT", [_apply("+", real, imaginary, span)], span))
    if value.type is DOUBLE:
        return sharing([value], lambda x: choose(compare(core.Part(REAL, x), "<", core.Unset(REAL)), negative(x), x))
    return operate(ir.Operator.ABSOLUTE, value)


def _adapted(value: Expression, other: Expression) -> Expression:
    """The apparent type of a constant does not affect the arithmetic, so `n + 1.0` is exact."""
    adapts = isinstance(value, Constant) and value.type is REAL and other.type in WHOLE
    return _as_integer(value) if adapts else value


def _as_integer(value: Expression) -> Expression:
    if isinstance(value, Constant) and value.value.denominator == 1 and abs(value.value) <= ir.LARGEST_INTEGER:
        return Constant(INTEGER, value.value)
    return value


def _folded(symbol: str, left: Constant, right: Constant, least: Type) -> Constant | None:
    """Constants are combined exactly, so that they suit any precision. What would fail is left to fail on the 704."""
    bits = max(abs(part).bit_length() for operand in (left, right) for part in operand.value.as_integer_ratio())
    if symbol == "↑":
        if right.value.denominator > 1 or (left.value == 0 and right.value <= 0):
            return None
        bits = max(abs(part).bit_length() for part in left.value.as_integer_ratio()) * abs(int(right.value))
    if bits > _MOST_EXACT_BITS or (symbol in "/÷" and right.value == 0):
        return None
    exact = _EXACT[symbol](left.value, right.value)
    kind = INTEGER if symbol == "÷" else types.highest(left.type, right.type, least)
    if kind is INTEGER and (exact.denominator > 1 or abs(exact) > ir.LARGEST_INTEGER):
        kind = REAL
    return Constant(kind, exact) if abs(exact) <= _LARGEST_REAL else None


def _apply(symbol: str, left: Expression, right: Expression, span: Span) -> Expression:
    if left.type in COMPLEXES:
        return sharing([left, right], lambda z, w: _on_complex(symbol, z, w, span))
    if left.type is DOUBLE:
        return core.Library(DOUBLE, _DOUBLE[symbol], [left], span, [right])
    return operate(ir.Operator(symbol), left, right, span=span)


def _on_complex(symbol: str, left: Expression, right: Expression, span: Span) -> Expression:
    def of(x: Expression, sign: str, y: Expression) -> Expression:
        return _apply(sign, x, y, span)

    def quotient(a: Expression, b: Expression, c: Expression, d: Expression) -> Expression:
        """Smith's method, for |c| ≥ |d|, in which no square can overflow."""
        setup: list[Command] = []
        ratio = shared(of(d, "/", c), setup)
        scale = shared(of(c, "+", of(d, "×", ratio)), setup)
        parts = of(a, "+", of(b, "×", ratio)), of(b, "-", of(a, "×", ratio))
        return after(setup, core.Composed(left.type, [of(part, "/", scale) for part in parts]))

    (a, b), (c, d) = halves(left), halves(right)
    if symbol == "/":
        real_size, imaginary_size = (magnitude(core.Part(REAL, part), span) for part in (c, d))
        turned = quotient(b, negative(a), d, negative(c))
        return choose(compare(real_size, "≥", imaginary_size), quotient(a, b, c, d), turned)
    if symbol == "×":
        return core.Composed(left.type, [of(of(a, "×", c), "-", of(b, "×", d)), of(of(a, "×", d), "+", of(b, "×", c))])
    return core.Composed(left.type, [of(a, symbol, c), of(b, symbol, d)])


def _whole_quotient(left: Expression, right: Expression, span: Span) -> Expression:
    if left.type in COMPLEXES:
        return core.Failure(INTEGER, "whole division of a complex number", span)
    quotient = _apply("/", left, right, span)
    if left.type is DOUBLE:
        return core.Library(INTEGER, ".DINT", [quotient], span)
    return core.Operation(INTEGER, ir.Operator.TRUNCATE, [quotient], span) if left.type is REAL else quotient


def _power(on: Context, base: Expression, exponent: Expression, span: Span) -> Expression:
    def raised(x: Expression, y: Expression) -> Expression:
        if y.type is INTEGER:
            return _whole_power(on, x, y, span)
        return for_each_pair(on, (x, y), REAL, lambda x, y: _by_library(on, x, y, span), span)

    def with_base(x: Expression) -> Expression:
        return for_each_number(on, exponent, INTEGER, lambda y: raised(x, y), span)

    setup: list[Command] = []
    base, exponent = shared(base, setup), shared(_as_integer(exponent), setup)
    return after(setup, for_each_number(on, base, INTEGER, with_base, span))


def _whole_power(on: Context, base: Expression, exponent: Expression, span: Span) -> Expression:
    known = exponent.value if isinstance(exponent, Constant) else None
    if known == 2:
        return sharing([base], lambda x: _apply("×", x, x, span))
    if base.type is not INTEGER:
        return _by_library(on, base, exponent, span)

    def either(x: Expression) -> Expression:
        exact = _by_library(on, x, exponent, span)
        fraction = _by_library(on, transfer(on, x, REAL, span), exponent, span)
        if known is not None:
            return exact if known >= 0 else fraction
        return choose(compare(exponent, "≥", whole(0)), box(on, exact), box(on, fraction))

    return sharing([base], either)


def _by_library(on: Context, base: Expression, exponent: Expression, span: Span) -> Expression:
    is_whole = exponent.type is INTEGER
    if base.type in (INTEGER, REAL):
        symbol = ".POWII" if base.type is INTEGER else ".POWRI" if is_whole else ".POWRR"
        return core.Library(base.type, symbol, [base, exponent], span, effect=None)
    if base.type is DOUBLE:
        return core.Library(DOUBLE, ".DPOWI" if is_whole else ".DPOW", [base], span, [exponent])
    base, exponent = transfer(on, base, COMPLEX, span), transfer(on, exponent, INTEGER if is_whole else COMPLEX, span)
    return core.Library(COMPLEX, ".CPOWI" if is_whole else ".CPOW", [base], span, [exponent])
