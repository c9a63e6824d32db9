"""From the tree of a whole program to the IR, with every error that meaning can show."""

from assembler.diagnostics import Report
from assembler.source import Span
from compiler import ir
from compiler.algebraic import rehearsal, statements, tree
from compiler.algebraic.frame import Activation, Frame, Translation
from compiler.algebraic.instances import Instances, Thrift
from compiler.algebraic.rules import Rules
from compiler.algebraic.scopes import Scope
from compiler.options import Options
from compiler.syntax import limits


def lower(program: tree.Program, rules: Rules, options: Options, report: Report) -> ir.Program:
    with limits.room_to_recurse():
        translation = Translation(Scope(program, rules, report), rules, options, report)
        try:
            _check_procedures(translation)
            main = _write_main(translation, {})
            if not report.failed and (thrift := translation.instances.thrift_needed()):
                main = _write_main(translation, thrift)
        except RecursionError:  # Calls within expressions within calls, each short of its own limit.
            raise limits.too_deep(report, translation.innermost or program.span) from None
        translation.storage.review()
        return ir.Program(main, declared=translation.storage.arrays())


def _check_procedures(translation: Translation) -> None:
    for scope in translation.scopes[1:]:
        for entrance in scope.entrances:
            rehearsal.summary(translation, entrance, entrance.entry.span)
    translation.procedures_are_sound = not translation.report.failed


def _write_main(translation: Translation, thrift: Thrift) -> ir.Routine:
    scope = translation.main
    translation.instances, translation.operands = Instances(translation, thrift), 0
    frame = Frame(translation, Activation(scope), "main", scope.span)
    for statement in scope.body:
        statements.write(frame, statement)
    if not (frame.routine.body and isinstance(frame.routine.body[-1], ir.Stop | ir.Jump)):
        frame.emit(ir.Stop(Span(max(scope.span.start, scope.span.end - 1), scope.span.end)))
    statements.check_declarations(frame)
    return frame.routine
