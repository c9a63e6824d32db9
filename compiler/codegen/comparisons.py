"""Conditional transfers.

Normalised floating words are ordered as integers are, so SUB compares either kind, exactly. CAS puts plus zero above
minus zero, and so serves only where one side is known not to be zero.
"""

from compiler.codegen.code import Operand, ahead
from compiler.codegen.evaluator import Evaluator, is_direct
from compiler.ir import LARGEST_INTEGER, Binary, Constant, Expression, Label, Operator, Relation, Type, integer

# How to transfer when AC, of which a zero may have either sign, stands in a relation to zero. False skips one.
_TESTS: dict[Relation, list[tuple[str, bool]]] = {
    Relation.EQUAL: [("TZE", True)],
    Relation.UNEQUAL: [("TNZ", True)],
    Relation.LESS: [("TPL", False), ("TNZ", True)],
    Relation.GREATER: [("TMI", False), ("TNZ", True)],
    Relation.AT_MOST: [("TMI", True), ("TZE", True)],
    Relation.AT_LEAST: [("TPL", True), ("TZE", True)],
}


def branch(on: Evaluator, relation: Relation, left: Expression, right: Expression, target: Label) -> None:
    if isinstance(left, Constant) or (is_direct(left) and on.prefers_second(left, right, on.holds.ac)):
        relation, left, right = relation.mirrored, right, left
    if sign := on.holds.excess(left, right):
        _test_ac(on, relation if sign > 0 else relation.mirrored, target, likely_zero=False)
    elif Type.LOGICAL in (left.type, right.type):
        _compare_words(on, relation, left, right, target)
    elif isinstance(right, Constant) and right.value == 0:
        on.load(left)
        _test_ac(on, relation, target, likely_zero=True)
    elif isinstance(right, Constant) and right.value > 0 and relation not in (Relation.EQUAL, Relation.UNEQUAL):
        _compare_with_positive(on, relation, left, right, target)
    else:
        _subtract(on, left, right)
        _test_ac(on, relation, target, likely_zero=False)


def _compare_words(on: Evaluator, relation: Relation, left: Expression, right: Expression, target: Label) -> None:
    left, right = on.pair(left, right)
    on.load(left)
    on.use("CAS", right)
    if relation is Relation.UNEQUAL:
        on.emit("TRA", Operand(target))
    on.emit("TRA", ahead(2))
    on.emit("TRA", Operand(target))


def _compare_with_positive(on: Evaluator, relation: Relation, left: Expression, right: Constant, target: Label) -> None:
    """The difference of equal positive numbers is plus zero, so one test of the sign can do."""
    if relation in (Relation.GREATER, Relation.AT_LEAST):
        on.load(left)
        on.use("CAS", right)  # No slower than SUB here, and it keeps AC.
        on.emit("TRA", Operand(target))
        on.emit(*(("NOP",) if relation is Relation.GREATER else ("TRA", Operand(target))))
        return
    if relation is Relation.AT_MOST and right.type is not Type.REAL and right.value < LARGEST_INTEGER:
        relation, right = Relation.LESS, integer(int(right.value) + 1)
    _subtract(on, left, right)
    on.emit("TMI", Operand(target))
    if relation is Relation.AT_MOST:
        on.emit("TZE", Operand(target))


def _subtract(on: Evaluator, left: Expression, right: Expression) -> None:
    first, second = on.pair(left, right)
    on.load(first)
    on.use("SUB", second, "floating words compare as integers" if right.type is Type.REAL else "")
    on.holds.ac = [Binary(Operator.EXCESS, left, right)]


def _test_ac(on: Evaluator, relation: Relation, target: Label, *, likely_zero: bool) -> None:
    tests = _TESTS[relation]
    if likely_zero and relation is Relation.AT_MOST:
        tests = tests[::-1]
    for operation, to_target in tests:
        on.emit(operation, Operand(target) if to_target else ahead(2))
