"""Resolves names and checks types, and turns the tree into `core`."""

from assembler.diagnostics import Report
from compiler.cpl import core, tree
from compiler.cpl.checking.checker import Checker
from compiler.cpl.checking.facts import Facts

__all__ = ["check"]


def check(program: tree.Block, report: Report) -> core.Procedure:
    """Only the last pass is reported, since an earlier one may complain of a type that was not yet known."""
    facts = Facts()
    while True:
        found = Report(report.source)
        main = Checker(program, found, facts).check()
        if not facts.need_another_pass(failed=found.failed):
            break
    for severity, span, message, advice in found.diagnostics:
        if severity == "error":
            report.error(span, message, advice)
        elif not found.failed:
            report.warning(span, message, advice)
    return main
