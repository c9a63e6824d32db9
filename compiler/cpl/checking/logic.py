"""Relations, and Boolean and logical expressions (section 9)."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import groupby, pairwise

from assembler.source import Span
from compiler import ir
from compiler.cpl import core, tree, types
from compiler.cpl.checking.arithmetic import LONGEST_CHAIN, Operand, for_each_pair
from compiler.cpl.checking.building import (
    FALSE,
    TRUE,
    UNKNOWN_VALUE,
    after,
    all_of,
    any_of,
    choose,
    compare,
    held,
    negated,
    operate,
    shared,
    sharing,
    whole,
)
from compiler.cpl.checking.context import Context
from compiler.cpl.checking.transfers import WORD_BITS, dispatch, holds, transfer
from compiler.cpl.core import Command, Expression
from compiler.cpl.types import BOOLEAN, COMPLEXES, GENERAL, INTEGER, NUMBERS, PATTERNS, STRING, UNKNOWN, Type

Part = Operand | tree.Operator

_WEAKEST_FIRST = (("imp",), ("≡", "≠"), ("∨",), ("∧",))
_RELATIONS = frozenset("<≤=≠≥>")
_EQUALITIES = ("=", "≠")
_ONLY_EQUAL = (BOOLEAN, types.LABEL, *PATTERNS, *COMPLEXES)


def pattern(node: tree.Pattern) -> Expression:
    is_long = node.width > WORD_BITS if node.left_justified else node.bits >= 2**WORD_BITS
    kind = types.LONG_LOGICAL if is_long else types.LOGICAL
    if not node.left_justified:
        return core.Constant(kind, Fraction(node.bits))
    return core.Constant(kind, Fraction(node.bits << WORD_BITS * len(kind.words) - node.width), node.width)


def formula(on: Context, node: tree.Formula) -> Expression:
    parts = [part if isinstance(part, tree.Operator) else Operand(on.value(part), part.span) for part in node.parts]
    kinds = {part.value.type for part in parts if isinstance(part, Operand)}
    if UNKNOWN in kinds:
        return UNKNOWN_VALUE
    parts = _with_complements(on, parts)
    return _of_patterns(on, parts) if kinds <= {*PATTERNS} else _connected(on, _with_relations(on, parts)).value


def _symbol(part: Part) -> str:
    return part.symbol if isinstance(part, tree.Operator) else ""


def _with_complements(on: Context, parts: list[Part]) -> list[Part]:
    """After a relation a `~` takes one operand. Elsewhere, and in `p ≠ ~ x < y`, it may take in a relation."""
    result: list[Part] = []
    for part in parts:
        start = len(result)
        while isinstance(part, Operand) and start and _symbol(result[start - 1]) == "~":
            start -= 1
        relation = _symbol(result[start - 1]) if 0 < start < len(result) else ""
        if relation in _RELATIONS and isinstance(part, Operand) and (relation != "≠" or part.value.type in PATTERNS):
            result[start:] = [_connected(on, [*result[start:], part])]
        else:
            result.append(part)
    return result


def _of_patterns(on: Context, parts: list[Part]) -> Expression:
    """Between patterns `≠` is an exclusive or, but it is a relation where a truth value is wanted."""
    truth = _as_conditions(on, parts)
    if not _RELATIONS.isdisjoint({*map(_symbol, parts)} - {"≠"}):
        return truth or _connected(on, _with_relations(on, parts)).value
    value = _connected(on, parts).value
    if truth:
        on.truths[value] = truth
    return value


def _as_conditions(on: Context, parts: list[Part]) -> Expression | None:
    """`a = b ∧ c ≠ d` joins two comparisons. In `a ∧ m = 8 0` it can only be the `=` that binds least."""
    symbols = ["", *map(_symbol, parts), ""]
    lone = [
        part
        for part, before, following in zip(parts, symbols, symbols[2:], strict=False)
        if isinstance(part, Operand) and _RELATIONS.isdisjoint((before, following))
    ]
    is_joined = bool(lone) or not {"∧", "∨", "≡", "imp"}.isdisjoint(symbols)
    if is_joined and all(part.value in on.truths for part in lone):
        truths = {part: part._replace(value=on.truths[part.value]) for part in lone}
        conditions = [truths.get(part, part) if isinstance(part, Operand) else part for part in parts]
        return _connected(on, _with_relations(on, conditions)).value
    for symbol in ("=", "≠", "≡"):
        if symbols.count(symbol) == 1 and _RELATIONS.isdisjoint({*symbols} - {symbol, "≠"}):
            at = symbols.index(symbol) - 1
            left, right = _connected(on, parts[:at]), _connected(on, parts[at + 1 :])
            return _relation(on, left.value, symbol.replace("≡", "="), right.value, parts[at].span)
    return None


def _with_relations(on: Context, parts: list[Part]) -> list[Part]:
    """Each chain of relations becomes one operand."""

    def is_relation(at: int) -> bool:
        sides = [side.value.type if isinstance(side, Operand) else BOOLEAN for side in (parts[at - 1], parts[at + 1])]
        return _symbol(parts[at]) in _RELATIONS and (_symbol(parts[at]) != "≠" or BOOLEAN not in sides)

    result: list[Part] = []
    at = 0
    while at < len(parts):
        end = at + 1
        while end + 1 < len(parts) and isinstance(parts[at], Operand) and is_relation(end):
            end += 2
        result.append(parts[at] if end == at + 1 else _chain(on, parts[at:end]))
        at = end
    return result


def _chain(on: Context, parts: list[Part]) -> Operand:
    """`a ≤ b < c` is `a ≤ b ∧ b < c`, with b evaluated once."""
    values = [part.value for part in parts if isinstance(part, Operand)]
    signs = [part for part in parts if isinstance(part, tree.Operator)]
    setups: list[list[Command]] = [[] for _ in signs]
    values[1:-1] = [shared(value, setup) for value, setup in zip(values[1:-1], setups, strict=False)]
    links = zip(pairwise(values), signs, setups, strict=True)
    relations = [after(setup, _relation(on, a, sign.symbol, b, sign.span)) for (a, b), sign, setup in links]
    return Operand(all_of(relations), parts[0].span.through(parts[-1].span))


def _relation(on: Context, left: Expression, symbol: str, right: Expression, span: Span) -> Expression:
    kinds = {left.type, right.type}
    if UNKNOWN in kinds:
        return FALSE
    if kinds == {GENERAL}:
        return sharing([left, right], lambda a, b: _between_generals(on, a, symbol, b, span))
    kind = (kinds - {GENERAL}).pop() if GENERAL in kinds else types.join(left.type, right.type)
    if kind is GENERAL and kinds <= {*PATTERNS, *types.WHOLE}:
        kind = (kinds & {*PATTERNS}).pop()
    if kind not in (*NUMBERS, STRING, *_ONLY_EQUAL):
        on.error(span, f"`{symbol}` cannot compare {left.type.described} with {right.type.described}")
        return FALSE
    if kind in _ONLY_EQUAL and symbol not in _EQUALITIES:
        on.error(span, f"{kind} values have no order", "they can be compared only with `=` and `≠`")
        return FALSE

    def related(a: Expression, b: Expression) -> Expression:
        if kind in NUMBERS:
            return for_each_pair(on, (a, b), INTEGER, lambda x, y: _between_likes(x, symbol, y, span), span)
        return _between_likes(transfer(on, a, kind, span), symbol, transfer(on, b, kind, span), span)

    def if_alike(a: Expression, b: Expression) -> Expression:
        """Things of unlike types are simply unequal."""
        general = a if a.type is GENERAL else b
        alike = [holds(general, found) for found in _comparable(on, symbol) if types.join(found, kind) is not GENERAL]
        return choose(any_of(alike or [FALSE]), related(a, b), FALSE if symbol == "=" else TRUE)

    return sharing([left, right], if_alike) if GENERAL in kinds and symbol in _EQUALITIES else related(left, right)


def _comparable(on: Context, symbol: str) -> list[Type]:
    comparable = (*NUMBERS, STRING, *(_ONLY_EQUAL if symbol in _EQUALITIES else ()))
    return [kind for kind in on.facts.boxed.read() if kind in comparable]


def _between_generals(on: Context, left: Expression, symbol: str, right: Expression, span: Span) -> Expression:
    def related(inner: Expression) -> Expression:
        if inner.type in COMPLEXES and symbol not in _EQUALITIES:
            return _between_likes(inner, symbol, inner, span)
        return _relation(on, inner, symbol, right, span)

    return dispatch(on, left, _comparable(on, symbol), related, "something that can be compared", span)


def _between_likes(left: Expression, symbol: str, right: Expression, span: Span) -> Expression:
    kind = left.type
    if kind is STRING:
        order = core.Library(INTEGER, ".SCMP", [left, right], span, effect=ir.Effect.MEMORY)
        return compare(order, symbol, whole(0))
    if kind is types.DOUBLE:
        return compare(core.Library(INTEGER, ".DCMP", [left], span, [right]), symbol, whole(0))
    if len(kind.words) == 1:
        return compare(left, symbol, right)
    if symbol not in _EQUALITIES:
        return core.Failure(BOOLEAN, "complex numbers have no order", span)
    part = types.part_of(kind) if kind in COMPLEXES else types.LOGICAL if kind in PATTERNS else INTEGER

    def equal(a: Expression, b: Expression) -> Expression:
        starts = 0, len(part.words)
        return all_of([_between_likes(core.Part(part, a, at), "=", core.Part(part, b, at), span) for at in starts])

    result = sharing([left, right], equal)
    return result if symbol == "=" else negated(result)


def _connected(on: Context, parts: Sequence[Part], level: int = 0) -> Operand:
    span = parts[0].span.through(parts[-1].span)
    if level == len(_WEAKEST_FIRST):
        *nots, operand = parts
        assert isinstance(operand, Operand)
        return Operand(_not(on, operand, len(nots)), span) if nots else operand

    def is_sign(part: Part) -> bool:
        return _symbol(part) in _WEAKEST_FIRST[level]

    operands = [_connected(on, list(run), level + 1) for found, run in groupby(parts, is_sign) if not found]
    signs = [_symbol(part) for part in parts if is_sign(part)]
    return Operand(_joined(on, operands, signs), span) if signs else operands[0]


def _kind_of(on: Context, operands: Sequence[Operand]) -> Type:
    kinds = {operand.value.type for operand in operands}
    if kinds == {GENERAL} and not {*PATTERNS}.isdisjoint(boxed := on.facts.boxed.read()) and BOOLEAN not in boxed:
        kinds = {*boxed}
    if BOOLEAN in kinds or kinds.isdisjoint(PATTERNS):
        return BOOLEAN
    return types.LONG_LOGICAL if types.LONG_LOGICAL in kinds else types.LOGICAL


def _not(on: Context, operand: Operand, times: int) -> Expression:
    value = transfer(on, operand.value, _kind_of(on, [operand]), operand.span)
    if times % 2 == 0:
        return value
    if isinstance(value, core.Constant) and value.type in PATTERNS and not value.left_width:
        return core.Constant(value.type, Fraction(~int(value.value)))  # Its ones go on to the left, to any width.
    return negated(value) if value.type is BOOLEAN else bitwise(_complement, value)


def _joined(on: Context, operands: Sequence[Operand], signs: Sequence[str]) -> Expression:
    kind = _kind_of(on, operands)
    result, *rest = values = [transfer(on, operand.value, kind, operand.span) for operand in operands]
    if kind is BOOLEAN and signs[0] in "∧∨":
        return all_of(values) if signs[0] == "∧" else any_of(values)
    setup: list[Command] = []
    for count, (sign, value) in enumerate(zip(signs, rest, strict=True), 1):
        if kind is not BOOLEAN:
            result = bitwise(_ON_BITS[sign], result, value)
        elif sign == "imp":
            result = any_of([negated(result), value])
        else:
            result = compare(result, "=" if sign == "≡" else "≠", value)
        if count % LONGEST_CHAIN == 0:
            result = held(result, setup)
    return after(setup, result)


def bitwise(build: Callable[..., Expression], *patterns: Expression) -> Expression:
    if patterns[0].type is types.LOGICAL:
        return build(*patterns)

    def by_words(*wholes: Expression) -> Expression:
        words = [build(*(core.Part(types.LOGICAL, whole, word) for whole in wholes)) for word in (0, 1)]
        return core.Composed(types.LONG_LOGICAL, words)

    return sharing(patterns, by_words)


def _complement(value: Expression) -> Expression:
    return operate(ir.Operator.COMPLEMENT, value)


_ON_BITS: dict[str, Callable[[Expression, Expression], Expression]] = {
    "∧": lambda a, b: operate(ir.Operator.AND, a, b),
    "∨": lambda a, b: operate(ir.Operator.OR, a, b),
    "≠": lambda a, b: operate(ir.Operator.XOR, a, b),
    "≡": lambda a, b: _complement(operate(ir.Operator.XOR, a, b)),
    "imp": lambda a, b: operate(ir.Operator.OR, _complement(a), b),
}
