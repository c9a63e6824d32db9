"""Removes assignments that nothing reads and that cannot fail."""

from assembler.source import Span
from compiler.analysis.liveness import Liveness
from compiler.ir import Assign, Statement, Variable
from compiler.optimiser.context import Context


def remove_dead_code(context: Context) -> None:
    liveness = Liveness(context.survey)
    for routine in context.survey.routines:
        kept: list[Statement] = []
        removed: list[Statement] = []
        for statement, live_after in zip(routine.body, liveness.before[routine][1:], strict=True):
            (removed if liveness.is_needless(statement, live_after) else kept).append(statement)
        routine.body = kept
        still_stored = _stores(kept)
        for span, variable in _stores(removed):
            if (span, variable) not in still_stored:
                context.notes.add(span, f"{variable.name} is not stored, as nothing reads it from core")


def _stores(body: list[Statement]) -> dict[tuple[Span, Variable], None]:
    """Of the source's own variables, in order."""
    places = ((statement.span, statement.place) for statement in body if isinstance(statement, Assign))
    return {(span, place): None for span, place in places if isinstance(place, Variable) and place.span}
