"""The instructions for each operator of the IR."""

from itertools import pairwise

from assembler.source import Span
from compiler.codegen.code import PLACEHOLDER, Operand, ahead
from compiler.codegen.evaluator import Evaluator, Where, is_direct
from compiler.ir import Apply, Binary, Cast, Constant, Expression, Label, Operator, Type, Unary, Variable, integer
from compiler.ir.expressions import Cell, Register, in_reals
from compiler.ir.walk import can_fail
from machine.instructions import INSTRUCTIONS
from machine.words import DECREMENT_SHIFT, EXPONENT_BIAS, FRACTION, FRACTION_BITS, WORD

_CONVERSIONS = {
    Operator.FLOAT: ".FLOAT",
    Operator.ROUND: ".ROUND",
    Operator.TRUNCATE: ".TRUNC",
    Operator.FLOOR: ".FLOOR",
}
_ON_AC = {Operator.NEGATE: "CHS", Operator.ABSOLUTE: "SSP", Operator.INVERT: "COM"}
_ONES = Constant(Type.LOGICAL, WORD)
_BEYOND_A_FRACTION = Constant(Type.LOGICAL, WORD ^ FRACTION)
_WHOLE_NUMBER_CHARACTERISTIC = Constant(Type.LOGICAL, (EXPONENT_BIAS + FRACTION_BITS) << FRACTION_BITS)
_CYCLES_TO_SHIFT_AND_ADD = INSTRUCTIONS["ALS"].cycles + INSTRUCTIONS["ADD"].cycles


def operate(on: Evaluator, node: Expression) -> Where:
    match node:
        case Binary():
            return _BINARY[node.operator](on, node)
        case Unary():
            return _unary(on, node)
        case Apply(_, symbol, arguments, span):
            on.load_arguments(arguments)
            on.call(symbol, span)
        case Register(tag):
            on.emit("PXD", Operand(tag=tag))
            on.emit("ARS", Operand(offset=DECREMENT_SHIFT))
        case _:
            raise AssertionError(f"no instructions for {node}")
    return Where.AC


def _unary(on: Evaluator, node: Unary) -> Where:
    operator, operand = node.operator, node.operand
    if operator is Operator.COMPLEMENT:
        on.load_logical(operand)
        on.emit("COM")
        on.use("ANA", _ONES, "clear Q")
        return Where.LOGICAL
    if operator is Operator.NEGATE and is_direct(operand):
        on.use("CLS", operand)
        return Where.AC
    on.load(operand)
    if operator in _ON_AC:
        on.emit(_ON_AC[operator])
    elif operator is Operator.SIGN:
        on.emit("TZE", ahead(3))
        on.emit("CLM")
        on.use("ORA", integer(1))
    elif operator is Operator.FLOAT_SHORT:
        on.use("ORA", _WHOLE_NUMBER_CHARACTERISTIC, "make it floating")
        on.use("FAD", _WHOLE_NUMBER_CHARACTERISTIC, "and normalise")
    else:
        on.call(_CONVERSIONS[operator], node.span)
    return Where.AC


def _add(on: Evaluator, node: Binary) -> Where:
    left, right = on.commuted_pair(node.left, node.right, on.holds.ac)
    on.load(left)
    return _finish_sum(on, node, "FAD" if node.type is Type.REAL else "ADD", right)


def _subtract(on: Evaluator, node: Binary) -> Where:
    left, right = node.left, node.right
    if node.type is not Type.REAL and (sign := on.holds.excess(left, right)):
        if sign < 0:
            on.emit("CHS")
        _unless(on, "TNO", ".OVFI", node.span)
        return Where.AC
    computed_in_order = can_fail(left) and can_fail(right)
    if _is_computed(right) and not _ends_in_mq(right) and (computed_in_order or not _is_computed(left)):
        left = on.spill(left) if can_fail(left) else on.secure(left, during=right)
        on.load(right)
        on.emit("CHS")
        return _finish_sum(on, node, "FAD" if node.type is Type.REAL else "ADD", left)
    left, right = on.pair(left, right)
    on.load(left)
    return _finish_sum(on, node, "FSB" if node.type is Type.REAL else "SUB", right)


