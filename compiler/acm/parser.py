"""From a reading to its tree: mark the symbols, parse them, make the copies that are asked for, and parse those."""

from itertools import chain

from assembler.diagnostics import Report
from assembler.source import Span
from compiler.acm import brackets, keywords, statements
from compiler.acm.habits import check_calls
from compiler.acm.programs import assemble
from compiler.acm.reading import Reading, Statement
from compiler.algebraic import tree
from compiler.syntax import grammar, limits
from compiler.syntax.grammar import Complaint, Mistake
from compiler.syntax.tokens import Token


def parse_programs(reading: Reading, report: Report) -> tree.Program:
    programs, items = parse_as_written(reading, report)
    if not report.failed and any(token.kind in ("LABEL", "→") for token in _tokens(programs)):
        from compiler.acm.substitution import substitute

        copied = substitute(programs, report)
        if copied is not None and not report.failed:
            items = _parse(copied, reading, report)
    with limits.room_to_recurse():
        return tree.Program(Span(0, 0), ()) if report.failed else assemble(items, report)


def parse_as_written(reading: Reading, report: Report) -> tuple[list[list[Statement]], list[statements.Item]]:
    programs = brackets.marked(keywords.programs_of(reading.statements, report.source))
    items = _parse(_tokens(programs), reading, report)
    check_calls(programs, report)
    return programs, items


def _tokens(programs: list[list[Statement]]) -> list[Token]:
    return list(chain.from_iterable(chain.from_iterable(programs)))


def _parse(tokens: list[Token], reading: Reading, report: Report) -> list[statements.Item]:
    def explain(mistake: Mistake) -> Complaint:
        from compiler.acm import mistakes  # A correct program never pays for loading it.

        return mistakes.explain(mistake, reading, report.source)

    return grammar.parse(statements.statements, tokens, report, explain)
