"""Makes a program quicker without changing a bit of what it prints, or how it fails. Each pass has a file."""

from collections.abc import Callable
from functools import partial

from compiler.analysis.addressing import address_places
from compiler.analysis.effects import Survey
from compiler.analysis.layout import Allowance, Layout
from compiler.analysis.loops import Loop, back_edges, rewrite_loops
from compiler.ir import Program, Routine, Statement
from compiler.notes import Notes
from compiler.optimiser.context import Context
from compiler.optimiser.dead_code import remove_dead_code
from compiler.optimiser.flow import tidy
from compiler.optimiser.guards import guard
from compiler.optimiser.indexing import use_index_registers
from compiler.optimiser.inlining import inline
from compiler.optimiser.invariants import hoist_invariants
from compiler.optimiser.propagation import propagate
from compiler.optimiser.references import choose_layout
from compiler.optimiser.subexpressions import share_subexpressions
from compiler.optimiser.unrolling import note_how_busy, unroll
from compiler.options import Options


def optimise(program: Program, options: Options, notes: Notes, allowance: Allowance) -> tuple[Survey, Layout]:
    context = Context(Survey(program), options, notes, allowance)
    if len(context.survey.routines) > 1:
        inline(context)
        context.survey = Survey(program)
    for routine in context.survey.routines:
        tidy(routine, context)
        _simplify(routine, context)
    remove_dead_code(context)

    context.survey = Survey(program)
    looping = [routine for routine in context.survey.routines if back_edges(routine.body)]
    for routine in looping:
        _simplify(routine, context)
    for loop_pass in guard, note_how_busy, unroll, hoist_invariants:
        changed = [routine for routine in looping if _on_loops(routine, context, loop_pass)]
        for routine in changed:
            _simplify(routine, context)
        if changed:
            remove_dead_code(context)

    layout = choose_layout(context)
    for routine in looping:
        _on_loops(routine, context, partial(use_index_registers, layout=layout))
    address_places(context.survey.routines, layout)
    for routine in looping:
        _on_loops(routine, context, hoist_invariants)
    for routine in context.survey.routines:
        share_subexpressions(routine, context)
    if looping:
        remove_dead_code(context)
    return context.survey, layout


def _simplify(routine: Routine, context: Context) -> None:
    propagate(routine, context)
    tidy(routine, context)


def _on_loops(routine: Routine, context: Context, loop_pass: Callable[[Loop, Context], list[Statement]]) -> bool:
    """Whether the pass added anything."""
    before = len(routine.body)
    routine.body = rewrite_loops(routine, context.survey, lambda loop: loop_pass(loop, context))
    return len(routine.body) != before
