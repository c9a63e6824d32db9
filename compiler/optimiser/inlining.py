"""Puts a routine's body in place of a call: if it is the only call, or the routine is small enough."""

from collections import Counter

from compiler.analysis.loops import depths
from compiler.ir import Call, Jump, Label, MachineCode, Mark, Return, Routine, Statement
from compiler.ir.walk import duplicate, labels_in
from compiler.optimiser.context import Context, words_in

_SMALL = 8
_SMALL_IN_A_LOOP = 60
_LARGEST_TO_MOVE = 300  # Or a long chain of calls would be moved again at every link.


def inline(context: Context) -> None:
    survey = context.survey
    calls = Counter(callee for routine in survey.routines for callee in _callees(routine))
    sizes: dict[Routine, int] = {}  # Of the routines that can be copied.
    for routine in _callees_first(survey.routines):
        body: list[Statement] = []
        for statement, depth in zip(routine.body, depths(routine.body), strict=True):
            callee = statement.target if isinstance(statement, Call) else None
            if isinstance(callee, Routine) and callee in sizes:
                moves = calls[callee] == 1 and callee not in survey.passed and sizes[callee] <= _LARGEST_TO_MOVE
                if moves or (
                    sizes[callee] <= (_SMALL_IN_A_LOOP if depth else _SMALL) and context.allowance.covers(sizes[callee])
                ):
                    context.notes.add(statement.span, f"{callee.name or 'a routine'} is copied here, to save the call")
                    calls.update(() if moves else _callees(callee))
                    body += _opened(callee)
                    continue
            body.append(statement)
        routine.body = body
        if _can_be_copied(routine, context):
            sizes[routine] = words_in(body)


def _callees(routine: Routine) -> list[Routine]:
    return [s.target for s in routine.body if isinstance(s, Call) and isinstance(s.target, Routine)]


def _callees_first(routines: list[Routine]) -> list[Routine]:
    order: list[Routine] = []
    seen: set[Routine] = set()
    pending = [(routine, False) for routine in reversed(routines)]
    while pending:
        routine, callees_done = pending.pop()
        if callees_done:
            order.append(routine)
        elif routine not in seen:
            seen.add(routine)
            pending += [(routine, True), *((callee, False) for callee in _callees(routine))]
    return order


def _can_be_copied(routine: Routine, context: Context) -> bool:
    survey = context.survey
    return (
        routine.link not in survey.storage
        and survey.entries.isdisjoint(labels_in(routine.body))
        and not any(
            isinstance(statement, MachineCode) or (isinstance(statement, Call) and survey.may_enter(statement, routine))
            for statement in routine.body
        )
    )


def _opened(routine: Routine) -> list[Statement]:
    past = Label()
    body = [Jump(s.span, past) if isinstance(s, Return) else s for s in duplicate(routine.body)]
    return [*body, Mark(routine.span, past)]
