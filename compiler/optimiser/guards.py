"""Checks once ahead of a loop what would be checked each time round.

The loop is written twice. If the guard finds anything amiss, the copy that still has its checks runs instead, and
fails just where it always would have. The guard also proves that the loop's count fits an index register.
"""

from dataclasses import replace

from compiler.analysis.intervals import Ranges, difference, interval, interval_of_sum
from compiler.analysis.loops import Loop, Progression
from compiler.ir import (
    LARGEST_INTEGER,
    Branch,
    Check,
    Constant,
    Expression,
    Jump,
    Label,
    Mark,
    Operator,
    Relation,
    Statement,
    Unary,
    integer,
)
from compiler.ir.linear import Linear, linear
from compiler.ir.walk import can_fail, duplicate, labels_in, without_check
from compiler.optimiser.context import Context, words_in
from compiler.optimiser.references import longest_distance

_LARGEST_LOOP = 120
_MODEST = 2**16  # With no term larger, the guard's own sums cannot overflow.


def guard(loop: Loop, context: Context) -> list[Statement]:
    progression, ranges = loop.progression, context.ranges(loop)
    if not progression or not loop.is_innermost or loop.calls:
        return loop.statements
    start, limit = context.start(loop), linear(progression.limit.expression(), through_checks=True)
    step = interval_of_sum(progression.step.times(progression.direction), ranges)
    if not 0 < step.low <= step.high < _MODEST or not loop.is_known_ahead(*limit.terms, *progression.step.terms):
        return loop.statements
    ends = (start, limit) if progression.direction > 0 else (limit, start)
    margins = {
        id(check): least
        for check in progression.body
        if isinstance(check, Check) and (least := _least_margins(check, loop, progression, ends, ranges))
    }
    longest = context.options.core - 2
    words = words_in(loop.statements)
    if not margins and (loop.has_exits or longest_distance(loop, context) <= longest):
        return loop.statements
    if words > _LARGEST_LOOP or not context.allowance.covers(2 * words):
        return loop.statements

    distance = ends[1].minus(ends[0])
    wanted = [distance, distance.times(-1).plus(longest), *(margin for least in margins.values() for margin in least)]
    fallback, past, checked = Label(), Label(), duplicate(loop.statements)
    unchecked_advance = replace(progression.advance, value=without_check(progression.advance.value))
    fast = [unchecked_advance if s is progression.advance else s for s in loop.statements if id(s) not in margins]
    context.guarded.add(loop.head)
    context.fallbacks.add(next(labels_in(checked)))
    what = "its subscripts are checked" if margins else "its count is tested"
    context.notes.add(loop.span, f"{what} once, ahead of the loop. a slower copy follows, in case that fails")
    tests = [Branch(loop.span, *test, fallback) for test in _tests([start, limit], wanted, ranges)]
    return [*tests, *fast, Jump(loop.span, past), Mark(loop.span, fallback), *checked, Mark(loop.span, past)]


def _least_margins(
    check: Check, loop: Loop, progression: Progression, ends: tuple[Linear, Linear], ranges: Ranges
) -> list[Linear]:
    """How far the value keeps from each bound at worst, or nothing if that cannot be known ahead of the loop."""
    if any(map(can_fail, (check.value, check.low, check.high))):
        return []
    margins = []
    for above, below in (check.value, check.low), (check.high, check.value):
        if any(isinstance(bound, Constant) and abs(bound.value) == LARGEST_INTEGER for bound in (above, below)):
            continue
        margin = difference(above, below)
        slope = margin.terms.get(progression.variable, 0)
        rest = margin.only(lambda atom: atom is not progression.variable).plus(margin.constant)
        margins.append(rest.plus(ends[slope < 0], slope))
        if not loop.is_known_ahead(*rest.terms) or interval_of_sum(margins[-1], ranges).high < 0:
            return []
    return margins


def _tests(ends: list[Linear], wanted: list[Linear], ranges: Ranges) -> list[tuple[Relation, Expression, Expression]]:
    """Conditions of which one holds unless every wanted sum is at least zero."""
    tightest: dict[object, Linear] = {}
    for total in wanted:
        if total.key not in tightest or total.constant < tightest[total.key].constant:
            tightest[total.key] = total
    atoms = {atom: None for total in ends + wanted for atom in total.terms}
    modesty = [
        (Relation.AT_LEAST, Unary(Operator.ABSOLUTE, atom), integer(_MODEST))
        for atom in atoms
        if interval(atom, ranges).magnitude > _MODEST
    ]
    return [*modesty, *map(_negative, tightest.values())]


def _negative(total: Linear) -> tuple[Relation, Expression, Expression]:
    bound = max(-LARGEST_INTEGER, min(total.constant, LARGEST_INTEGER))
    if all(coefficient < 0 for coefficient in total.terms.values()):
        return Relation.GREATER, total.variable_part.times(-1).expression(), integer(bound)
    return Relation.LESS, total.variable_part.expression(), integer(-bound)
