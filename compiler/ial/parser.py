"""From a source to its tree: read the symbols, parse them, make the copies that `do` asks for, and parse those."""

from functools import partial

from assembler.diagnostics import Report
from assembler.source import Span
from compiler.algebraic import tree
from compiler.ial import statements
from compiler.ial.reading import Symbols
from compiler.ial.slips import check_calls, check_end_labels
from compiler.syntax import grammar
from compiler.syntax.grammar import Complaint, Explain, Mistake, Note
from compiler.syntax.tokens import Token


def parse_program(symbols: Symbols, dialect: int | None, report: Report) -> tree.Program:
    program, notes = parse_as_written(symbols, report)
    if dialect:
        from compiler.ial.dialects import check_dialect

        check_dialect(symbols.placed, dialect, report)
    if not report.failed and any(note.topic == statements.DO for note in notes):
        from compiler.ial.copies import explain_copy, make_copies

        program, _ = _parse(make_copies(symbols.placed, notes, report), report, partial(explain_copy, report))
    return program


def parse_as_written(symbols: Symbols, report: Report) -> tuple[tree.Program, list[Note]]:
    def explain(mistake: Mistake) -> Complaint:
        from compiler.ial import mistakes  # A correct program never pays for loading it.

        return mistakes.explain(symbols, report, mistake)

    program, notes = _parse(symbols.placed, report, explain)
    if not report.failed:
        check_end_labels(symbols.placed, notes, report)
    check_calls(symbols.placed, notes, report)
    return program, notes


def _parse(tokens: list[Token], report: Report, explain: Explain) -> tuple[tree.Program, list[Note]]:
    notes: list[Note] = []
    results = grammar.parse(statements.program, tokens, report, explain, notes)
    return results[0] if results else tree.Program(Span(0, 0), ()), notes
