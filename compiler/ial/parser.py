"""From a source to its tree: read the symbols, parse them, make the copies that `do` asks for, and parse those."""

from functools import partial

from assembler.diagnostics import Report
from assembler.source import Span
from compiler.algebraic import tree
from compiler.ial import habits, statements
from compiler.ial.copies import make_copies
from compiler.ial.declarations import label_text
from compiler.ial.dialects import check_dialect
from compiler.ial.lexer import INTEGER, NAME
from compiler.ial.mistakes import explain
from compiler.syntax import grammar
from compiler.syntax.grammar import Note
from compiler.syntax.tokens import Token


def parse_program(tokens: list[Token], dialect: int | None, report: Report) -> tree.Program:
    program, notes = parse_as_written(tokens, report)
    if dialect:
        check_dialect(tokens, dialect, report)
    if not report.failed and any(note.topic == statements.DO for note in notes):
        program, _ = _parse(make_copies(tokens, notes, report), report)
    return program


def parse_as_written(tokens: list[Token], report: Report) -> tuple[tree.Program, list[Note]]:
    program, notes = _parse(tokens, report)
    if not report.failed:
        _check_end_labels(tokens, notes, report)
    return program, notes


def _parse(tokens: list[Token], report: Report) -> tuple[tree.Program, list[Note]]:
    notes: list[Note] = []
    results = grammar.parse(statements.program, tokens, report, partial(explain, report.source), notes)
    return results[0] if results else tree.Program(Span(0, 0), ()), notes


def _check_end_labels(tokens: list[Token], notes: list[Note], report: Report) -> None:
    """`end` may repeat the label of the statement that it ends, or a name of the procedure (Report, II.D)."""
    names: dict[int, list[str]] = {}
    copied: set[int] = set()
    for topic, extent, parts in notes:
        if topic == statements.LABELLED:
            names.setdefault(extent[-1], []).append(parts[0].label.text)
        elif topic == statements.PROCEDURE:
            names.setdefault(extent[-1], []).extend(entry.name.text for entry in parts[0].entries)
        elif topic == statements.DO:
            copied.update(extent)
    for at, token in enumerate(tokens[1:], 1):
        if tokens[at - 1].kind != "end" or token.kind not in (NAME, INTEGER) or at in copied:
            continue
        if label_text(token) in names.get(at, ()):
            continue
        if token.text in habits.STATEMENT_WORDS:
            report.error(*habits.foreign_word(token.text, token.span))
        else:
            advice = f"write `end {names[at][0]}`, or `end` alone" if at in names else "write `end` alone"
            report.error(token.span, f"`{token.text}` is not the label of the statement that ends here", advice)
