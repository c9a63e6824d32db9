"""Removes assignments that nothing reads and that cannot fail."""

from compiler.analysis.liveness import Liveness
from compiler.ir import Assign, Variable
from compiler.optimiser.context import Context


def remove_dead_code(context: Context) -> None:
    liveness = Liveness(context.survey)
    for routine in context.survey.routines:
        kept = []
        for statement, live_after in zip(routine.body, liveness.before[routine][1:], strict=True):
            if not liveness.is_needless(statement, live_after):
                kept.append(statement)
            elif isinstance(statement, Assign) and isinstance(statement.place, Variable) and statement.place.span:
                context.notes.add(
                    statement.span, f"{statement.place.name} is not stored, as nothing reads it from core"
                )
        routine.body = kept