def _is_computed(value: Expression) -> bool:
    return not (is_direct(value) or isinstance(value, Cell))


def _ends_in_mq(value: Expression) -> bool:
    if not isinstance(value, Binary):
        return False
    if value.operator is Operator.MULTIPLY:
        return value.type is not Type.REAL and not any(isinstance(v, Constant) for v in (value.left, value.right))
    return value.operator is Operator.DIVIDE and value.type is Type.REAL


def _finish_sum(on: Evaluator, node: Binary, operation: str, operand: Expression) -> Where:
    on.use(operation, operand)
    _unless(on, "TNO", ".OVFR" if node.type is Type.REAL else ".OVFI", node.span)
    return Where.AC


def _multiply(on: Evaluator, node: Binary) -> Where:
    if node.type is not Type.REAL and node.span is None:
        for factor, other in (node.right, node.left), (node.left, node.right):
            if isinstance(factor, Constant) and _is_quicker_by_shifts(abs(int(factor.value))):
                return _multiply_by_shifts(on, other, int(factor.value))
    left, right = on.commuted_pair(node.left, node.right, on.holds.mq)
    on.load_mq(left)
    if node.type is Type.REAL:
        on.use("FMP", right)
        _unless(on, "TNO", ".OVFR", node.span)
        return Where.AC
    on.use("MPY", right)
    _unless(on, "TZE", ".OVFM", node.span)
    return Where.MQ


def _is_quicker_by_shifts(factor: int) -> bool:
    return factor > 0 and factor.bit_count() * _CYCLES_TO_SHIFT_AND_ADD < INSTRUCTIONS["MPY"].cycles


def _multiply_by_shifts(on: Evaluator, value: Expression, factor: int) -> Where:
    ones = [place for place in reversed(range(abs(factor).bit_length())) if abs(factor) >> place & 1]
    if len(ones) > 1 and not is_direct(value):
        value = on.spill(value)
    on.load(value)
    for place, next_place in pairwise(ones):
        on.emit("ALS", Operand(offset=place - next_place))
        on.use("ADD", value)
    if ones[-1]:
        on.emit("ALS", Operand(offset=ones[-1]), comment=f"times {abs(factor)}")
    if factor < 0:
        on.emit("CHS")
    return Where.AC


def _divide(on: Evaluator, node: Binary) -> Where:
    if node.type is not Type.REAL:
        return _divide_integers(on, node)
    left, right = on.pair(node.left, node.right)
    on.load(left)
    if node.span:
        on.emit("TQO", ahead(1), comment="turn MQ overflow off")
    on.use("FDP", right)
    if node.span:
        on.call(".QUOT", node.span, comment="check the quotient")
    return Where.MQ


def _divide_integers(on: Evaluator, node: Binary) -> Where:
    divisor = int(node.right.value) if isinstance(node.right, Constant) else 0
    if node.operator is Operator.DIVIDE and divisor > 0 and divisor.bit_count() == 1:
        on.load(node.left)
        on.emit("ARS", Operand(offset=divisor.bit_length() - 1), comment=f"divide by {divisor}")
        return Where.AC
    left, right = on.pair(node.left, node.right)
    on.load(left)
    on.emit("LRS", Operand(offset=35))
    on.use("DVP", right)
    if node.span and not divisor:
        on.emit("DCT")
        on.call_and_never_return(".DIV0", node.span)
    return Where.MQ if node.operator is Operator.DIVIDE else Where.AC


