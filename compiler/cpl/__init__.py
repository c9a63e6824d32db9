"""CPL, as "The main features of CPL" (1963) describes it.

`reading` makes the tree, `checking` turns that into a small typed language (`core`), and `lowering` gives its
variables storage and writes the IR. docs/cpl.md is the language reference.
"""

from assembler.diagnostics import Report
from assembler.source import Source
from compiler import ir
from compiler.cpl import tree
from compiler.cpl.reading import constants, forms
from compiler.cpl.reading.punctuation import punctuate
from compiler.options import Options
from compiler.syntax import limits

__all__ = ["lower", "parse", "transliterate"]


def parse(source: Source, options: Options, report: Report) -> tree.Block:
    from compiler.cpl.reading import grammar, mistakes
    from compiler.syntax.grammar import parse as parse_tokens

    lexemes = forms.lexemes(report)
    report.raise_if_failed()  # A string with no end may have swallowed brackets.
    tokens = punctuate(lexemes, report)
    for token in tokens:
        constants.vet(token, report)
    report.raise_if_failed()
    if not tokens:
        raise report.fatal(source.span_at(1), "there is no program here", "the smallest is `Write['HELLO']`")
    found = parse_tokens(grammar.program, tokens, report, mistakes.explain)
    report.raise_if_failed()
    program: tree.Block = found[0]
    return program


@limits.room_to_recurse()
def lower(program: tree.Block, options: Options, report: Report) -> ir.Program:
    from compiler.cpl.checking import check
    from compiler.cpl.lowering import lower_program

    checked = check(program, report)
    report.raise_if_failed()
    return lower_program(checked, options)


def transliterate(source: Source, form: str) -> str:
    """The same program, comments and layout included, in one of `forms.FORMS`."""
    report = Report(source)
    lexemes = forms.lexemes(report)
    report.raise_if_failed()
    return forms.spell(lexemes, form)
