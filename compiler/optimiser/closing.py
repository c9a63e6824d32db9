"""Lets an index register end a loop: with TIX as it counts down, or with TXL as it counts up."""

from typing import NamedTuple

from compiler.analysis.effects import reads
from compiler.analysis.intervals import interval_of_sum
from compiler.analysis.loops import Loop, Progression, depths
from compiler.ir import Assign, Branch, Label, Mark, Relation, Statement, Type, Variable
from compiler.ir.expressions import Register
from compiler.ir.linear import Linear
from compiler.ir.walk import evaluated, labels_in, targets
from compiler.optimiser.context import Context
from compiler.optimiser.references import longest_distance


class Closing(NamedTuple):
    """The register holds `offset - stride × the loop's variable`. Without a limit, TIX counts it down."""

    stride: int
    offset: Linear
    limit: int | None
    preparation: list[Statement]


def choose_closing(loop: Loop, context: Context, strides: list[int], *, has_spare: bool) -> Closing | None:
    """Best is a register that has to be stepped anyway."""
    progression, core = loop.progression, context.options.core
    if not progression or not loop.is_known_ahead(*progression.limit.terms, *progression.step.terms):
        return None
    direction = progression.direction
    step = interval_of_sum(progression.step.times(direction), context.ranges(loop))
    if step.low < 0:
        return None
    reach = max(longest_distance(loop, context) + 1, step.high)
    for stride in sorted(strides, key=abs):
        if stride * direction > 0 and abs(stride) * reach < core:
            return _counting_down(loop, progression, context, stride)
    for stride in strides:
        if stride * direction < 0 and (closing := _counting_up(loop, progression, context, stride, step.high)):
            return closing
    return _counting_down(loop, progression, context, direction) if has_spare and reach < core else None


def _counting_down(loop: Loop, progression: Progression, context: Context, stride: int) -> Closing:
    start, last, direction = context.start(loop), progression.limit, progression.direction
    preparation: list[Statement] = []
    least_distance = interval_of_sum(last.minus(start).times(direction), context.ranges(loop)).low
    if least_distance < 0 and loop.head not in context.guarded:
        # The body runs once even if the start is past the limit.
        span, limit, in_order = loop.span, Variable("", Type.INTEGER), Label()
        relation = Relation.AT_LEAST if direction > 0 else Relation.AT_MOST
        preparation = [
            Assign(span, limit, last.expression()),
            Branch(span, relation, limit, start.expression(), in_order),
            Assign(span, limit, start.expression()),
            Mark(span, in_order),
        ]
        last, ranges = Linear({limit: 1}), context.ranges(loop)
        ranges[limit] = interval_of_sum(progression.limit, ranges).hull(interval_of_sum(start, ranges))
    return Closing(stride, last.plus(direction).times(stride), None, preparation)


def _counting_up(loop: Loop, progression: Progression, context: Context, stride: int, step: int) -> Closing | None:
    start = interval_of_sum(context.start(loop).times(-stride), context.ranges(loop))
    limit = -stride * progression.limit.constant
    highest = max(start.high, limit) + abs(stride) * step
    if progression.limit.terms or limit < start.low or highest - start.low >= context.options.core:
        return None
    return Closing(stride, Linear({}, -start.low), limit - start.low, [])


def with_variable_recovered(
    statements: list[Statement], loop: Loop, register: Register, closing: Closing
) -> list[Statement]:
    """If only some passes read the loop's variable, it is cheaper to work it out from the register on those."""
    assert loop.progression
    variable, body = loop.progression.variable, statements[: len(loop.progression.body) + 1]
    uses = [position for position, statement in enumerate(body) if variable in reads(*evaluated(statement))]
    if not uses or abs(closing.stride) != 1 or loop.certain[uses[0]] or depths(body)[uses[0]] or loop.has_exits:
        return statements
    among_uses = set(labels_in(body[uses[0] : uses[-1]]))
    if any(among_uses.intersection(targets(statement)) for statement in body[: uses[0]]):
        return statements
    value = closing.offset.minus(Linear({register: 1})).times(closing.stride).expression()
    return [*statements[: uses[0]], Assign(body[uses[0]].span, variable, value), *statements[uses[0] :]]
