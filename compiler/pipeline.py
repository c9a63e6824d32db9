"""The stages of a compilation, in order."""

from importlib import import_module

from assembler import Assembly, assemble
from assembler.diagnostics import Report, SourceError
from assembler.source import Source
from compiler.analysis.addressing import address_places, prepare
from compiler.analysis.effects import Survey
from compiler.analysis.layout import ORIGIN, Allowance, Layout
from compiler.codegen import Generated, generate, words_of
from compiler.compilation import Compilation
from compiler.ir import Array, Program
from compiler.notes import Notes
from compiler.options import Options
from compiler.syntax.limits import room_to_recurse


def compile_source(source: Source, language: str, options: Options = Options()) -> Compilation:  # noqa: B008
    """Raises SourceError with every error that can be found in one run."""
    front_end, report = import_module(f"compiler.{language}"), Report(source)
    tree = front_end.parse(source, options, report)
    report.raise_if_failed()
    program = front_end.lower(tree, options, report)
    report.raise_if_failed()
    compilation = compile_ir(program, source, options)
    compilation.tree, compilation.warnings = tree, report.diagnostics
    return compilation


def compile_ir(program: Program, source: Source, options: Options = Options()) -> Compilation:  # noqa: B008
    with room_to_recurse():
        survey = Survey(program)
        # What fits must not depend on which arrays the optimiser finds a use for.
        program.declared = [stored for stored in survey.storage if isinstance(stored, Array)]
        prepare(survey.routines, checks=options.checks)
        bodies = {routine: routine.body for routine in survey.routines}
        allowance = Allowance(options.core // 8)
        try:
            return _compile(program, source, options, allowance)
        except _TooLargeError as error:
            if error.excess > 3 * allowance.spent:  # What was spent is only an estimate.
                raise
        for routine, body in bodies.items():
            routine.body = body
        return _compile(program, source, options, Allowance(0))


class _TooLargeError(SourceError):
    def __init__(self, report: Report, excess: int) -> None:
        super().__init__(report.source, report.diagnostics)
        self.excess = excess


def _compile(program: Program, source: Source, options: Options, allowance: Allowance) -> Compilation:
    notes = Notes()
    if options.optimise:
        from compiler.optimiser import optimise

        survey, layout = optimise(program, options, notes, allowance)
    else:
        survey = Survey(program)
        layout = Layout(survey.addressed)
        address_places(survey.routines, layout)
    generated = generate(survey, layout, source, options, notes)
    room = options.core - 1 - program.reserve
    least = ORIGIN + generated.own_words + sum(map(words_of, generated.storage))
    _check_size(least, room, generated, source, options)
    assembly = _assemble(generated, source)
    end = assembly.symbols[".FREE"]
    _check_size(end if end >= least else end + 2**15, room, generated, source, options)  # The counter goes round.
    return Compilation(source, options, program, survey.routines, layout, generated, assembly)


def _assemble(generated: Generated, source: Source) -> Assembly:
    """An error can only be in the user's own cards, so it is shown there."""
    sap = Source(f"{source.name}.sap", "".join(card.text + "\n" for card in generated.cards))
    try:
        return assemble(sap)
    except SourceError as error:
        errors = [found for found in error.diagnostics if found.severity == "error"]
        spans = [generated.cards[sap.line_of(found.span) - 1].span for found in errors]
        moved = [found._replace(span=span) for found, span in zip(errors, spans, strict=True) if span]
        raise (SourceError(source, moved) if moved else error) from None


def _check_size(needed: int, room: int, generated: Generated, source: Source, options: Options) -> None:
    if needed <= room:
        return
    parts = [(size, routine.span, f"the code of {routine.name}") for routine, size in generated.sizes.items()]
    parts += [
        (part.size, part.span, f"the array `{part.name}`") for part in generated.storage if isinstance(part, Array)
    ]
    words, span, what = max(parts)
    report = Report(source)
    report.error(
        span,
        f"the program does not fit in {options.core:,} words of core: it is at least {needed - room:,} over",
        f"{what} takes {words:,} words, the most of any part",
    )
    raise _TooLargeError(report, needed - room)
