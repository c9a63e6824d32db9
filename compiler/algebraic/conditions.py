"""Boolean expressions (Report, II.C.6). The operators have no precedence, and go from left to right.

`∧` and `∨` skip a right operand that cannot alter the result, unless it has effects.
"""

from __future__ import annotations

from compiler import ir
from compiler.algebraic import arithmetic, effects, expressions, powers, tree, variables
from compiler.algebraic.bindings import ONE, ZERO, Unknown
from compiler.algebraic.frame import Frame
from compiler.algebraic.scopes import name_of
from compiler.algebraic.tree import Kind
from compiler.ir import Operator, Relation

_OPERATORS = ("∧", "∨", "≠", "≡")
_SETTLED_BY = {"∧": False, "∨": True}


def is_logical(node: tree.Expression) -> bool:
    if isinstance(node, tree.Operation):
        return node.operators[0] in _OPERATORS
    return isinstance(node, tree.Relation) or (isinstance(node, tree.Unary) and node.operator == "¬")


def jump_if(frame: Frame, node: tree.Expression, sense: bool, target: ir.Label) -> None:
    """Jumps if the expression has the truth value `sense`, and otherwise goes on."""
    match node:
        case tree.Relation():
            relation = Relation(node.operator)
            frame.branch(relation if sense else relation.opposite, *_compared(frame, node), target)
        case tree.Unary(operator="¬"):
            jump_if(frame, node.operand, not sense, target)
        case tree.Operation() if all(_can_skip(frame, *step) for step in _steps(node)):
            _jump_along(frame, node, sense, target)
        case _:
            frame.branch(Relation.UNEQUAL if sense else Relation.EQUAL, truth(frame, node), ZERO, target)


def truth(frame: Frame, node: tree.Expression) -> ir.Expression:
    """1 or 0."""
    match node:
        case tree.Relation():
            return arithmetic.holds(frame, Relation(node.operator), *_compared(frame, node))
        case tree.Unary(operator="¬"):
            return _opposite(truth(frame, node.operand))
        case tree.Operation() if is_logical(node):
            return _combined(frame, node)
    note_truth(frame, node)
    found = expressions.value(frame, node, exact=True)
    if not arithmetic.is_truth(found):
        advice = f"compare it with something, as in `{frame.rules.wording.comparison}`"
        if isinstance(node, tree.Formal) and name_of(node).text not in frame.rules.standard:
            advice += f", or declare `{frame.rules.wording.boolean.format(name_of(node).text)}`"
        noun = "a text" if found.kind is Kind.TEXT else "a number"
        frame.error(node.span, f"this is {noun}, but a truth value is needed", advice)
    return found.word if found.word.type is ir.Type.INTEGER else ZERO


def note_truth(frame: Frame, node: tree.Expression) -> None:
    """A formal parameter that is used as a truth value makes one of the actual parameter 0 or 1."""
    if isinstance(node, tree.Name) and isinstance(formal := frame.names.get(node.text), Unknown) and formal.use:
        formal.use.is_truth = True


def _steps(node: tree.Operation) -> list[tuple[str, tree.Expression]]:
    return list(zip(node.operators, node.operands[1:], strict=True))


def _can_skip(frame: Frame, sign: str, operand: tree.Expression) -> bool:
    return sign in _SETTLED_BY and not effects.has_any(frame, operand)


def _jump_along(frame: Frame, node: tree.Operation, sense: bool, target: ir.Label) -> None:
    """From the right, each operator says where all that is on its left has to jump, and when."""
    plan = []
    for sign, operand in reversed(_steps(node)):
        past = None if _SETTLED_BY[sign] is sense else ir.Label()
        plan.append((operand, sense, target, past))
        sense, target = _SETTLED_BY[sign], past or target
    jump_if(frame, node.operands[0], sense, target)
    for operand, wanted, label, past in reversed(plan):
        jump_if(frame, operand, wanted, label)
        if past:
            frame.mark(past)


def _combined(frame: Frame, node: tree.Operation) -> ir.Variable:
    result = ir.Variable("", ir.Type.INTEGER)
    if node.operators == ("≠",) and any(_is_surely_a_number(frame, operand) for operand in node.operands):
        frame.error(node.span, "`≠` is exclusive or, which takes truth values", "for unequal numbers, write `¬(A = B)`")
        return result
    frame.assign(result, truth(frame, node.operands[0]))
    for sign, operand in _steps(node):
        if _can_skip(frame, sign, operand):
            past = ir.Label()
            frame.branch(Relation.UNEQUAL if _SETTLED_BY[sign] else Relation.EQUAL, result, ZERO, past)
            frame.assign(result, truth(frame, operand))
            frame.mark(past)
        else:
            frame.assign(result, _joined(sign, result, truth(frame, operand)))
    return result


def _is_surely_a_number(frame: Frame, node: tree.Expression) -> bool:
    if isinstance(node, tree.Name):
        return frame.is_local(node.text) and not variables.is_boolean(frame, node)
    return isinstance(node, tree.Number) and node.value not in (0, 1)


def _joined(sign: str, left: ir.Expression, right: ir.Expression) -> ir.Expression:
    """By arithmetic, since false may be minus zero, whose sign bit the logical instructions would see."""
    if sign == "∧":
        return ir.Binary(Operator.MULTIPLY, left, right)
    if sign == "∨":
        return ir.Unary(Operator.SIGN, ir.Binary(Operator.ADD, left, right))
    differ = ir.Unary(Operator.ABSOLUTE, ir.Binary(Operator.SUBTRACT, left, right))
    return differ if sign == "≠" else _opposite(differ)


def _opposite(word: ir.Expression) -> ir.Expression:
    return ir.Binary(Operator.SUBTRACT, ONE, word)


def _compared(frame: Frame, node: tree.Relation) -> tuple[ir.Expression, ir.Expression]:
    if node.operator in "=≠" and all(variables.is_boolean(frame, side) for side in (node.left, node.right)):
        advice = f"two truth values are the same if `{frame.rules.wording.same_truth}`"
        frame.error(node.span, "a relation compares numbers, and these are truth values", advice)
        return ZERO, ZERO
    left, right = powers.compared(frame, node) or expressions.in_order(
        frame, (node.left, node.right), lambda _, side: expressions.numeric(frame, side)
    )
    return arithmetic.alike(left, right)
