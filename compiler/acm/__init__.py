"""The language that the ACM's committee proposed in 1958, and took to Zurich."""

from assembler.diagnostics import Report
from assembler.source import Source
from compiler import ir
from compiler.acm.parser import parse_as_written, parse_programs
from compiler.acm.reading import read
from compiler.algebraic import tree
from compiler.options import Options


def parse(source: Source, options: Options, report: Report) -> tree.Program:
    return parse_programs(read(report), report)


def lower(program: tree.Program, options: Options, report: Report) -> ir.Program:
    from compiler.algebraic import lowering, rules

    return lowering.lower(program, rules.ACM, options, report)


def transliterate(source: Source, form: str) -> str:
    """`form` is a character set, a format, or both with a blank between. What it does not name stays as it is."""
    from compiler.acm.writing import write

    report = Report(source)
    reading = read(report)
    parse_as_written(reading, report)
    report.raise_if_failed()
    return write(reading, form, report)