def _floor_divide(on: Evaluator, node: Binary) -> Where:
    """A dividend that is not negative, and floats exactly, gives the same quotient in integers."""
    dividend, divisor = (v if isinstance(v, Variable | Constant) else on.spill(v) for v in (node.left, node.right))
    in_integers, past = Label(), Label()
    by_shift = isinstance(divisor, Constant) and int(divisor.value).bit_count() == 1
    on.load_logical(dividend)
    on.use("ANA", _BEYOND_A_FRACTION)
    on.emit("TZE", Operand(in_integers), comment="unless it is negative or huge")
    (on.load if by_shift else on.load_mq)(in_reals(Binary(node.operator, dividend, divisor)))
    on.emit("TRA", Operand(past))
    on.code.items.append(in_integers)
    on.holds.ac, on.holds.mq = [], []
    if by_shift:
        on.load(Binary(Operator.DIVIDE, dividend, divisor))
    else:
        on.load_mq(dividend)
        on.use("DVP", divisor)
    on.code.items.append(past)
    on.holds.ac, on.holds.mq = [], []
    return Where.AC if by_shift else Where.MQ


def _scale(on: Evaluator, node: Binary) -> Where:
    """ACL leaves the sign alone, and its end-around carry lets a complement subtract."""
    assert isinstance(node.right, Constant)
    power = int(node.right.value)
    change = abs(power) << FRACTION_BITS
    on.load(node.left)
    on.emit("TZE", ahead(2))
    comment = f"times {2.0**power:g}, through the characteristic"
    on.use("ACL", Constant(Type.LOGICAL, change if power > 0 else WORD ^ change), comment)
    return Where.AC


def _combine_bits(on: Evaluator, node: Binary) -> Where:
    left, right = on.commuted_pair(node.left, node.right, on.holds.ac)
    if node.operator is Operator.AND and node.type is not Type.LOGICAL:
        on.load(left)
        on.use("ANA", right)
        return Where.AC
    on.load_logical(left)
    on.use("ANA" if node.operator is Operator.AND else "ORA", right)
    return Where.LOGICAL


def _exclusive_or(on: Evaluator, node: Binary) -> Where:
    """The 704 has no ERA."""
    left, right = (value if is_direct(value) else on.spill(value) for value in (node.left, node.right))
    not_both = on.spill(Unary(Operator.COMPLEMENT, _as_logical(Operator.AND, left, right)))
    on.load_logical(left)
    on.use("ORA", right)
    on.use("ANA", not_both)
    return Where.LOGICAL


def _as_logical(operator: Operator, left: Expression, right: Expression) -> Expression:
    return Binary(operator, Cast(Type.LOGICAL, left), right)


def _shift(on: Evaluator, node: Binary) -> Where:
    value, shift = node.left, Label()
    if isinstance(node.right, Constant):
        count = Operand(offset=int(node.right.value))
    else:
        value, count = on.spill(value) if can_fail(value) else value, Operand(PLACEHOLDER)
        on.load(node.right)
        on.emit("STA", Operand(shift))
    logical = node.type is Type.LOGICAL
    (on.load_logical if logical else on.load)(value)
    on.code.items.append(shift)
    on.emit("ALS" if node.operator is Operator.SHIFT_LEFT else "ARS", count)
    if node.operator is Operator.SHIFT_LEFT:
        on.use("ANA", _ONES if logical else integer(WORD >> 1), "drop what left the word")
    return Where.LOGICAL if logical else Where.AC


def _unless(on: Evaluator, test: str, handler: str, span: Span | None) -> None:
    """An indicator may have been left on, so its handler looks at Q and P, and comes back if all is well."""
    if span:
        with on.sparing_linkage():
            on.emit(test, ahead(1 + on.words_in_a_call))
            on.call(handler, span)


_BINARY = {
    Operator.ADD: _add,
    Operator.SUBTRACT: _subtract,
    Operator.MULTIPLY: _multiply,
    Operator.DIVIDE: _divide,
    Operator.REMAINDER: _divide_integers,
    Operator.FLOOR_DIVIDE: _floor_divide,
    Operator.SCALE: _scale,
    Operator.AND: _combine_bits,
    Operator.OR: _combine_bits,
    Operator.XOR: _exclusive_or,
    Operator.SHIFT_LEFT: _shift,
    Operator.SHIFT_RIGHT: _shift,
}
