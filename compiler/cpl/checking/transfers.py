"""Transfer functions: from each type to each other that can take its values, `general` among them."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import floor

from assembler.source import Span
from compiler import ir
from compiler.cpl import core, objects, types
from compiler.cpl.checking.building import (
    UNKNOWN_VALUE,
    after,
    choose,
    compare,
    field,
    member_count,
    operate,
    plus,
    shared,
    sharing,
    whole,
)
from compiler.cpl.checking.context import Context
from compiler.cpl.core import Command, Expression
from compiler.cpl.types import (
    BOOLEAN,
    COMPLEXES,
    DOUBLE,
    DOUBLE_INTEGER,
    GENERAL,
    INDEX,
    INTEGER,
    LIST,
    LOGICAL,
    LONG_LOGICAL,
    NUMBERS,
    PATTERNS,
    REAL,
    UNKNOWN,
    WHOLE,
    Type,
)

WORD_BITS = 36


def can_transfer(source: Type, target: Type) -> bool:
    if source == target or GENERAL in (source, target) or UNKNOWN in (source, target) or target is LIST:
        return True
    if target in COMPLEXES:
        return source in NUMBERS or source is LIST
    if source.is_function and target.is_function:
        return can_transfer(source.inner[0], target.inner[0])
    if source in PATTERNS or target in PATTERNS:
        return {source, target} <= {*PATTERNS, *WHOLE}
    return source in NUMBERS and source not in COMPLEXES and target in NUMBERS


def transfer(on: Context, value: Expression, target: Type, span: Span) -> Expression:
    source = value.type
    if source == target:
        return value
    if UNKNOWN in (source, target):
        return core.Unset(target)
    if target is BOOLEAN and value in on.truths:
        return on.truths[value]
    if not can_transfer(source, target):
        message = f"{on.quote(span)} is {source.described}, but {target.described} is needed here"
        on.error(span, message, _advice(source, target))
        return core.Unset(target)
    if target is GENERAL:
        return box(on, value)
    if source is GENERAL:
        return _from_general(on, value, target, span)
    if target is LIST:
        return core.NewList(LIST, [box(on, value)])
    if target in COMPLEXES:
        return _to_complex(on, value, target, span)
    if target in PATTERNS:
        return _to_pattern(value, target)
    if source in PATTERNS:
        return transfer(on, core.Part(INTEGER, value, len(source.words) - 1), target, span)
    return core.Part(target, value) if target.is_function else _to_number(value, target, span)


def box(on: Context, value: Expression) -> Expression:
    if value.type in (GENERAL, UNKNOWN):
        return value
    if value.type is INDEX:
        value = core.Part(INTEGER, value)
    on.facts.boxed.add([types.at_run_time(value.type)])
    return core.Box(GENERAL, value)


def opened(value: Expression) -> Expression:
    """A member of an explicit list, with the type that it had before it became one."""
    return value.value if isinstance(value, core.Box) else value


def unbox(general: Expression, kind: Type) -> Expression:
    return core.Part(kind, general) if kind.is_pointer else field(kind, general, objects.CONTENTS)


def holds(general: Expression, kind: Type) -> Expression:
    code = field(INTEGER, field(INTEGER, general, objects.SHAPE), objects.TYPE_CODE)
    return compare(code, "=", core.TypeCode(INTEGER, kind))


def dispatch(
    on: Context,
    general: Expression,
    kinds: Sequence[Type],
    build: Callable[[Expression], Expression],
    needed: str,
    span: Span,
) -> Expression:
    """`build` of what a general holds, for each of some types. It is general itself unless they all agree."""
    setup: list[Command] = []
    general = shared(general, setup)
    values = [build(unbox(general, kind)) for kind in kinds]
    if any(value.type is UNKNOWN for value in values):
        return UNKNOWN_VALUE
    if len({value.type for value in values}) != 1:
        values = [box(on, value) for value in values]
    result = values[0].type if values else GENERAL
    arms = [(holds(general, kind), value) for kind, value in zip(kinds, values, strict=True)]
    return after(setup, core.Conditional(result, arms, misfit(result, general, needed, span)))


def misfit(result: Type, general: Expression, needed: str, span: Span) -> Expression:
    return core.Failure(result, f"{needed} is needed here, not", span, general)


def unpack(on: Context, value: Expression, count: int, span: Span, setup: list[Command]) -> list[Expression]:
    """Section 24: the members of a list that has to have so many, or the two halves of a complex number."""
    if isinstance(value, core.NewList) and len(value.members) == count:
        return [opened(member) for member in value.members]
    if value.type in COMPLEXES and count == 2:
        return halves(shared(value, setup))
    if value.type not in (LIST, GENERAL) or isinstance(value, core.NewList):
        if value.type is not UNKNOWN:
            refuse_count(on, len(value.members) if isinstance(value, core.NewList) else 1, count, span)
        return [UNKNOWN_VALUE] * count
    members = shared(transfer(on, value, LIST, span), setup)
    cause = f"a list of {count} is needed here, but it has another number of members"
    failure = core.Failure(types.NOTHING, cause, span, member_count(members))
    setup.append(core.If([(compare(member_count(members), "≠", whole(count)), [core.Evaluate(failure)])]))
    return [field(GENERAL, members, objects.MEMBERS + place) for place in range(count)]


def refuse_count(on: Context, given: int, needed: int, span: Span) -> None:
    advice = "to assign one value to several variables, write `all a, b := 0`" if given == 1 else ""
    on.error(span, f"{needed} values are needed here, but there {'is 1' if given == 1 else f'are {given}'}", advice)


def halves(number: Expression) -> list[Expression]:
    part = types.part_of(number.type)
    return [core.Part(part, number, start) for start in (0, len(part.words))]


def _from_general(on: Context, value: Expression, target: Type, span: Span) -> Expression:
    # Where the general is made on the spot, it need not be made at all.
    match value:
        case core.Box(_, inner) if can_transfer(inner.type, target):
            return transfer(on, inner, target, span)
        case core.After(_, commands, inner):
            return core.After(target, commands, transfer(on, inner, target, span))
        case core.Conditional(_, arms, otherwise):
            arms = [(condition, transfer(on, arm, target, span)) for condition, arm in arms]
            return core.Conditional(target, arms, transfer(on, otherwise, target, span))
        case core.Failure(_, cause, where, offender):
            return core.Failure(target, cause, where, offender)
    if target is LIST:
        return sharing([value], lambda g: choose(holds(g, LIST), unbox(g, LIST), core.NewList(LIST, [g])))
    kinds = [kind for kind in on.facts.boxed.read() if can_transfer(kind, target)] or [types.at_run_time(target)]
    return dispatch(on, value, kinds, lambda inner: transfer(on, inner, target, span), target.described, span)


def _to_complex(on: Context, value: Expression, target: Type, span: Span) -> Expression:
    """Section 3: a complex item is an ordered pair, so a list of two is one."""
    setup: list[Command] = []
    is_pair = value.type in (LIST, *COMPLEXES)
    parts = unpack(on, value, 2, span, setup) if is_pair else [value, whole(0)]
    return after(setup, core.Composed(target, [transfer(on, part, types.part_of(target), span) for part in parts]))


def _to_pattern(value: Expression, target: Type) -> Expression:
    if isinstance(value, core.Constant) and (value.type in PATTERNS or value.value >= 0):
        bits, growth = int(value.value), WORD_BITS * (len(target.words) - len(value.type.words))
        if value.left_width:
            bits = bits << growth if growth > 0 else bits >> -growth
        return core.Constant(target, Fraction(bits % 2 ** (WORD_BITS * len(target.words))), value.left_width)
    low = core.Part(LOGICAL, value, len(value.type.words) - 1)
    return low if target is LOGICAL else core.Composed(LONG_LOGICAL, [core.Unset(LOGICAL), low])


def _to_number(value: Expression, target: Type, span: Span) -> Expression:
    source = value.type
    if isinstance(value, core.Constant):
        exact = value.value
        if target in (*WHOLE, DOUBLE_INTEGER):
            exact = Fraction(floor(abs(exact) + Fraction(1, 2)) * (-1 if exact < 0 else 1))
        if target not in WHOLE or abs(exact) <= (types.LARGEST_INDEX if target is INDEX else ir.LARGEST_INTEGER):
            return core.Constant(target, exact)
    if target is INDEX:
        bounds = whole(-types.LARGEST_INDEX), whole(types.LARGEST_INDEX)
        integer = value if source is INTEGER else _to_number(value, INTEGER, span)
        return core.Checked(INDEX, integer, *bounds, "too large for an index", span)
    if source in WHOLE:
        if target is INTEGER:
            return core.Part(INTEGER, value)
        if target is REAL:
            return core.Operation(REAL, ir.Operator.FLOAT, [value], None)
        return core.Library(target, ".DFLT", [value], span)
    if target is INTEGER and source is REAL:
        return _rounded(value, span)
    double = core.Composed(DOUBLE, [value, core.Unset(REAL)]) if source is REAL else core.Part(DOUBLE, value)
    if target is DOUBLE:
        return double
    return core.Library(target, {INTEGER: ".DFIX", REAL: ".DREAL", DOUBLE_INTEGER: ".DNEAR"}[target], [double], span)


def _rounded(value: Expression, span: Span) -> Expression:
    """A quotient of integers is rounded exactly, where a real would keep only 27 bits of it."""
    match value:
        case core.Operation(_, ir.Operator.DIVIDE, (left, right), where):
            if (dividend := _whole_number_in(left)) and (divisor := _whole_number_in(right)):
                return sharing([dividend, divisor], lambda a, b: _nearest_quotient(a, b, where))
    return core.Operation(INTEGER, ir.Operator.ROUND, [value], span)


def _whole_number_in(real: Expression) -> Expression | None:
    match real:
        case core.Operation(_, ir.Operator.FLOAT, (integer,)):
            return integer
        case core.Constant(_, exact) if exact.denominator == 1 and abs(exact) <= ir.LARGEST_INTEGER:
            return whole(int(exact))
    return None


def _nearest_quotient(a: Expression, b: Expression, span: Span | None) -> Expression:
    """The remainder over the greater half of the divisor is ±1 if the fraction is a half or more, and otherwise 0."""
    half = operate(ir.Operator.SUBTRACT, b, operate(ir.Operator.DIVIDE, b, whole(2)))
    carry = operate(ir.Operator.DIVIDE, operate(ir.Operator.REMAINDER, a, b, span=span), half, span=span)
    return plus(operate(ir.Operator.DIVIDE, a, b, span=span), carry)


def _advice(source: Type, target: Type) -> str:
    if source in COMPLEXES and target in NUMBERS:
        return "take `Re[z]`, `Im[z]` or `Mod[z]`"
    if source is BOOLEAN and target in NUMBERS:
        return "to count a truth value, write `(B → 1, 0)`"
    if target is BOOLEAN and source in (*NUMBERS, *PATTERNS):
        return "compare it with something, as in `x ≠ 0`"
    if source is types.ROUTINE or (source.is_function and not target.is_function):
        return "to call it, give its parameters in square brackets"
    if source.rank and target.rank:
        return "arrays have to agree in the type of their elements and in the number of their subscripts"
    if source.rank:
        return "give it subscripts, as in `A[i]`"
    if target.rank:
        return "`Array[real, (1, 10)]` makes an array, and `all A := 0` sets each of its elements"
    if source is LIST:
        return "a comma makes a list. To take one apart, write `a, b := L`"
    if source is types.STRING and target in NUMBERS:
        return "`Number[S]` is the number that a string spells"
    return "a parameter with no type has that of the one before it, or is real" if source.is_pointer else ""
