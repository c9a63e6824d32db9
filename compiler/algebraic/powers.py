"""IAL's powers are real, since an exponent may be negative. But where it would show, integers lose no digit by them.

An expression of integers, `+`, `-`, `×` and `↑` is then written twice: in integers, and in reals to fall back on.
"""

from __future__ import annotations

from collections.abc import Callable

from compiler import ir
from compiler.algebraic import arithmetic, conditions, effects, expressions, tree
from compiler.algebraic.frame import Frame

_DEEPEST = 2  # In the subscripts and parameters of others. Each level doubles the code.
_SURELY_FITS = ir.real(ir.LARGEST_INTEGER * (1 - 2**-20))


def as_integer(frame: Frame, node: tree.Expression) -> ir.Expression | None:
    """The value for an integer variable or a subscript, or None if this is not such an expression."""
    if not _applies(frame, node):
        return None
    start, negative = len(frame.routine.body), ir.Label()
    words = _attempt(frame, [node], negative)
    if not any(isinstance(found, ir.Branch) and found.target is negative for found in frame.routine.body[start:]):
        return words[0] if words else None
    result, past = ir.Variable("", ir.Type.INTEGER), ir.Label()
    frame.assign(result, words[0])
    frame.jump(past)
    frame.mark(negative)
    frame.whole_powers += 1
    frame.assign(result, arithmetic.fixed(frame, expressions.numeric(frame, node), node.span))
    frame.whole_powers -= 1
    frame.mark(past)
    return result


def compared(frame: Frame, relation: tree.Relation) -> list[ir.Expression]:
    """Both sides, if they are integers whose powers are only short products, and otherwise nothing."""
    sides = [relation.left, relation.right]
    if not any(_applies(frame, side) for side in sides) or effects.has_any(frame, relation):
        return []
    for node in tree.within(relation):
        exponents = node.operands[1:] if isinstance(node, tree.Operation) and "↑" in node.operators else ()
        if not all(isinstance(power, tree.Number) and power.value <= arithmetic.LONGEST_PRODUCT for power in exponents):
            return []
    return _attempt(frame, sides, ir.Label())


def show(frame: Frame, node: tree.Expression, put: Callable[[ir.Expression], None]) -> bool:
    """Prints the value, as an integer if it is one and fits. False if this is not such an expression."""
    if not _applies(frame, node):
        return False
    real, inexact, past = frame.hold(expressions.numeric(frame, node)), ir.Label(), ir.Label()
    start = len(frame.routine.body)
    frame.branch(ir.Relation.GREATER, ir.Unary(ir.Operator.ABSOLUTE, real), _SURELY_FITS, inexact)
    if words := _attempt(frame, [node], inexact):
        put(words[0])
        frame.jump(past)
        frame.mark(inexact)
    else:
        del frame.routine.body[start:]
    put(real)
    frame.mark(past)
    return True


def _applies(frame: Frame, node: tree.Expression) -> bool:
    if frame.rules.truncates or frame.whole_powers >= _DEEPEST:
        return False
    return _has_power(node) and not effects.has_any(frame, node)


def _has_power(node: tree.Expression) -> bool:
    if isinstance(node, tree.Unary):
        return node.operator != "¬" and _has_power(node.operand)
    if not isinstance(node, tree.Operation) or conditions.is_logical(node) or "/" in node.operators:
        return False
    return "↑" in node.operators or any(map(_has_power, node.operands))


def _attempt(frame: Frame, nodes: list[tree.Expression], negative: ir.Label) -> list[ir.Expression]:
    """Their values in integers. If an operand turns out to be real, what has been written is taken back."""
    frame.translation.check_size(nodes[0].span)
    start = len(frame.routine.body)
    frame.whole_powers += 1
    words = [word for node in nodes if (word := _integral(frame, node, negative))]
    frame.whole_powers -= 1
    if len(words) == len(nodes):
        return words
    del frame.routine.body[start:]
    return []


def _integral(frame: Frame, node: tree.Expression, negative: ir.Label) -> ir.Expression | None:
    if not _has_power(node):
        word = expressions.numeric(frame, node, exact=True)
        return word if word.type is ir.Type.INTEGER or frame.activation.trace else None
    if isinstance(node, tree.Unary):
        operand = _integral(frame, node.operand, negative)
        return operand and arithmetic.signed(node.operator, operand)
    assert isinstance(node, tree.Operation)
    total = _integral(frame, node.operands[0], negative)
    for sign, part in zip(node.operators, node.operands[1:], strict=True):
        if total is None or (operand := _integral(frame, part, negative)) is None:
            return None
        if sign == "↑" and _surely_overflows(total, operand):
            return None
        if sign == "↑":
            total = arithmetic.whole_power(frame, frame.share(total), operand, negative, node.span)
        else:
            total = arithmetic.operate(frame, sign, frame.share(total), operand, node.span)
    return total


def _surely_overflows(base: ir.Expression, exponent: ir.Expression) -> bool:
    """`10↑20↓` is a way to write a real."""
    if not (isinstance(base, ir.Constant) and isinstance(exponent, ir.Constant)):
        return False
    return bool(int(abs(base.value)) ** max(0, min(int(exponent.value), 64)) > ir.LARGEST_INTEGER)
