"""How the elements and words that a loop uses move as it goes round."""

from collections import Counter
from typing import NamedTuple

from compiler.analysis.intervals import interval_of_sum
from compiler.analysis.layout import ORIGIN, Layout, split_origin
from compiler.analysis.loops import Loop, rewrite_loops
from compiler.ir import Array, Assign, Binary, Check, Element, Expression, Memory, Operator, Statement
from compiler.ir.linear import Linear, linear
from compiler.ir.walk import evaluated, operands
from compiler.optimiser.context import Context

_WEIGHT_OF_A_LOOP = 8


class Stride(NamedTuple):
    """How far a place moves when the loop's variable grows by 1. The rows of a dynamic array need the scale."""

    words: int = 0
    scale: Expression | None = None

    def __bool__(self) -> bool:
        return self.words != 0

    def over(self, distance: Linear) -> Linear:
        return distance.times(self.words).scaled(self.scale)


class Reference(NamedTuple):
    """Its address is `origin + base + stride × the loop's variable`, and the loop changes none of the three."""

    place: Element | Memory
    origin: Expression
    base: Linear
    stride: Stride


def reference(place: Element | Memory, loop: Loop, layout: Layout) -> Reference | None:
    origin, rest = split_origin(layout.address(place))
    moving = rest.only(lambda atom: not loop.is_known_ahead(atom))
    if not moving.terms:
        return Reference(place, origin, rest, Stride())
    progression = loop.progression
    if len(moving.terms) > 1 or not progression or not loop.is_known_ahead(*progression.step.terms):
        return None
    [(atom, words)] = moving.terms.items()
    for factor, scale in _factors(atom):
        offset, stride = linear(factor).minus(Linear({progression.variable: 1})), Stride(words, scale)
        if loop.is_known_ahead(*offset.terms) and (scale is None or loop.is_known_ahead(scale)):
            return Reference(place, origin, rest.minus(moving).plus(stride.over(offset)), stride)
    return None


def _factors(atom: Expression) -> list[tuple[Expression, Expression | None]]:
    match atom:
        case Binary(Operator.MULTIPLY, left, right, None):
            return [(left, right), (right, left)]
    return [(atom, None)]


def references(body: list[Statement], loop: Loop, layout: Layout) -> tuple[list[Reference], list[Element | Memory]]:
    """The places whose addresses are not constant: those that the loop understands, and the others."""
    pending: list[Expression] = []
    for statement in body:
        pending += (statement.place, statement.value) if isinstance(statement, Assign) else evaluated(statement)
    regular, irregular = [], []
    for node in pending:
        if isinstance(node, Element | Memory):
            if found := reference(node, loop, layout):
                regular += [found] if found.stride or found.base.terms else []
                continue
            irregular.append(node)
        pending += operands(node)
    return regular, irregular


def longest_distance(loop: Loop, context: Context) -> int:
    """A bound on how far a progression's limit can lie beyond its start."""
    assert loop.progression
    progression, ranges, core = loop.progression, context.ranges(loop), context.options.core
    step = interval_of_sum(progression.step, ranges).magnitude
    bounds = [interval_of_sum(progression.limit.minus(context.start(loop)).times(progression.direction), ranges).high]
    if loop.head in context.guarded:
        bounds.append(core - 2)
    if not loop.has_exits and not any(isinstance(statement, Check) for statement in loop.statements):
        # The loop runs to its limit, and what it uses each time round stays within its array.
        always = [statement for statement, certain in zip(loop.statements, loop.certain, strict=True) if certain]
        for found in references(always, loop, Layout(set()))[0]:
            size = found.place.array.size if isinstance(found.place, Element) else core - ORIGIN
            bounds += [size // abs(found.stride.words) + step] if found.stride and not found.stride.scale else []
    return max(0, min(bounds))


def choose_layout(context: Context) -> Layout:
    """An array ascends if the busiest loops go up it, so that TIX can both step through it and count."""
    descending, votes = Layout(set()), Counter[Array]()

    def vote(loop: Loop) -> list[Statement]:
        weight, direction = (
            _WEIGHT_OF_A_LOOP ** len(loop.enclosing),
            loop.progression.direction if loop.progression else 0,
        )
        regular, irregular = references(loop.statements, loop, descending)
        for found in regular:
            if isinstance(found.place, Element) and found.stride and not loop.calls:
                votes[found.place.array] += weight if found.stride.words * direction < 0 else -weight
        for place in irregular if loop.is_innermost else ():
            if isinstance(place, Element):
                votes[place.array] -= 2 * weight  # CLA, COM and PAX against one LXA.
        return loop.statements

    for routine in context.survey.routines:
        rewrite_loops(routine, context.survey, vote)
    return Layout(context.survey.addressed | {array for array, total in votes.items() if total > 0})
