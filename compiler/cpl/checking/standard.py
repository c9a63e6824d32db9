"""The built-in functions. A program may use any of their names for its own things."""

from collections.abc import Callable, Sequence
from functools import partial

from assembler.source import Span
from compiler import ir
from compiler.cpl import core, objects, tree, types
from compiler.cpl.checking import arithmetic, calls, files, input_output, lists
from compiler.cpl.checking.arithmetic import for_each_number, for_each_pair
from compiler.cpl.checking.building import (
    UNKNOWN_VALUE,
    after,
    compare,
    counting,
    held,
    library,
    member_count,
    operate,
    plus,
    shared,
    sharing,
    whole,
)
from compiler.cpl.checking.context import Context
from compiler.cpl.checking.transfers import WORD_BITS, dispatch, halves, transfer
from compiler.cpl.checking.type_names import MOST_DIMENSIONS, type_of
from compiler.cpl.core import Command, Expression
from compiler.cpl.types import COMPLEX, COMPLEXES, DOUBLE, GENERAL, INDEX, INTEGER, LIST, LOGICAL, REAL, STRING, Type

Build = Callable[..., Expression]  # Of the context, the call's span and the arguments.

_ELEMENTARY = {"Sqrt": "SQRT", "Sin": "SIN", "Cos": "COS", "Arctan": "ATAN", "Exp": "EXP", "Log": "LN"}
_LARGEST_SYMBOL = 63


def function(on: Context, name: tree.Name, given: Sequence[tree.Expression], span: Span) -> Expression:
    text = name.text
    if text in _OF_ANY_PARAMETERS:
        return _OF_ANY_PARAMETERS[text](on, given, span)
    if text in input_output.ITEMS:
        return on.error(
            span, f"`{text}` has no value", f"it belongs among the parameters of `{input_output.ITEMS[text]}`"
        )
    if text not in FUNCTIONS:
        return on.error(name.span, f"`{text}` is a routine, which has no value", "call it as a command of its own")
    wanted, build = FUNCTIONS[text]
    if len(given) != len(wanted):
        return on.error(span, f"`{text}` takes {calls.counted(len(wanted), 'parameter')}, not {len(given)}")
    pairs = zip(given, wanted, strict=True)
    values = [
        arithmetic.numerical(on, node) if kind is None else on.value(node, kind if kind is not GENERAL else None)
        for node, kind in pairs
    ]
    return UNKNOWN_VALUE if any(value.type is types.UNKNOWN for value in values) else build(on, span, *values)


def _array(on: Context, given: Sequence[tree.Expression], span: Span) -> Expression:
    if not 1 < len(given) <= 1 + MOST_DIMENSIONS or not isinstance(given[0], tree.TypeName):
        message = f"`Array` takes a type, and a pair of bounds for each of up to {MOST_DIMENSIONS} dimensions"
        return on.error(span, message, "write `Array[real, (1, 10), (1, 12)]`")
    setup: list[Command] = []
    element, bounds = type_of(on, given[0]), []
    for pair in given[1:]:
        low, high = (transfer(on, value, INTEGER, where) for value, where in lists.spread(on, pair, 2, setup))
        bounds.append((low, high))
    array = core.NewArray(types.array_of(element, len(bounds)), bounds, span)
    return UNKNOWN_VALUE if element is types.UNKNOWN else after(setup, array)


def _members(on: Context, given: Sequence[tree.Expression], span: Span) -> Expression:
    """As a whole expression, an explicit list is a new list."""
    if not given:
        return on.error(span, "`Members` takes a list", "write `Members[L]`")
    return lists.join_lists(
        [on.value(given[0], LIST) if len(given) == 1 else lists.explicit_list(on, given, span)], span
    )


def _elementary(symbol: str, on: Context, span: Span, argument: Expression) -> Expression:
    def of(x: Expression) -> Expression:
        if x.type in COMPLEXES:
            return core.Library(COMPLEX, f".C{symbol}", [transfer(on, x, COMPLEX, span)], span)
        if x.type is DOUBLE:
            return core.Library(DOUBLE, f".D{symbol}", [x], span)
        return core.Library(REAL, f".{symbol}", [x], span, effect=None)

    return for_each_number(on, argument, REAL, of, span)


