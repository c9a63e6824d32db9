"""Repeats the body of a small, busy loop, so that less of its time goes on counting."""

from dataclasses import replace

from compiler.analysis.loops import Loop, Progression
from compiler.ir import Assign, Branch, CallLibrary, Expression, Relation, Statement, integer
from compiler.ir.linear import Linear
from compiler.ir.walk import can_fail, duplicate, map_nodes
from compiler.optimiser.context import Context, words_in

_BUSY = 200  # Passes, in all.
_SHARE_OF_BUSIEST = 12
_LARGEST_BODY = 20
_WORDS_WRITTEN_OUT = 150
_WORDS_IN_A_PASS = 48
_MOST_COPIES = 8


def note_how_busy(loop: Loop, context: Context) -> list[Statement]:
    context.busiest = max(context.busiest, context.passes_in_all(loop))
    return loop.statements


def unroll(loop: Loop, context: Context) -> list[Statement]:
    progression, values = loop.progression, context.values(loop)
    if not (progression and values and loop.is_innermost) or loop.calls or loop.head in context.fallbacks:
        return loop.statements
    words = max(1, words_in(progression.body))
    if (
        words > _LARGEST_BODY
        or context.passes_in_all(loop) < max(_BUSY, context.busiest // _SHARE_OF_BUSIEST)
        or can_fail(progression.advance.value)
        or any(isinstance(statement, CallLibrary) for statement in progression.body)
    ):
        return loop.statements
    if len(values) * words <= _WORDS_WRITTEN_OUT and context.allowance.covers(len(values) * words):
        context.notes.add(loop.span, f"the loop is written out {len(values)} times, so that it needs no counting")
        return _written_out(progression, values)
    most = min(_MOST_COPIES, _WORDS_IN_A_PASS // words, len(values) // 2)
    copies = next((n for n in range(most, most // 2, -1) if len(values) % n == 0), most)
    if copies < 2 or loop.has_exits or not context.allowance.covers((copies + len(values) % copies) * words):
        return loop.statements
    context.notes.add(loop.span, f"each pass does the work of {copies}, so that less time goes on counting")
    whole = len(values) - len(values) % copies
    return [
        loop.statements[0],
        *_passes(loop, progression, values[:whole], copies),
        *_written_out(progression, values[whole:], values),
    ]


def _written_out(progression: Progression, values: range, all_values: range | None = None) -> list[Statement]:
    def set_to(value: int) -> Assign:
        return replace(progression.advance, value=integer(value))

    copies = [statement for value in values for statement in (set_to(value), *duplicate(progression.body))]
    return [*copies, set_to((all_values or values)[-1] + values.step)]


def _passes(loop: Loop, progression: Progression, values: range, copies: int) -> list[Statement]:
    variable = progression.variable

    def ahead_by(steps: int) -> Expression:
        return Linear({variable: 1}, steps * values.step).expression()

    def copy(steps: int) -> list[Statement]:
        shifted = ahead_by(steps)
        return [map_nodes(s, lambda node: shifted if node is variable else node) for s in duplicate(progression.body)]

    relation = Relation.AT_MOST if progression.direction > 0 else Relation.AT_LEAST
    return [
        *(statement for steps in range(copies) for statement in copy(steps)),
        *progression.clause,
        replace(progression.advance, value=ahead_by(copies)),
        Branch(loop.span, relation, variable, integer(values[-copies]), loop.head),
    ]
