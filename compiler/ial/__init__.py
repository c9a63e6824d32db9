"""The International Algebraic Language, as the 1958 Report and Backus's 1959 description give it."""

from assembler.diagnostics import Report
from assembler.source import Source
from compiler import ir
from compiler.algebraic import tree
from compiler.ial.parser import parse_as_written, parse_program
from compiler.ial.reading import read_symbols
from compiler.options import Options


def parse(source: Source, options: Options, report: Report) -> tree.Program:
    return parse_program(read_symbols(report), options.dialect, report)


def lower(program: tree.Program, options: Options, report: Report) -> ir.Program:
    from compiler.algebraic import lowering, rules

    return lowering.lower(program, rules.ial(options.dialect), options, report)


def transliterate(source: Source, form: str) -> str:
    """The program in another form. Its syntax has to be right, since line ends and `^` are read by their context."""
    from compiler.ial.writing import write

    report = Report(source)
    symbols = read_symbols(report)
    parse_as_written(symbols, report)
    report.raise_if_failed()
    return write(symbols, form)