def _mod(on: Context, span: Span, argument: Expression) -> Expression:
    return for_each_number(on, argument, INTEGER, lambda x: arithmetic.magnitude(x, span), span)


def _rem(on: Context, span: Span, *pair: Expression) -> Expression:
    def remainder(a: Expression, b: Expression) -> Expression:
        multiple = arithmetic.combine(on, "×", b, arithmetic.combine(on, "÷", a, b, span), span)
        return arithmetic.combine(on, "-", a, multiple, span)

    def of(a: Expression, b: Expression) -> Expression:
        return operate(ir.Operator.REMAINDER, a, b, span=span) if a.type is INTEGER else sharing([a, b], remainder)

    return for_each_pair(on, pair, INTEGER, of, span)


def _entier(on: Context, span: Span, argument: Expression) -> Expression:
    return core.Operation(INTEGER, ir.Operator.FLOOR, [argument], span)


def _half(which: int, on: Context, span: Span, argument: Expression) -> Expression:
    return for_each_number(on, argument, COMPLEX, lambda z: halves(z)[which], span)


def _conjugate(on: Context, span: Span, argument: Expression) -> Expression:
    def of(z: Expression) -> Expression:
        return core.Composed(z.type, [halves(z)[0], arithmetic.negative(halves(z)[1])])

    return for_each_number(on, argument, COMPLEX, lambda z: sharing([z], of), span)


def _complex(on: Context, span: Span, *pair: Expression) -> Expression:
    kind = types.highest(COMPLEX, *(part.type for part in pair))
    return core.Composed(kind, [transfer(on, part, types.part_of(kind), span) for part in pair])


def _shift(on: Context, span: Span, pattern: Expression, places: Expression) -> Expression:
    """To the left, or to the right if the count is negative."""

    def moved(word: Expression, count: Expression) -> Expression:
        leftward = operate(ir.Operator.SHIFT_LEFT, word, count)
        rightward = operate(ir.Operator.SHIFT_RIGHT, word, arithmetic.negative(count))
        is_gone = compare(operate(ir.Operator.ABSOLUTE, count), "≥", whole(WORD_BITS))
        arms = [(is_gone, core.Unset(LOGICAL)), (compare(count, ">", whole(0)), leftward)]
        return core.Conditional(LOGICAL, arms, rightward)

    def long(bits: Expression, count: Expression) -> Expression:
        high, low = core.Part(LOGICAL, bits), core.Part(LOGICAL, bits, 1)
        carries = moved(low, plus(count, -WORD_BITS)), moved(high, plus(count, WORD_BITS))
        words = [
            operate(ir.Operator.OR, moved(word, count), carry) for word, carry in zip((high, low), carries, strict=True)
        ]
        return core.Composed(bits.type, words)

    if pattern.type is types.LONG_LOGICAL:
        return sharing([pattern, places], long)
    return sharing([transfer(on, pattern, LOGICAL, span), places], moved)


def _length(on: Context, span: Span, argument: Expression) -> Expression:
    if argument.type is GENERAL:
        return dispatch(on, argument, [LIST, STRING], partial(_length, on, span), "a list or a string", span)
    if argument.type not in (LIST, STRING):
        advice = "`Lower[A, 1]` and `Upper[A, 1]` are the bounds of an array" if argument.type.rank else ""
        return on.error(span, f"`Length` takes a list or a string, not {argument.type.described}", advice)
    return member_count(argument) if argument.type is LIST else lists.length_of(argument)


def _bound(which: int, on: Context, span: Span, array: Expression, dimension: Expression) -> Expression:
    if not array.type.rank:
        return on.error(span, f"only an array has bounds, and this is {array.type.described}")
    checked = core.Checked(
        INTEGER, dimension, whole(1), whole(array.type.rank), "the array has no such dimension", span
    )
    return core.Field(
        INTEGER, array, plus(operate(ir.Operator.MULTIPLY, checked, whole(2)), objects.BOUNDS - 2 + which)
    )


