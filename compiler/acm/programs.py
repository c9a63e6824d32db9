"""Puts statements together: each VARY with its LOOP, and each run up to a FINIS as a program."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from assembler.diagnostics import Report
from assembler.source import Span
from compiler.acm.statements import Copied, Finis, Item, Loop, Vary
from compiler.algebraic import tree
from compiler.syntax import limits


def assemble(items: list[Item], report: Report) -> tree.Program:
    """The program that has no SUBROUTINE or FUNCTION statement starts. The others become its procedures."""
    main: list[tree.Statement] | None = None
    procedures: list[tree.Statement] = []
    end = Span(0, 0)
    if not items:
        report.warning(end, "the text has no statements", "a program is a statement to a line, and then FINIS")
    for program, last in _programs(items, report):
        builder = _Builder(report)
        body = builder.nest(program)
        if builder.entries:
            procedures.append(tree.Procedure(builder.entries[0].span, tuple(builder.entries), tuple(body)))
        elif not main:
            main, end = body, last
        elif body:
            message = f"this is a second main program: the one on line {report.source.line_of(main[0].span)} starts"
            report.error(body[0].span, message, "give it a SUBROUTINE or FUNCTION statement, or take out the FINIS")
    if main is None and procedures:
        advice = "add a program that calls it, with a FINIS between the two"
        report.error(procedures[0].span, "every program here is a subroutine, so there is none to start", advice)
    return tree.Program(Span(main[0].span.start if main else end.start, end.end), (*(main or ()), *procedures))


def _programs(items: list[Item], report: Report) -> Iterator[tuple[list[Item], Span]]:
    program: list[Item] = []
    for item in items:
        if isinstance(item, Finis):
            yield program, item.span
            program = []
        else:
            program.append(item)
    if program:
        report.warning(program[-1].span, "the text ends here, but no FINIS ends the program", "add the statement FINIS")
        yield program, program[-1].span


def _spliced(items: Iterable[Item]) -> Iterator[Item]:
    for item in items:
        if isinstance(item, Copied):
            yield from _spliced(item.items)
        else:
            yield item


class _Builder:
    def __init__(self, report: Report) -> None:
        self.report = report
        self.entries: list[tree.Entry] = []
        self.depth = 0

    def nest(self, items: Iterable[Item]) -> list[tree.Statement]:
        body: list[tree.Statement] = []
        open_loops: list[tuple[Vary, list[tree.Statement]]] = []
        for item in _spliced(items):
            if isinstance(item, Vary):
                self._descend(item.span)
                open_loops.append((item, body))
                body = []
            elif isinstance(item, Loop) and open_loops:
                self.depth -= 1
                vary, outer = open_loops.pop()
                outer.append(tree.For(*vary, tree.Compound(vary.span, tuple(body)), item.span))
                body = outer
            elif isinstance(item, Loop):
                advice = "each LOOP closes the nearest VARY before it in the same program"
                self.report.error(item.span, "this LOOP has no VARY", advice)
            else:
                body.append(self._statement(item))
        for vary, _ in open_loops:
            self.report.error(vary.span, "this VARY has no LOOP", "put one after the last statement to be repeated")
        return open_loops[0][1] if open_loops else body

    def _descend(self, span: Span) -> None:
        self.depth += 1
        if self.depth > limits.DEEPEST_NESTING:
            raise limits.too_deep(self.report, span)

    def _statement(self, item: Item) -> tree.Statement:
        if isinstance(item, tree.Entry):
            is_new = all(entry.name != item.name for entry in self.entries)
            self.entries.append(item)
            nothing = tree.Compound(item.span, ())
            return tree.Labelled(item.span, item.label, nothing) if is_new else nothing
        if isinstance(item, Copied):
            return tree.Compound(item.span, tuple(self.nest(item.items)))
        if isinstance(item, tree.Alternative):
            arms = tuple(replace(arm, statement=self._statement(arm.statement)) for arm in item.arms)
            return replace(item, arms=arms)
        assert not isinstance(item, Vary | Loop | Finis)
        return item