def _symbol(on: Context, span: Span, string: Expression, number: Expression) -> Expression:
    def of(text: Expression) -> Expression:
        checked = core.Checked(INTEGER, number, whole(1), lists.length_of(text), "the string has no such symbol", span)
        return core.Library(INDEX, ".SYMB", [text, checked], span, effect=ir.Effect.MEMORY)

    return sharing([string], of)


def _character(on: Context, span: Span, symbol: Expression) -> Expression:
    setup: list[Command] = []
    checked = held(
        core.Checked(INTEGER, symbol, whole(0), whole(_LARGEST_SYMBOL), "no symbol has this code", span), setup
    )
    string = held(lists.new_string(whole(1)), setup)
    return after([*setup, library(".ADDSY", span, string, checked, effect=ir.Effect.MEMORY)], string)


def _substring(on: Context, span: Span, string: Expression, first: Expression, last: Expression) -> Expression:
    setup: list[Command] = []
    string, cause = shared(string, setup), "the string has no such symbol"
    last = held(core.Checked(INTEGER, last, whole(0), lists.length_of(string), cause, span), setup)
    first = held(core.Checked(INTEGER, first, whole(1), plus(last, 1), cause, span), setup)
    part = held(lists.new_string(plus(operate(ir.Operator.SUBTRACT, last, first), 1)), setup)

    def copy(number: Expression) -> list[Command]:
        symbol = core.Library(INDEX, ".SYMB", [string, number], span, effect=ir.Effect.MEMORY)
        return [library(".ADDSY", span, part, symbol, effect=ir.Effect.MEMORY)]

    return after([*setup, counting(first, last, copy)], part)


def _number(on: Context, span: Span, string: Expression) -> Expression:
    return core.Library(REAL, ".TXTR", [plus(string, objects.LENGTH)], span, effect=ir.Effect.MEMORY)


def _enquiry(symbol: str, on: Context, span: Span) -> Expression:
    return core.Library(INDEX, symbol, [], span)


# With the type of each parameter. None is any number, and GENERAL is anything.
FUNCTIONS: dict[str, tuple[tuple[Type | None, ...], Build]] = {
    **{name: ((None,), partial(_elementary, symbol)) for name, symbol in _ELEMENTARY.items()},
    "Mod": ((None,), _mod),
    "Rem": ((None, None), _rem),
    "Entier": ((REAL,), _entier),
    "Re": ((None,), partial(_half, 0)),
    "Im": ((None,), partial(_half, 1)),
    "Conj": ((None,), _conjugate),
    "Complex": ((None, None), _complex),
    "Shift": ((GENERAL, INTEGER), _shift),
    "Length": ((GENERAL,), _length),
    "Lower": ((GENERAL, INTEGER), partial(_bound, 0)),
    "Upper": ((GENERAL, INTEGER), partial(_bound, 1)),
    "Symbol": ((STRING, INTEGER), _symbol),
    "Character": ((INTEGER,), _character),
    "Substring": ((STRING, INTEGER, INTEGER), _substring),
    "Number": ((STRING,), _number),
    "Source": ((), partial(_enquiry, ".SOURC")),
    "Destination": ((), partial(_enquiry, ".DESTN")),
    "Nextsymbol": ((), partial(_enquiry, ".NXTSY")),
    "Lastsymbol": ((), partial(_enquiry, ".LSTSY")),
    "Endofline": ((), lambda on, span: whole(63)),
    "Endofdata": ((), lambda on, span: whole(61)),
    "Ended": ((GENERAL,), files.ended),
}
_OF_ANY_PARAMETERS = {"Array": _array, "Members": _members, "File": files.new_file}
NAMES = frozenset({*FUNCTIONS, *_OF_ANY_PARAMETERS, *input_output.ROUTINES, *input_output.ITEMS})
